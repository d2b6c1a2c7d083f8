"""A shell model, its modes, and its collapse path."""

from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Floats
from ..core.display import figure as number
from ..jobs import ShellResult
from .figures import COLOURS, INK, new_figure
from .modes import draw_skin

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def _draw(axes: "Axes", result: ShellResult, moves: Floats | None, title: str) -> None:
    points, ring = result._model.points, result._model.mesh.cells[:, [0, 4, 1, 5, 2, 6, 3, 7]]
    size = float(np.ptp(points[:, 1:], axis=0).max())
    unit = np.zeros(points.shape) if moves is None else moves / np.hypot(*moves[:, 1:].T).max()
    shade = np.hypot(*unit[:, 1:].T)[ring].mean(axis=1)
    draw_skin(axes, (points + 0.12 * size * unit)[ring], shade, edges=moves is None)
    axes.set_title(title, fontsize=9)


def plot_shell(result: ShellResult) -> "Figure":
    """The mesh; or after a run the first modes, or the path with the last shape along it."""
    if result.analysis == "buckle" or not result.load_factors:
        drawn = [
            (shape, f"Mode {i}, load factor {number(f)}")
            for i, (shape, f) in enumerate(
                zip(result._shapes[:3], result.load_factors, strict=False), 1
            )
        ]
        figure = new_figure(7, 0.5 + 2.2 * max(len(drawn), 1), result.title)
        column = figure.subplots(max(len(drawn), 1), squeeze=False)[:, 0]
        for axes, (shape, title) in zip(column, drawn or [(None, "The mesh")], strict=True):
            _draw(axes, result, shape, title)
        return figure
    figure = new_figure(6.7, 6, result.title)
    above, axes = figure.subplots(2, height_ratios=[1, 1.4])
    _draw(
        above,
        result,
        (result._shapes or [None])[-1],
        "At the end of the run, to an arbitrary scale",
    )
    axes.plot(result.displacements, result.load_factors, ".-", c=INK, label="shell")
    top = 1.5 * max(result.load_factors)
    for name, factor in result.beside.items():
        if factor < top:
            colour = COLOURS.get(name.removeprefix("strips, "), "#777")
            axes.axhline(
                factor,
                c=colour,
                ls="--" if "design" in name else ":",
                label=f"{name}: {number(factor)}",
            )
    peak = (
        f"Peak load factor {number(result.load_factor)}"
        if result.load_factor
        else "Stopped before the peak"
    )
    axes.set(
        xlabel="Displacement under the loads (mm)",
        ylabel="Load factor",
        xlim=(0, None),
        ylim=(0, None),
    )
    axes.set_title(peak, fontsize=9)
    axes.legend(fontsize=8, loc="lower right", frameon=False)
    axes.spines[["top", "right"]].set_visible(False)
    return figure
