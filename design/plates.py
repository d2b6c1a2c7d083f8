"""The flat parts of a section as the design rules see them, and their buckling factors."""

import math
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, cross
from ..sections.geometry import Plated


@dataclass(frozen=True, eq=False)
class Part:
    """A flat between its supports. An outstand runs from its root to its free edge."""

    name: str
    plate: int
    ends: Floats
    t: float
    outstand: bool

    @property
    def width(self) -> float:
        return math.dist(*self.ends)


def clearance(shape: Plated, plate: int, point: int) -> float:
    """How far from a point a plate's flat begins: past the bend, or the wall and its fillet."""
    if shape.setbacks[point]:
        return float(shape.setbacks[point])
    crossing = [
        shape.plates[other].t / 2 + shape.root + shape.weld
        for other in shape.meeting[point]
        if abs(cross(shape.directions[plate], shape.directions[other])) > 0.7
    ]
    return max(crossing, default=0.0)


def flat_parts(shape: Plated) -> list[Part]:
    """Every plate, over its flat width."""
    parts = []
    for index, plate in enumerate(shape.plates):
        points = [plate.start, plate.end]
        free = [len(shape.meeting[point]) == 1 for point in points]
        points = points[::-1] if free[0] else points
        ends = np.array(
            [shape.points[p] + shape.away(index, p) * clearance(shape, index, p) for p in points]
        )
        if (ends[1] - ends[0]) @ shape.away(index, points[0]) > 1e-9:
            parts.append(Part(plate.name, index, ends, plate.t, any(free)))
    return parts


def buckling_factor(outstand: bool, first: float, second: float) -> tuple[float, float]:
    """k_sigma and psi, from the compression at the two edges; an outstand's root is first.

    P413 Tables 5.3 and 5.4, which are EN 1993-1-5 Tables 4.1 and 4.2. Past a table's end its last
    value is kept, which is on the safe side.
    """
    psi = min(first, second) / max(first, second)
    if not outstand:
        if psi > 0:
            return 8.2 / (1.05 + psi), psi
        if psi > -1:
            return 7.81 - 6.29 * psi + 9.78 * psi**2, psi
        return 5.98 * (1 - max(psi, -3)) ** 2, psi
    if second >= first * (1 - 1e-9):
        return 0.57 - 0.21 * max(psi, -3) + 0.07 * max(psi, -3) ** 2, psi
    if psi > 0:
        return 0.578 / (psi + 0.34), psi
    return 1.7 - 5 * max(psi, -1) + 17.1 * max(psi, -1) ** 2, psi
