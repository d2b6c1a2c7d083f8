"""The eigenproblem K x = lambda G x at several lengths at once.

Vectors are indexed by (length, column, unknown).
"""

import math
from abc import ABC, abstractmethod
from weakref import WeakKeyDictionary

import numpy as np
from scipy.sparse import csr_array

from ..core.arrays import Floats, Ints
from .assembly import Assembly
from .strips import Strains, Wave


class Pencil(ABC):
    """Unknowns run by freedom and then by longitudinal term, so that the band survives."""

    def __init__(self, assembly: Assembly, lengths: Floats, terms: int) -> None:
        self.assembly, self.lengths, self.terms = assembly, lengths, terms
        self.size = assembly.count * terms

    @abstractmethod
    def band(self, which: Ints, shifts: Floats) -> Floats:
        """K - shift G at the chosen lengths, in lower band storage."""

    @abstractmethod
    def geometric(self, which: Ints, x: Floats) -> Floats:
        """G x."""

    @abstractmethod
    def samples(self, which: Ints, strains: Strains) -> list[Floats]:
        """Each wave by (length, term, point), weighted so that sums of products are integrals."""

    @property
    def pins(self) -> Ints:
        return self.assembly.pins

    def displacements(self, x: Floats) -> Floats:
        """Vectors as (length, column, term, node, freedom)."""
        unknowns = np.moveaxis(x.reshape(*x.shape[:2], -1, self.terms), 2, 0)
        full = np.moveaxis(self.assembly.freedoms.expand(unknowns), 0, 3)
        return full.reshape(*full.shape[:3], -1, 4)

    def energy(self, which: Ints, x: Floats) -> Floats:
        """x K x' by (length, column, column), from the strains, which do not cancel as K does."""
        count, columns, _ = x.shape
        unknowns = np.moveaxis(x.reshape(count, columns, -1, self.terms), 2, 0)
        full = self.assembly.freedoms.expand(unknowns)
        total = np.zeros((count, columns, columns))
        for strains in self.assembly.elastic:
            waves = self.samples(which, strains)
            product = np.multiply if waves[0].shape[1:] == (1, 1) else np.matmul
            waved = np.concatenate([product(full, wave) for wave in waves])
            rows = strains.freedoms[:, None] + len(full) * np.arange(len(waves))[:, None]
            operators = strains.operators.reshape(len(rows), -1, 8 * len(waves))
            step = max(20_000 // waved[0].size, 1)  # elements at a time, to bound the memory
            for some in (slice(start, start + step) for start in range(0, len(rows), step)):
                values = operators[some] @ waved[rows[some]].reshape(
                    -1, 8 * len(waves), waved[0].size
                )
                values = values.reshape(-1, *waved.shape[1:]).transpose(1, 2, 0, 3)
                values = values.reshape(count, columns, -1)
                total += values @ values.transpose(0, 2, 1)
        return total


def unbanded(band: Floats) -> csr_array:
    """The symmetric matrix whose lower band this is."""
    n, width = band.shape
    offsets = np.arange(1 - width, width)
    columns = np.arange(n)[:, None] + offsets
    entries = band[np.clip(columns, 0, np.arange(n)[:, None]), np.abs(offsets)]
    used = (columns >= 0) & (columns < n) & (entries != 0)
    return csr_array((entries[used], columns[used], np.r_[0, used.sum(axis=1).cumsum()]), (n, n))


_POLYNOMIALS: WeakKeyDictionary[Assembly, Floats] = WeakKeyDictionary()
_GEOMETRIC: WeakKeyDictionary[Assembly, csr_array] = WeakKeyDictionary()


def _polynomial(assembly: Assembly) -> Floats:
    """The bands of K0, K1, K2, K4 and G / k^2."""
    bands = np.zeros((5, assembly.count, assembly.width))
    pairs = [(a, b, s.at) for s in assembly.elastic for a in s.waves for b in s.waves]
    for (a, b, at), band in zip(pairs, assembly.stiffness, strict=True):
        (one, p), (other, q) = _amplitude(a, at), _amplitude(b, at)
        if p + q != 3:  # membrane and bending strains do not couple
            bands[(0, 1, 2, 4).index(p + q)] += one * other * band
    bands[4] = assembly.geometric.sum(axis=0)
    return bands


def _amplitude(wave: Wave, at: float | None) -> tuple[float, float]:
    """A half-wave's derivative as factor x k^power, with integrals divided by length / 2."""
    order, divided = wave
    if at is None:
        return (-1.0 if order == 2 else 1.0), order - divided
    return math.sqrt(2 / math.pi) * (math.cos if order else math.sin)(math.pi * at), 0.5


class HalfWaves(Pencil):
    """One simply supported half-wave at each length: Y = sin(k x), with k = pi / length."""

    def __init__(self, assembly: Assembly, lengths: Floats) -> None:
        super().__init__(assembly, lengths, 1)
        self.k = np.pi / lengths
        # K is a polynomial in k, and G is k^2 times one matrix.
        if assembly not in _POLYNOMIALS:
            _POLYNOMIALS[assembly] = _polynomial(assembly)
        self._bands = _POLYNOMIALS[assembly]

    def band(self, which: Ints, shifts: Floats) -> Floats:
        k = self.k[which]
        factors = np.array([k**0, k, k**2, k**4, -shifts * k**2]).T
        flat = factors @ self._bands.reshape(len(self._bands), -1)
        return flat.reshape(len(which), self.size, -1)

    def diagonal(self, which: Ints) -> Floats:
        """The diagonal of K."""
        return self.k[which, None] ** [0, 1, 2, 4] @ self._bands[:4, :, 0]

    def geometric(self, which: Ints, x: Floats) -> Floats:
        if self.assembly not in _GEOMETRIC:
            _GEOMETRIC[self.assembly] = unbanded(self._bands[4])
        product = (_GEOMETRIC[self.assembly] @ x.reshape(-1, self.size).T).T.reshape(x.shape)
        return np.multiply(product, self.k[which, None, None] ** 2, order="C")

    def samples(self, which: Ints, strains: Strains) -> list[Floats]:
        amplitudes = [_amplitude(wave, strains.at) for wave in strains.waves]
        return [factor * self.k[which, None, None] ** power for factor, power in amplitudes]
