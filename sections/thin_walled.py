"""Thin-walled properties of a centre line: open, branched, or with any number of closed cells."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..core.arrays import Bools, Floats, Ints, components, cross
from .solid import Moments


@dataclass(frozen=True)
class Torsion:
    """Torsion constants, and the shear centre measured from the centroid.

    ``zj`` is positive when the larger flange is at the top, and ``yj`` likewise towards +y
    (EN 1993-1-3 Annex C).
    """

    It: float
    Iw: float
    ys: float
    zs: float
    yj: float
    zj: float


class ThinWalled:
    """Integrals over a centre line. ``tie`` marks strips that join parts but have no area."""

    def __init__(
        self, nodes: Floats, strips: Ints, thickness: Floats, tie: Bools | None = None
    ) -> None:
        self.strips, self.thickness = strips, thickness
        self.widths = np.hypot(*(nodes[strips[:, 1]] - nodes[strips[:, 0]]).T)
        self.tie = np.zeros(len(strips), dtype=bool) if tie is None else tie
        self.areas = np.where(self.tie, 0.0, self.widths * thickness)
        A = float(self.areas.sum())
        centre = self.areas @ nodes[strips].mean(axis=1) / A
        self.y, self.z = y, z = (nodes - centre).T
        Iy, Iz, Iyz = self.integral(z, z), self.integral(y, y), self.integral(y, z)
        Iyz = Iyz if abs(Iyz) > 1e-10 * (Iy + Iz) else 0.0
        self.moments = Moments(A, float(centre[0]), float(centre[1]), Iy, Iz, Iyz)

    def integral(self, *fields: Floats) -> float:
        """The integral over the area of a product of up to three nodal fields (Simpson's rule)."""
        at = np.prod([field[self.strips] @ [[1, 0.5, 0], [0, 0.5, 1]] for field in fields], axis=0)
        return float(self.areas @ at @ [1 / 6, 4 / 6, 1 / 6])

    def warping(self) -> tuple[Floats, Floats, Floats]:
        """The sectorial coordinate at each node, the shear centre, and St Venant's shear flow.

        The warping is what makes the shear energy of a unit twist least. An open branch is then
        free of shear, and closed cells carry Bredt's flows, with no search for the cells.
        """
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import spsolve

        points, (a, b), n = np.c_[self.y, self.z], self.strips.T, len(self.y)
        swept, weight = cross(points[a], points[b]), self.thickness / self.widths
        pins = np.unique(components(n, self.strips), return_index=True)[1]
        entries = np.r_[weight, weight, -weight, -weight, np.ones(len(pins))]
        laplacian = csc_array((entries, (np.r_[a, b, a, b, pins], np.r_[a, b, b, a, pins])))
        load = np.bincount(b, weight * swept, n) - np.bincount(a, weight * swept, n)
        omega = np.asarray(spsolve(laplacian, load))
        flow = weight * (swept - omega[b] + omega[a])
        m = self.moments
        products = [self.integral(omega, self.y), self.integral(omega, self.z)]
        by_y, by_z = np.linalg.pinv([[m.Iz, m.Iyz], [m.Iyz, m.Iy]], rcond=1e-12) @ products
        omega = omega - by_y * self.y - by_z * self.z - self.integral(omega) / m.A
        return omega, np.array([by_z, -by_y]), flow

    @cached_property
    def warping_extremes(self) -> tuple[float, float]:
        """The largest sectorial coordinate, and the largest sectorial moment over thickness."""
        omega, (a, b) = self.warping()[0], self.strips.T
        flows = np.zeros((len(omega), len(a)))
        flows[a, np.arange(len(a))], flows[b, np.arange(len(a))] = -1, 1
        sources = np.bincount(self.strips.ravel(), np.repeat(self.areas / 2, 2)) * omega
        moments = np.linalg.lstsq(flows, sources)[0]
        return float(np.abs(omega).max()), float(np.abs(moments / self.thickness).max())

    def torsion(self) -> Torsion:
        omega, centre, flow = self.warping()
        m = self.moments
        tiny = 1e-9 * float(np.sqrt((m.Iy + m.Iz) / m.A))
        # Fasteners are not relied on to close a cell between two parts.
        cells = 0.0 if self.tie.any() else float(flow**2 @ (self.widths / self.thickness))
        It = cells + float(self.areas @ self.thickness**2) / 3
        dy, dz = self.y - centre[0], self.z - centre[1]
        yj, zj = (
            -(self.integral(x, dy, dy) + self.integral(x, dz, dz)) / (2 * I) if tiny**2 < I else 0.0
            for x, I in ((self.y, m.Iz), (self.z, m.Iy))
        )
        lengths = [float(x) if abs(x) > tiny else 0.0 for x in (*centre, yj, zj)]
        Iw = self.integral(omega, omega)
        return Torsion(It, Iw if Iw > tiny**2 * (m.Iy + m.Iz) else 0.0, *lengths)
