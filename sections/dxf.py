"""A section's centre line from the polylines in a DXF drawing."""

import io
import logging
import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import Floats, cross
from ..core.errors import InputError, located
from ..core.files import PathLike, read_bytes
from ..core.units import LENGTH, quantity
from .polyline import MAX_POINTS, polyline
from .section import Section
from .shapes import require_sizes

MAX_FILE_MB = 50
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_Line = tuple[Floats, bool]  # rows of (x, y, bulge), and whether it is closed


def read_dxf(
    path: PathLike, t: float, r: float = 0.0, *, layer: str | None = None,
    units: str | None = None, forming: str = "cold_rolled",
) -> Section:  # fmt: skip
    """The section whose centre line is drawn in a DXF file. Its arcs become bends.

    Args:
        r: the inner radius of corners that are drawn sharp.
        layer: read only this layer. Every polyline that is read must join the others.
        units: of the drawing, such as ``"mm"`` or ``"in"``; by default those that it declares.
    """
    require_sizes(t=t)
    with located(path):
        lines, declared, notes = _polylines(read_bytes(path, MAX_FILE_MB), layer)
        size = float(np.ptp(np.vstack([rows[:, :2] for rows, _ in lines]), axis=0).max())
        scale = quantity(f"1 {units or declared or 'mm'}", LENGTH)
        if units is None and (declared is None or size * scale > 1500 * t >= size > 3 * t):
            said = f"declares {declared}, which is implausible" if declared else "has no units"
            scale, notes = 1.0, [*notes, f"The drawing {said}: it is read as mm. Give units."]
        if size * scale < 3 * t:
            raise InputError(f"the section is only {size * scale:g} mm across; give its units")
        main, *branches = [_bent(rows * [scale, scale, 1], closed, t, r) for rows, closed in lines]
        section = polyline(main["points"], t, main["r"], branches=branches, forming=forming)
    return replace(section, name=Path(path).stem, _notes=tuple(notes))


def _polylines(raw: bytes, layer: str | None) -> tuple[list[_Line], str | None, list[str]]:
    from ezdxf import recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    try:
        if raw.startswith(b"AutoCAD Binary DXF"):
            drawing = Drawing.load(binary_tags_loader(raw))
        else:
            drawing = recover.read(io.BytesIO(raw.removeprefix(b"\xef\xbb\xbf")))[0]
        entities = [e for e in drawing.modelspace() if not layer or _is_on(e, layer)]
        lines = [_vertices(e) for e in entities if e.dxftype() in ("LWPOLYLINE", "POLYLINE")]
    except Exception:  # ezdxf raises many kinds of error on damaged files
        raise InputError("the file is damaged, or is not a DXF drawing") from None
    lines = [line for line in lines if len(line[0]) > 1]
    if not lines:
        where = f"the layer {layer!r}" if layer else "the drawing"
        raise InputError(f"{where} has no polyline; join the centre line's lines and arcs into one")
    if sum(len(rows) for rows, _ in lines) > 2 * MAX_POINTS:
        raise InputError(f"the drawing has over {2 * MAX_POINTS} vertices; choose a layer")
    if not all(np.isfinite(rows).all() for rows, _ in lines):
        raise InputError("a vertex is NaN or infinite")
    loose = {e.dxftype() for e in entities} & {"LINE", "ARC", "CIRCLE", "SPLINE", "INSERT"}
    notes = [f"Only polylines were read, not the drawing's {', '.join(sorted(loose))}."]
    return lines, _UNITS.get(drawing.units), notes if loose else []


def _is_on(entity: Any, layer: str) -> bool:
    return entity.dxf.layer.lower() == layer.lower()


def _vertices(entity: Any) -> _Line:
    if entity.dxftype() == "LWPOLYLINE":
        rows = list(entity.get_points("xyb"))
    else:
        rows = [(v.dxf.location.x, v.dxf.location.y, v.dxf.bulge) for v in entity.vertices]
    facing = math.copysign(1, entity.dxf.extrusion.z)  # a mirrored polyline is seen from behind
    return np.array(rows, dtype=float).reshape(-1, 3) * [facing, 1, facing], bool(entity.is_closed)


def _bent(rows: Floats, closed: bool, t: float, r: float) -> dict[str, Any]:
    """Each arc as the points where its tangents meet, with its inner radius."""
    rows = np.vstack([rows, rows[:1]]) if closed else rows
    points, radii = [rows[0, :2]], [math.nan]  # NaN marks a drawn vertex
    for start, end, bulge in zip(rows[:-1, :2], rows[1:, :2], rows[:-1, 2], strict=True):
        if (chord := math.dist(start, end)) < 0.01 * t:
            continue
        if abs(sweep := 4 * math.atan(bulge)) > 1e-3:
            radius, pieces = chord / 2 / abs(math.sin(sweep / 2)), math.ceil(abs(sweep) / 1.6)
            if radius < 0.499 * t:
                raise InputError(f"an arc's radius of {radius:.3g} mm is less than half of t")
            heading = math.atan2(*(end - start)[::-1]) - sweep / 2
            tangent, at = radius * math.tan(abs(sweep) / pieces / 2), start
            for piece in range(pieces):
                turn = heading + piece * sweep / pieces
                at = at + tangent * (2 if piece else 1) * np.array([math.cos(turn), math.sin(turn)])
                points.append(at)
                radii.append(max(radius * (1 - 1e-6) - t / 2, 0.0))
        points.append(end)
        radii.append(math.nan)
    xy, inner = np.array(points), np.array(radii)
    if closed := len(xy) > 2 and math.dist(xy[0], xy[-1]) < 0.01 * t:
        xy, inner = xy[:-1], inner[:-1]
    into, out = xy - np.roll(xy, 1, axis=0), np.roll(xy, -1, axis=0) - xy
    straight = np.abs(np.arctan2(cross(into, out), (into * out).sum(axis=1))) < 2e-3
    straight[[0, -1]] &= closed
    kept = np.flatnonzero(~(straight & np.isnan(inner)))
    kept = np.r_[kept, kept[:1]] if closed else kept
    return {"points": xy[kept], "r": np.nan_to_num(inner[kept], nan=r).tolist()}
