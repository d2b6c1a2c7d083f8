"""The signature curve: the lowest load factor against the length."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..core.arrays import Floats
from ..core.display import Table, Tabular, figure
from ..core.errors import InputError, ScopeError
from .analysis import Analysis, Solved
from .mode import Mode
from .model import Model
from .spaces import SPACES

MAX_LENGTHS = 5000
Lengths = Sequence[float] | Floats


def listed(values: Floats) -> list[Any]:
    """An array for JSON, with null where a number does not exist."""
    return np.where(np.isfinite(values), values, None).tolist()  # pyright: ignore


@dataclass(frozen=True, eq=False)
class Curve(Tabular):
    """Load factors by length. A factor is infinite where nothing buckles."""

    model: Model
    lengths: Floats
    load_factors: Floats
    _analysis: Analysis = field(repr=False)
    _solved: Solved = field(repr=False)

    @cached_property
    def shares(self) -> dict[str, Floats]:
        """The local, distortional and global shares of the lowest mode's strain energy."""
        return dict(zip(SPACES, self._analysis.shares(self._solved).T, strict=True))

    def mode(self, index: int) -> Mode:
        """The lowest mode at ``lengths[index]``."""
        return self._analysis.modes(self._solved.take([index]))[0]

    def to_dict(self) -> dict[str, Any]:
        return {"lengths": self.lengths.tolist(), "load_factors": listed(self.load_factors)}

    def _tables(self) -> list[Table]:
        rows = [
            (figure(a), figure(b)) for a, b in zip(self.lengths, self.load_factors, strict=True)
        ]
        return [Table("Signature curve", ("length", "load factor"), rows)]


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
    return Curve(analysis.model, solved.lengths, solved.factors, analysis, solved)


def signature_curve(model: Model, lengths: Lengths | None = None) -> Curve:
    """The lowest load factor at each length.

    Without ``lengths``, those saved with the model are used, or else a range that covers local
    to global buckling.
    """
    if model.ends != "S-S" or any(list(terms) != [1] for terms in model.terms or ()):
        raise ScopeError("only simply supported ends with one longitudinal term can be analysed")
    analysis = Analysis(model)
    lengths = model.lengths if lengths is None else lengths
    lengths = analysis.default_lengths() if lengths is None else checked_lengths(model, lengths)
    return curve_of(analysis, analysis.solve(lengths))
