"""Several modes at one length, by block Lanczos, with a count that proves none was skipped."""

import numpy as np
from scipy.linalg import eigh

from ..core.arrays import Floats
from ..core.errors import SolverError
from .factor import ILL_CONDITIONED, NOISE_LIMIT, Factor, factoriser
from .lowest import ceiling
from .pencil import Pencil
from .threads import one_thread

_ONLY = np.zeros(1, dtype=int)
_RESIDUAL = 1e-5  # relative; a load factor's error is of the order of its square


class _Krylov:
    """A basis that is orthonormal in A = K - shift G. ``loads`` is A times it."""

    def __init__(self, pencil: Pencil, factor: Factor, room: int) -> None:
        self.pencil, self.factor, self.size = pencil, factor, 0
        self.basis, self.loads = np.empty((2, room, pencil.size))
        self.work = np.empty((room, room))  # basis G basis'
        self._pending = np.empty((0, pencil.size))
        self._random = np.random.default_rng(0)

    def seed(self, count: int) -> None:
        """Add fresh directions to the next block."""
        loads = self._random.standard_normal((1, count, self.pencil.size))
        fresh = self.pencil.geometric(_ONLY, self.factor.solve(loads))[0]
        self._pending = np.vstack([self._pending, fresh])

    def grow(self) -> int:
        """Add the next block, and say how many vectors it had."""
        n, loads = self.size, self._pending[: len(self.basis) - self.size]
        if not len(loads):
            return 0
        known = np.zeros(len(loads))
        for _ in range(2):  # orthogonalise the loads before solving, so that the pair stays exact
            parts = loads @ self.basis[:n].T
            loads, known = loads - parts @ self.loads[:n], known + (parts**2).sum(axis=1)
        vectors = self.factor.solve(loads[None])[0]
        gram = vectors @ loads.T
        scale = (known + np.abs(np.diag(gram)) + 1e-300) ** -0.5
        values, mixes = np.linalg.eigh(gram * scale * scale[:, None])
        kept = values > max(1e-10 * values.max(), 1e-22)
        mixes = (mixes[:, kept] / np.sqrt(values[kept])).T * scale
        self.size = m = n + len(mixes)
        self.basis[n:m], self.loads[n:m] = mixes @ vectors, mixes @ loads
        self._pending = self._pending[:0]
        if m > n:
            self._pending = self.pencil.geometric(_ONLY, self.basis[None, n:m])[0]
            self.work[n:m, :m] = self._pending @ self.basis[:m].T
        return m - n

    def ritz(self, count: int, newest: int) -> tuple[Floats, Floats, Floats]:
        """The largest values of 1 / (lambda - shift), their mixes, and their residuals.

        The newest block is left out of the basis, and measures the residuals.
        """
        n = self.size - newest
        values, mixes = np.linalg.eigh(self.work[:n, :n])
        values, mixes = values[::-1][:count], mixes[:, ::-1][:, :count]
        return values, mixes, np.linalg.norm(self.work[n : self.size, :n] @ mixes, axis=0)


@one_thread
def several_modes(pencil: Pencil, count: int, guess: float) -> tuple[Floats, Floats]:
    """The lowest load factors (infinite where there are no more) and their modes.

    ``guess`` is an estimate of the lowest; a good one saves time.
    """
    factorise, top = factoriser(pencil), ceiling(pencil.assembly)
    shift = 0.95 * guess if guess < top else 0.0
    while not (factor := factorise(_ONLY, np.array([shift]))).ok[0]:
        if shift == 0:
            raise SolverError(ILL_CONDITIONED)
        shift = shift / 2 if shift > guess / 50 else 0.0
    margin = max(1e-6, min(float(pencil.assembly.noise(pencil.lengths)[0]), NOISE_LIMIT))
    space = _Krylov(pencil, factor, min(pencil.size, 600 + 8 * count))
    space.seed(min(2 + count // 8, pencil.size))
    wanted, counted, reseeded, next_look = min(count, pencil.size), False, 0, count + 4
    factors, modes = np.full(count, np.inf), np.zeros((count, pencil.size))
    while wanted and reseeded <= count + 2:
        newest = space.grow()
        if newest and space.size < next_look:
            continue
        next_look = 1.1 * space.size
        values, mixes, residuals = space.ritz(wanted, newest)
        enough = len(values) == wanted and values[-1] * (top - shift) > 1
        if not enough and not counted and (space.size > 3 * count + 40 or not newest):
            wanted, counted = min(wanted, factorise.count_below(top)), True
        elif enough and (residuals < _RESIDUAL * values).all():
            vectors = mixes.T @ space.basis[: len(mixes)]
            factors[:wanted], modes[:wanted] = _polished(pencil, vectors)
            bound = factors[wanted - 1] * (1 - 2 * margin)
            missed = factorise.count_below(bound) - int((factors < bound * (1 + margin)).sum())
            if missed <= 0:
                return factors, modes
            space.seed(missed)
            reseeded, next_look = reseeded + 1, space.size + 6 * (missed + 2)
        elif not newest:
            space.seed(wanted)
            reseeded += 1
    if wanted:
        raise SolverError("the modes did not converge; ask for fewer modes, or use fewer terms")
    return factors, modes


def _polished(pencil: Pencil, vectors: Floats) -> tuple[Floats, Floats]:
    """Rayleigh-Ritz once more, with the energy as a sum of squares."""
    work = vectors @ pencil.geometric(_ONLY, vectors[None])[0].T
    values, mixes = eigh(work, pencil.energy(_ONLY, vectors[None])[0])
    return 1 / values[::-1], mixes.T[::-1] @ vectors
