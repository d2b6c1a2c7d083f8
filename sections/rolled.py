"""Torsion constants of rolled shapes, whose root fillets a centre line cannot show."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import spsolve

from ..core.arrays import Floats, Ints, cross
from .geometry import Plated
from .outline import outline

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


def _mesh(ring: Floats, thickness: float) -> tuple[Floats, Ints]:
    """Each triangle's corners, and its six nodes."""
    from cytriangle import triangulate

    ring = ring[np.hypot(*(ring - np.roll(ring, 1, axis=0)).T) > 1e-9 * thickness]
    area, around = cross(ring, np.roll(ring, -1, axis=0)).sum() / 2, np.arange(len(ring))
    size = max(thickness**2 / 5, area / 1000)
    given = {"vertices": ring.tolist(), "segments": np.c_[around, np.roll(around, -1)].tolist()}
    mesh = triangulate(given, f"pq30a{size:.12f}o2")
    nodes = np.array(mesh["triangles"], dtype=int)
    return np.array(mesh["vertices"])[nodes[:, :3]], nodes


def solid_torsion(shape: Plated) -> dict[str, float]:
    """It, Iw and Trefftz's shear centre, from St Venant's warping function by finite elements."""
    corners, nodes = _mesh(outline(shape, 32)[0], float(shape.thickness.max()))
    sides = corners[:, _LAST] - corners[:, _NEXT]
    doubled = cross(sides[:, 0], sides[:, 1])
    dA, places = doubled[:, None] / 2 * _WEIGHTS, _POINTS @ corners
    y, z = np.moveaxis(places - np.einsum("eq,eqc->c", dA, places) / dA.sum(), 2, 0)
    slopes = _SLOPES @ (sides[:, None, :, ::-1] * [-1, 1] / doubled[:, None, None, None])
    stiffness = (dA[:, :, None, None] * slopes @ slopes.transpose(0, 1, 3, 2)).sum(axis=1)
    shear = (slopes[..., 0] * (z * dA)[:, :, None] - slopes[..., 1] * (y * dA)[:, :, None]).sum(1)
    K = coo_array((stiffness.ravel(), (nodes.repeat(6, 1).ravel(), np.tile(nodes, 6).ravel())))
    loads = np.bincount(nodes.ravel(), shear.ravel())
    warping = np.r_[0.0, spsolve(K.tocsc()[1:, 1:], loads[1:])]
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
