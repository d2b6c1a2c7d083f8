"""The mid-line, thicknesses and radii of a thin-walled outline."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

import numpy as np

from ...core.arrays import Floats, cross, ring_area
from ..geometry import Plate, Plated
from .arcs import fitted_arcs, unit
from .faces import Edges, Wall, walls_of
from .joints import End, Gap, flat_walls, joints_of
from .strokes import corners_of, turn_between

_ONE_SHEET = 0.04  # the walls of a folded sheet are drawn this close to one thickness
Corner = tuple[Floats, float]  # a point of the mid-line, and its radius


@dataclass(frozen=True, eq=False)
class _Line:
    """A wall's mid-line. A tapered one lies along its flat face; ``side`` is the sloping one's."""

    ends: Floats
    t: float
    side: int = 0
    growth: float = 0.0  # of the thickness, for each mm towards the end

    @property
    def heading(self) -> Floats:
        return unit(self.ends[1] - self.ends[0])

    @property
    def length(self) -> float:
        return math.dist(*self.ends)

    def outward(self, end: int) -> Floats:
        return self.heading if end else -self.heading

    def taper(self, start: Floats, end: Floats) -> tuple[int, float, float] | None:
        if not self.side:
            return None
        places = (np.array([start, end]) - self.ends.mean(axis=0)) @ self.heading
        first, last = (self.t + self.growth * places).tolist()
        return self.side, first, last


def _line(wall: Wall, longest: Floats) -> _Line:
    """``longest`` is the direction of the longest wall, to which a flat face is square."""
    slope = turn_between(wall.right.heading, -wall.left.heading)
    if abs(slope) < 0.005 or wall.curved or wall.length < wall.t:
        return _Line(wall.ends, wall.t)
    skews = [abs(math.sin(2 * turn_between(longest, f.heading))) for f in (wall.right, wall.left)]
    side = 1 if skews[0] <= skews[1] else -1
    flat, sloping = (wall.right, wall.left)[::side]
    inward = np.array([-flat.heading[1], flat.heading[0]])
    middle = (flat.start + flat.end) / 2
    t = float(cross(sloping.start - middle, sloping.heading) / cross(inward, sloping.heading))
    ends = np.array([flat.start, flat.end])[::side] + inward * t / 2
    return _Line(ends, t, side, math.tan(slope))


def _lines(walls: list[Wall], bent: bool) -> list[_Line]:
    """Thicknesses that differ only by the drawing's rounding are made equal."""
    longest = max(walls, key=lambda wall: wall.length).right.heading
    lines = [_line(wall, longest) for wall in walls]
    t, lengths = np.array([(line.t, line.length) for line in lines]).T
    if bent and np.ptp(t) < _ONE_SHEET * t.max():
        groups = np.zeros(len(t), dtype=int)
    else:
        groups = np.isclose(t[:, None], t, rtol=2e-3, atol=0.015 * (t.min() > 0.3)).argmax(axis=1)
    means = [np.average(t[groups == group], weights=lengths[groups == group]) for group in groups]
    return [replace(line, t=float(f"{mean:.5g}")) for line, mean in zip(lines, means, strict=True)]


def _meeting(lines: list[_Line], ends: list[End]) -> Floats:
    """The point nearest to the walls' lines, which keeps closest to the longest."""
    middle = np.mean([lines[wall].ends[end] for wall, end in ends], axis=0)
    roots = np.array([lines[wall].length for wall, _ in ends])
    normals = np.array([lines[wall].heading[::-1] * [-1, 1] for wall, _ in ends])
    offsets = (normals * ([lines[wall].ends[end] for wall, end in ends] - middle)).sum(axis=1)
    if abs(np.linalg.det(normals.T @ normals)) < 1e-4:  # they are in line
        longest = roots.argmax()
        return middle + normals[longest] * offsets[longest]
    return middle + np.linalg.lstsq(normals * roots[:, None], offsets * roots)[0]


def _in_line(lines: list[_Line], joints: list[list[Gap]]) -> list[_Line]:
    """An outstand that steps aside from its wall, as past a cover plate, is moved into line."""
    free, moved = {joint[0].arriving[0] for joint in joints if len(joint) == 1}, list(lines)
    for joint in joints:
        if len(joint) == 2:
            held, tip = sorted((gap.arriving[0] for gap in joint), key=free.__contains__)
            wall, own = lines[held], lines[tip]
            aside = float(cross(wall.heading, own.ends[0] - wall.ends[0]))
            parallel = abs(cross(wall.heading, own.heading)) < 1e-3
            if tip in free and parallel and abs(aside) < 0.51 * abs(wall.t - own.t):
                moved[tip] = replace(own, ends=own.ends - aside * wall.heading[::-1] * [-1, 1])
    return moved


def _toe(line: _Line, gap: Gap) -> float:
    """The radius of a flange's toe: an arc from one face to a square tip."""
    if len(gap.points) < 4:
        return 0.0
    first, last = gap.points[[0, -1]] @ line.heading
    slope = abs(turn_between(gap.before.heading, -gap.after.heading))
    return float(abs(first - last)) / (1 - math.sin(slope))


def _tip(line: _Line, gap: Gap, toed: bool) -> Floats:
    """A free edge that is not square is given the length that keeps its area."""
    end = gap.arriving[1]
    start, outward = line.ends[end], line.outward(end)
    if toed or line.side:
        return start + outward * ((gap.path - start) @ outward).max()
    return start + outward * ring_area(gap.path) / line.t


def _curve(lines: list[_Line], joint: list[Gap]) -> list[Corner]:
    """The corners of whatever curve lies midway between the two faces of a joint."""
    import shapely

    (first, i), (last, j) = ((lines[wall], end) for wall, end in (g.arriving for g in joint))
    one, other = (shapely.LineString(gap.path) for gap in joint)
    t, points = (first.t + last.t) / 2, [first.ends[i]]
    if min(one.length, other.length) > 0.1 * t:
        for point in joint[0].points:
            across = np.array(shapely.shortest_line(shapely.Point(point), other).coords)
            middle = across.mean(axis=0)
            if min(math.dist(middle, points[-1]), math.dist(middle, last.ends[j])) > 0.2 * t:
                points.append(middle)
    points.append(last.ends[j])
    stroke = fitted_arcs(np.array(points), first.outward(i), -last.outward(j), 0.05 * t)
    corners, radii = corners_of(stroke, 1e-3 * t)
    found = list(zip(corners[1:-1], np.nan_to_num(radii[1:-1]).tolist(), strict=True))
    return found or [((points[0] + points[-1]) / 2, 0.0)]


def _is_rounded(lines: list[_Line], joint: list[Gap]) -> bool:
    """Whether the outside of a corner is rounded, as in a bend and not at a rolled heel."""
    if len(joint) != 2:
        return False
    inner, outer = (gap.radius or 0 for gap in sorted(joint, key=lambda gap: gap.turn))
    return outer > max(0.3 * lines[joint[0].arriving[0]].t, 0.99 * inner)


def _corners(lines: list[_Line], joint: list[Gap], toed: bool) -> list[Corner]:
    """A joint's points, in order from the wall that its first gap arrives by."""
    ends = [gap.arriving for gap in joint]
    if len(joint) == 1:
        return [(_tip(lines[ends[0][0]], joint[0], toed), 0.0)]
    if len(joint) > 2:
        return [(_meeting(lines, ends), 0.0)]
    (first, i), (last, j) = ((lines[wall], end) for wall, end in ends)
    radii = [gap.radius for gap in joint if gap.radius is not None]
    turn = abs(turn_between(first.outward(i), -last.outward(j)))
    if len(radii) == 2 and turn < math.radians(171):
        return [(_meeting(lines, ends), sum(radii) / 2 if _is_rounded(lines, joint) else 0.0)]
    if abs(first.t - last.t) > 0.1 * first.t and turn < math.radians(171):  # a step, or a boss
        return [(_meeting(lines, ends), 0.0)]
    if sorted(len(gap.points) for gap in joint) == [1, 2]:  # the square fold of a flat hem
        fold = max(joint, key=lambda gap: len(gap.points)).points.mean(axis=0)
        reach = (fold - first.ends[i]) @ first.outward(i) - first.t / 2
        return [
            (line.ends[k] + reach * line.outward(k), 0.0) for line, k in ((first, i), (last, j))
        ]
    return _curve(lines, joint)


def _finish(lines: list[_Line], joints: list[list[Gap]]) -> dict[str, float]:
    """The root radius, weld, toe and spread of ``Plated``, each one value for the whole shape."""
    found: dict[str, float] = {}
    bends = [joint for joint in joints if _is_rounded(lines, joint)]
    solid = [joint for joint in joints if len(joint) > 1 and not _is_rounded(lines, joint)]
    inside = [gap for joint in solid for gap in joint if -2.1 < gap.turn < -1]
    if fillet := min((gap.radius or 0.0 for gap in inside), default=0.0):
        straight = all(len(gap.points) == 2 for gap in inside)
        found["weld" if straight else "root"] = round(fillet, 4)
    toes = [_toe(lines[joint[0].arriving[0]], joint[0]) for joint in joints if len(joint) == 1]
    if "root" in found and toes and min(toes) > 0.9 * max(toes):
        found["toe"] = round(median(toes), 4)
    spreads = [abs(a.radius - b.radius) / 2 for a, b in bends if a.radius and b.radius]
    thinnest = min(line.t for line in lines)
    if spreads and len(spreads) == len(bends) and max(spreads) < 0.45 * thinnest:
        found["spread"] = round(median(spreads), 4)
    return found


def mid_line(rings: list[Floats]) -> Plated | None:
    """From rings with the material on their left. None if they have no walls."""
    edges = Edges(rings)
    if not (walls := walls_of(edges)):
        return None
    bent, walls = any(wall.curved for wall in walls), flat_walls(edges, walls)
    joints = joints_of(edges, walls)
    lines = _in_line(_lines(walls, bent), joints)
    finish = _finish(lines, joints)
    corners: list[Corner] = []
    point_at: dict[End, int] = {}
    plates = []
    for joint in joints:
        first = len(corners)
        corners += _corners(lines, joint, bool(finish.get("toe")))
        point_at |= {gap.arriving: len(corners) - 1 for gap in joint} | {joint[0].arriving: first}
        t = min(lines[gap.arriving[0]].t for gap in joint)
        plates += [Plate(a, b, t) for a, b in pairwise(range(first, len(corners)))]
    points = np.round([point for point, _ in corners], 6)
    for number, line in enumerate(lines):
        start, end = point_at[number, 0], point_at[number, 1]
        plates.append(Plate(start, end, line.t, taper=line.taper(points[start], points[end])))
    if any(math.dist(points[plate.start], points[plate.end]) < 1e-5 for plate in plates):
        return None
    radii = np.array([radius for _, radius in corners])
    return Plated(points, tuple(plates), radii, **finish)  # pyright: ignore[reportArgumentType]
