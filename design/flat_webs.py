"""The flat webs of a folded section, found from its geometry."""

import math
from dataclasses import dataclass
from itertools import compress

import numpy as np

from ..core.arrays import Floats
from ..sections.geometry import Plated
from ..sections.walls import straight_runs
from .design import Design
from .stiffeners import layout_of

_LEVEL = 0.09  # a flange is within 5 degrees of square to the force


@dataclass(frozen=True)
class FlatWebs:
    """``count`` webs, each taken to be as weak as the weakest.

    Attributes:
        h_w: between the flanges' centre lines.
        r: the inner radius of the bends.
        phi: the angle to the flanges in degrees; over 90 where a web leans under its flange.
        lipped: whether both flanges have a lip.
        at_top, at_bottom: where the outer webs meet each flange, from the shear centre. For a
            sideways force, the top is the flange on which one along +y presses.
    """

    count: float
    h_w: float
    t: float
    r: float
    phi: float
    lipped: bool = False
    at_top: tuple[float, float] = (0.0, 0.0)
    at_bottom: tuple[float, float] = (0.0, 0.0)


def _has_lip(shape: Plated, plate: int, point: int, column: int, hems: set[int]) -> bool:
    """Whether the flange that leaves a point ends in a lip of 0.2 b or more: EN 1993-1-3 5.2."""
    root, t, width, lip = shape.points[point], shape.plates[plate].t, 0.0, 0.0
    for _ in shape.plates:
        if plate in hems:
            break
        point = int(shape.ends[plate].sum()) - point
        lip += shape.lengths[plate]
        offset = np.abs(shape.points[point] - root)
        level = abs(shape.directions[plate, column]) < _LEVEL
        if level and offset[column] < _LEVEL * offset[1 - column]:
            width, lip = offset[1 - column], 0.0
        if len(shape.meeting[point]) != 2:
            break
        plate = sum(shape.meeting[point]) - plate
    return bool(lip > 0 and lip + t / 2 >= 0.2 * (width + t) - 1e-9)


def flat_webs(design: Design, axis: str) -> FlatWebs | None:
    """The straight walls that join the two outermost flanges, for a force along y or z."""
    shape, column = design.plated, "yz".index(axis)
    levels, runs = shape.points[:, column], straight_runs(shape.points, shape.ends)
    webs, edges, reaches = list[FlatWebs](), list[Floats](), list[Floats]()
    hems = layout_of(design.section).hems
    for plates in (np.flatnonzero(runs == run) for run in np.unique(runs)):
        points = shape.ends[plates].ravel()
        low, high = int(points[levels[points].argmin()]), int(points[levels[points].argmax()])
        h_w, t = float(levels[high] - levels[low]), float(shape.thickness[plates].min())
        flanges = {
            point: [p for p in shape.meeting[point] if abs(shape.directions[p, column]) < _LEVEL]
            for point in (low, high)
        }
        if h_w < 0.9 * np.ptp(levels) or not all(flanges.values()) or plates[0] in flanges[low]:
            continue
        slope = math.degrees(math.asin(min(abs(shape.directions[plates[0], column]), 1)))
        rise = shape.points[high, 1 - column] - shape.points[low, 1 - column]
        under = any(
            all(shape.away(p, point)[1 - column] * sign * rise > 1e-6 * h_w for p in flanges[point])
            for point, sign in ((low, 1), (high, -1))
        )
        r = max(float(shape.radii[[low, high]].max()) - t / 2, 0.0)
        lipped = all(
            _has_lip(shape, p, point, column, hems) for point in flanges for p in flanges[point]
        )
        webs.append(FlatWebs(1, h_w, t, r, 180 - slope if under else slope, lipped))
        edges.append(shape.points[[high, low] if axis == "z" else [low, high], 1 - column])
        reaches.append(np.array([-levels[low], levels[high]]))
    if not webs:
        return None
    # A web that stops short of another's flange meets no support or load there.
    short = (np.max(reaches, axis=0) - reaches).max(axis=1) > shape.thickness.max()
    if short.all():
        return None
    webs, edges = list(compress(webs, ~short)), list(compress(edges, ~short))
    p = design.section.properties
    top, bottom = (np.array(edges).T - (p.yc + p.ys if axis == "z" else p.zc + p.zs)).tolist()
    angles = [web.phi for web in webs]
    return FlatWebs(
        count=len(webs),
        h_w=max(web.h_w for web in webs),
        t=min(web.t for web in webs),
        r=max(web.r for web in webs),
        phi=max(angles) if max(angles) > 90 + 1e-6 else min(angles),
        lipped=all(web.lipped for web in webs),
        at_top=(min(top), max(top)),
        at_bottom=(min(bottom), max(bottom)),
    )
