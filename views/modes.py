"""Pictures of a strip model: its stresses, its modes in section, and its modes along the member."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.arrays import Floats
from ..core.display import figure as number
from ..core.errors import InputError
from ..fsm import Buckling, Mode, Model
from ..fsm.mode import across_strips, on_one_member, surface
from .figures import COLOURS, FAINT, INK, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MOST_DRAWN = 6
_PRESSED, _PULLED = "#CC79A7", "#56B4E9"


def _frame(axes: "Axes", model: Model, margin: float) -> None:
    reach = margin * model._size
    axes.update_datalim([model.nodes.min(axis=0) - reach, model.nodes.max(axis=0) + reach])
    axes.margins(0)
    axes.set_aspect("equal")
    axes.set_axis_off()


def draw_mode(axes: "Axes", mode: Mode, colour: str) -> None:
    """The deformed section over the undeformed one, where it deforms most."""
    from matplotlib.collections import LineCollection

    places, moves = across_strips(mode.model, mode._peaks()[0], 7)
    moves = moves[..., :2] * 0.11 * mode.model._size / np.linalg.norm(moves[..., :2], axis=2).max()
    for lines, shade, width in ((places, FAINT, 1.0), (places + moves, colour, 1.7)):
        axes.add_collection(LineCollection(list(lines), colors=shade, lw=width, capstyle="round"))
    _frame(axes, mode.model, 0.12)


def draw_diagram(axes: "Axes", model: Model, values: Any) -> None:
    """A nodal quantity, drawn outwards from the centre line and coloured by its sign."""
    from matplotlib.collections import LineCollection, PolyCollection

    ends, scale = model.nodes[model.strips], 0.09 * model._size / (np.abs(values).max() or 1)
    normals = model._vectors[:, ::-1] * [1, -1] / model._widths[:, None]
    outwards = ((ends.mean(axis=1) - model.nodes.mean(axis=0)) * normals).sum(axis=1)
    normals *= np.where(outwards < -1e-9 * model._size, -1, 1)[:, None]
    shared = np.zeros_like(model.nodes)  # round a bend, neighbouring strips share a direction
    np.add.at(shared, model.strips, normals[:, None])
    shared /= np.maximum(np.hypot(*shared.T), 1e-9)[:, None]
    smooth = (shared[model.strips] * normals[:, None]).sum(axis=2, keepdims=True) > 0.9
    normals = np.where(smooth, shared[model.strips], normals[:, None])
    for sign, colour in ((1, _PRESSED), (-1, _PULLED)):
        heights = np.maximum(sign * values[model.strips], 0) * scale
        tops = ends + heights[:, :, None] * normals
        polygons = np.concatenate([ends, tops[:, ::-1]], axis=1)[heights.any(axis=1)]
        axes.add_collection(PolyCollection(list(polygons), fc=colour, ec="w", lw=0.3, alpha=0.8))
    axes.add_collection(LineCollection(list(ends), colors=INK, lw=1.3, capstyle="round"))
    _frame(axes, model, 0.12)


def plot_stresses(result: Buckling) -> "Figure":
    """The section with its reference stresses, node numbers, springs and fixed freedoms."""
    model, unit = result.curve.model, result._units[0]
    figure = new_figure(6, 6.5, model.title)
    axes = figure.subplots()
    draw_diagram(axes, model, model.stress)
    for colour, name, peak in (
        (_PRESSED, "compression", model.stress.max()),
        (_PULLED, "tension", -model.stress.min()),
    ):
        if peak > 0:
            axes.fill([], [], colour, label=f"{name}, up to {number(peak)} {unit}")
    axes.plot(*model.nodes.T, ".", c=INK, ms=3)
    last = None
    for index, node in enumerate(model.nodes):
        if last is None or np.hypot(*(node - last)) > 0.04 * model._size:
            inwards = model.nodes.mean(axis=0) - (last := node)
            offset = 9 * inwards / (np.hypot(*inwards) or 1)
            axes.annotate(
                str(index + 1), node, xytext=offset, textcoords="offset points", fontsize=6.5,
                ha="center", va="center",
            )  # fmt: skip
    for nodes, marker, label in (
        ([i for s in model.springs for i in (s.node, s.other) if i is not None], "D", "spring"),
        (np.flatnonzero(model.fixed.any(axis=1)).tolist(), "^", "fixed"),
        ([i for c in model.constraints for i in (c.follower, c.leader)], "o", "constraint"),
    ):
        if nodes:
            axes.plot(*model.nodes[nodes].T, marker, mfc="none", mec=INK, ms=9, label=label)
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=8)
    return figure


def _drawn(result: Buckling) -> dict[str, Mode]:
    if not result._modes:
        raise InputError("no mode was found, so there is none to draw")
    return dict(list(result._modes.items())[:MOST_DRAWN])


def _label(name: str, mode: Mode, unit: str) -> str:
    return f"{name.capitalize()}, {number(mode.stress)} {unit}".strip()


def plot_modes(result: Buckling) -> "Figure":
    """Each mode's deformed section, and its warping below it."""
    modes = _drawn(result)
    figure = new_figure(max(2.2 * len(modes), 5), 5.2, result.curve.model.title)
    grid = figure.subplots(2, len(modes), squeeze=False)
    for (name, mode), (above, below) in zip(modes.items(), grid.T, strict=True):
        draw_mode(above, mode, COLOURS.get(name) or COLOURS[mode.name])
        above.set_title(_label(name, mode, result._units[0]), fontsize=9)
        deformed, warped = mode._peaks()
        draw_diagram(below, mode.model, warped[:, 2])
        ratio = np.abs(warped[:, 2]).max() / np.hypot(*deformed[:, :2].T).max()
        below.set_title(f"warping: {number(ratio, 2)} of the deflection", fontsize=8)
    return figure


def draw_skin(axes: "Axes", faces: Floats, shade: Floats, edges: bool = False) -> None:
    """Faces, by (face, corner, xyz), seen obliquely from the right and coloured by ``shade``."""
    from matplotlib import colormaps
    from matplotlib.collections import PolyCollection

    # Rows: to the right, up, and towards the viewer.
    faces = faces @ np.array([[0.87, 0.5, 0], [0.15, -0.26, 0.95], [-0.48, 0.83, 0.3]]).T
    quarter = faces.shape[1] // 4
    normals = np.cross(
        faces[:, 2 * quarter] - faces[:, 0], faces[:, 3 * quarter] - faces[:, quarter]
    )
    light = 0.55 + 0.45 * np.abs(normals @ [0.3, 0.6, 0.74]) / np.linalg.norm(normals, axis=1)
    order = np.argsort(faces[:, :, 2].mean(axis=1))
    colours = (colormaps["YlGnBu"](0.1 + 0.75 * shade)[:, :3] * light[:, None])[order]
    skin = PolyCollection(
        list(faces[order, :, :2]), fc=colours, ec=INK if edges else colours, lw=0.3
    )
    axes.add_collection(skin).set_rasterized(True)
    axes.autoscale()
    axes.set_aspect("equal")
    axes.set_axis_off()


def plot_member(result: Buckling) -> "Figure":
    """Each mode along the member, coloured by how far it moves."""
    modes, stations = on_one_member(_drawn(result))
    figure = new_figure(7, 0.5 + 1.9 * len(modes), result.curve.model.title)
    column = figure.subplots(len(modes), squeeze=False)[:, 0]
    corners = [(slice(-1), slice(-1)), (slice(-1), slice(1, None))]
    corners += [(slice(1, None), slice(1, None)), (slice(1, None), slice(-1))]
    for (name, mode), axes in zip(modes.items(), column, strict=True):
        grid, moves = surface(mode, stations, 3)
        shortened = min(1, 7 * mode.model._size / mode.length)
        points = (grid + 0.1 * mode.model._size * moves) * [shortened, 1, 1]
        quads = np.stack([points[a, :, b] for a, b in corners], axis=3).reshape(-1, 4, 3)
        size = np.mean([np.linalg.norm(moves[a, :, b], axis=3) for a, b in corners], axis=0)
        draw_skin(axes, quads, size.ravel())
        length = f"{number(mode.length)} {result._units[1]}".strip()
        note = ", drawn shorter" if shortened < 1 else ""
        axes.set_title(
            f"{_label(name, mode, result._units[0])} ({mode.ends}, {length}{note})", fontsize=9
        )
    return figure
