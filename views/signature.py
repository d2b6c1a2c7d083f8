"""The signature curve, with each named critical stress and its deformed section."""

from typing import TYPE_CHECKING

import numpy as np

from ..core.display import figure as number
from ..core.errors import require_choice
from ..fsm import Buckling
from .figures import COLOURS, FAINT, INK, MARKERS, new_figure
from .modes import draw_mode, plot_member, plot_modes, plot_stresses

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_OTHER_VIEWS = {"stresses": plot_stresses, "modes": plot_modes, "member": plot_member}
VIEWS = ("curve", "shares", *_OTHER_VIEWS)


def stress_limit(result: Buckling) -> float:
    """The top of the stress axis: enough to show the named stresses, or most of the curve."""
    stress = result.curve.load_factors * result.curve.model.stress.max()
    finite = np.sort(stress[np.isfinite(stress)])
    levels = [found.stress for found in result._named.values() if found]
    if not (levels and result.curve._half_waves) and len(finite):
        levels.append(float(finite[len(finite) // 2]))
    return 2.2 * max(levels, default=1.0)


def plot_buckling(result: Buckling, view: str = "curve") -> "Figure":
    """One figure, a journal's text width across.

    Args:
        view: ``curve``; ``shares``, which adds the share bands under it; ``stresses``; ``modes``,
            in section with their warping; or ``member``, in three dimensions.
    """
    require_choice("view", view, VIEWS)
    if view in _OTHER_VIEWS:
        return _OTHER_VIEWS[view](result)
    curve, (stress_unit, length_unit) = result.curve, result._units
    named = {name: found for name, found in result._named.items() if found}
    heights = [2.0 if named else 0.02, 3.6] + [0.8] * (view == "shares")
    figure = new_figure(6.7, sum(heights), curve.model.title)
    grid = figure.add_gridspec(len(heights), max(len(named), 1), height_ratios=heights)
    lowest = axes = figure.add_subplot(grid[1, :])
    _draw_curves(axes, result)
    for column, (name, found) in enumerate(named.items()):
        colour, value = COLOURS[name], f"{number(found.stress)} {stress_unit}".strip()
        read = "" if found.found_by in ("minimum", "curve") else f" ({found.found_by})"
        inset = figure.add_subplot(grid[0, column])
        draw_mode(inset, found.mode, colour)
        at = f"{number(found.half_wavelength, 3)} {length_unit}".strip()
        ends = "" if found.mode.ends == "S-S" else f", {found.mode.ends}"
        label = f"{name.capitalize()}{read.replace('_', '-')}\n{value} at {at}{ends}"
        inset.set_title(label, fontsize=9, color=colour)
        if not curve._half_waves and found.mode.terms == (1,):
            axes.axhline(found.stress, c=colour, lw=0.8, ls=":")
            continue
        point = found.half_wavelength, found.stress
        axes.plot(*point, MARKERS[name], c=colour, mfc="w" if read else colour, ms=7, mew=1.5)
        axes.annotate(
            name, point, xytext=(0, -9), textcoords="offset points", color=colour, fontsize=9,
            ha="right" if name == "global" or found.found_by == "plateau" else "center", va="top",
        )  # fmt: skip
    if view == "shares":
        lowest, order = figure.add_subplot(grid[2, :], sharex=axes), np.argsort(curve.lengths)
        bands = [100 * shares[order] for shares in curve.shares.values()]
        lowest.stackplot(curve.lengths[order], bands, colors=COLOURS.values(), alpha=0.75, lw=0)
        lowest.set(ylim=(0, 100), ylabel="Share (%)")
        axes.tick_params(labelbottom=False)
    across = "Half-wavelength" if curve._half_waves else f"Member length, {curve.model.ends}"
    lowest.set_xlabel(across + (f" ({length_unit})" if length_unit else ""))
    axes.set_ylabel("Critical stress" + (f" ({stress_unit})" if stress_unit else ""))
    return figure


def _draw_curves(axes: "Axes", result: Buckling) -> None:
    from matplotlib.ticker import StrMethodFormatter

    curve, top = result.curve, stress_limit(result)
    order, peak = np.argsort(curve.lengths), curve.model.stress.max()
    lengths, stress = curve.lengths[order], curve.all_factors[order] * peak
    for number_, higher in enumerate(stress.T[1:]):
        axes.plot(lengths, higher, c=FAINT, lw=0.7, label=None if number_ else "higher modes")
    for name, pure in result.pure.items():
        if np.isfinite(pure.load_factors).any():
            pure_stress = pure.load_factors[order] * peak
            axes.plot(lengths, pure_stress, c=COLOURS[name], lw=1, ls="--", label=f"pure {name}")
    axes.plot(lengths, stress[:, 0], c=INK, lw=1.4, marker="." if len(order) < 30 else "")
    if axes.get_legend_handles_labels()[0]:
        axes.legend(fontsize=8, framealpha=0.9, edgecolor="none")
    shown = [*lengths[stress[:, 0] < top]] or [lengths[0]]
    marked = [f.half_wavelength for f in result._named.values() if f and curve._half_waves]
    axes.set(xscale="log", ylim=(0, top))
    axes.set_xlim(0.7 * min(shown + marked), 1.15 * max(lengths[-1], *marked, 0))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.grid(which="major", color="#e6e6e6", lw=0.6)
    axes.spines[["top", "right"]].set_visible(False)
