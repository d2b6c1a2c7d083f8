"""A smooth curve, given by points, as a few lines and arcs that are tangent to one another."""

import math
from itertools import pairwise

import numpy as np

from ...core.arrays import Floats, cross
from .strokes import Stroke, turn_between


def unit(vector: Floats) -> Floats:
    return vector / (math.hypot(*vector) or 1.0)


def _one_bend(start: Floats, first: Floats, end: Floats, last: Floats) -> Stroke | None:
    """An arc, with a line before or after it, if the two tangents meet between the two ends."""
    if abs(sine := float(cross(first, last))) < 1e-3:
        return None
    ahead, behind = cross(end - start, last) / sine, cross(first, end - start) / sine
    if (setback := min(ahead, behind)) <= 0:
        return None
    corner, bulge = start + ahead * first, math.tan(turn_between(first, last) / 4)
    if abs(ahead - behind) < 1e-6 * setback:
        return Stroke(np.array([start, end]), np.array([bulge]))
    if ahead > behind:
        return Stroke(np.array([start, corner - setback * first, end]), np.array([0, bulge]))
    return Stroke(np.array([start, corner + setback * last, end]), np.array([bulge, 0]))


def _two_arcs(start: Floats, first: Floats, end: Floats, last: Floats) -> Stroke:
    """The biarc whose four tangents are equally long."""
    chord, spread = end - start, max(2 * (1 - float(first @ last)), 0.0)
    along = float(chord @ (first + last))
    tangent = chord @ chord / max(along + math.sqrt(along**2 + spread * (chord @ chord)), 1e-9)
    joint = (start + end + tangent * (first - last)) / 2
    halves = turn_between(first, joint - start), turn_between(end - joint, last)
    return Stroke(np.array([start, joint, end]), np.tan(np.array(halves) / 2))


def _tangent(points: Floats, index: int) -> Floats:
    """That of the circle through a point and its two neighbours."""
    into, out = points[index] - points[index - 1], points[index + 1] - points[index]
    return unit(unit(into) * math.hypot(*out) + unit(out) * math.hypot(*into))


def fitted_arcs(points: Floats, first: Floats, last: Floats, tolerance: float) -> Stroke:
    """``first`` and ``last`` are the curve's directions at its two ends."""
    import shapely

    start, end, stroke = points[0], points[-1], None
    if math.dist(start, end) > tolerance or len(points) == 2:
        for stroke in (_one_bend(start, first, end, last), _two_arcs(start, first, end, last)):
            if stroke is None:
                continue
            drawn = shapely.LineString(stroke.flattened())
            if shapely.distance(shapely.points(points), drawn).max() <= tolerance:
                return stroke
    if stroke is not None and len(points) == 2:
        return stroke
    middle = len(points) // 2
    between = _tangent(points, middle)
    before = fitted_arcs(points[: middle + 1], first, between, tolerance)
    return before.then(fitted_arcs(points[middle:], between, last, tolerance))


def smooth_stroke(points: Floats, tolerance: float) -> Stroke:
    """A spline or an ellipse, from close points on it. A turn of over 20 degrees is a corner."""
    points = points[np.r_[True, np.hypot(*np.diff(points, axis=0).T) > 1e-3 * tolerance]]
    steps = np.diff(points, axis=0)
    turns = np.abs(np.arctan2(cross(steps[:-1], steps[1:]), (steps[:-1] * steps[1:]).sum(axis=1)))
    corners = [0, *(np.flatnonzero(turns > math.radians(20)) + 1).tolist(), len(points) - 1]
    stroke = Stroke(points[:1], np.empty(0))
    for low, high in pairwise(corners):
        own = points[low : high + 1]
        if len(own) == 2:
            stroke = stroke.then(Stroke(own, np.zeros(1)))
        elif len(own) > 2:
            first, last = _end_tangent(own), -_end_tangent(own[::-1])
            stroke = stroke.then(fitted_arcs(own, first, last, tolerance))
    return stroke


def _end_tangent(points: Floats) -> Floats:
    """At the first point: that at the second, mirrored in the chord between them."""
    chord, second = unit(points[1] - points[0]), _tangent(points, 1)
    return 2 * (chord @ second) * chord - second
