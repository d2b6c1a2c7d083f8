"""Naming the local, distortional and global critical stresses."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..core.arrays import Floats
from ..core.display import Table, Tabular, figure
from ..core.errors import require_positive
from .analysis import Analysis, Solved
from .curve import Curve, Lengths, checked_lengths, curve_of, signature_curve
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
    - ``pure``: on the pure global curve, because another mode is lower at that length.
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


@dataclass(frozen=True, eq=False)
class Buckling(Tabular):
    """The named critical stresses, each ``None`` where it does not exist, and the curve."""

    local: Critical | None
    distortional: Critical | None
    global_: Critical | None
    curve: Curve
    warnings: list[str]
    _units: tuple[str, str] = field(default=("", ""), repr=False)  # of stress and of length

    @property
    def _named(self) -> dict[str, Critical | None]:
        return dict(zip(SPACES, (self.local, self.distortional, self.global_), strict=True))

    def to_dict(self) -> dict[str, Any]:
        named = {name: found and found.to_dict() for name, found in self._named.items()}
        return {**named, "curve": self.curve.to_dict(), "warnings": self.warnings}

    def _tables(self) -> list[Table]:
        stress, length = (f" {unit}".rstrip() for unit in self._units)
        rows = [
            (
                name,
                figure(found.stress) + stress,
                figure(found.load_factor),
                figure(found.half_wavelength) + length,
                found.found_by.replace("_", "-"),
                "/".join(f"{100 * share:.0f}" for share in found.shares.values()),
            )
            if found
            else (name, "needs a length" if name == "global" else "none", "", "", "", "")
            for name, found in self._named.items()
        ]
        columns = ("mode", "stress", "load factor", "half-wave", "found by", "L/D/G %")
        return [Table(self.curve.model.title or "Elastic buckling", columns, rows)]


def _critical(mode: Mode, found_by: str) -> Critical:
    return Critical(mode.stress, mode.load_factor, mode.length, found_by, mode.shares, mode)


def _lowest(*candidates: Critical | None) -> Critical | None:
    return min(filter(None, candidates), key=lambda found: found.load_factor, default=None)


class Namer:
    """Finds the critical stresses of one model, from one signature curve."""

    def __init__(self, model: Model, reach: float = 0.0) -> None:
        self.analysis = analysis = Analysis(model)
        self._limit = _MEMBRANE * float(np.median(model.elastic[:, 1]) / model.stress.max())
        self.curve = analysis.solve(analysis.default_lengths(reach))
        dips = self.curve.dips()
        dips = dips[self.curve.factors[dips] < self._limit][: 1 if analysis.spaces.round else None]
        self._minima = analysis.modes(analysis.refined(self.curve, dips))

    def _minimum(self, name: str) -> Critical | None:
        return _lowest(*(_critical(m, "minimum") for m in self._minima if m.name == name))

    def _read(self, lengths: Floats, found_by: str) -> Critical | None:
        """The lowest value of the signature curve at some lengths."""
        solved = self.analysis.solve(lengths, near=self.curve)
        modes = self.analysis.modes(solved.take(np.flatnonzero(np.isfinite(solved.factors))))
        return _lowest(*(_critical(mode, found_by) for mode in modes))

    def _pure(self, space: str) -> Solved:
        return self.analysis.solve(self.curve.lengths[::-3][::-1], space)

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
            first = _lowest(*(_critical(mode, "minimum") for mode in self._minima))
            near = first and first.half_wavelength < 8 * self.analysis.shell_length
            return first if near else self._read(np.array([self.analysis.shell_length]), "shell")
        found = self._minimum("local")
        if found and self._is_lowest(found, 2 * self.analysis.wall_widths.max()):
            return found
        pure = self._pure("local")
        if found := _lowest(found, self._two_step(pure, 3 * self._limit)):
            return found
        if pure.factors[-1] >= min(self._limit, pure.factors[:-1].min() * 1.001):
            return None
        return _critical(self.analysis.modes(pure.take([-1]))[0], "plateau")

    def distortional(self) -> Critical | None:
        spaces = self.analysis.spaces
        if spaces.round or spaces.box:
            return None
        found = self._minimum("distortional")
        if not spaces.distorts or (found and self._is_lowest(found, 30 * spaces.model._size)):
            return found
        # Higher pure modes only stretch the walls, as when every fold line is held.
        return _lowest(found, self._two_step(self._pure("distortional"), self._limit / 3))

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
            _critical(mode, "curve") if mode.name == "global" else _critical(alone, "pure")
            for mode, alone in zip(analysis.modes(ordinary), analysis.modes(pure), strict=True)
        ]
        return _lowest(*(found for found in candidates if found.load_factor < np.inf))


_NOTES = {
    "two_step": "The curve has no {} minimum. The stress is read from it at the half-wavelength "
    "where the pure mode is least (the two-step rule).",
    "plateau": "The curve has no {} minimum. The stress is the plateau of the pure local curve, "
    "which is twisting about the line where the walls meet.",
    "shell": "The curve has no {} minimum. The stress is read from it at the half-wavelength of "
    "ring buckling.",
    "pure": "At this length another mode lies below the {} one, whose stress is therefore taken "
    "from the pure global curve.",
}


def critical_stresses(
    model: Model, length: float | None = None, *, lengths: Lengths | None = None
) -> Buckling:
    """Name the critical stresses of a model.

    Args:
        length: the member's length between pinned ends, which the global stress needs.
        lengths: where to report the curve; by default the model's own, or an automatic range.
            The search for minima does not depend on them.
    """
    if length is not None:
        require_positive(length=length)
        checked_lengths(model, [length])
    namer = Namer(model, 1.5 * (length or 0))
    if lengths is None and model.lengths is None and model.ends == "S-S":
        curve = curve_of(namer.analysis, namer.curve)
    else:
        curve = signature_curve(model, lengths)
    found = (namer.local(), namer.distortional(), namer.global_(length) if length else None)
    warnings = list(model.warnings)
    for name, critical in zip(SPACES, found, strict=True):
        if critical and critical.found_by in _NOTES:
            warnings.append(_NOTES[critical.found_by].format(name))
    if found[0] is None:
        warnings.append(
            "No local mode was found below 0.3 E: the compressed walls are too stocky or too few."
        )
    if found[1] is None and namer.analysis.spaces.distorts:
        warnings.append("No distortional mode was found under these stresses and restraints.")
    return Buckling(*found, curve, warnings)
