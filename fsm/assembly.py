"""A model's matrices, assembled once and then combined for any length."""

from functools import cached_property

import numpy as np

from ..core.arrays import Floats, Ints
from ..core.errors import InputError
from .freedoms import Freedoms
from .model import Model
from .strips import Strains, spring_strains, strip_strains

MAX_BAND_ENTRIES = 40_000_000  # of one matrix: 320 MB


def require_solvable(unknowns: int, width: int, copies: int = 1) -> None:
    if unknowns * width * copies > MAX_BAND_ENTRIES:
        raise InputError(
            f"the problem is too large: {unknowns} unknowns with a band {width} wide need "
            f"{unknowns * width * copies / 1e6:.0f} million matrix entries, and the limit is "
            f"{MAX_BAND_ENTRIES / 1e6:.0f} million; use fewer nodes or terms"
        )


class Assembly:
    """Lower band storage throughout: ``band[j, d]`` is the entry in row j + d of column j.

    ``stiffness`` and ``geometric`` hold one band for each pair of waves in each group of strains.
    """

    def __init__(self, model: Model, held: Floats | None = None) -> None:
        self.model = model
        self.freedoms = Freedoms(model, held)
        self.elastic, self.slopes = strip_strains(model)
        self.elastic += spring_strains(model)
        groups = [
            (strains, self.freedoms.substitute(strains.freedoms, strains.operators))
            for strains in self.elastic + self.slopes
        ]
        self.count = n = self.freedoms.count
        self.width = 1 + max(
            int((unknowns.max(axis=1) - np.where(unknowns < 0, n, unknowns).min(axis=1)).max())
            for _, pieces in groups
            for _, unknowns, _ in pieces
        )
        require_solvable(n, self.width, sum(len(strains.waves) ** 2 for strains, _ in groups))
        bands = [self._bands(strains, pieces) for strains, pieces in groups]
        self.stiffness = np.concatenate(bands[: len(self.elastic)])
        self.geometric = np.concatenate(bands[len(self.elastic) :])

    def _bands(self, strains: Strains, pieces: list[tuple[Ints, Ints, Floats]]) -> Floats:
        waves, size = len(strains.waves), self.count * self.width
        bands = np.zeros((waves**2, size + 1))  # the last place takes what is not in the band
        offsets = (size + 1) * np.arange(waves**2).reshape(waves, 1, waves, 1)
        for which, unknowns, operators in pieces:
            m, w = unknowns.shape
            flat = operators.reshape(m, -1, waves * w)
            weighted = flat if strains.weights is None else flat * strains.weights[which, :, None]
            products = flat.transpose(0, 2, 1) @ weighted
            rows, columns = unknowns[:, :, None], unknowns[:, None, :]
            inside = (rows >= columns) & (columns >= 0)
            place = np.where(inside, columns * (self.width - 1) + rows, size)
            places = np.tile(place, (1, waves, waves)) + np.broadcast_to(
                offsets, (waves, w, waves, w)
            ).reshape(waves * w, -1)
            bands += np.bincount(places.ravel(), products.ravel(), bands.size).reshape(bands.shape)
        return bands[:, :-1].reshape(waves**2, self.count, self.width)

    @cached_property
    def pins(self) -> Ints:
        """The unknowns of one node near the middle of each part; holding them holds the part."""
        model, index = self.model, self.freedoms.index.reshape(-1, 4)
        led = np.isin(np.arange(len(index)), self.freedoms.followers // 4)
        pins = []
        for part in range(model._parts.max() + 1):
            own = np.flatnonzero(model._parts == part)
            distance = np.hypot(*(model.nodes[own] - model.nodes[own].mean(axis=0)).T)
            pins += index[own[np.argmin(distance + 2 * model._size * led[own])]].tolist()
        return np.array([pin for pin in pins if pin >= 0], dtype=int)

    @cached_property
    def _rounding(self) -> float:
        model = self.model
        b, t = model._widths, model.thickness
        transverse = 2 * model.elastic[:, 0] * (t / b + (t / b) ** 3)
        springs = sum(s.horizontal + s.vertical for s in model.springs if s.other is not None)
        axial, ends = model.elastic[:, 1] * b * t, model.nodes[model.strips]
        worst = 0.0
        for part in range(model._parts.max() + 1):
            own = model._parts[model.strips[:, 0]] == part
            EA, middles, spans = axial[own], ends[own].mean(axis=1), model._vectors[own]
            arms = middles - EA @ middles / EA.sum()
            EI = np.linalg.eigvalsh((arms.T * EA) @ arms + (spans.T * EA) @ spans / 12)[0]
            worst = max(worst, (transverse[own].sum() + springs) / (EI + EA @ t[own] ** 2 / 12))
        return float(np.finfo(float).eps * worst)

    def noise(self, lengths: Floats) -> Floats:
        """Rounding in the assembled stiffness, relative to the energy of bending as a beam."""
        return self._rounding * (lengths / np.pi) ** 4
