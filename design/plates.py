"""The flat parts of a section as the design rules see them, and their buckling factors."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, cross
from ..sections import Section
from ..sections.geometry import Plated
from .rules import Rules


@dataclass(frozen=True, eq=False)
class Part:
    """A flat between its supports. An outstand runs from its root to its free edge.

    ``points`` are the points of the geometry that its two ends belong to.
    """

    name: str
    plate: int
    points: tuple[int, int]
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


def flat_parts(shape: Plated, gap: Callable[[Plated, int, int], float] = clearance) -> list[Part]:
    """Every plate, from ``gap`` past each of its supports; by default over its flat width."""
    parts = []
    for index, plate in enumerate(shape.plates):
        free = [len(shape.meeting[point]) == 1 for point in (plate.start, plate.end)]
        points = (plate.end, plate.start) if free[0] else (plate.start, plate.end)
        gaps = [gap(shape, index, p) if len(shape.meeting[p]) > 1 else 0.0 for p in points]
        ends = [
            shape.points[p] + shape.away(index, p) * g for p, g in zip(points, gaps, strict=True)
        ]
        if shape.lengths[index] - sum(gaps) > 1e-9:
            parts.append(Part(plate.name, index, points, np.array(ends), plate.t, any(free)))
    return parts


def design_parts(section: Section, rules: Rules) -> list[Part]:
    """Every plate, over the width that the rules measure."""

    def gap(shape: Plated, plate: int, point: int) -> float:
        t = shape.plates[plate].t
        if section.shape == "angle" and not rules.thin_gauge:
            return -t / 2  # the whole leg
        if section.shape == "rhs" and not rules.thin_gauge:
            rounded = shape.radii[point] and rules.name != "en1993-1-4"
            return t if rounded else t / 2  # h - 3t, or h - 2t
        if not section.cold_formed:
            return clearance(shape, plate, point)
        if rules.widths == "overall" and section.shape == "channel":
            return t / 2 if shape.plates[plate].name == "web" else -t / 2
        half = abs(shape.turns[point]) / 2
        notional = shape.radii[point] * (math.tan(half) - math.sin(half))  # to the bend's middle
        return 0.0 if rules.widths == "midline" else float(notional)

    shape = section._geometry
    return flat_parts(shape, gap) if isinstance(shape, Plated) else []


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
