"""The plastic N-My-Mz surface of any section, with its shear area weakened or whole.

Each point of it is a stress block: the yield stress in compression on one side of a straight line,
and in tension on the other. Between the points the surface is flat, so it lies just inside the
true one. Forces are for a yield stress of 1, about the centroid of the whole section.
"""

import math
from functools import lru_cache

import numpy as np

from ..core.arrays import Floats, cross, ring_area
from ..sections import Section
from ..sections.geometry import Plated
from ..sections.outline import outline
from .form import is_inclined
from .plates import whole_walls

_DIRECTIONS, _LEVELS = 48, 41  # of the neutral axis, in half a turn and across the section


class Surface:
    """The least convex body round some stress blocks, each given as (N, My, Mz)."""

    def __init__(self, blocks: Floats) -> None:
        from scipy.spatial import ConvexHull

        scale = np.abs(blocks).max(axis=0)
        hull = ConvexHull(blocks / scale, qhull_options="QJ")
        self._faces = -hull.equations[:, :3] / hull.equations[:, 3:] / scale

    def use(self, forces: Floats) -> float:
        """One over the factor on (N, My, Mz) that takes them to the surface."""
        return float((self._faces @ forces).max())

    def reach(self, start: Floats, direction: Floats) -> float:
        """How many times ``direction`` can be added to some forces that lie inside."""
        rates = self._faces @ direction
        return float(((1 - self._faces @ start)[rates > 0] / rates[rates > 0]).min())


def unit_forces(section: Section, axis: str) -> Floats:
    """The (N, My, Mz) of a unit moment about y, z, u or v."""
    along_y, along_z = section.properties._normal(axis)
    return np.array([0.0, along_z, along_y])


def plastic_modulus(section: Section, axis: str) -> float:
    """From the dimensions. Without symmetry, a moment about u or v alone tilts the neutral axis."""
    if axis in "uv" and is_inclined(section):
        return 1 / plastic_surface(section).use(unit_forces(section, axis))
    return section.properties._bending(axis).W_pl


def _wall(shape: Plated, plate: int) -> Floats:
    """A plate as a rectangle. Where it stands on another wall, it stops at that wall's face."""
    ends = []
    for point in shape.ends[plate].tolist():
        others = [other for other in shape.meeting[point] if other != plate]
        crossed = all(abs(shape.directions[plate] @ shape.directions[i]) < 0.7 for i in others)
        gap = shape.thickness[others].max() / 2 if len(others) > 1 and crossed else 0.0
        ends.append(shape.points[point] + gap * shape.away(plate, point))
    dy, dz = shape.directions[plate] * shape.thickness[plate] / 2
    left = np.array([-dz, dy])
    return np.array([ends[0] - left, ends[1] - left, ends[1] + left, ends[0] + left])


def _blocks(starts: Floats, ends: Floats, strengths: Floats, normal: Floats) -> Floats:
    """The stress blocks for one direction of the neutral axis, by Green's theorem on the edges."""
    along = np.array([normal[1], -normal[0]])
    x0, z0, z1 = starts @ along, starts @ normal, ends @ normal
    rise = z1 - z0
    slope = np.divide((ends - starts) @ along, rise, out=np.zeros_like(rise), where=rise != 0)
    levels = np.linspace(z0.min(), z0.max(), _LEVELS)[:, None]
    low, high = np.maximum(z0, levels), np.maximum(z1, levels)
    above = np.zeros((3, _LEVELS))
    for weight, z in ((1 / 6, low), (4 / 6, (low + high) / 2), (1 / 6, high)):
        x = x0 + slope * (np.clip(z, np.minimum(z0, z1), np.maximum(z0, z1)) - z0)
        above += weight * (np.array([x, x * z, x**2 / 2]) * (high - low)) @ strengths
    N, across, sideways = 2 * above - above[:, :1]
    Mz, My = np.outer(normal, across) + np.outer(along, sideways)
    return np.c_[N, My, Mz]


def plastic_normal(section: Section, area: float, moments: Floats) -> Floats | None:
    """Across the neutral axis of the stress block that has N / f_y = ``area``, and whose Mz and My
    are in the ratio of ``moments``. None if N leaves no room for a moment.
    """
    from scipy.optimize import brentq

    gross = section.properties._gross
    rings = [ring - [gross.yc, gross.zc] for ring in section.outline]
    starts = np.concatenate(rings)
    ends = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])

    def normal(angle: float) -> Floats:
        return np.array([math.cos(angle), math.sin(angle)])

    def across(angle: float) -> float:
        N, My, Mz = _blocks(starts, ends, np.ones(len(starts)), normal(angle))[::-1].T
        return float(cross(moments, np.array([np.interp(area, N, Mz), np.interp(area, N, My)])))

    middle = math.atan2(moments[1], moments[0])
    low, high = middle - math.pi / 2, middle + math.pi / 2
    if area > 0.98 * gross.A or across(low) * across(high) >= 0:
        return None
    return normal(float(brentq(across, low, high, xtol=1e-5)))  # pyright: ignore[reportArgumentType]


@lru_cache(64)
def plastic_surface(section: Section, weakened: tuple[float, ...] = ()) -> Surface:
    """``weakened`` is the share of its yield stress that each plate has lost to shear."""
    shape, gross = section._geometry, section.properties._gross
    solid = outline(shape, 8 if isinstance(shape, Plated) else 4)
    area = sum(ring_area(ring) for ring in solid)
    rings = [(ring, gross.A / area) for ring in solid]  # the chords of the arcs change the area
    if isinstance(shape, Plated):
        shape = whole_walls(shape)
        rings += [(_wall(shape, plate), -rho) for plate, rho in enumerate(weakened) if rho]
    centre = np.array([gross.yc, gross.zc])
    starts = np.concatenate([ring - centre for ring, _ in rings])
    ends = np.concatenate([np.roll(ring, -1, axis=0) - centre for ring, _ in rings])
    strengths = np.concatenate([np.full(len(ring), strength) for ring, strength in rings])
    # Directions that would be evenly spaced if the section were stretched to be as wide as deep.
    values, axes = np.linalg.eigh([[gross.Iz, gross.Iyz], [gross.Iyz, gross.Iy]])
    turn = np.arange(_DIRECTIONS) * np.pi / _DIRECTIONS
    normals = np.c_[np.cos(turn), np.sin(turn)] / np.sqrt(values) @ axes.T
    if isinstance(shape, Plated):  # and those along its walls, where the surface has its edges
        walls = shape.directions[np.argsort(-shape.lengths)[:8], ::-1] * [1, -1]
        normals = np.r_[normals, walls]
    normals /= np.hypot(*normals.T)[:, None]
    blocks = np.concatenate([_blocks(starts, ends, strengths, normal) for normal in normals])
    return Surface(np.r_[blocks, -blocks])
