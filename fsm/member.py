"""Modes of a member of given length and end conditions, and the choice of its terms."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError
from .analysis import Analysis
from .assembly import require_solvable
from .lowest import ceiling
from .mode import Mode
from .series import Series
from .several import several_modes
from .spaces import SPACES, Bases
from .threads import one_thread

MAX_TERM = 2000
CONVERGED = 5e-3  # the change in any load factor when the series is widened
_AUTOMATIC_ENTRIES = 16_000_000  # of the band, beyond which the series is not widened


def checked_terms(terms: int | Sequence[int]) -> list[int]:
    """A count stands for the terms from 1 up to it."""
    numbers = np.ravel(terms)
    whole = len(numbers) and numbers.dtype.kind in "iuf" and not (numbers % 1).any()
    if not whole or numbers.min() < 1 or numbers.max() > MAX_TERM:
        raise InputError(f"terms must be a count, or a list of whole numbers, from 1 to {MAX_TERM}")
    return sorted({*map(int, numbers)}) if np.ndim(terms) else [*range(1, int(numbers[0]) + 1)]


@dataclass(frozen=True, eq=False)
class MemberModes:
    """The lowest modes at one length. ``change`` is how much the last widening changed them."""

    analysis: Analysis
    length: float
    terms: list[int]
    space: str | None
    factors: Floats
    vectors: Floats
    change: float = 0.0

    @cached_property
    @one_thread
    def modes(self) -> list[Mode]:
        analysis, exist = self.analysis, np.isfinite(self.factors)
        if not exist.any():
            return []
        factors, vectors = self.factors[None, exist], self.vectors[None, exist]
        pencil = Series(
            analysis.assembly_of(self.space), self.length, analysis.model.ends, self.terms
        )
        if self.space:
            shares = np.eye(3)[[SPACES.index(self.space)] * exist.sum()]
        else:
            shares = Bases(analysis.spaces, pencil).shares(vectors, factors)[0]
        rows = zip(
            factors[0].tolist(), shares.tolist(), pencil.displacements(vectors)[0], strict=True
        )
        return [
            Mode(
                analysis.model, self.length, factor, dict(zip(SPACES, share, strict=True)), shape,
                analysis.model.ends, tuple(self.terms),
            )
            for factor, share, shape in rows
        ]  # fmt: skip


@one_thread
def member_modes(
    analysis: Analysis, length: float, terms: list[int], count: int, space: str | None = None,
    guess: float | None = None,
) -> MemberModes:  # fmt: skip
    assembly, ends = analysis.assembly_of(space), analysis.model.ends
    pencil = Series(assembly, length, ends, terms)
    if space in ("distortional", "global"):
        found = Bases(analysis.spaces, pencil).modes(space, count, ceiling(assembly))
        return MemberModes(analysis, length, terms, space, found[0][0], found[1][0])
    if guess is None:
        halves = np.array(terms) + {"C-C": 1, "S-C": 0.43, "C-F": -0.5}.get(ends, 0)
        guess = float(analysis.solve(length / halves, space).factors.min())
    return MemberModes(analysis, length, terms, space, *several_modes(pencil, count, guess))


def converged_modes(
    analysis: Analysis, length: float, count: int, waves: Sequence[tuple[float, float]],
    space: str | None = None,
) -> MemberModes:  # fmt: skip
    """Modes with automatic terms: the first few, and a window round each of ``waves``.

    ``waves`` has the half-wavelength and load factor of the local and distortional modes. The
    first terms, and the windows of any waves that could matter, are doubled until the load
    factors settle.
    """
    model, assembly = analysis.model, analysis.assembly_of(space)
    braces = len({spring.at for spring in model.springs} - {None})
    centres = [max(round(length / half_wave), 1) for half_wave, _ in waves]
    first, reaches = max(8, braces + 3), [max(3, count // 2 + 1)] * len(waves)
    if max(centres, default=0) + max(reaches, default=0) > MAX_TERM:
        raise InputError(f"the member is over {MAX_TERM} local half-waves long; give the terms")
    # A free end can buckle at under half the stress of the simply supported wall.
    relief = 0.4 if model.ends == "C-F" else 0.95
    last: MemberModes | None = None
    while True:
        windows = [range(max(c - r, 1), c + r + 1) for c, r in zip(centres, reaches, strict=True)]
        terms = sorted(set(range(1, first + 1)).union(*windows))
        if last is None:
            require_solvable(assembly.count * len(terms), assembly.width * len(terms))
        elif assembly.count * assembly.width * len(terms) ** 2 > _AUTOMATIC_ENTRIES:
            return last
        found = member_modes(analysis, length, terms, count, space, last and last.factors[0])
        both = np.isfinite(found.factors) & np.isfinite((last or found).factors)
        moved = np.abs((last or found).factors[both] / found.factors[both] - 1)
        change = float(moved.max(initial=0.0)) if last else np.inf
        last = MemberModes(analysis, length, terms, space, found.factors, found.vectors, change)
        if change < CONVERGED:
            return last
        highest = found.factors[-1]
        reaches = [
            r * (1 + (relief * f < highest)) for r, (_, f) in zip(reaches, waves, strict=True)
        ]
        covered = next(m for m, term in enumerate([*terms, 0], 1) if term != m) - 1
        first = max(2 * first, covered + 4)
