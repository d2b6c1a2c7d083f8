"""Finding the local, distortional and global critical stresses on a signature curve."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..core.arrays import Floats
from .analysis import Analysis, Solved
from .factor import NOISE_LIMIT
from .mode import Mode
from .model import Model
from .spaces import SPACES

# Very short waves buckle in the plane of the wall, at about 0.38 E. They are no plate modes.
_MEMBRANE = 0.3


@dataclass(frozen=True, eq=False)
class Critical:
    """A critical stress. ``found_by`` says how:

    - ``minimum``: at a minimum of the signature curve;
    - ``two_step``: on the signature curve, where the pure mode's curve is least;
    - ``plateau``: the level that the pure local curve tends to;
    - ``shell``: on a tube's curve, at the half-wavelength of ring buckling;
    - ``curve``: on the signature curve, at the member's length or a whole fraction of it;
    - ``pure``: on the pure global curve, because another mode is lower at that length;
    - ``member``: as a mode of the whole member, whose length is then the ``half_wavelength``.
    """

    stress: float
    load_factor: float
    half_wavelength: float
    found_by: str
    shares: dict[str, float]
    mode: Mode = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        keys = ("stress", "load_factor", "half_wavelength", "found_by", "shares")
        return {key: getattr(self, key) for key in keys}


def critical(mode: Mode, found_by: str) -> Critical:
    return Critical(mode.stress, mode.load_factor, mode.length, found_by, mode.shares, mode)


def lowest(*candidates: Critical | None) -> Critical | None:
    return min(filter(None, candidates), key=lambda found: found.load_factor, default=None)


class Namer:
    """Finds the critical stresses of one model, from one simply supported signature curve.

    Discrete springs are left out: on that curve they would brace every half-wave.
    """

    def __init__(self, model: Model, reach: float = 0.0) -> None:
        springs = [spring for spring in model.springs if spring.at is None]
        if model.ends != "S-S" or len(springs) < len(model.springs):
            model = replace(model, ends="S-S", springs=springs)
        self.analysis = analysis = Analysis(model)
        self._limit = _MEMBRANE * float(np.median(model.elastic[:, 1]) / model.stress.max())
        self.lengths = lengths = analysis.default_lengths(reach)
        # The longest waves cost the most, and without restraints they hold no minimum.
        needed = (lengths < 30 * model._size) | (analysis.assembly.noise(lengths) <= NOISE_LIMIT)
        self.curve = analysis.solve(lengths[needed | model._restrained])
        dips = self.curve.dips()
        dips = dips[self.curve.factors[dips] < self._limit][: 1 if analysis.spaces.round else None]
        self._minima = analysis.modes(analysis.refined(self.curve, dips))

    def whole_curve(self) -> Solved:
        solved, rest = self.curve, self.lengths[len(self.curve.lengths) :]
        if len(rest):
            more = self.analysis.solve(rest)
            factors, vectors = (
                np.r_[solved.factors, more.factors],
                np.r_[solved.vectors, more.vectors],
            )
            solved = Solved(self.lengths, factors, vectors)
        return solved

    def _minimum(self, name: str) -> Critical | None:
        return lowest(*(critical(m, "minimum") for m in self._minima if m.name == name))

    def _read(self, lengths: Floats, found_by: str) -> Critical | None:
        """The lowest value of the signature curve at some lengths."""
        solved = self.analysis.solve(lengths, near=self.curve)
        modes = self.analysis.modes(solved.take(np.flatnonzero(np.isfinite(solved.factors))))
        return lowest(*(critical(mode, found_by) for mode in modes))

    def _pure(self, space: str) -> Solved:
        lengths = self.lengths[::-3][::-1]
        wanted = (lengths <= self.curve.lengths[-1]) | (space != "distortional")
        return self.analysis.solve(lengths[wanted], space)

    def _two_step(self, pure: Solved, limit: float) -> Critical | None:
        """Li and Schafer's rule: read the curve at the minima of a pure curve."""
        dips = pure.dips()
        dips = dips[pure.factors[dips] < limit]
        if not len(dips):
            return None
        return self._read(self.analysis.refined(pure, dips).lengths, "two_step")

    def _is_lowest(self, found: Critical, longest: float) -> bool:
        """Whether no lower mode of the same kind hides on a slope of the curve."""
        lower = (self.curve.lengths < longest) & (self.curve.factors < found.load_factor)
        shares = self.analysis.shares(self.curve.take(np.flatnonzero(lower)))
        return SPACES.index(found.mode.name) not in shares.argmax(axis=1)

    def local(self) -> Critical | None:
        if self.analysis.spaces.round:
            first = lowest(*(critical(mode, "minimum") for mode in self._minima))
            near = first and first.half_wavelength < 8 * self.analysis.shell_length
            return first if near else self._read(np.array([self.analysis.shell_length]), "shell")
        found = self._minimum("local")
        if found and self._is_lowest(found, 2 * self.analysis.wall_widths.max()):
            return found
        pure = self._pure("local")
        if found := lowest(found, self._two_step(pure, 3 * self._limit)):
            return found
        if pure.factors[-1] >= min(self._limit, pure.factors[:-1].min() * 1.001):
            return None
        return critical(self.analysis.modes(pure.take([-1]))[0], "plateau")

    def distortional(self) -> Critical | None:
        spaces = self.analysis.spaces
        if spaces.round or spaces.box:
            return None
        found = self._minimum("distortional")
        if not spaces.distorts or (found and self._is_lowest(found, 30 * spaces.model._size)):
            return found
        # Higher pure modes only stretch the walls, as when every fold line is held.
        return lowest(found, self._two_step(self._pure("distortional"), self._limit / 3))

    def waves(self, space: str | None = None) -> list[tuple[float, float]]:
        """The half-wavelengths and load factors of the short waves that a member must fit."""
        if space:
            pure = self._pure(space)
            return [(float(pure.lengths[i]), float(pure.factors[i])) for i in pure.dips()[:3]]
        named = [found.mode for found in (self.local(), self.distortional()) if found]
        return list(dict.fromkeys((m.length, m.load_factor) for m in named + self._minima))

    def global_(self, length: float) -> Critical | None:
        """Restraints can make several half-waves critical, so whole fractions are tried too."""
        analysis = self.analysis
        waves = 30 if analysis.model._restrained else 1
        lengths = length / np.arange(1, waves + 1)
        lengths = lengths[(lengths > 3 * analysis.model._size) | (lengths == length)]
        if analysis.spaces.rank < 3 and waves == 1:  # an angle's twist counts as local
            return self._read(lengths, "curve")
        ordinary, pure = analysis.solve(lengths, near=self.curve), analysis.solve(lengths, "global")
        candidates = [
            critical(mode, "curve") if mode.name == "global" else critical(alone, "pure")
            for mode, alone in zip(analysis.modes(ordinary), analysis.modes(pure), strict=True)
        ]
        return lowest(*(found for found in candidates if found.load_factor < np.inf))
