"""What a section is, from its geometry: its standard form and its symmetry."""

import math
from functools import lru_cache

import numpy as np

from ..core.arrays import Bools, components
from ..sections import Section
from ..sections.geometry import Plated
from ..sections.outline import outline

_SAME = 0.005  # of the section's size: points this close to their mirror images are symmetric
_UPRIGHT = 0.002  # of sqrt(Iy Iz): a product moment this small changes no stress by 0.5 %
_STRAIGHT = math.radians(1.5)
# The sense of each fold, from one free edge to the other.
_FOLDS = {
    "+": "angle",
    "++": "channel",
    "+-": "zed",
    "++--": "zed",
    "++++": "lipped_channel",
    "+--+": "hat",
    "+++--+++": "sigma",
}


def _folds(shape: Plated) -> list[float] | None:
    """The turns on a walk along a single sheet; None if the section branches."""
    if any(len(plates) > 2 for plates in shape.meeting):
        return None
    point = next((i for i, plates in enumerate(shape.meeting) if len(plates) == 1), 0)
    plate, turns = shape.meeting[point][0], []
    for _ in shape.plates:
        point = int(shape.ends[plate].sum()) - point
        if len(meeting := shape.meeting[point]) == 1:
            break
        turns.append(float(shape.turns[point]) * (1 if meeting[0] == plate else -1))
        plate = sum(meeting) - plate
    return [turn for turn in turns if abs(turn) > _STRAIGHT]


def form_of(section: Section) -> str:
    """The standard shape that a section is, however it was described; else ``polyline``.

    A pair has the form of its parts. A box counts as an ``rhs`` only if it stands square.
    """
    single = section._single or section
    shape = single._geometry
    if single.shape != "polyline" or not isinstance(shape, Plated):
        return single.shape
    if not (turns := _folds(shape)) or np.ptp(shape.thickness):
        return "polyline"
    square = [abs(abs(turn) - math.pi / 2) < _STRAIGHT for turn in turns]
    if len(shape.plates) == len(shape.points):
        upright = np.abs(shape.directions).min(axis=1).max() < 1e-3
        return "rhs" if len(turns) == 4 and upright else "polyline"
    form = _FOLDS.get("".join("+" if turn * turns[0] > 0 else "-" for turn in turns), "polyline")
    lipped = len(turns) > 2
    corners = [square[1], square[-2]] if lipped else square
    return form if form == "hat" or all(corners) else "polyline"


def in_cells(shape: Plated) -> Bools:
    """Which walls bound a cell, so that a cut through one would not part the section."""
    count = len(shape.points)
    parts = components(count, shape.ends).max()
    cut = (np.delete(shape.ends, plate, axis=0) for plate in range(len(shape.plates)))
    return np.array([components(count, ends).max() == parts for ends in cut])


def share_outside_cells(shape: Plated) -> float:
    """The share of the area in walls that bound no cell."""
    areas = shape.lengths * shape.thickness
    return float(areas[~in_cells(shape)].sum() / areas.sum())


def is_one_box(shape: Plated) -> bool:
    """Whether its cells adjoin, and reach over most of its depth or its width."""
    ends = shape.ends[in_cells(shape)]
    if not len(ends) or np.ptp(components(len(shape.points), ends)[ends]):
        return False
    reach = np.ptp(shape.points[ends.ravel()], axis=0) / np.ptp(shape.points, axis=0)
    return bool(reach.max() > 0.7)


def outside_size(section: Section) -> tuple[float, float]:
    """The overall width along y and depth along z."""
    b, h = np.ptp(np.concatenate(section.outline), axis=0).tolist()
    return b, h


def is_inclined(section: Section) -> bool:
    """Whether the principal axes differ from y and z by enough to matter."""
    p = section.properties
    return abs(p.Iyz) > _UPRIGHT * math.sqrt(p.Iy * p.Iz)


@lru_cache(256)
def symmetries(section: Section) -> frozenset[str]:
    """The axes, of y, z, u and v, that the section is symmetric about; and ``point``."""
    import shapely

    if not isinstance(section._geometry, Plated):
        return frozenset(("y", "z", "u", "v", "point"))
    p = section.properties
    rings = [np.r_[ring, ring[:1]] - [p.yc, p.zc] for ring in outline(section._geometry, 4)]
    mirrors = {axis: np.eye(2) - 2 * np.outer(p._normal(axis), p._normal(axis)) for axis in "yzuv"}
    own, reach = shapely.MultiLineString(rings), _SAME * max(outside_size(section))
    return frozenset(
        name
        for name, mirror in {**mirrors, "point": -np.eye(2)}.items()
        if own.hausdorff_distance(shapely.MultiLineString([r @ mirror for r in rings])) <= reach
    )
