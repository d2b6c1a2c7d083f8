"""Torsion constants by finite elements, for root fillets and joints that no formula covers."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.linalg import spsolve

from ..core.arrays import Floats, Ints, components, cross, ring_area
from .geometry import Plated
from .outline import outline, without_contact

# Six points of a triangle, by area coordinates, that integrate a quartic exactly.
_POINTS = np.vstack([a + (1 - 3 * a) * np.eye(3) for a in (0.445948490915965, 0.091576213509771)])
_WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3)
_NEXT, _LAST = [1, 2, 0], [2, 0, 1]
# Quadratic shape functions: the corners, then the middles of the sides opposite them.
_SHAPES = np.c_[_POINTS * (2 * _POINTS - 1), 4 * _POINTS[:, _NEXT] * _POINTS[:, _LAST]]
_SLOPES = np.concatenate(
    [
        (4 * _POINTS - 1)[:, :, None] * np.eye(3),
        4
        * (_POINTS[:, _NEXT, None] * np.eye(3)[_LAST] + _POINTS[:, _LAST, None] * np.eye(3)[_NEXT]),
    ],
    axis=1,
)


@dataclass(frozen=True, eq=False)
class _Mesh:
    """Six-node triangles. ``dA``, ``places`` and ``slopes`` are by (triangle, point of it)."""

    nodes: Ints
    dA: Floats
    places: Floats
    slopes: Floats

    def laplacian(self, unknowns: Ints) -> csc_array:
        """``unknowns`` numbers the six values of each triangle."""
        terms = self.dA[:, :, None, None] * self.slopes @ self.slopes.transpose(0, 1, 3, 2)
        where = unknowns.repeat(6, 1).ravel(), np.tile(unknowns, 6).ravel()
        return coo_array((terms.sum(axis=1).ravel(), where)).tocsc()


def _mesh(rings: list[Floats], size: float) -> _Mesh:
    """No triangle's area is above ``size``."""
    import shapely
    from cytriangle import triangulate

    starts = np.cumsum([0, *map(len, rings)])
    loops = [np.arange(start, end) for start, end in pairwise(starts)]
    given = {
        "vertices": np.concatenate(rings).tolist(),
        "segments": np.concatenate([np.c_[loop, np.roll(loop, -1)] for loop in loops]).tolist(),
    }
    if holes := [shapely.Polygon(ring).point_on_surface() for ring in rings if ring_area(ring) < 0]:
        given["holes"] = [[hole.x, hole.y] for hole in holes]
    mesh = triangulate(given, f"pq30a{size:.12f}o2")
    nodes = np.array(mesh["triangles"], dtype=int)
    corners = np.array(mesh["vertices"])[nodes[:, :3]]
    sides = corners[:, _LAST] - corners[:, _NEXT]
    doubled = cross(sides[:, 0], sides[:, 1])
    slopes = _SLOPES @ (sides[:, None, :, ::-1] * [-1, 1] / doubled[:, None, None, None])
    return _Mesh(nodes, doubled[:, None] / 2 * _WEIGHTS, _POINTS @ corners, slopes)


def solid_torsion(shape: Plated) -> dict[str, float]:
    """It, Iw and Trefftz's shear centre of an open shape, from St Venant's warping function."""
    ring = outline(without_contact(shape), 32)[0]
    mesh = _mesh([ring], max(float(shape.thickness.max()) ** 2 / 5, ring_area(ring) / 1000))
    nodes, dA, places, slopes = mesh.nodes, mesh.dA, mesh.places, mesh.slopes
    y, z = np.moveaxis(places - np.einsum("eq,eqc->c", dA, places) / dA.sum(), 2, 0)
    shear = (slopes[..., 0] * (z * dA)[:, :, None] - slopes[..., 1] * (y * dA)[:, :, None]).sum(1)
    loads = np.bincount(nodes.ravel(), shear.ravel())
    warping = np.r_[0.0, spsolve(mesh.laplacian(nodes)[1:, 1:], loads[1:])]
    # What is left of the warping, after the plane that fits it best, is that about the shear
    # centre.
    root = np.sqrt(dA).ravel()
    plane = np.c_[root, root * y.ravel(), root * z.ravel()]
    omega = root * (warping[nodes] @ _SHAPES.T).ravel()
    fit = np.linalg.solve(plane.T @ plane, plane.T @ omega)
    It = float((dA * (y**2 + z**2)).sum() - warping @ loads)
    return {
        "It": It,
        "Iw": float(((omega - plane @ fit) ** 2).sum()),
        "ys": float(-fit[2]),
        "zs": float(fit[1]),
    }


def prandtl_constant(rings: list[Floats], size: float) -> float:
    """It from Prandtl's stress function, which on any mesh is no more than the true value.

    The function is zero on the outer face, and has one unknown value all round each hole.
    """
    mesh = _mesh(rings, size)
    nodes, count = mesh.nodes, int(mesh.nodes.max()) + 1
    on_face = np.bincount(nodes[:, 3:].ravel())[nodes[:, 3:]] == 1  # a side of one triangle only
    middles = np.tile(nodes[:, 3:][on_face], 2)
    ends = np.r_[nodes[:, _NEXT][on_face], nodes[:, _LAST][on_face]]
    unknown = components(count, np.c_[middles, ends])  # the nodes of a face share one
    faces = unknown[np.cumsum([0, *map(len, rings[:-1])])]
    areas = np.array([ring_area(ring) for ring in rings])
    loads = 2 * np.bincount(unknown[nodes].ravel(), (mesh.dA @ _SHAPES).ravel())
    loads[faces] -= 2 * areas
    free = np.setdiff1d(np.arange(len(loads)), faces[areas > 0])
    stiffness = mesh.laplacian(unknown[nodes])[free][:, free]
    return float(loads[free] @ spsolve(stiffness, loads[free]))
