"""A folded section as runs of walls that follow one another, and the grooves in them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..core.arrays import Floats, cross
from ..sections.geometry import Plated

SHALLOW = math.radians(44.9)  # a fold of under 45 degrees is no firm support for its walls


@dataclass(frozen=True, eq=False)
class Chain:
    """Walls joined by simple folds. Wall ``i`` runs from ``points[i]`` to ``points[i + 1]``.

    It ends at free edges or at junctions, or else it is a ring and ends where it began. An end
    that is ``hemmed`` counts as a free edge: the hem beyond it is no part of the chain.
    """

    shape: Plated
    plates: tuple[int, ...]
    points: tuple[int, ...]
    hemmed: tuple[bool, bool] = (False, False)

    def __len__(self) -> int:
        return len(self.plates)

    @property
    def ring(self) -> bool:
        return len(self.shape.meeting[self.points[0]]) == 2 and not self.hemmed[0]

    @property
    def free(self) -> tuple[bool, bool]:
        """Whether it starts, and whether it ends, at a free edge."""
        first, last = (len(self.shape.meeting[self.points[i]]) == 1 for i in (0, -1))
        return first or self.hemmed[0], last or self.hemmed[1]

    @cached_property
    def lengths(self) -> Floats:
        return self.shape.lengths[list(self.plates)]

    @cached_property
    def headings(self) -> Floats:
        return np.diff(self.shape.points[list(self.points)], axis=0) / self.lengths[:, None]

    @cached_property
    def turns(self) -> Floats:
        """The anticlockwise turn at each point; zero at the ends of an open chain."""
        before = np.roll(self.headings, 1, axis=0)
        turns = np.arctan2(cross(before, self.headings), (before * self.headings).sum(axis=1))
        turns[0] *= self.ring
        return np.r_[turns, turns[0]]

    def reversed(self) -> "Chain":
        first, last = self.hemmed
        return Chain(self.shape, self.plates[::-1], self.points[::-1], (last, first))

    def past_nose(self) -> int:
        """The first wall after the edge's own and after the narrow facets, if any, of its fold."""
        narrow = self.lengths <= 3 * self.shape.thickness[list(self.plates)]
        return next((i for i in range(1, len(self)) if not narrow[i]), 1)

    def hem(self) -> int:
        """How many of its first walls are a hem: an edge that is turned right back, or 0."""
        if not self.free[0] or self.hemmed[0]:
            return 0
        count = self.past_nose()
        turned = abs(self.turns[1 : count + 1].sum())
        return count if count > 1 and turned > math.radians(170) else 0

    def without_hems(self) -> "Chain":
        chain = self
        for _ in range(2):
            if count := chain.hem():
                hemmed = True, chain.hemmed[1]
                chain = Chain(self.shape, chain.plates[count:], chain.points[count:], hemmed)
            chain = chain.reversed()
        return chain

    def outside(self, start: int, end: int) -> float:
        """The outside dimension between two points, as in EN 1993-1-3 Table 5.1."""
        corners = np.tan(np.abs(self.turns[[start, end]]) / 2).sum()
        span = math.dist(*self.shape.points[[self.points[start], self.points[end]]])
        return span + float(corners) * self.shape.plates[self.plates[start]].t / 2


def chains(shape: Plated) -> list[Chain]:
    found: list[Chain] = []
    walked: set[int] = set()
    ends_first = sorted(range(len(shape.points)), key=lambda point: len(shape.meeting[point]) == 2)
    for start in ends_first:
        for plate in shape.meeting[start]:
            plates, points = [], [start]
            while plate not in walked:
                walked.add(plate)
                plates.append(plate)
                points.append(int(shape.ends[plate].sum()) - points[-1])
                if len(shape.meeting[points[-1]]) == 2:
                    plate = sum(shape.meeting[points[-1]]) - plate
            if plates:
                found.append(Chain(shape, tuple(plates), tuple(points)))
    return found


@dataclass(frozen=True)
class Groove:
    """Up to four ``plates`` after which a wall carries on in the same direction.

    It carries on ``in_line`` after a groove proper, and to one side after a step.
    """

    plates: tuple[int, ...]
    neighbours: tuple[int, int]
    folds: tuple[int, ...]
    in_line: bool
    sigma: bool = False


def _groove(chain: Chain, before: int, count: int) -> Groove | None:
    """The groove of ``count`` walls that follows a wall, if they make one."""
    shape, walls = chain.shape, np.arange(before, before + count + 2) % len(chain)
    first, *plates, last = (chain.plates[i] for i in walls)
    into, out = chain.headings[walls[[0, -1]]]
    if into @ out <= 0.96:
        return None
    folds, heading = (
        tuple(chain.points[i] for i in walls[1:]),
        (into + out) / math.hypot(*into + out),
    )
    offsets = shape.points[list(folds)] - shape.points[folds[0]]
    depths = cross(offsets, heading)
    in_line = count > 1 and bool(abs(depths[-1]) <= shape.thickness[[first, last]].min())
    if in_line and offsets[-1] @ heading <= 0:
        return None
    # A sigma's web is set in at its middle, between flanges that have lips.
    central = all(chain.free) and before >= 2 and 2 * before + count + 2 == len(chain)
    beside = shape.lengths[[first, last]]
    if in_line and central and count == 3 and chain.headings[walls[2]] @ heading > 0.96:
        # Like a lip, the web's outer part holds a flange only if it is a fifth as wide.
        held = max(chain.lengths[before - 1], chain.lengths[walls[-1] + 1], np.ptp(depths))
        if beside.min() >= 0.2 * held:
            return Groove(tuple(plates), (first, last), folds, True, True)
    # A groove's own base is in line too, but is narrower than the wall on either side.
    if np.ptp(depths) <= beside.sum() / 3 and beside.min() >= 0.8 * shape.lengths[plates].max():
        return Groove(tuple(plates), (first, last), folds, in_line)
    return None


def grooves(chain: Chain) -> list[Groove]:
    """Where two readings share a fold, a groove goes before a step, and then the wider wall."""

    def rank(groove: Groove) -> tuple[bool, float, int]:
        beside = float(chain.shape.lengths[list(groove.neighbours)].sum())
        return not groove.in_line, -round(beside, 6), len(groove.plates)

    readings = [
        _groove(chain, before, count)
        for count in range(1, min(5, len(chain) - 1))
        for before in range(len(chain) if chain.ring else len(chain) - count - 1)
    ]
    kept: list[Groove] = []
    for groove in sorted(filter(None, readings), key=rank):
        if not any({*groove.folds} & {*other.folds} for other in kept):
            kept.append(groove)
    return kept
