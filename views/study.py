"""A sweep's results against its first swept key."""

from collections import defaultdict
from typing import TYPE_CHECKING, Any

from ..core.errors import InputError
from ..jobs import Study
from ..jobs.studies.sweep import measured
from .figures import FAINT, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Of each group, the first result that the study has gets a panel.
_PANELS = (
    ("N_b_Rd", "N_c_Rd", "N_t_Rd", "Ncr"), ("M_b_Rd", "My_c_Rd", "Mcr"), ("utilisation",),
    ("local.stress",), ("distortional.stress",), ("global.stress",),
)  # fmt: skip
_UNITS = {"N": (", kN", 1e-3), "M": (", kNm", 1e-6), "u": ("", 1.0)}
MAX_LINES = 20


def _plain(text: Any) -> str:
    return str(text)[:60].replace("$", r"\$")


def _places(values: list[Any], key: str) -> tuple[list[Any], str]:
    """Numbers if all have one unit, and otherwise names."""
    try:
        numbers, units = zip(*map(measured, values), strict=True)
        if len({*units}) == 1 and not key.endswith(("grade", "name")):
            return list(numbers), f"{key}, {units[0]}".removesuffix(", ")
    except InputError:
        pass
    return [*map(_plain, values)], key


def plot_sweep(study: Study) -> "Figure":
    """Resistances or critical values, with a line for each combination of the other keys."""
    first, *others = study.keys
    shown = [
        key
        for group in _PANELS
        for key in [k for k in group if any(r.get(k) for r in study.rows)][:1]
    ]
    x, label = _places([row[first] for row in study.rows], first)
    lines = defaultdict[str, list[int]](list)
    for index, row in enumerate(study.rows):
        lines[", ".join(_plain(row[key]) for key in others)].append(index)
    if not shown or len(lines) > MAX_LINES:
        raise InputError(f"a chart needs some results, on at most {MAX_LINES} lines")
    figure = new_figure(max(4.2 * len(shown), 6), 3.8, study.title)
    for axes, key in zip(figure.subplots(1, len(shown), squeeze=False)[0], shown, strict=True):
        unit, scale = _UNITS.get(key[0], (", MPa", 1.0))
        for number, (name, own) in enumerate(lines.items()):
            y = [scale * (study.rows[i][key] or float("nan")) for i in own]
            axes.plot([x[i] for i in own], y, ("o-", "s--")[number // 10], markersize=3, label=name)
        if key == "utilisation":
            axes.axhline(1, color=FAINT, linewidth=0.8)
        axes.set(xlabel=_plain(label), ylabel=key + unit, ylim=(0, None))
        axes.tick_params("x", labelrotation=60 * isinstance(x[0], str))
        axes.spines[["top", "right"]].set_visible(False)
    if others:
        figure.axes[0].legend(title=", ".join(others), frameon=False, fontsize=8)
    return figure
