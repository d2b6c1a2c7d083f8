"""A buckling mode."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..core.arrays import Floats
from ..core.display import Table, Tabular, figure
from .model import Model
from .strips import shape_functions, to_local
from .waves import shapes


@dataclass(frozen=True, eq=False)
class Mode(Tabular):
    """One mode at one length.

    Attributes:
        shares: the local, distortional and global parts of its strain energy, which sum to 1.
        amplitudes: by (term, node, freedom), in the order horizontal, vertical, longitudinal,
            rotation.
    """

    model: Model = field(repr=False)
    length: float
    load_factor: float
    shares: dict[str, float]
    amplitudes: Floats = field(repr=False)
    ends: str = "S-S"
    terms: tuple[int, ...] = (1,)

    @property
    def stress(self) -> float:
        """The largest compressive stress on the centre line at buckling."""
        return self.load_factor * float(self.model.stress.max())

    @property
    def name(self) -> str:
        """Local, distortional or global: whichever has the largest share."""
        return max(self.shares, key=self.shares.__getitem__)

    def displacements(self, fractions: Sequence[float] | Floats) -> Floats:
        """By (place, node, freedom), at fractions of the length."""
        xi = np.asarray(fractions, dtype=float)
        moves = np.tensordot(shapes(self.ends, self.terms, xi), self.amplitudes, 1)
        slopes = shapes(self.ends, self.terms, xi, 1) / (np.pi * np.array(self.terms))
        moves[:, :, 2] = slopes @ self.amplitudes[:, :, 2]
        return moves

    def _peaks(self) -> tuple[Floats, Floats]:
        """The nodal displacements where the section deforms most, and where it warps most."""
        moves = self.displacements(np.linspace(0, 1, 12 * max(self.terms) + 1))
        deformed = (moves[:, :, :2] ** 2).sum(axis=2).max(axis=1)
        warped = np.abs(moves[:, :, 2]).max(axis=1)
        return moves[deformed.argmax()], moves[warped.argmax()]

    def _repeated(self, length: float) -> "Mode":
        """A half-wave repeated a whole number of times to fill a member."""
        if (self.ends, self.terms) != ("S-S", (1,)):
            return self
        return replace(self, length=length, terms=(max(round(length / self.length), 1),))

    def to_dict(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("name", "stress", "load_factor", "shares")}

    def _tables(self) -> list[Table]:
        values = (self.length, self.load_factor, self.stress, *self.shares.values())
        columns = ("length", "load factor", "stress", *self.shares)
        return [Table(f"{self.name.capitalize()} mode", columns, [[*map(figure, values)]])]


def across_strips(model: Model, nodal: Floats, points: int) -> tuple[Floats, Floats]:
    """Points along every strip, and their (horizontal, vertical, longitudinal) displacements.

    ``nodal`` is (..., node, freedom); the results are (strip, point, 2) and (..., strip, point, 3).
    """
    xi = np.linspace(0, 1, points)
    freedoms = nodal[..., model.strips, :].reshape(*nodal.shape[:-2], -1, 8)
    local = np.einsum("sij,...sj->...si", to_local(model), freedoms)
    u, v, w = np.einsum("cpi,...si->c...sp", shape_functions(xi, 0), local)
    c, s = (model._vectors / model._widths[:, None]).T[:, :, None]
    places = model.nodes[model.strips[:, 0], None] + xi[:, None] * model._vectors[:, None]
    return places, np.stack([c * u - s * w, s * u + c * w, v], axis=-1)


def surface(mode: Mode, stations: int, points: int) -> tuple[Floats, Floats]:
    """The member's surface and its movement, both by (station, strip, point) as (x, y, z).

    x runs along the member. The largest movement is 1.
    """
    xi = np.linspace(0, 1, stations)
    places, moves = across_strips(mode.model, mode.displacements(xi), points)
    x = np.broadcast_to((xi * mode.length)[:, None, None, None], (*moves.shape[:3], 1))
    grid = np.concatenate([x, np.broadcast_to(places, (stations, *places.shape))], axis=3)
    return grid, moves[..., [2, 0, 1]] / np.linalg.norm(moves, axis=3).max()


def on_one_member(modes: dict[str, Mode]) -> tuple[dict[str, Mode], int]:
    """Modes on a member that fits the longest of them, and the stations needed to draw them."""
    length = max(mode.length for mode in modes.values())
    if all(mode.name != "global" for mode in modes.values()):
        length = min(length, 8 * max(mode.model._size for mode in modes.values()))
        length = max([length, *(mode.length for mode in modes.values() if mode.terms != (1,))])
    modes = {name: mode._repeated(length) for name, mode in modes.items()}
    return modes, min(max(8 * max(max(mode.terms) for mode in modes.values()), 40), 800) + 1
