"""The walls of an outline: pairs of its edges that face each other across the material."""

import math
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Bools, Floats, cross, ring_area
from ..walls import MOST_SIDES
from .arcs import unit
from .strokes import ring_length, turns_round

_PARALLEL = math.cos(math.radians(11))  # a rolled flange tapers by up to 1 in 6


@dataclass(frozen=True, eq=False)
class Face:
    """A stretch of one edge, with the material on its left."""

    edge: int
    start: Floats
    end: Floats

    @property
    def heading(self) -> Floats:
        return unit(self.end - self.start)


@dataclass(frozen=True, eq=False)
class Wall:
    """It runs the way of its ``right`` face. A ``curved`` one is a facet of a bend."""

    right: Face
    left: Face
    curved: bool

    @property
    def ends(self) -> Floats:
        return np.array([self.right.start + self.left.end, self.right.end + self.left.start]) / 2

    @property
    def length(self) -> float:
        return math.dist(*self.ends)

    @property
    def t(self) -> float:
        """At its middle."""
        first = math.dist(self.right.start, self.left.end)
        return (first + math.dist(self.right.end, self.left.start)) / 2


class Edges:
    """The edges of all the rings, numbered in one sequence."""

    def __init__(self, rings: list[Floats]) -> None:
        counts = [len(ring) for ring in rings]
        numbers = np.split(np.arange(sum(counts)), np.cumsum(counts)[:-1])
        self.ring = np.repeat(np.arange(len(rings)), counts)
        self.next = np.concatenate([np.roll(own, -1) for own in numbers])
        self.previous = np.argsort(self.next)
        self.starts = np.concatenate(rings)
        self.vectors = self.starts[self.next] - self.starts
        self.lengths = np.hypot(*self.vectors.T)
        self.headings = self.vectors / self.lengths[:, None]
        self.turns = np.concatenate([turns_round(ring) for ring in rings])  # at each start
        self.mean_t = 2 * sum(map(ring_area, rings)) / sum(map(ring_length, rings))

    def facets(self) -> Bools:
        """Which edges are chords of an arc: they are alike, and turn gently the same way.

        The sides of a polygonal pole are alike too, but are wide and turn more.
        """
        before, degrees = self.lengths[self.previous], np.degrees(np.abs(self.turns))
        width = np.maximum(self.lengths, before) / self.mean_t
        alike = (self.lengths < 1.5 * before) & (before < 1.5 * self.lengths)
        linked = alike & (degrees < np.select([width < 3, width < 6], [46, 31], 10))
        for ring in range(self.ring.max() + 1):
            own = self.ring == ring
            if own.sum() <= MOST_SIDES and alike[own].all():
                linked[own] = False
        same_way = self.turns * self.turns[self.next] > 0
        inside = linked & linked[self.next] & same_way
        short_pair = linked & (width < 3)
        return (
            inside | inside[self.next] | inside[self.previous] | short_pair | short_pair[self.next]
        )

    def bend(self, edge: int) -> float:
        """The gentler of an edge's two turns; positive where the face is convex."""
        return min(self.turns[edge], self.turns[self.next[edge]], key=abs)

    def facing(self, edge: int, point: Floats | None = None) -> list[int]:
        """The edges that are first met straight across the material from an edge, or its point."""
        heading = self.headings[edge]
        others = np.flatnonzero(self.headings @ heading < -1e-6)
        count = min(math.ceil(self.lengths[edge] / self.mean_t), 50)
        stations = (np.arange(count)[:, None] + 0.5) / count * self.lengths[edge]
        if point is not None:
            stations = np.array([[(point - self.starts[edge]) @ heading]])
        starts, vectors = self.starts[others] - self.starts[edge], self.vectors[others]
        share = (stations - starts @ heading) / (vectors @ heading)
        depth = cross(heading, starts) + share * cross(heading, vectors)
        depth = np.where((share >= 0) & (share <= 1) & (depth > 1e-6 * self.mean_t), depth, np.inf)
        met = np.isfinite(depth).any(axis=1)
        return np.unique(others[depth[met].argmin(axis=1)]).tolist() if met.any() else []

    def clearance(self, point: Floats) -> float:
        """The distance from a point to the nearest edge."""
        along = np.clip(((point - self.starts) * self.headings).sum(axis=1), 0, self.lengths)
        return float(np.hypot(*(self.starts + along[:, None] * self.headings - point).T).min())

    def between(self, before: Face, after: Face) -> Floats:
        """The outline's points from the end of one face to the start of a later one."""
        if before.edge == after.edge and (after.start - before.start) @ before.heading > 0:
            return np.empty((0, 2))
        edges = [int(self.next[before.edge])]
        while edges[-1] != after.edge:
            edges.append(int(self.next[edges[-1]]))
        return self.starts[edges]


def _overlap(edges: Edges, i: int, j: int, curved: bool) -> Wall | None:
    """The stretch over which two edges lie opposite each other."""
    axis = unit(edges.headings[i] - edges.headings[j])
    low = float((edges.starts[[i, edges.next[j]]] @ axis).max())
    high = float((edges.starts[[edges.next[i], j]] @ axis).min())
    if high - low < 1e-3 * edges.mean_t:
        return None

    def at(edge: int, place: float) -> Floats:
        start, heading = edges.starts[edge], edges.headings[edge]
        return start + heading * (place - start @ axis) / (heading @ axis)

    return Wall(Face(i, at(i, low), at(i, high)), Face(j, at(j, high), at(j, low)), curved)


def walls_of(edges: Edges) -> list[Wall]:
    """Every wall. The facets of a fillet or of a rounded tip are no wall's faces."""
    pairs = {
        (min(i, j), max(i, j))
        for i in range(len(edges.starts))
        for j in edges.facing(i)
        if edges.headings[i] @ edges.headings[j] < -_PARALLEL
    }
    facets, walls = edges.facets(), []
    for i, j in sorted(pairs):
        curved = bool(facets[i] and facets[j])
        short, long = sorted((i, j), key=lambda edge: edges.lengths[edge])
        if curved and edges.bend(i) * edges.bend(j) > 0:
            continue
        if not curved and facets[short] and edges.lengths[short] < edges.lengths[long] / 2:
            continue
        if (wall := _overlap(edges, i, j, curved)) is None:
            continue
        # The two tips of a flange face each other too, but no circle between them touches both.
        middle = wall.ends.mean(axis=0)
        if wall.t < 1.3 * edges.mean_t or (
            edges.clearance(middle) > 0.45 * wall.t and edges.facing(i, middle) == [j]
        ):
            walls.append(wall)
    return walls
