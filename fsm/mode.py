"""A buckling mode."""

from dataclasses import dataclass, field

import numpy as np

from ..core.arrays import Floats
from ..core.display import Table, Tabular, figure
from .model import Model
from .strips import shape_functions, to_local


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

    @property
    def stress(self) -> float:
        """The largest compressive stress on the centre line at buckling."""
        return self.load_factor * float(self.model.stress.max())

    @property
    def name(self) -> str:
        """Local, distortional or global: whichever has the largest share."""
        return max(self.shares, key=self.shares.__getitem__)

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
