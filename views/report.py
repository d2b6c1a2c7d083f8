"""The calculation report: one self-contained page that prints on A4."""

import base64
import io
import re
import unicodedata
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from datetime import date
from itertools import groupby
from typing import TYPE_CHECKING, Any

from markupsafe import Markup, escape

from ..core.display import Table, with_unit
from ..core.errors import StripwiseError
from ..core.files import PathLike
from ..design.actions import Actions
from ..design.result import Sheet
from ..design.sheeting import WIDTH
from ..fsm import critical_stresses, strip_model
from ..jobs import Verdict
from .beam import beam_figure
from .fire import plot_fire
from .pages import write_page
from .section import effective_figure
from .signature import plot_buckling

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_GREEK = {
    name: unicodedata.lookup(f"GREEK SMALL LETTER {name.upper().replace('MBD', 'MD')}")
    for name in re.findall(
        r"\w+",
        "alpha beta gamma delta epsilon eta theta kappa lambda mu nu pi rho sigma tau phi chi psi",
    )
} | {"eps": "\u03b5", "Phi": "\u03a6", "omega": "\u03c9"}
_FIRST = ("Strength gained", "CSM material", "Effective section")  # topics that others build on
_SIGNS = {" * ": " \u00d7 ", "sqrt": "\u221a", "&lt;=": "\u2264", " - ": " \u2212 "}


def mathematics(text: str) -> Markup:
    """A formula as it is written in the rules' code, set with Greek letters and indices."""
    html = str(escape(text))
    html = re.sub(f"(?<![A-Za-z])({'|'.join(_GREEK)})(?![A-Za-z])", lambda m: _GREEK[m[1]], html)
    html = re.sub(r"_([^\W_]+(?:[,.][^\W_]+)*)", r"<sub>\1</sub>", html)
    html = re.sub(r"\^(-?[\w.]+(?:<sub>[^<]*</sub>)?)", r"<sup>\1</sup>", html)
    for plain, sign in _SIGNS.items():
        html = html.replace(plain, sign)
    return Markup(html)


def _picture(figure: "Figure") -> str:
    """As an image, so that nothing in it can reach the page."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(
            data := io.BytesIO(),
            format="svg",
            bbox_inches="tight",
            metadata={"Date": None, "Creator": None},
        )
    return "data:image/svg+xml;base64," + base64.b64encode(data.getvalue()).decode()


def _flattened(data: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """A row for each table of the job, with its keys as they were written."""

    def nested(value: Any) -> bool:
        return isinstance(value, Mapping) or (
            isinstance(value, list) and bool(value) and all(isinstance(v, Mapping) for v in value)
        )

    def written(value: Any) -> str:
        if isinstance(value, list | tuple):
            return f"[{', '.join(map(written, value))}]"
        return str(value).lower() if isinstance(value, bool) else str(value)

    own = [f"{key} = {written(v)}" for key, v in data.items() if not nested(v) and key != "title"]
    if own:
        yield prefix.rstrip("."), "; ".join(own)
    for key, value in data.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        elif nested(value):
            for number, each in enumerate(value, 1):
                yield from _flattened(each, f"{prefix}{key} {number}.")


def _figures(verdict: Verdict) -> Iterator[tuple[str, str]]:
    design, actions = verdict._design, verdict._actions
    losses = {
        sheet.topic.removeprefix("Effective section in "): found.losses
        for key, (found, sheet) in design._done.items()
        if isinstance(key, Actions) and any(each.shows(sheet) for each in verdict._sheets.values())
    }
    caption = "The section" + (
        ", and what buckles in each effective section" * any(losses.values())
    )
    yield _picture(effective_figure(design.section, losses)), caption
    slender = verdict.section_class in (4, None) or design.rules.method == "csm"
    if (slender and design.section.cold_formed) or design.rules.method == "csm":
        loads = {key: getattr(actions, key) for key in ("N", "My", "Mz", "bending")}
        if design.section.shape == "sheeting":
            loads["My"] *= design.section.dimensions["pitch"] / WIDTH
        try:
            result = critical_stresses(strip_model(design.section, design.material, **loads))
        except StripwiseError:  # such as a section in tension, which has no curve to show
            pass
        else:
            result = replace(result, _units=("MPa", "mm"))
            yield (
                _picture(plot_buckling(result)),
                "Elastic buckling under the largest actions together",
            )
    if verdict._burn:
        yield _picture(plot_fire(verdict)), "Heating, and the utilisation as it goes on"
    if verdict._buckled:
        headline = f"{verdict._buckled.kind} mode, at {verdict._buckled.factor:.4g} times the loads"
        yield (
            _picture(beam_figure(verdict._buckled, "", headline)),
            "The member and its elastic mode",
        )


def _working(sheet: Sheet) -> list[tuple[str, list[dict[str, Any]]]]:
    """The steps by topic, each topic followed by its checks."""
    topics: dict[str, list[dict[str, Any]]] = {}
    for topic, steps in groupby(sheet.steps, key=lambda step: step.topic):
        rows = topics.setdefault(topic, [])
        for step in steps:
            row = {key: mathematics(getattr(step, key)) for key in ("symbol", "formula", "numbers")}
            row |= {"value": with_unit(step.value, step.unit), "clause": step.clause}
            rows += [row] * (row not in rows)
    for check in sheet.checks:
        ratio = f"{with_unit(check.effect, check.unit)} / {with_unit(check.resistance, check.unit)}"
        topics.setdefault(check.topic, []).append({"check": check, "ratio": ratio})
    return sorted(topics.items(), key=lambda pair: not pair[0].startswith(_FIRST))


def write_report(verdict: Verdict, path: PathLike) -> None:
    """Write the inputs, the figures, every step, the assumptions and what was not checked."""
    design = verdict._design
    rules = {key: value for key, value in asdict(design.rules).items() if value is not None}
    constants = design.section.properties._tables()[0].rows
    write_page(
        "report.html",
        path,
        verdict=verdict,
        today=date.today().isoformat(),
        tables=[Table("", t.columns, t.rows) for t in verdict._tables() if len(t.columns) > 1],
        inputs=list(_flattened(verdict._job._data)),
        rules=next(_flattened(rules))[1],
        material=design.material._tables()[0].rows[:-1],
        section=design.section,
        constants=[(name, value) for name, value, _ in constants if not value.startswith("0 ")],
        figures=list(_figures(verdict)),
        cases={case: _working(sheet) for case, sheet in verdict._sheets.items()},
    )
