"""Which folds of a cold-formed section are stiffeners, and their spring models."""

import math
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, cross
from ..sections import Section
from ..sections.geometry import Plated


@dataclass(frozen=True)
class Stiffener:
    """Plates that stiffen their ``neighbours``, through the ``folds`` (points) that they share.

    An edge stiffener has one neighbour, and an intermediate one has two.
    """

    plates: tuple[int, ...]
    neighbours: tuple[int, ...]
    folds: frozenset[int]


def across(shape: Plated, plate: int, point: int) -> tuple[int, int] | None:
    """The plate that follows another at a simple fold, and its far point."""
    if len(shape.meeting[point]) != 2:
        return None
    following = sum(shape.meeting[point]) - plate
    return following, int(shape.ends[following].sum()) - point


def _edge(shape: Plated, lip: int, tip: int) -> Stiffener | None:
    fold = int(shape.ends[lip].sum()) - tip
    flange = across(shape, lip, fold)
    if flange is None or len(shape.meeting[flange[1]]) == 1:
        return None
    return Stiffener((lip,), (flange[0],), frozenset([fold]))


def _intermediate(shape: Plated, first: int, point: int) -> Stiffener | None:
    """A groove or a step of up to four plates, after which the wall carries on in line."""
    heading, plates, folds = -shape.away(first, point), [], [point]
    step = across(shape, first, point)
    while step and len(plates) <= 4 and step[0] != first:
        plate, far = step
        if plates and shape.away(plate, folds[-1]) @ heading > 0.96:
            beside = shape.lengths[[first, plate]]
            offsets = shape.points[folds] - shape.points[point]
            shallow = np.abs(cross(offsets, heading)).max() <= beside.sum() / 3
            # A groove's own base is in line too, but is narrower than the wall on either side.
            if shallow and beside.min() >= 0.8 * shape.lengths[plates].max():
                return Stiffener(tuple(plates), (first, plate), frozenset(folds))
        plates.append(plate)
        folds.append(far)
        step = across(shape, plate, far)
    return None


def find_stiffeners(section: Section) -> list[Stiffener]:
    shape = section._geometry
    if not isinstance(shape, Plated) or section.shape in ("rhs", "i", "tee", "channel", "angle"):
        return []
    found: list[Stiffener | None] = []
    for point, plates in enumerate(shape.meeting):
        name = shape.plates[plates[0]].name
        if len(plates) == 1 and ("lip" in name or section.shape in ("hat", "polyline")):
            found.append(_edge(shape, plates[0], point))
    if section.shape == "sigma":
        for i in (i for i, plate in enumerate(shape.plates) if "slope" in plate.name):
            found.append(Stiffener((i,), (i - 1, i + 1), frozenset(shape.ends[i].tolist())))
    if section.shape == "polyline":
        grooves = [_intermediate(shape, i, plate.end) for i, plate in enumerate(shape.plates)]
        found += sorted(filter(None, grooves), key=lambda groove: -len(groove.plates))
        # A fold of under 45 degrees is no firm support for its plates.
        shallow = np.flatnonzero((shape.turns != 0) & (np.abs(shape.turns) < math.radians(44.9)))
        found += [Stiffener((), tuple(shape.meeting[p]), frozenset([p])) for p in shallow.tolist()]
    kept: list[Stiffener] = []
    for each in filter(None, found):
        if not any(each.folds & other.folds for other in kept):
            kept.append(each)
    return kept


def lip_factor(ratio: float) -> float:
    """k_sigma of a lip, by its width over the flange's: EN 1993-1-3 eqs 5.13b and 5.13c."""
    return 0.5 if ratio <= 0.35 else 0.5 + 0.83 * (ratio - 0.35) ** (2 / 3)


def distortional_factor(slenderness: float) -> float:
    """EN 1993-1-3 eq. 5.12."""
    if slenderness <= 0.65:
        return 1.0
    return min(1.47 - 0.723 * slenderness, 1.0) if slenderness < 1.38 else 0.66 / slenderness


def lever(shape: Plated, stiffener: Stiffener, plate: int, centre: Floats) -> tuple[float, int]:
    """From a neighbour's far point to the stiffener's centroid, along it; and that point."""
    far = next(point for point in shape.ends[plate].tolist() if point not in stiffener.folds)
    return float((centre - shape.points[far]) @ shape.away(plate, far)), far
