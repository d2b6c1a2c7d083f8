"""The signature curve, with each named critical stress and its deformed section."""

from typing import TYPE_CHECKING

import numpy as np

from ..core.display import figure as number
from ..fsm import Buckling, Mode
from ..fsm.mode import across_strips
from .figures import COLOURS, FAINT, INK, MARKERS, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def draw_mode(axes: "Axes", mode: Mode, colour: str) -> None:
    """The deformed section over the undeformed one."""
    from matplotlib.collections import LineCollection

    places, moves = across_strips(mode.model, mode.amplitudes[0], 7)
    moves = moves[..., :2] * 0.11 * mode.model._size / np.linalg.norm(moves[..., :2], axis=2).max()
    for lines, shade, width in ((places, FAINT, 1.0), (places + moves, colour, 1.7)):
        axes.add_collection(LineCollection(list(lines), colors=shade, lw=width, capstyle="round"))
    low, high = mode.model.nodes.min(axis=0), mode.model.nodes.max(axis=0)
    axes.update_datalim([low - 0.12 * mode.model._size, high + 0.12 * mode.model._size])
    axes.margins(0)
    axes.set_aspect("equal")
    axes.set_axis_off()


def plot_buckling(result: Buckling) -> "Figure":
    """One figure, a journal's text width across."""
    from matplotlib.ticker import StrMethodFormatter

    curve, (stress_unit, length_unit) = result.curve, result._units
    named = {name: found for name, found in result._named.items() if found}
    figure = new_figure(6.7, 5.6 if named else 4, curve.model.title)
    grid = figure.add_gridspec(2, max(len(named), 1), height_ratios=[1 if named else 0.01, 1.8])
    axes = figure.add_subplot(grid[1, :])
    order = np.argsort(curve.lengths)
    stress = curve.load_factors[order] * curve.model.stress.max()
    axes.plot(curve.lengths[order], stress, c=INK, lw=1.4, marker="." if len(order) < 30 else "")
    for column, (name, found) in enumerate(named.items()):
        colour, value = COLOURS[name], f"{number(found.stress)} {stress_unit}".strip()
        read = {"minimum": "", "curve": ""}.get(found.found_by, f" ({found.found_by})")
        inset = figure.add_subplot(grid[0, column])
        draw_mode(inset, found.mode, colour)
        at = f"{number(found.half_wavelength, 3)} {length_unit}".strip()
        label = f"{name.capitalize()}{read.replace('_', '-')}\n{value} at {at}"
        inset.set_title(label, fontsize=9, color=colour)
        point = found.half_wavelength, found.stress
        axes.plot(*point, MARKERS[name], c=colour, mfc="w" if read else colour, ms=7, mew=1.5)
        axes.annotate(
            name, point, xytext=(0, -9), textcoords="offset points", color=colour, fontsize=9,
            ha="right" if name == "global" or found.found_by == "plateau" else "center", va="top",
        )  # fmt: skip
    finite = stress[np.isfinite(stress)]
    levels = [found.stress for found in named.values()] or [
        *np.sort(finite)[len(finite) // 2 :][:1]
    ]
    top = 2.2 * max(levels, default=1.0)
    visible = [*curve.lengths[order][stress < top], *(f.half_wavelength for f in named.values())]
    axes.set(xscale="log", ylim=(0, top))
    axes.set_xlim(left=0.7 * min(visible, default=curve.lengths.min()))
    axes.set_xlabel("Half-wavelength" + (f" ({length_unit})" if length_unit else ""))
    axes.set_ylabel("Critical stress" + (f" ({stress_unit})" if stress_unit else ""))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.grid(which="major", color="#e6e6e6", lw=0.6)
    axes.spines[["top", "right"]].set_visible(False)
    return figure
