"""A beam, its loads and its restraints, in N and mm.

x runs along the beam, y to the right of the section and z up. The beam moves by v along y, by w
along z, and twists by phi from y towards z.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ...core.arrays import Floats
from ...sections import Section

RIGID = math.inf
HEIGHTS = ("shear_centre", "centroid", "top", "bottom")
ALIGNMENTS = ("centroid", "top", "bottom")
Height = str | float  # one of HEIGHTS, or mm above the shear centre
# The order of a node's freedoms v, v', w, w', phi, phi', by the restraint that holds each.
RESTRAINTS = ("lateral", "lateral_rotation", "vertical", "rotation", "twist", "warping")
_CONSTANTS = ("A", "Iy", "Iz", "Iyz", "It", "Iw", "ys", "zs", "yj", "zj")


@dataclass(frozen=True)
class Restraint:
    """Stiffnesses at ``start``, or per unit length from there to ``end``; ``RIGID`` or finite."""

    start: float
    end: float | None
    stiffness: dict[str, float]
    height: Height = "shear_centre"


@dataclass(frozen=True)
class Load:
    """A force at ``start``, or a line load that varies linearly from there to ``end``.

    Positive is downward, or along +y if ``sideways``. A ``couple`` turns clockwise, so that the
    sagging moment is greater to its right. ``eccentricity`` is along +y from the shear centre.
    """

    start: float
    end: float | None
    values: tuple[float, float]
    height: Height = "shear_centre"
    sideways: bool = False
    couple: bool = False
    eccentricity: float = 0.0

    def intensity(self, x: Floats) -> Floats:
        return np.interp(x, [self.start, self.end or self.start], self.values)


@dataclass(frozen=True)
class Segment:
    """A length of beam, with one section, or with several evenly spaced along a taper."""

    start: float
    end: float
    sections: Sequence[Section]

    @property
    def taper(self) -> float:
        """The growth of the depth per unit length."""
        first, last = self.sections[0], self.sections[-1]
        if first is last:
            return 0.0
        return (last.dimensions["h"] - first.dimensions["h"]) / (self.end - self.start)


@dataclass(frozen=True, kw_only=True)
class Beam:
    """``My`` and ``Mz`` are moments at the two ends, imposed as straight diagrams on top of those
    from the loads. ``align`` is the level that stays straight where the section changes.
    At ``stiffeners`` the section keeps its shape. A couple is of two transverse forces on the
    shear centre's line, or with ``axial_couples`` of two forces along the member.
    """

    segments: Sequence[Segment]
    E: float
    G: float
    restraints: Sequence[Restraint]
    loads: Sequence[Load] = ()
    N: float = 0.0
    My: tuple[float, float] = (0.0, 0.0)
    Mz: tuple[float, float] = (0.0, 0.0)
    align: str = "centroid"
    stiffeners: Sequence[float] = ()
    axial_couples: bool = False
    _fits: dict[int, tuple[list[str], Floats]] = field(default_factory=dict, repr=False)

    @property
    def length(self) -> float:
        return self.segments[-1].end

    @property
    def prismatic(self) -> bool:
        return len(self.segments) == 1 and len(self.segments[0].sections) == 1

    def on_a_wall(self, restraint: Restraint) -> bool:
        """Whether it holds just the flange or web at its height, and not the section as a whole."""
        if isinstance(restraint.height, str):
            return restraint.height in ("top", "bottom")
        here = self.along(np.array([restraint.start]))
        centres = np.r_[0.0, here["centroid"] - here["shear_centre"]]
        return bool(np.abs(centres - restraint.height).min() > 1e-3 * here["flanges"][0])

    @staticmethod
    def constants(section: Section, align: str) -> dict[str, float]:
        """A section's constants, and its levels measured from the aligned one."""
        p, size = section.properties, section.dimensions
        fibres = p._bending("y")
        levels = {"shear_centre": p.zs, "centroid": 0.0, "top": fibres.high, "bottom": -fibres.low}
        flanges = fibres.high + fibres.low - (size.get("tf", 0) + size.get("tf_bottom", 0)) / 2
        return {
            **{name: getattr(p, name) for name in _CONSTANTS},
            **{name: level - levels[align] for name, level in levels.items()},
            "flanges": flanges,
        }

    def along(
        self, x: Floats, slope: bool = False, near: Floats | None = None
    ) -> dict[str, Floats]:
        """Constants and levels at some places, or their slopes. ``near`` picks a step's side."""
        which = np.searchsorted([s.end for s in self.segments[:-1]], x if near is None else near)
        which, names, values = np.broadcast_to(which, x.shape), [], np.empty(0)
        for index, segment in enumerate(self.segments):
            span, count = segment.end - segment.start, len(segment.sections)
            if index not in self._fits:
                rows = [self.constants(section, self.align) for section in segment.sections]
                table = [list(row.values()) for row in rows]
                fit = np.linalg.solve(np.vander(np.linspace(0, 1, count), increasing=True), table)
                self._fits[index] = list(rows[0]), fit
            names, fit = self._fits[index]
            values = values if index else np.empty((len(names), *x.shape))
            fit = np.polynomial.polynomial.polyder(fit) / span if slope else fit
            inside = which == index
            values[:, inside] = np.polynomial.polynomial.polyval(
                (x[inside] - segment.start) / span, fit
            )
        return {name: values[row] for row, name in enumerate(names)}


def level(height: Height, here: dict[str, Floats]) -> Floats:
    """A height above the aligned level, from :meth:`Beam.along`."""
    return here[height] if isinstance(height, str) else here["shear_centre"] + height
