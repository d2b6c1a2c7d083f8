"""Area, elastic and plastic properties of an outline, as exact integrals round its rings."""

import math
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, cross


@dataclass(frozen=True)
class Moments:
    """Area, centroid, and second moments about the centroid."""

    A: float
    yc: float
    zc: float
    Iy: float
    Iz: float
    Iyz: float

    @property
    def alpha(self) -> float:
        """The angle from y to the major principal axis, anticlockwise, in radians."""
        if abs(self.Iyz) < 1e-9 * (self.Iy + self.Iz):
            return 0.0 if self.Iy >= self.Iz * (1 - 1e-9) else math.pi / 2
        return math.atan2(-2 * self.Iyz, self.Iy - self.Iz) / 2

    @property
    def principal(self) -> tuple[float, float]:
        mean, radius = (self.Iy + self.Iz) / 2, math.hypot((self.Iy - self.Iz) / 2, self.Iyz)
        return mean + radius, mean - radius


@dataclass(frozen=True)
class Bending:
    """Bending about one axis through the centroid. Distances are measured from that axis.

    Attributes:
        high, low: the distances to the extreme fibres on the positive and the negative side.
        plastic_axis: where the area is halved.
    """

    I: float
    high: float
    low: float
    W_pl: float
    plastic_axis: float


def _edges(rings: list[Floats]) -> tuple[Floats, Floats]:
    return np.concatenate(rings), np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])


def moments(rings: list[Floats]) -> Moments:
    a, b = _edges(rings)
    origin = a.mean(axis=0)
    a, b = a - origin, b - origin
    area = cross(a, b) / 2  # of the triangle that each edge makes with the origin
    A = float(area.sum())
    centre = area @ (a + b) / 3 / A
    second = sum(np.einsum("e,ei,ej->ij", area, p, p) for p in (a, b, a + b)) / 12
    (Iz, Iyz), (_, Iy) = (second - A * np.outer(centre, centre)).tolist()
    yc, zc = (centre + origin).tolist()
    return Moments(A, yc, zc, Iy, Iz, Iyz if abs(Iyz) > 1e-9 * (Iy + Iz) else 0.0)


class Profile:
    """An outline seen along one direction: what lies above a level, taken from the centroid."""

    def __init__(self, rings: list[Floats], gross: Moments, normal: tuple[float, float]) -> None:
        a, b = (points - [gross.yc, gross.zc] for points in _edges(rings))
        along = np.array([normal[1], -normal[0]])
        self._x, self._z0, self._z1 = a @ along, a @ normal, b @ normal
        rise = self._z1 - self._z0
        self._slope = np.divide((b - a) @ along, rise, out=np.zeros_like(rise), where=rise != 0)
        self.high, self.low = float(self._z0.max()), -float(self._z0.min())

    def above(self, level: float, power: int = 0) -> float:
        """The integral of z**power over the area above a level, for a power up to 2."""
        z0, z1 = np.maximum(self._z0, level), np.maximum(self._z1, level)
        total = 0.0
        for weight, z in ((1, z0), (4, (z0 + z1) / 2), (1, z1)):
            x = self._x + self._slope * (np.clip(z, *self._range) - self._z0)
            total += weight / 6 * float((x * z**power) @ (z1 - z0))
        return total

    @property
    def _range(self) -> tuple[Floats, Floats]:
        return np.minimum(self._z0, self._z1), np.maximum(self._z0, self._z1)

    def level_with(self, area: float) -> float:
        """The level that has a given area above it."""
        from scipy.optimize import brentq

        if not 0 < area < self.above(-self.low):
            return self.high if area <= 0 else -self.low
        return float(brentq(lambda z: self.above(z) - area, -self.low, self.high, xtol=1e-9))  # pyright: ignore[reportArgumentType]

    def bending(self) -> Bending:
        A = self.above(-self.low)
        axis = 0.0 if math.isclose(self.above(0.0), A / 2) else self.level_with(A / 2)
        return Bending(self.above(-self.low, 2), self.high, self.low, 2 * self.above(axis, 1), axis)
