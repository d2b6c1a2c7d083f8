"""The visible lines of a DXF drawing, seen square to the plane that they lie in."""

import io
import logging
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice, pairwise
from typing import Any

import numpy as np

from ...core.arrays import Floats, cross
from ...core.errors import InputError
from .arcs import smooth_stroke
from .strokes import Stroke

MAX_VERTICES, _MAX_ENTITIES, _DEEPEST_BLOCK = 5000, 50_000, 16
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_POLYLINES = ("LWPOLYLINE", "POLYLINE")
_CURVES = (*_POLYLINES, "LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE")
# These may be part of a section. Text, dimensions and hatching are not.
_UNREAD = ("REGION", "3DSOLID", "BODY", "SURFACE", "MESH", "3DFACE", "MLINE", "SOLID", "TRACE")
_SMOOTH = 400  # points on a spline or an ellipse
_SPLINE_FRAME = 16  # the flag of a vertex that only steers a spline-fitted polyline


@dataclass(frozen=True, eq=False)
class Entity:
    """``loose`` is anything but a polyline outside a block."""

    stroke: Stroke
    kind: str
    layer: str
    loose: bool


@dataclass
class Drawing:
    entities: list[Entity]
    units: str | None
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class _Curve:
    """In world coordinates: each step's start, middle and end; or points on a smooth curve."""

    points: Floats
    smooth: bool


def read_drawing(raw: bytes, layer: str | None) -> Drawing:
    """A layer that is asked for by name is read even if it is frozen or off."""
    from ezdxf import recover
    from ezdxf.document import Drawing as Document
    from ezdxf.lldxf.tagger import binary_tags_loader

    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    if raw.startswith(b"AC10"):
        raise InputError("this is a DWG drawing; save it as DXF")
    try:
        if raw.startswith(b"AutoCAD Binary DXF"):
            document = Document.load(binary_tags_loader(raw))
        else:
            lines = raw.removeprefix(b"\xef\xbb\xbf").splitlines()
            document = recover.read(io.BytesIO(b"\n".join(map(bytes.rstrip, lines)) + b"\n"))[0]
        with np.errstate(all="ignore"):
            found, notes = _visible_curves(document, layer)
        units = _UNITS.get(document.units)
        notes += _scale_notes(document)
    except InputError:
        raise
    except Exception:  # ezdxf raises many kinds of error on damaged files
        raise InputError("the file is damaged, or is not a DXF drawing") from None
    if not found:
        where = f"the layer {layer!r}" if layer else "the drawing"
        raise InputError(f"{where} has no polyline, line or arc. {' '.join(notes)}".strip())
    curves = [curve for curve, *_ in found]
    if not all((np.abs(curve.points) < 1e12).all() for curve in curves):
        raise InputError("a vertex is NaN, infinite or huge")
    axes, view = _plane(curves)
    entities = [Entity(_stroke(curve, axes), *rest) for curve, *rest in found]
    return Drawing(entities, units, notes + view)


def _scale_notes(document: Any) -> list[str]:
    """A detail that is drawn enlarged has dimensions that show less than they measure."""
    dimensions = islice(document.modelspace().query("DIMENSION"), 100)
    factors = {each.override().get("dimlfac", 1) for each in dimensions} - {0, 1}
    return [
        f"A dimension shows {factor:g} times what it measures. The lines are read as drawn."
        for factor in sorted(factors)
    ]


def _exploded(entities: Any, outer: str, hidden: set[str], depth: int) -> Iterator[Any]:
    """Each entity with its layer and depth. In a block, layer 0 is that of the block."""
    if depth > _DEEPEST_BLOCK:
        raise InputError(f"blocks are nested over {_DEEPEST_BLOCK} deep, or one holds itself")
    for entity in entities:
        if not entity.dxf.is_supported("layer"):
            continue
        layer = outer if entity.dxf.layer == "0" else entity.dxf.layer
        shown = layer.lower() not in hidden and not entity.dxf.get("invisible", 0)
        yield entity if shown else None, layer, depth
        if shown and entity.dxftype() == "INSERT":
            for each in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield None, layer, depth
                yield from _exploded(each.virtual_entities(), layer, hidden, depth + 1)


def _visible_curves(document: Any, wanted: str | None) -> tuple[list[Any], list[str]]:
    hidden = {
        each.dxf.name.lower() for each in document.layers if each.is_frozen() or each.is_off()
    }
    hidden = (hidden | {"defpoints"}) - {(wanted or "").lower()}
    found, unread, skipped, vertices = [], set(), set(), 0
    every = _exploded(document.modelspace(), "0", hidden, 0)
    for count, (entity, layer, depth) in enumerate(every):
        if count > _MAX_ENTITIES:
            raise InputError(f"the drawing has over {_MAX_ENTITIES} entities, which is the limit")
        if wanted and layer.lower() != wanted.lower():
            continue
        if entity is None:
            skipped |= {layer} if layer.lower() in hidden - {"defpoints"} else set()
        elif (kind := entity.dxftype()) in _UNREAD or _is_mesh(entity):
            unread.add(kind)
        elif kind in _CURVES and len((curve := _curve(entity)).points) > 1:
            found.append((curve, kind, layer, depth > 0 or kind not in _POLYLINES))
            vertices += 20 if curve.smooth else len(curve.points) // 2
            if vertices > MAX_VERTICES:
                raise InputError(f"the drawing has over {MAX_VERTICES} vertices; choose a layer")
    notes = []
    if unread:
        notes.append(f"The drawing's {', '.join(sorted(unread))} cannot be read: explode it.")
    if skipped:
        notes.append(f"Layers that are frozen or off were not read: {', '.join(sorted(skipped))}.")
    return found, notes


def _is_mesh(entity: Any) -> bool:
    return entity.dxftype() == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)


def _curve(entity: Any) -> _Curve:
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        return _Curve(np.array([dxf.start, dxf.start.lerp(dxf.end), dxf.end]), False)
    if kind in ("ARC", "CIRCLE"):
        start = dxf.start_angle if kind == "ARC" else 0.0
        sweep = ((dxf.end_angle - start) % 360 or 360.0) if kind == "ARC" else 360.0
        angles = np.linspace(start, start + sweep, 5 if sweep > 181 else 3)
        return _Curve(np.array(list(entity.vertices(angles))), False)
    if kind == "ELLIPSE":
        return _Curve(np.array(list(entity.vertices(entity.params(_SMOOTH + 1)))), True)
    if kind == "SPLINE":
        if max(len(entity.control_points), len(entity.fit_points)) > _SMOOTH:
            raise InputError(f"a spline has over {_SMOOTH} points, which is the limit")
        spline = entity.construction_tool()
        knots = np.unique(spline.knots()[spline.degree : spline.count + 1])
        steps = max(_SMOOTH // len(knots), 8) if spline.degree > 1 else 1
        places = [*np.linspace(knots[:-1], knots[1:], steps + 1)[:-1].T.ravel(), knots[-1]]
        points = np.array(list(spline.points(places)))
        return _Curve(points, True) if spline.degree > 1 else _straight(points)
    return _polyline(entity)


def _straight(points: Floats) -> _Curve:
    middles = (points[:-1] + points[1:]) / 2
    return _Curve(np.insert(points, range(1, len(points)), middles, axis=0), False)


def _polyline(entity: Any) -> _Curve:
    """A 3D polyline's points are in world coordinates, and the others' in their own plane's."""
    if entity.dxftype() == "LWPOLYLINE":
        rows, level = list(entity.get_points("xyb")), entity.dxf.elevation
    else:
        drawn = [each.dxf for each in entity.vertices if not each.dxf.flags & _SPLINE_FRAME]
        if entity.is_3d_polyline:
            drawn += drawn[:1] if entity.is_closed else []
            return _straight(np.array([each.location for each in drawn]).reshape(-1, 3))
        rows = [(each.location.x, each.location.y, each.bulge) for each in drawn]
        level = entity.dxf.elevation.z
    rows += rows[:1] if entity.is_closed else []
    points = [(x, y, level) for x, y, _ in rows[:1]]
    for (x0, y0, bulge), (x1, y1, _) in pairwise(rows):
        middle = (x0 + x1 + bulge * (y1 - y0)) / 2, (y0 + y1 - bulge * (x1 - x0)) / 2
        points += [(*middle, level), (x1, y1, level)]
    return _Curve(np.array(list(entity.ocs().points_to_wcs(points))).reshape(-1, 3), False)


def _plane(curves: list[_Curve]) -> tuple[Floats, list[str]]:
    """The world's directions of the section's y and z. Out of the plan, z is the way up."""
    every = np.concatenate([curve.points for curve in curves])
    flat = 1e-4 * float(np.ptp(every, axis=0).max())
    if all(np.ptp(curve.points[:, 2]) <= flat for curve in curves):
        return np.eye(3)[:2], []
    for names, across, kept in (("XZ", 1, [0, 2]), ("YZ", 0, [1, 2])):
        if np.ptp(every[:, across]) <= flat:
            return np.eye(3)[kept], [
                f"The section is drawn in the {names} plane; Z is taken as up."
            ]
    normal = np.linalg.eigh(np.cov(every.T))[1][:, 0]
    if np.ptp(every @ normal) > 10 * flat:
        raise InputError("the drawing's lines do not lie in one plane; flatten it")
    plan = abs(normal[2]) > math.sqrt(0.5)
    upward = np.eye(3)[1 if plan else 2]
    z = upward - (upward @ normal) * normal
    y = np.cross(z, normal)
    y *= math.copysign(1, y[np.abs(y).argmax()])
    note = f"The section is drawn in a sloping plane; {'Y' if plan else 'Z'} is taken as up."
    return np.array([y, z]) / np.linalg.norm(z), [note]


def _stroke(curve: _Curve, axes: Floats) -> Stroke:
    points = curve.points @ axes.T
    if curve.smooth and (size := float(np.ptp(points, axis=0).max())):
        return smooth_stroke(points, 5e-4 * size)
    starts, middles, ends = points[:-2:2], points[1:-1:2], points[2::2]
    squares = ((ends - starts) ** 2).sum(axis=1)
    bulges = 2 * cross(middles - starts, ends - starts) / np.where(squares > 0, squares, 1.0)
    return Stroke(np.r_[points[:1], ends], bulges)
