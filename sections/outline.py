"""The solid outline of a shape: rings of points with the material on their left."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Floats, cross
from ..core.errors import InputError
from .geometry import Geometry, Plated, Tube, arc

_ROUNDING = 1e-5  # mm


@dataclass(frozen=True)
class _Face:
    """The right-hand face of a plate, walked towards ``point``."""

    plate: int
    point: int
    start: Floats
    end: Floats
    heading: Floats


def outline(geometry: Geometry, chords: int = 32) -> list[Floats]:
    """Outer rings run anticlockwise and holes clockwise; ``chords`` make a right-angled arc."""
    if isinstance(geometry, Tube):
        return [geometry.ring(0, 24 * chords), geometry.ring(geometry.t, 24 * chords)[::-1]]
    return [_rounded(geometry, faces, chords) for faces in _walks(geometry)]


def _face(shape: Plated, index: int, towards: int) -> _Face:
    plate = shape.plates[index]
    sense = 1 if towards == plate.end else -1
    offsets = np.full(2, plate.t / 2)
    if plate.taper and plate.taper[0] == -sense:
        offsets = np.array(plate.taper[1:]) - plate.t / 2
    dy, dz = shape.directions[index] * sense
    start, end = (shape.points[shape.ends[index]] + offsets[:, None] * [dz, -dy])[::sense]
    return _Face(index, towards, start, end, (end - start) / math.dist(start, end))


def _walks(shape: Plated) -> list[list[_Face]]:
    """Walk round the plates with the material on the left, always taking the rightmost turn."""
    unwalked = {(i, point): None for i, pair in enumerate(shape.ends.tolist()) for point in pair}
    walks = []
    while unwalked:
        step, faces = next(iter(unwalked)), []
        while step in unwalked:
            del unwalked[step]
            plate, point = step
            faces.append(_face(shape, plate, point))
            bearings = {i: math.atan2(*shape.away(i, point)[::-1]) for i in shape.meeting[point]}
            around = sorted(bearings, key=bearings.__getitem__)
            following = around[(around.index(plate) + 1) % len(around)]
            step = (following, int(shape.ends[following].sum()) - point)
        walks.append(faces)
    return walks


def _corners(shape: Plated, before: _Face, a: _Face, b: _Face, after: _Face) -> list[tuple]:
    """The points, each with a radius, at which face ``a`` gives way to face ``b``."""
    if a.plate == b.plate:  # a free edge; its toe is on the side that leads to a root fillet
        inner = (cross(before.heading, a.heading) < -0.5, cross(b.heading, after.heading) < -0.5)
        return [(a.end, shape.toe * inner[0]), (b.start, shape.toe * inner[1])]
    sine = float(cross(a.heading, b.heading))
    t_a, t_b = shape.plates[a.plate].t, shape.plates[b.plate].t
    if abs(sine) < 0.2 and a.heading @ b.heading > 0:
        if not math.isclose(t_a, t_b):
            return [(a.end, 0.0), (b.start, 0.0)]
        if abs(sine) < 1e-9:
            return []
    if abs(sine) < 1e-9:
        raise InputError("walls overlap: one folds straight back on another")
    point = a.end + a.heading * cross(b.start - a.end, b.heading) / sine
    if bend := shape.radii[a.point]:
        spread = (t_a + t_b) / 4 if shape.spread is None else shape.spread
        return [(point, bend + math.copysign(1, sine) * spread)]
    return [(point, shape.root if sine < 0 else 0.0)]


def _rounded(shape: Plated, faces: list[_Face], chords: int) -> Floats:
    n = len(faces)
    groups = [_corners(shape, *(faces[(i + j) % n] for j in (-1, 0, 1, 2))) for i in range(n)]
    points = np.array([point for group in groups for point, _ in group])
    radii = np.array([radius for group in groups for _, radius in group])
    leaving = [faces[(i + 1) % n] for i, group in enumerate(groups) for _ in group]
    edges = np.roll(points, -1, axis=0) - points
    lengths = np.hypot(*edges.T)
    out = edges / np.maximum(lengths, _ROUNDING)[:, None]
    # The inner face of a flat hem's fold has no length, but it still has a direction.
    out = np.where(lengths[:, None] > _ROUNDING, out, [face.heading for face in leaving])
    into = np.roll(out, 1, axis=0)
    turns = np.arctan2(cross(into, out), (into * out).sum(axis=1))
    setbacks = radii * np.tan(np.abs(turns) / 2)
    needed = setbacks + np.roll(setbacks, -1)
    for face, edge, length, need in zip(leaving, edges, lengths, needed, strict=True):
        name = shape.plates[face.plate].name
        if edge @ face.heading < -0.9 * length - _ROUNDING:
            raise InputError(f"walls overlap at the {name}: the thickness is too great for it")
        if need > length + _ROUNDING:
            raise InputError(
                f"the radius does not fit at the {name}: the corners need {need:.4g} mm of a face "
                f"{length:.4g} mm long; reduce r"
            )
    ring = np.concatenate(
        [
            arc(point, heading, turn, radius, math.ceil(abs(turn) / math.pi * 2 * chords - 1e-9))
            if radius > 0 and turn
            else point[None]
            for point, heading, turn, radius in zip(points, into, turns, radii, strict=True)
        ]
    )
    return ring[np.hypot(*(ring - np.roll(ring, 1, axis=0)).T) > 3 * _ROUNDING]


def _parted(shape: Plated) -> Plated:
    """The shape a thousandth thinner, so that walls which touch, as in a flat hem, lie apart."""
    plates = [plate if plate.taper else replace(plate, t=0.999 * plate.t) for plate in shape.plates]
    return replace(shape, plates=tuple(plates))


def _is_valid(shape: Plated) -> bool:
    import shapely

    rings = sorted(outline(shape, 4), key=lambda r: -float(cross(r, np.roll(r, -1, axis=0)).sum()))
    return min(map(len, rings)) > 2 and shapely.Polygon(rings[0], rings[1:]).is_valid


def without_contact(shape: Plated) -> Plated:
    """The shape itself; or if its walls touch, one that can be meshed."""
    return shape if _is_valid(shape) else _parted(shape)


def require_possible(shape: Plated) -> None:
    """Refuse a shape whose radii do not fit, or whose walls cross or overlap."""
    import shapely

    for plate, flat in zip(shape.plates, shape.flats, strict=True):
        if flat < -_ROUNDING and shape.radii.any():
            raise InputError(
                f"the radius does not fit: the bends need {-flat:.4g} mm more than the "
                f"{plate.name} has; reduce r"
            )
    if not shapely.is_simple(shapely.multilinestrings(shape.points[shape.ends])):
        raise InputError("walls cross or overlap; walls may meet only where a branch starts")
    if not (_is_valid(shape) or _is_valid(_parted(shape))):
        raise InputError("walls overlap once their thickness is drawn; move them apart")
