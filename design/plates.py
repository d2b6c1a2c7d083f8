"""The flat parts of a section as the design rules see them, and their buckling factors."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..core.arrays import Floats, components, cross
from ..sections import Section
from ..sections.geometry import Plated
from ..sections.walls import straight_runs
from .rules import Rules


@dataclass(frozen=True, eq=False)
class Part:
    """A flat between its supports. An outstand runs from its root to its free edge.

    ``plate`` and ``points``, to which its two ends belong, are those of ``whole_walls``.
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

    def rooted_at(self, point: int) -> "Part":
        """This part as an outstand from one of its points."""
        order = 1 if self.points[0] == point else -1
        return replace(self, points=self.points[::order], ends=self.ends[::order], outstand=True)


@lru_cache(64)
def whole_walls(shape: Plated) -> Plated:
    """The shape with one plate for each wall, since a point on a flat is no support.

    A wall whose thickness changes takes the least. Parts and stiffeners number the plates and the
    points of this shape, which is the given one if no wall is split.
    """
    runs = straight_runs(shape.points, shape.ends)
    on_flat = np.array([len(m) == 2 and runs[m[0]] == runs[m[1]] for m in shape.meeting])
    if not on_flat.any():
        return shape
    links = np.array([shape.meeting[point] for point in np.flatnonzero(on_flat)])
    wall_of, number = components(len(shape.plates), links), np.cumsum(~on_flat) - 1
    plates = []
    for wall in range(wall_of.max() + 1):
        own = np.flatnonzero(wall_of == wall)
        start, end = (int(number[p]) for p in shape.ends[own].ravel() if not on_flat[p])
        t = float(shape.thickness[own].min())
        plates.append(replace(shape.plates[own[0]], start=start, end=end, t=t))
    ties = tuple(dict.fromkeys((int(wall_of[a]), int(wall_of[b])) for a, b in shape.ties))
    points, radii = shape.points[~on_flat], shape.radii[~on_flat]
    return replace(shape, points=points, plates=tuple(plates), radii=radii, ties=ties)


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
    """Every wall, from ``gap`` past each of its supports; by default over its flat width."""
    parts, shape = [], whole_walls(shape)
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


def _plain_form(section: Section) -> str:
    """Whether it is an angle, a channel or a box with square corners, which have own widths."""
    shape = (section._single or section)._geometry
    assert isinstance(shape, Plated)
    shape = whole_walls(shape)
    corners = [point for point, plates in enumerate(shape.meeting) if len(plates) > 1]
    if not np.allclose(np.abs(shape.turns[corners]), math.pi / 2, rtol=0, atol=0.02):
        return ""
    tips = [(m[0], point) for point, m in enumerate(shape.meeting) if len(m) == 1]
    if (len(corners), len(tips)) == (2, 2):
        return "channel" if shape.away(*tips[0]) @ shape.away(*tips[1]) > 0 else ""
    return {(1, 2): "angle", (4, 0): "box"}.get((len(corners), len(tips)), "")


def design_parts(section: Section, rules: Rules) -> list[Part]:
    """Every wall, over the width that the rules measure."""
    if not isinstance(section._geometry, Plated):
        return []
    form = _plain_form(section)

    def gap(shape: Plated, plate: int, point: int) -> float:
        t = shape.plates[plate].t
        if form == "angle" and not rules.thin_gauge:
            return -t / 2  # the whole leg
        if form == "box" and not rules.thin_gauge:
            rounded = shape.radii[point] and rules.name != "en1993-1-4"
            met = shape.plates[sum(shape.meeting[point]) - plate].t
            return met if rounded else met / 2  # h - 3t, or h - 2t
        if not (section.cold_formed or (section.shape == "polyline" and shape.radii[point])):
            return clearance(shape, plate, point)
        if rules.widths == "overall" and form == "channel":
            web = all(len(shape.meeting[end]) > 1 for end in shape.ends[plate])
            return t / 2 if web else -t / 2
        half = abs(shape.turns[point]) / 2
        notional = shape.radii[point] * (math.tan(half) - math.sin(half))  # to the bend's middle
        return 0.0 if rules.widths == "midline" else float(notional)

    return flat_parts(section._geometry, gap)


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
