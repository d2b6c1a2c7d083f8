"""The one definition of a shape, from which its centre line and its outline both follow.

y is horizontal and z points up.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..core.arrays import Floats, Ints, cross
from ..core.errors import InputError


@dataclass(frozen=True)
class Plate:
    """A straight piece of wall between two points of the centre line.

    A tapered flange has ``taper = (side, at_start, at_end)``: the face on the left (+1) or right
    (-1) of the plate's direction slopes, giving those thicknesses at the two points.
    """

    start: int
    end: int
    t: float
    name: str = ""
    taper: tuple[int, float, float] | None = None


@dataclass(frozen=True, eq=False)
class Plated:
    """Flat plates that meet at points, sharply or through a bend.

    Attributes:
        radii: the centre-line radius of the bend at each point; zero where it is sharp.
        root: the radius of the fillet in each re-entrant sharp corner of a rolled shape.
        toe: the radius at the inner tip of a rolled flange.
        weld: the leg of a fillet weld, which shortens the plates but adds no area.
        spread: half of (outer - inner corner radius); ``None`` for t/2, as in a true bend.
        ties: pairs of plates that are fastened together along their middles.
    """

    points: Floats
    plates: tuple[Plate, ...]
    radii: Floats
    root: float = 0.0
    toe: float = 0.0
    weld: float = 0.0
    spread: float | None = None
    ties: tuple[tuple[int, int], ...] = ()

    @cached_property
    def ends(self) -> Ints:
        return np.array([(plate.start, plate.end) for plate in self.plates])

    @cached_property
    def thickness(self) -> Floats:
        return np.array([plate.t for plate in self.plates], dtype=float)

    @cached_property
    def lengths(self) -> Floats:
        return np.hypot(*(self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]).T)

    @cached_property
    def directions(self) -> Floats:
        return (self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]) / self.lengths[:, None]

    @cached_property
    def meeting(self) -> list[list[int]]:
        """The plates that meet at each point."""
        meeting: list[list[int]] = [[] for _ in self.points]
        for index, plate in enumerate(self.plates):
            meeting[plate.start].append(index)
            meeting[plate.end].append(index)
        return meeting

    def away(self, plate: int, point: int) -> Floats:
        """The direction of a plate, leading away from one of its points."""
        return self.directions[plate] * (1 if self.plates[plate].start == point else -1)

    @cached_property
    def turns(self) -> Floats:
        """The anticlockwise turn at each point where just two plates meet, first to second."""
        turns = np.zeros(len(self.points))
        for point, plates in enumerate(self.meeting):
            if len(plates) == 2:
                a, b = -self.away(plates[0], point), self.away(plates[1], point)
                turns[point] = math.atan2(cross(a, b), a @ b)
        return np.where(np.abs(turns) < 1e-9, 0.0, turns)

    @cached_property
    def setbacks(self) -> Floats:
        """How far from each point its bend begins."""
        return self.radii * np.tan(np.abs(self.turns) / 2)

    @cached_property
    def flats(self) -> Floats:
        """The straight length of each plate's centre line, between its bends."""
        return self.lengths - self.setbacks[self.ends].sum(axis=1)

    @cached_property
    def is_polygon(self) -> bool:
        """Whether it is one convex cell with no other wall, as a pole is."""
        if any(len(plates) != 2 for plates in self.meeting):
            return False
        return math.isclose(np.abs(self.turns).sum(), math.tau, abs_tol=0.02)

    def paired(self) -> "Plated":
        """This shape and its mirror image, tied where their backs touch."""
        half_widths = self.thickness / 2 * np.abs(self.directions[:, 1])
        left_faces = self.points[self.ends, 0].min(axis=1) - half_widths
        back = float(left_faces.min())
        upright = np.abs(self.directions[:, 0]) < 1e-9
        touching = np.flatnonzero(upright & (left_faces < back + 1e-6) & (self.flats > 0))
        if not len(touching):
            raise InputError("back_to_back needs a vertical web at the left edge of the section")
        n, m = len(self.points), len(self.plates)
        right = self.points - [back, 0.0]
        images = [
            Plate(p.start + n, p.end + n, p.t, p.name, p.taper and (-p.taper[0], *p.taper[1:]))
            for p in self.plates
        ]
        return replace(
            self,
            points=np.r_[right, right * [-1, 1]],
            plates=(*self.plates, *images),
            radii=np.tile(self.radii, 2),
            ties=tuple((int(i), int(i) + m) for i in touching),
        )


@dataclass(frozen=True)
class Tube:
    """A circular or elliptical tube, by its outside height and width."""

    h: float
    b: float
    t: float

    def ring(self, inset: float, count: int) -> Floats:
        """Points on the ellipse ``inset`` inside the outer face, anticlockwise from the bottom."""
        angle = np.arange(count) * 2 * np.pi / count
        y, z = (self.b / 2 - inset) * np.sin(angle), (inset - self.h / 2) * np.cos(angle)
        return np.c_[y + self.b / 2, z + self.h / 2]

    @property
    def largest_radius(self) -> float:
        """The centre line's radius of curvature where it is flattest."""
        small, large = sorted(((self.b - self.t) / 2, (self.h - self.t) / 2))
        return large**2 / small


Geometry = Plated | Tube


def arc(corner: Floats, heading: Floats, turn: float, radius: float, chords: int) -> Floats:
    """Points on the arc that rounds a corner, reached along ``heading``, both ends included."""
    start = corner - heading * radius * math.tan(abs(turn) / 2)
    inward = np.array([-heading[1], heading[0]]) * math.copysign(1, turn)
    angle = np.linspace(0, abs(turn), chords + 1)[:, None]
    return start + radius * (heading * np.sin(angle) + inward * (1 - np.cos(angle)))
