"""Drawn lines and arcs: joined end to end, flattened, or turned into corners with radii."""

import math
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats, components, cross

REACH = 2e-4  # of the drawing's size: ends this close to each other are joined
_FACET = math.radians(3)
_STRAIGHT = 1e-3  # radians: an arc that sweeps less is a line


@dataclass(frozen=True, eq=False)
class Stroke:
    """Points, and the bulge of each step between them: the tangent of a quarter of its sweep.

    A closed stroke repeats its first point.
    """

    points: Floats
    bulges: Floats

    def reversed(self) -> "Stroke":
        return Stroke(self.points[::-1], -self.bulges[::-1])

    def scaled(self, factor: float) -> "Stroke":
        return Stroke(self.points * factor, self.bulges)

    def then(self, other: "Stroke") -> "Stroke":
        return Stroke(np.r_[self.points, other.points[1:]], np.r_[self.bulges, other.bulges])

    def closes(self, reach: float) -> bool:
        return len(self.points) > 2 and math.dist(self.points[0], self.points[-1]) <= reach

    def snapped(self, reach: float) -> "Stroke":
        """Closed exactly, if its ends lie within ``reach`` of each other."""
        if not self.closes(reach):
            return self
        return Stroke(np.r_[self.points[:-1], self.points[:1]], self.bulges)

    def flattened(self) -> Floats:
        """Points along it, with each arc in equal facets."""
        points = [self.points[:1]]
        for start, end, bulge in zip(self.points[:-1], self.points[1:], self.bulges, strict=True):
            if abs(sweep := 4 * math.atan(bulge)) > _STRAIGHT:
                count = max(math.ceil(abs(sweep) / _FACET), 3)
                turned = np.exp(1j * sweep * np.arange(1, count) / count)
                along = complex(*(end - start)) * (turned - 1) / (np.exp(1j * sweep) - 1)
                points.append(start + np.c_[along.real, along.imag])
            points.append(end[None])
        return np.concatenate(points)


def turn_between(first: Floats, second: Floats) -> float:
    """The anticlockwise angle from one direction to another."""
    return math.atan2(cross(first, second), first @ second)


def turns_round(ring: Floats) -> Floats:
    """The anticlockwise turn at each point of a ring."""
    into, out = ring - np.roll(ring, 1, axis=0), np.roll(ring, -1, axis=0) - ring
    return np.arctan2(cross(into, out), (into * out).sum(axis=1))


def ring_length(ring: Floats) -> float:
    return float(np.hypot(*(ring - np.roll(ring, 1, axis=0)).T).sum())


def without_repeats(strokes: list[Stroke], reach: float) -> list[Stroke]:
    """A line that is drawn twice counts once, and one of no length not at all."""
    kept: dict[bytes, Stroke] = {}
    for stroke in strokes:
        if np.ptp(points := stroke.flattened(), axis=0).max() > reach / 10:
            cells = np.round(points / reach * 10 + 0.123).astype(np.int64)
            kept.setdefault(min(cells.tobytes(), cells[::-1].tobytes()), stroke)
    return list(kept.values())


def chained(strokes: list[Stroke], reach: float) -> list[Stroke]:
    """Strokes joined wherever just two ends lie within ``reach`` of each other."""
    from scipy.spatial import KDTree

    if not (strokes := without_repeats(strokes, reach)):
        return []
    ends = np.concatenate([stroke.points[[0, -1]] for stroke in strokes])
    # The two ends of a short stroke must stay apart.
    shortest = min(float(np.ptp(stroke.flattened(), axis=0).max()) for stroke in strokes)
    close = KDTree(ends).query_pairs(min(reach, shortest / 3), output_type="ndarray")
    place = components(len(ends), close)
    twos = close[np.bincount(place)[place[close[:, 0]]] == 2].tolist()
    partner = {a: b for a, b in twos} | {b: a for a, b in twos}
    unused, chains = dict(enumerate(strokes)), []
    while unused:
        number = next(iter(unused))
        chain = unused.pop(number)
        for end in (2 * number + 1, 2 * number):  # grow forwards, and then backwards
            while (met := partner.get(end)) is not None and met // 2 in unused:
                following = unused.pop(met // 2)
                chain = chain.then(following.reversed() if met % 2 else following)
                end = met - 1 if met % 2 else met + 1
            chain = chain.reversed()
        chains.append(chain)
    return chains


def corners_of(stroke: Stroke, reach: float) -> tuple[Floats, Floats]:
    """The points where the stroke's tangents meet, and the radius at each; NaN where it is sharp.

    Steps shorter than ``reach`` are passed over.
    """
    points, radii = [stroke.points[0]], [math.nan]
    for start, end, bulge in zip(stroke.points[:-1], stroke.points[1:], stroke.bulges, strict=True):
        if (chord := math.dist(start, end)) < reach:
            continue
        if abs(sweep := 4 * math.atan(bulge)) > _STRAIGHT:
            radius, pieces = chord / 2 / abs(math.sin(sweep / 2)), math.ceil(abs(sweep) / 1.6)
            heading = math.atan2(*(end - start)[::-1]) - sweep / 2
            tangent, at = radius * math.tan(abs(sweep) / pieces / 2), start
            for piece in range(pieces):
                turn = heading + piece * sweep / pieces
                at = at + tangent * (2 if piece else 1) * np.array([math.cos(turn), math.sin(turn)])
                points.append(at)
                radii.append(radius * (1 - 1e-6))
        points.append(end)
        radii.append(math.nan)
    xy, radius_at = np.array(points), np.array(radii)
    if closed := len(xy) > 2 and math.dist(xy[0], xy[-1]) < reach:
        xy, radius_at = xy[:-1], radius_at[:-1]
    straight = np.abs(turns_round(xy)) < 2e-3
    straight[[0, -1]] &= closed
    kept = np.flatnonzero(~(straight & np.isnan(radius_at)))
    xy, radius_at = xy[kept], _fitting(xy[kept], radius_at[kept], closed)
    return (np.r_[xy, xy[:1]], np.r_[radius_at, radius_at[:1]]) if closed else (xy, radius_at)


def _fitting(points: Floats, radii: Floats, closed: bool) -> Floats:
    """Radii that still fit, after points that lay nearly in line have been dropped."""
    setbacks = np.nan_to_num(radii) * np.tan(np.minimum(np.abs(turns_round(points)), 3) / 2)
    lengths = np.hypot(*(np.roll(points, -1, axis=0) - points).T)
    room = lengths / np.maximum(setbacks + np.roll(setbacks, -1), np.maximum(lengths, 1e-12))
    room[-1:] = room[-1:] if closed else 1.0
    return radii * np.minimum(room, np.roll(room, 1))
