"""A beam with its loads and restraints, its moment diagram, and its buckled shape."""

from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Floats
from ..core.display import figure as number
from ..core.display import with_unit
from ..fe.beam.buckling import Buckled
from ..fe.beam.mesh import PHI, V, W
from ..fe.beam.model import RIGID, Beam, Load, Restraint, level
from ..fe.beam.statics import Diagrams
from ..jobs import MemberBuckling
from .figures import COLOURS, INK, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LOAD, _HOLD, _SHAPE = COLOURS["distortional"], COLOURS["local"], COLOURS["global"]
_SIGNS = {"lateral": "o", "twist": "x", "lateral_rotation": "D", "warping": "s"}


def plot_beam(result: MemberBuckling) -> "Figure":
    """The elevation, the moments, and the buckled shape, one above another."""
    moment, force = with_unit(result.Mcr, "N mm"), with_unit(result.Ncr, "N")
    headline = [f"load factor {number(result.load_factor)}"]
    headline += [f"Mcr = {moment}"] * bool(result.Mcr) + [f"Ncr = {force}"] * bool(result.Ncr)
    return beam_figure(result._buckled, result.title, f"{result.mode}: {', '.join(headline)}")


def beam_figure(buckled: Buckled, title: str, headline: str) -> "Figure":
    figure = new_figure(6.7, 6.2, title)
    above, middle, below = figure.subplots(3, sharex=True, height_ratios=[1.25, 1, 1])
    _draw_elevation(above, buckled.statics.mesh.beam)
    _draw_moments(middle, buckled.statics.diagrams())
    _draw_shape(below, buckled)
    below.set_title(headline[:1].upper() + headline[1:], fontsize=9)
    below.set_xlabel("Distance along the member (m)")
    for axes in (middle, below):
        axes.axhline(0, c=INK, lw=0.7)
        axes.spines[["top", "right"]].set_visible(False)
    return figure


def _draw_elevation(axes: "Axes", beam: Beam) -> None:
    edges = np.array([(s.start, s.end) for s in beam.segments])
    here = beam.along(edges, near=edges.mean(axis=1, keepdims=True))
    top, bottom, depth = here["top"].ravel(), here["bottom"].ravel(), here["flanges"].max()
    axes.fill_between(edges.ravel() / 1e3, bottom, top, fc="#e3e8eb", ec=INK, lw=1)
    for index, load in enumerate(beam.loads):
        _draw_load(axes, beam, load, depth, labelled=index < 12)
    for restraint in beam.restraints:
        _draw_restraint(axes, beam, restraint, depth)
    if beam.N:
        axes.set_title(f"N = {with_unit(beam.N, 'N')}", loc="right", fontsize=8, color=_LOAD)
    axes.set_ylim(bottom.min() - 1.1 * depth, top.max() + 1.5 * depth)
    axes.set_xlim(-0.06 * beam.length / 1e3, 1.06 * beam.length / 1e3)
    axes.set_axis_off()
    handles = dict(zip(*axes.get_legend_handles_labels()[::-1], strict=True))
    axes.legend(
        handles.values(), handles, loc="lower center", ncols=4, frameon=False, fontsize=7.5,
        borderaxespad=0,
    )  # fmt: skip


def _draw_load(axes: "Axes", beam: Beam, load: Load, depth: float, labelled: bool) -> None:
    count = 1 if load.end is None else max(3, round(24 * (load.end - load.start) / beam.length))
    x = np.linspace(load.start, load.end or load.start, count)
    here, side = beam.along(x), " sideways" * load.sideways
    z, largest = level(load.height, here), max(map(abs, load.values)) or 1.0
    if load.couple:
        sign = r"$\circlearrowright$" if load.values[0] > 0 else r"$\circlearrowleft$"
        axes.plot(x / 1e3, z, marker=sign, ms=22, c=_LOAD, mew=0, zorder=4)
        text, above = with_unit(largest, "N mm"), here["top"][0] + 0.05 * depth
    else:
        lengths = load.intensity(x) / largest * depth * (1.2 if load.end is None else 0.65)
        tails, tips = z + np.maximum(lengths, 0), z + np.maximum(-lengths, 0)
        for at, tail, tip in zip(x / 1e3, tails, tips, strict=True):
            style = {"arrowstyle": "-|>", "color": _LOAD, "lw": 1.3 if count == 1 else 0.6}
            style |= {"shrinkA": 0, "shrinkB": 0, "ls": ":" if load.sideways else "-"}
            axes.annotate("", (at, tip), (at, tail), arrowprops=style | {"mutation_scale": 8})
        axes.plot(x / 1e3, z + np.abs(lengths), c=_LOAD, lw=0.6)
        values = " to ".join(number(value) for value in dict.fromkeys(load.values))
        text = with_unit(largest, "N") if load.end is None else f"{values} kN/m"
        above = (z + np.abs(lengths)).max() + 0.05 * depth
    if labelled:
        at = x[0] + 0.15 * (x[-1] - x[0])
        axes.text(at / 1e3, above, text + side, ha="center", va="bottom", fontsize=7.5, c=_LOAD)


def _draw_restraint(axes: "Axes", beam: Beam, restraint: Restraint, depth: float) -> None:
    x = np.linspace(restraint.start, restraint.end or restraint.start, 30 if restraint.end else 1)
    here = beam.along(x)
    for name, stiffness in restraint.stiffness.items():
        face = _HOLD if stiffness == RIGID else "none"
        label = name.replace("_", " ") + ("" if stiffness == RIGID else ", elastic")
        if stiffness and name == "vertical":
            axes.plot(x / 1e3, here["bottom"], marker=6, ms=9, c=INK, mfc=face and INK)
        elif stiffness and name == "rotation":
            ends = here["bottom"][0] - 0.2 * depth, here["top"][0] + 0.2 * depth
            axes.plot(x[[0, 0]] / 1e3, ends, c=INK, lw=3, ls="-" if stiffness == RIGID else ":")
        elif stiffness:
            size = (5 if name == "lateral" else 9) * (0.7 if restraint.end else 1)
            axes.plot(
                x / 1e3, level(restraint.height, here), _SIGNS[name], c=_HOLD, ms=size, zorder=5,
                mfc=face if name == "lateral" else "none", label=label,
            )  # fmt: skip


def _draw_moments(axes: "Axes", diagrams: Diagrams) -> None:
    x = diagrams.x / 1e3
    for name, moment, colour in (("My", diagrams.My, _HOLD), ("Mz", diagrams.Mz, _LOAD)):
        if moment.any():
            axes.fill_between(x, moment / 1e6, color=colour, alpha=0.25, lw=0)
            axes.plot(x, moment / 1e6, c=colour, lw=1.2, label=name)
            for index, side in ((moment.argmax(), 1), (moment.argmin(), -1)):
                if side * moment[index] > 1e-3 * np.abs(moment).max():
                    value = moment[index] / 1e6
                    axes.annotate(
                        number(value), (x[index], value), (0, -3 * side),
                        textcoords="offset points", ha="center", va="top" if side > 0 else "bottom",
                        fontsize=8,
                    )  # fmt: skip
    if diagrams.Mz.any():
        axes.legend(fontsize=8, frameon=False)
    axes.margins(y=0.2)
    axes.invert_yaxis()
    axes.set_ylabel("Moment (kNm)")


def _draw_shape(axes: "Axes", buckled: Buckled) -> None:
    mesh, shape = buckled.statics.mesh, buckled.shape
    lines: dict[str, Floats] = {
        f"{face} face, sideways": shape[:, V] - mesh.at_nodes[face] * shape[:, PHI]
        for face in ("top", "bottom")
    }
    lines["vertical"] = shape[:, W]
    largest = max(np.concatenate([*lines.values()]), key=abs) or 1.0
    for (label, values), style in zip(lines.items(), ("-", "--", ":"), strict=True):
        if np.abs(values / largest).max() > 1e-4:
            axes.plot(mesh.nodes / 1e3, values / largest, style, c=_SHAPE, lw=1.5, label=label)
    if axes.lines:
        axes.legend(fontsize=8, frameon=False)
    axes.set_ylabel("Buckled shape")
