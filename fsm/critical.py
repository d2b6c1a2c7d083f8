"""The named critical stresses of a model, with its curves."""

from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..core.display import Table, Tabular, figure
from ..core.errors import require_positive
from .curve import Curve, Lengths, Terms, checked_lengths, curve_of, listed, signature_curve
from .member import converged_modes
from .mode import Mode
from .model import Model
from .naming import Critical, Namer, critical, lowest
from .spaces import SPACES


@dataclass(frozen=True, eq=False)
class Buckling(Tabular):
    """The named critical stresses, each ``None`` where it does not exist, and the curves.

    Attributes:
        member: the modes at the member's length, where it was analysed as a whole.
        pure: the pure curves by name, if they were asked for.
    """

    local: Critical | None
    distortional: Critical | None
    global_: Critical | None
    _curve: Curve | Namer = field(repr=False)
    member: Curve | None
    pure: dict[str, Curve]
    warnings: list[str]
    _units: tuple[str, str] = field(default=("", ""), repr=False)  # of stress and of length

    @cached_property
    def curve(self) -> Curve:
        given = self._curve
        return given if isinstance(given, Curve) else curve_of(given.analysis, given.whole_curve())

    @property
    def _as_analysed(self) -> Curve:
        """The curve that has the member's own ends, terms, springs and length."""
        member, curve = self.member, self.curve
        if member is None:
            return curve
        if curve.model is not member.model or not isinstance(curve._solved, list):
            return member
        if curve._half_waves:
            return member
        if member.lengths[0] in curve.lengths:
            return curve
        assert isinstance(member._solved, list)
        solved = sorted([*curve._solved, *member._solved], key=lambda each: each.length)
        return replace(
            curve,
            lengths=np.array([each.length for each in solved]),
            all_factors=np.array([each.factors for each in solved]),
            terms=[each.terms for each in solved],
            _solved=solved,
        )

    @property
    def _named(self) -> dict[str, Critical | None]:
        return dict(zip(SPACES, (self.local, self.distortional, self.global_), strict=True))

    def to_dict(self) -> dict[str, Any]:
        named = {name: found and found.to_dict() for name, found in self._named.items()}
        member = self.member and {
            "length": float(self.member.lengths[0]),
            "ends": self.member.model.ends,
            "terms": self.member.terms[0],
            "modes": [mode.to_dict() for mode in self.member.modes(0)],
        }
        pure = {name: listed(curve.load_factors) for name, curve in self.pure.items()}
        rest = {"member": member, "pure": pure or None, "warnings": self.warnings}
        return {**named, "curve": self.curve.to_dict(), **rest}

    @property
    def _modes(self) -> dict[str, Mode]:
        """The modes worth drawing: those of the member if it was analysed, else the named ones."""
        if self.member:
            return {f"mode {i}": mode for i, mode in enumerate(self.member.modes(0), 1)}
        return {name: found.mode for name, found in self._named.items() if found}

    def _tables(self) -> list[Table]:
        stress, length = (f" {unit}".rstrip() for unit in self._units)
        rows = [
            (
                name,
                figure(found.stress) + stress,
                figure(found.load_factor),
                figure(found.half_wavelength) + length,
                found.found_by.replace("_", "-"),
                _percentages(found.mode),
            )
            if found
            else (name, "needs a length" if name == "global" else "none", "", "", "", "")
            for name, found in self._named.items()
        ]
        columns = ("mode", "stress", "load factor", "half-wave", "found by", "L/D/G %")
        tables = [Table(self.curve.model.title or "Elastic buckling", columns, rows)]
        if member := self.member:
            rows = [
                (name, figure(m.stress) + stress, figure(m.load_factor), m.name, _percentages(m))
                for name, m in self._modes.items()
            ]
            title = f"The member: {figure(member.lengths[0])}{length}, {member.model.ends}, "
            title += f"{len(member.terms[0])} terms"
            tables.append(Table(title, (*columns[:3], "mainly", columns[-1]), rows))
        return tables if self.curve._half_waves else tables + self.curve._tables()


def _percentages(mode: Mode) -> str:
    return "/".join(f"{100 * share:.0f}" for share in mode.shares.values())


_NOTES = {
    "two_step": "The curve has no {} minimum. The stress is read from it at the half-wavelength "
    "where the pure mode is least (the two-step rule).",
    "higher_mode": "The lowest mode at the {0} half-wavelength is of another kind. The stress is "
    "that of the lowest {0} mode above it.",
    "interpolated": "No distinct mode is the {} one. The stress is interpolated from mixed modes, "
    "or from a shoulder of the curve; look at the modes before relying on it.",
    "plateau": "The curve has no {} minimum. The stress is the plateau of the pure local curve, "
    "which is twisting about the line where the walls meet.",
    "shell": "The curve has no {} minimum. The stress is read from it at the half-wavelength of "
    "ring buckling.",
    "pure": "At this length another mode lies below the {0} one, whose stress is therefore taken "
    "from the pure {0} curve.",
}


def critical_stresses(
    model: Model,
    length: float | None = None,
    *,
    lengths: Lengths | None = None,
    modes: int = 1,
    terms: Terms = None,
    pure: bool = False,
) -> Buckling:
    """Name the critical stresses of a model.

    The local and distortional stresses come from the simply supported signature curve. With other
    end conditions, discrete springs or ``terms``, the member of the given length is analysed too.
    It gives the global stress, and any lower local or distortional one among its modes.

    Args:
        length: the member's length, which the global stress needs.
        lengths: where to report the curve; by default the model's own, or an automatic range.
            The search for minima does not depend on them.
        modes, terms: as for :func:`signature_curve`.
        pure: also find the pure local, distortional and global curves.
    """
    if length is not None:
        require_positive(length=length)
        checked_lengths(model, [length])
    namer = Namer(model, 1.5 * (length or 0))
    whole = namer.analysis.model is not model or terms is not None
    member = None
    if length and whole:
        member = signature_curve(model, [length], modes=modes, terms=terms or "auto")
    automatic = lengths is None and model.lengths is None and bool(member or not whole)
    if automatic:
        draw = partial(signature_curve, namer.analysis.model, namer.lengths)
    else:
        draw = partial(signature_curve, model, lengths, terms=terms)
    curve = None if automatic and modes == 1 else draw(modes=modes)
    pures = {name: draw(pure=name) for name in SPACES if pure}
    found = [namer.local(), namer.distortional(), None]
    if member:
        found[2] = _members_global(member)
        for index, name in enumerate(SPACES[:2]):
            own = [critical(mode, "member") for mode in member.modes(0) if mode.name == name]
            found[index] = found[index] and lowest(found[index], *own)
    elif length:
        found[2] = namer.global_(length)
    warnings = [*model.warnings, *_notes(namer, found, model)]
    warnings += [
        text for each in (curve, member, *pures.values()) if each for text in each.warnings
    ]
    return Buckling(
        found[0], found[1], found[2], curve or namer, member, pures, list(dict.fromkeys(warnings))
    )


def _members_global(member: Curve) -> Critical | None:
    analysis, modes = member._analysis, member.modes(0)
    twists_locally = analysis.spaces.rank < 3 and not analysis.model._restrained
    if own := [mode for mode in modes if mode.name == "global" or twists_locally]:
        return critical(own[0], "member")
    alone = converged_modes(analysis, float(member.lengths[0]), 1, [], "global").modes
    return critical(alone[0], "pure") if alone else None


def _notes(namer: Namer, found: list[Critical | None], model: Model) -> list[str]:
    notes = [
        _NOTES[each.found_by].format(name)
        for name, each in zip(SPACES, found, strict=True)
        if each and each.found_by in _NOTES
    ]
    if found[0] is None:
        notes.append(
            "No local mode was found below 0.3 E: the compressed walls are too stocky or too few."
        )
    if found[1] is None and namer.analysis.spaces.distorts:
        notes.append("No distortional mode was found under these stresses and restraints.")
    if namer.analysis.model is not model:
        notes.append(
            "Unless found as a mode of the member, the local and distortional stresses are those "
            "of simply supported half-waves, without any discrete springs."
            + (" A free end can buckle below them." if model.ends == "C-F" else "")
        )
    return notes
