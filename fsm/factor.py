"""Cholesky factors of K - s G.

The factor exists exactly when s lies below the lowest positive load factor, whatever the signs
of the stresses. A success therefore proves that no mode lies below s.
"""

from typing import Protocol

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs  # pyright: ignore[reportAttributeAccessIssue]

from ..core.arrays import Bools, Floats, Ints
from ..core.errors import SolverError
from .inertia import inertia
from .pencil import Pencil

# Above this relative rounding error in K, the rigid-body movements are treated apart.
NOISE_LIMIT = 5e-5
ILL_CONDITIONED = (
    "the stiffness is too ill-conditioned to give a reliable result; look for strips that are "
    "far narrower than they are thick, or springs that are far stiffer than they need be"
)


class Factor(Protocol):
    ok: Bools

    def solve(self, loads: Floats) -> Floats: ...

    def keep(self, chosen: Bools) -> None:
        """Drop the other lengths, so that solves skip them."""


class Stacked:
    """Many band matrices factored as one block-diagonal band, in a single LAPACK call."""

    def __init__(self, bands: Floats) -> None:
        count, n, width = bands.shape
        self._bands = bands = np.ascontiguousarray(bands)
        self.ok = np.ones(count, dtype=bool)
        start = 0
        while start < count:
            _, info = dpbtrf(bands[start:].reshape(-1, width).T, lower=1, overwrite_ab=1)
            if info == 0:
                break
            failed = start + (info - 1) // n
            self.ok[failed] = False
            bands[failed], bands[failed, :, 0] = 0.0, 1.0
            start = failed + 1

    def solve(self, loads: Floats) -> Floats:
        count, columns, n = loads.shape
        stacked = loads.transpose(1, 0, 2).reshape(columns, count * n).T
        x, _ = dpbtrs(self._bands.reshape(count * n, -1).T, stacked, lower=1)
        return x.T.reshape(columns, count, n).transpose(1, 0, 2)

    def keep(self, chosen: Bools) -> None:
        if not chosen.all():
            self._bands = self._bands[chosen]


def dots(a: Floats, b: Floats) -> Floats:
    """Every column of a with every column of b, at each length."""
    return a @ b.transpose(0, 2, 1)


class LongWaves:
    """Factors for waves so long that the energy of beam bending is lost in the rounding of K.

    With one node of each part pinned, the rest is well conditioned. Unit movements of the pins,
    with the rest following freely, complete the basis; their energy comes from the strains.
    """

    def __init__(self, pencil: Pencil) -> None:
        self.pencil, self.pins = pencil, pencil.pins
        every, pins = np.arange(len(pencil.lengths)), self.pins
        bands = pencil.band(every, np.zeros(len(every)))
        _, n, width = bands.shape
        self.loose = np.ones(n)
        self.loose[pins] = 0.0
        padded = np.r_[self.loose, np.zeros(width)]
        self._mask = self.loose[:, None] * padded[np.arange(n)[:, None] + np.arange(width)]
        columns = np.zeros((len(every), len(pins), n))
        for column, pin in enumerate(pins.tolist()):
            before = np.arange(max(pin - width + 1, 0), pin)
            columns[:, column, before] = bands[:, before, pin - before]
            columns[:, column, pin : pin + width] = bands[:, pin, : n - pin]
        held = Stacked(self.pinned(bands))
        if not held.ok.all():
            raise SolverError(ILL_CONDITIONED)
        self.basis = -held.solve(columns * self.loose)
        self.basis[:, np.arange(len(pins)), pins] = 1.0
        self.stiffness = pencil.energy(every, self.basis)
        self.loads = pencil.geometric(every, self.basis)
        self.work = dots(self.basis, self.loads)

    def pinned(self, bands: Floats) -> Floats:
        bands *= self._mask
        bands[:, self.pins, 0] = 1.0
        return bands

    def pull(self, which: Ints, shifts: Floats) -> Floats:
        """The loads that the pins' movements put on the rest."""
        return shifts[:, None, None] * self.loads[which] * self.loose

    def condensed(self, which: Ints, shifts: Floats, relief: Floats) -> tuple[Floats, Floats]:
        """The pins' own matrix, scaled so that K has a unit diagonal, and that scale."""
        matrix = self.stiffness[which] - shifts[:, None, None] * self.work[which] - relief
        scale = np.einsum("lii->li", self.stiffness[which]) ** -0.5
        return matrix * scale[:, :, None] * scale[:, None], scale

    def __call__(self, which: Ints, shifts: Floats) -> Factor:
        return _Bordered(self, which, shifts)

    def count_below(self, shift: float) -> int:
        """How many load factors lie below a value, at the first length."""
        first, shifts = np.zeros(1, dtype=int), np.array([shift])
        band = self.pinned(self.pencil.band(first, shifts))[0]
        count, relief = inertia(band, self.pull(first, shifts)[0])
        return count + int((np.linalg.eigvalsh(self.condensed(first, shifts, relief)[0]) < 0).sum())


class _Bordered:
    def __init__(self, waves: LongWaves, which: Ints, shifts: Floats) -> None:
        self._loose = waves.loose
        self._held = Stacked(waves.pinned(waves.pencil.band(which, shifts)))
        pull = waves.pull(which, shifts)
        extra = self._held.solve(pull)
        movements = waves.basis[which] + extra
        matrix, scale = waves.condensed(which, shifts, dots(pull, extra))
        values, vectors = np.linalg.eigh(matrix)
        self.ok = self._held.ok & (values > 0).all(axis=1)
        weights = np.where(self.ok[:, None], values, 1.0) ** -0.5
        self._root = (vectors * scale[:, :, None] * weights[:, None]).transpose(0, 2, 1) @ movements

    def solve(self, loads: Floats) -> Floats:
        return self._held.solve(loads * self._loose) + dots(loads, self._root) @ self._root

    def keep(self, chosen: Bools) -> None:
        self._held.keep(chosen)
        self._root = self._root[chosen]


def is_long(pencil: Pencil) -> bool:
    return bool(pencil.assembly.noise(pencil.lengths.max()) > NOISE_LIMIT)


class Plain:
    """Factors of the assembled matrices as they are."""

    def __init__(self, pencil: Pencil) -> None:
        self.pencil = pencil

    def __call__(self, which: Ints, shifts: Floats) -> Factor:
        return Stacked(self.pencil.band(which, shifts))

    def count_below(self, shift: float) -> int:
        """How many load factors lie below a value, at the first length."""
        band = self.pencil.band(np.zeros(1, dtype=int), np.array([shift]))[0]
        return inertia(band, np.empty((0, len(band))))[0]


def factoriser(pencil: Pencil) -> Plain | LongWaves:
    return LongWaves(pencil) if is_long(pencil) else Plain(pencil)
