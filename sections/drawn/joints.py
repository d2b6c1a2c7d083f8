"""Where the walls of an outline meet, found by walking round it from face to face."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.arrays import Floats, cross
from .faces import Edges, Face, Wall
from .strokes import turn_between

End = tuple[int, int]  # a wall's number, and 0 for its start or 1 for its end


@dataclass(frozen=True, eq=False)
class Gap:
    """The outline from one wall's face to the next wall's, through ``points``."""

    arriving: End
    leaving: End
    before: Face
    after: Face
    points: Floats

    @property
    def path(self) -> Floats:
        return np.array([self.before.end, *self.points, self.after.start])

    @property
    def turn(self) -> float:
        """Positive round an outside corner."""
        return turn_between(self.before.heading, self.after.heading)

    @cached_property
    def radius(self) -> float | None:
        """That of the one arc which joins the two faces; 0 if they meet, and None for any other."""
        if len(self.points) < 2:
            return 0.0
        if not 0.01 < abs(self.turn) < math.radians(171):
            return None
        first, last = self.points[[0, -1]]
        radius = math.dist(first, last) / 2 / math.sin(abs(self.turn) / 2)
        dy, dz = self.before.heading
        centre = first + math.copysign(radius, self.turn) * np.array([-dz, dy])
        off = np.abs(np.hypot(*(self.points - centre).T) - radius).max()
        chord = last - first
        lean = cross(chord, self.before.heading + self.after.heading) / math.hypot(*chord)
        return radius if off < 0.02 * math.hypot(*chord) and abs(lean) < 0.05 else None


def joints_of(edges: Edges, walls: list[Wall]) -> list[list[Gap]]:
    """Each joint as the gaps round it: one at a free edge, two at a bend, more at a junction."""
    faces = [(wall.right, (number, 0), (number, 1)) for number, wall in enumerate(walls)]
    faces += [(wall.left, (number, 1), (number, 0)) for number, wall in enumerate(walls)]
    faces.sort(key=lambda each: (each[0].edge, float(each[0].start @ edges.headings[each[0].edge])))
    gaps: dict[End, Gap] = {}
    for ring in range(edges.ring.max() + 1):
        own = [each for each in faces if edges.ring[each[0].edge] == ring]
        for (before, _, arriving), (after, leaving, _) in zip(own, own[1:] + own[:1], strict=True):
            gaps[arriving] = Gap(arriving, leaving, before, after, edges.between(before, after))
    joints = []
    while gaps:
        end, joint = next(iter(gaps)), []
        while end in gaps:
            joint.append(gaps.pop(end))
            end = joint[-1].leaving
        joints.append(joint)
    return joints


def flat_walls(edges: Edges, walls: list[Wall]) -> list[Wall]:
    """Without the facets of bends, save one at each curled edge, or one of a ring with no flat."""
    at_edges = {joint[0].arriving[0] for joint in joints_of(edges, walls) if len(joint) == 1}
    kept = [wall for number, wall in enumerate(walls) if not wall.curved or number in at_edges]
    return kept or walls[:1]
