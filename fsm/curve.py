"""Load factors against the length."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..core.arrays import Floats
from ..core.display import Table, Tabular, figure
from ..core.errors import InputError, require_choice
from .analysis import Analysis, Solved
from .member import CONVERGED, MemberModes, checked_terms, converged_modes, member_modes
from .mode import Mode
from .model import Model
from .naming import Namer
from .spaces import SPACES

MAX_LENGTHS, MAX_MODES = 5000, 1000
Lengths = Sequence[float] | Floats
Terms = int | Sequence[int] | str | None


def listed(values: Floats) -> list[Any]:
    """An array for JSON, with null where a number does not exist."""
    return np.where(np.isfinite(values), values, np.array(None)).tolist()


@dataclass(frozen=True, eq=False)
class Curve(Tabular):
    """Load factors by length. A factor is infinite where there is no such mode.

    A length is a half-wavelength for simply supported ends with the single term 1, and otherwise
    the length of the member.

    Attributes:
        load_factors: the lowest factor at each length.
        all_factors: the factors by (length, mode).
        terms: the longitudinal terms at each length.
    """

    model: Model = field(repr=False)
    lengths: Floats
    all_factors: Floats
    terms: list[list[int]] = field(repr=False)
    warnings: list[str]
    _analysis: Analysis = field(repr=False)
    _solved: Solved | list[MemberModes] = field(repr=False)

    @property
    def load_factors(self) -> Floats:
        return self.all_factors[:, 0]

    @property
    def _half_waves(self) -> bool:
        return self.model.ends == "S-S" and all(terms == [1] for terms in self.terms)

    @cached_property
    def shares(self) -> dict[str, Floats]:
        """The local, distortional and global shares of the lowest mode's strain energy."""
        if isinstance(self._solved, Solved):
            return dict(zip(SPACES, self._analysis.shares(self._solved).T, strict=True))
        lowest = [each.modes[0].shares if each.modes else {} for each in self._solved]
        return {name: np.array([each.get(name, np.nan) for each in lowest]) for name in SPACES}

    def modes(self, index: int) -> list[Mode]:
        """The modes at ``lengths[index]``, lowest first."""
        if not isinstance(self._solved, Solved):
            return self._solved[index].modes
        exists = np.isfinite(self.load_factors[index])
        return self._analysis.modes(self._solved.take([index])) if exists else []

    def to_dict(self) -> dict[str, Any]:
        return {
            "lengths": self.lengths.tolist(),
            "load_factors": listed(self.load_factors),
            "all_factors": listed(self.all_factors),
            "ends": self.model.ends,
            "terms": self.terms,
        }

    def _tables(self) -> list[Table]:
        rows = [[*map(figure, row)] for row in np.c_[self.lengths, self.all_factors]]
        columns = ["length", *(f"mode {i + 1}" for i in range(self.all_factors.shape[1]))]
        return [Table(f"Load factors, {self.model.ends}", columns, rows)]


def checked_lengths(model: Model, lengths: Lengths) -> Floats:
    try:
        values = np.array(lengths, dtype=float).ravel()
    except (TypeError, ValueError):
        raise InputError("lengths must be a list of numbers") from None
    if not 0 < len(values) <= MAX_LENGTHS:
        raise InputError(f"give from 1 to {MAX_LENGTHS} lengths, not {len(values)}")
    within = (values >= 1e-4 * model._size) & (values <= 1e5 * model._size)
    if not within.all():
        raise InputError(
            f"the length {values[~within][0]:g} is out of range: lengths must be positive, and "
            f"from 1e-4 to 1e5 times the section's size of {model._size:.4g}"
        )
    return values


def curve_of(analysis: Analysis, solved: Solved) -> Curve:
    terms = [[1]] * len(solved.lengths)
    return Curve(
        analysis.model, solved.lengths, solved.factors[:, None], terms, [], analysis, solved
    )


def _terms_by_length(model: Model, lengths: Floats, terms: Terms) -> list[list[int] | None]:
    """The terms at each length, or None where they are to be chosen automatically."""
    if isinstance(terms, str):
        require_choice("choice of terms", terms, ["auto"])
        return [None] * len(lengths)
    if terms is not None:
        return [checked_terms(terms)] * len(lengths)
    if not model.terms:
        return [[1] if model.ends == "S-S" else None] * len(lengths)
    saved = [checked_terms(each) for each in model.terms]
    usual = saved[0] if all(each == saved[0] for each in saved) else None
    by_length = {} if model.lengths is None else dict(zip(model.lengths, saved, strict=False))
    return [by_length.get(length, usual) for length in lengths]


def signature_curve(
    model: Model,
    lengths: Lengths | None = None,
    *,
    modes: int = 1,
    terms: Terms = None,
    pure: str | None = None,
) -> Curve:
    """The lowest load factors at each length, under the model's end conditions.

    Args:
        lengths: by default the model's own, or else a range from local to global buckling.
        modes: how many modes to find at each length. None is skipped, repeated ones included.
        terms: the longitudinal terms: a list, a count, or ``"auto"``. By default the model's own,
            or else one half-wave for simply supported ends and ``"auto"`` for the others.
        pure: ``local``, ``distortional`` or ``global`` allows only that kind of deformation.
    """
    if not (isinstance(modes, int | np.integer) and 1 <= modes <= MAX_MODES):
        raise InputError(f"modes must be a whole number from 1 to {MAX_MODES}, not {modes!r}")
    if pure is not None:
        require_choice("kind of mode", pure, SPACES)
    analysis, lengths = Analysis(model), model.lengths if lengths is None else lengths
    if lengths is not None:
        lengths = checked_lengths(model, lengths)
    elif model.ends == "S-S" and terms is None:
        lengths = analysis.default_lengths()
    else:
        lengths = model._size * np.geomspace(0.5, 50, 15)
    chosen = _terms_by_length(model, lengths, terms)
    guesses: Sequence[float | None] = [None] * len(lengths)
    if model.ends == "S-S" and all(each == [1] for each in chosen):
        lowest = analysis.solve(lengths, pure)
        if modes == 1:
            return curve_of(analysis, lowest)
        guesses = lowest.factors.tolist()
    waves = Namer(model).waves(pure) if None in chosen else []
    solved = [
        member_modes(analysis, length, each, modes, pure, guess)
        if each
        else converged_modes(analysis, length, modes, waves, pure)
        for length, each, guess in zip(lengths.tolist(), chosen, guesses, strict=True)
    ]
    warnings = [
        f"At the length {each.length:g} the series had not converged at {len(each.terms)} terms"
        + (f": the last widening changed it by {each.change:.1%}." if each.change < 9 else ".")
        + " The true load factors are lower."
        for each in solved
        if each.change >= CONVERGED
    ]
    factors = np.array([each.factors for each in solved])
    return Curve(
        model, lengths, factors, [each.terms for each in solved], warnings, analysis, solved
    )
