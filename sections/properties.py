"""A section's constants."""

import math
from collections.abc import Callable, Mapping

from ..core.arrays import Floats
from ..core.display import Table, Tabular, figure
from .solid import Bending, Moments, Profile, moments

# Each constant's power of length, and what it is.
CONSTANTS = {
    "A": (2, "area"),
    "Iy": (4, "second moment about y, the horizontal axis"),
    "Iz": (4, "second moment about z, the vertical axis"),
    "Iyz": (4, "product moment"),
    "Iu": (4, "major principal moment"),
    "Iv": (4, "minor principal moment"),
    "alpha": (0, "angle from y to u, anticlockwise"),
    "iy": (1, "radius of gyration"),
    "iz": (1, "radius of gyration"),
    "Wel_y": (3, "elastic modulus, to the farther face"),
    "Wel_z": (3, "elastic modulus, to the farther face"),
    "Wpl_y": (3, "plastic modulus"),
    "Wpl_z": (3, "plastic modulus"),
    "It": (4, "torsion constant"),
    "Iw": (6, "warping constant"),
    "yc": (1, "centroid"),
    "zc": (1, "centroid"),
    "ys": (1, "shear centre, from the centroid"),
    "zs": (1, "shear centre, from the centroid"),
    "yj": (1, "monosymmetry"),
    "zj": (1, "monosymmetry"),
}
OVERRIDABLE = ("A", "Iy", "Iz", "iy", "iz", "Wel_y", "Wel_z", "Wpl_y", "Wpl_z", "It", "Iw")
OVERRIDABLE += ("ys", "zs", "yj", "zj")
# Effective constants that may be given too, each with the gross one that it cannot exceed.
EFFECTIVE = {"A_eff": "A", "Iy_eff": "Iy", "Wy_eff": "Wel_y", "Wz_eff": "Wel_z"}


def unit_of(name: str) -> str:
    power = CONSTANTS[EFFECTIVE.get(name, name)][0]
    return "deg" if power == 0 else "mm" if power == 1 else f"mm{power}"


class Properties(Tabular):
    """Constants in mm, with ``alpha`` in degrees. Get them from ``Section.properties``.

    Each is worked out when first asked for, unless a tabulated value was given in its place.
    """

    def __init__(
        self,
        rings: list[Floats],
        torsion: Callable[[str], float],
        given: Mapping[str, float],
    ) -> None:
        self._rings, self._torsion, self._given = rings, torsion, given
        self._gross = gross = moments(rings)
        self.A = given.get("A", gross.A)
        self.Iy = given.get("Iy", self.A * given["iy"] ** 2 if "iy" in given else gross.Iy)
        self.Iz = given.get("Iz", self.A * given["iz"] ** 2 if "iz" in given else gross.Iz)
        self.iy = given.get("iy", math.sqrt(self.Iy / self.A))
        self.iz = given.get("iz", math.sqrt(self.Iz / self.A))
        self.Iyz, self.yc, self.zc = gross.Iyz, gross.yc, gross.zc
        self._moments = axes = Moments(self.A, self.yc, self.zc, self.Iy, self.Iz, self.Iyz)
        self.Iu, self.Iv = axes.principal
        self.alpha = math.degrees(axes.alpha)
        self._bendings: dict[str, Bending] = {}

    def _normal(self, axis: str) -> tuple[float, float]:
        """The direction in which a positive moment about an axis makes compression grow."""
        turn = math.radians(self.alpha) if axis in "uv" else 0.0
        if axis in "yu":
            return -math.sin(turn), math.cos(turn)
        return math.cos(turn), math.sin(turn)

    def _profile(self, axis: str) -> Profile:
        return Profile(self._rings, self._gross, self._normal(axis))

    def _bending(self, axis: str) -> Bending:
        if axis not in self._bendings:
            self._bendings[axis] = self._profile(axis).bending()
        return self._bendings[axis]

    def _elastic(self, axis: str) -> float:
        if f"Wel_{axis}" in self._given:
            return self._given[f"Wel_{axis}"]
        bending = self._bending(axis)
        elastic = getattr(self, f"I{axis}") / max(bending.high, bending.low)
        return min(elastic, self._given.get(f"Wpl_{axis}", math.inf))

    def _plastic(self, axis: str) -> float:
        return self._given.get(f"Wpl_{axis}") or self._bending(axis).W_pl

    def _torsional(self, name: str) -> float:
        return self._given[name] if name in self._given else self._torsion(name)

    Wel_y = property(lambda self: self._elastic("y"))
    Wel_z = property(lambda self: self._elastic("z"))
    Wpl_y = property(lambda self: self._plastic("y"))
    Wpl_z = property(lambda self: self._plastic("z"))
    It = property(lambda self: self._torsional("It"))
    Iw = property(lambda self: self._torsional("Iw"))
    ys = property(lambda self: self._torsional("ys"))
    zs = property(lambda self: self._torsional("zs"))
    yj = property(lambda self: self._torsional("yj"))
    zj = property(lambda self: self._torsional("zj"))

    def to_dict(self) -> dict[str, float]:
        return {name: float(getattr(self, name)) for name in CONSTANTS}

    def _tables(self) -> list[Table]:
        rows = [
            (name, f"{figure(value)} {unit_of(name)}", CONSTANTS[name][1] + self._mark(name))
            for name, value in self.to_dict().items()
        ]
        return [Table("Section properties", ("constant", "value", ""), rows)]

    def _mark(self, name: str) -> str:
        return " (given)" if name in self._given else ""
