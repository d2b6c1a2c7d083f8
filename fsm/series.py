"""The eigenproblem of one member length, with a series of longitudinal terms."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from scipy.special import roots_legendre

from ..core.arrays import Floats, Ints
from .assembly import Assembly, require_solvable
from .pencil import Pencil, unbanded
from .strips import Strains
from .waves import shapes


@cache
def _gauss(count: int) -> tuple[Floats, Floats]:
    points, weights = roots_legendre(count)
    return (points + 1) / 2, weights / 2


class Series(Pencil):
    def __init__(self, assembly: Assembly, length: float, ends: str, terms: Sequence[int]) -> None:
        require_solvable(assembly.count * len(terms), assembly.width * len(terms))
        super().__init__(assembly, np.array([length]), len(terms))
        self.ends, self.numbers = ends, terms
        self._elastic, self._slopes = map(self._integrals, (assembly.elastic, assembly.slopes))
        self._geometric = [unbanded(band) for band in assembly.geometric]

    @property
    def pins(self) -> Ints:
        halves = self.lengths[0] / np.maximum(np.array(self.numbers) - 1, 1)
        long = np.flatnonzero(self.assembly.noise(halves) >= 1e-6)
        return (self.assembly.pins[:, None] * self.terms + (long if len(long) else 0)).ravel()

    def samples(self, which: Ints | None, strains: Strains) -> list[Floats]:
        length, orders = self.lengths[0], sorted({order for order, _ in strains.waves})
        if strains.at is None:
            xi, weights = _gauss(2 * max(self.numbers) + 24)
        else:
            xi, weights = np.array([strains.at]), np.array([1 / length])
        values = [shapes(self.ends, self.numbers, xi, order) / length**order for order in orders]
        # A triangular factor has the same products as the samples, in far fewer rows.
        root = np.asarray(np.linalg.qr(np.hstack(values) * np.sqrt(weights * length)[:, None], "r"))
        by_order = dict(zip(orders, np.split(root.T, len(orders)), strict=True))
        k = np.pi * np.array(self.numbers)[:, None] / length
        return [by_order[order][None] / k**divided for order, divided in strains.waves]

    def _integrals(self, groups: list[Strains]) -> Floats:
        """By (pair of waves, term, term), in the order of the assembly's bands."""
        sampled = [self.samples(None, strains) for strains in groups]
        return np.array([a[0] @ b[0].T for waves in sampled for a in waves for b in waves])

    def band(self, which: Ints, shifts: Floats) -> Floats:
        assembly, M = self.assembly, self.terms
        integrals = np.concatenate([self._elastic, -shifts[0] * self._slopes])
        nodal = np.concatenate([assembly.stiffness, assembly.geometric]).reshape(len(integrals), -1)
        band = np.zeros((assembly.count, M, assembly.width * M))
        for term in range(M):
            column = (nodal.T @ integrals[:, :, term]).reshape(assembly.count, -1)
            band[:, term, : column.shape[1] - term] = column[:, term:]
        return band.reshape(1, self.size, -1)

    def geometric(self, which: Ints, x: Floats) -> Floats:
        count, columns = self.assembly.count, x.shape[1]
        by_freedom = x.reshape(columns, count, self.terms).transpose(1, 0, 2)
        product = np.zeros((count, columns * self.terms))
        for matrix, integral in zip(self._geometric, self._slopes, strict=True):
            product += matrix @ (by_freedom.reshape(-1, self.terms) @ integral).reshape(count, -1)
        return product.reshape(count, columns, -1).transpose(1, 0, 2).reshape(x.shape)
