"""A section from a DXF drawing of its outline or of its centre line."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import ring_area
from ..core.errors import InputError, located
from ..core.files import PathLike, read_bytes
from .drawn.entities import Drawing, Entity, read_drawing
from .drawn.outlines import from_outline, solid_rings
from .drawn.scale import centre_line_scale, outline_scale, possible_scales
from .drawn.strays import continued, listed, require_no_border, stray_notes, with_layers
from .drawn.strokes import (
    REACH,
    Stroke,
    chained,
    corners_of,
    ring_length,
    without_repeats,
)
from .polyline import MAX_POINTS, polyline
from .section import Section
from .shapes import require_sizes

MAX_FILE_MB = 50
_NARROWEST_CELL = 2.5  # thicknesses: a closed line that is narrower on average is an outline
_UNCLOSED = (
    "most lines lie side by side, as in an outline, but they do not form closed loops; "
    "close any gap, and delete stray lines"
)


def read_dxf(
    path: PathLike,
    t: float | None = None,
    r: float = 0.0,
    *,
    layer: str | None = None,
    units: str | None = None,
    forming: str | None = None,
) -> Section:
    """The section whose outline or centre line is drawn in a DXF file. Its arcs become bends.

    Args:
        t: the thickness. A centre line needs it; on an outline it replaces the drawn one.
        r: the inner radius of a centre line's corners that are drawn sharp.
        layer: read only this layer. Every line that is read must join the others.
        units: of the drawing, such as ``"mm"`` or ``"in"``; by default those that it declares.
        forming: by default ``cold_rolled``, or what an outline's fillets and junctions show.
    """
    if t is not None:
        require_sizes(t=t)
    with located(path):
        drawing = read_drawing(read_bytes(path, MAX_FILE_MB), layer)
        entities, left_out = drawing.entities, []
        # Beside a polyline, loose lines on other layers are dimensions and axes.
        if layers := {each.layer for each in entities if not each.loose}:
            left_out = [each for each in entities if each.layer not in layers]
            entities = [each for each in entities if each.layer in layers]
        try:
            section = _section(drawing, entities, t, r, units, forming)
        except InputError as error:
            polylines = [each for each in entities if not each.loose]
            if not 0 < len(polylines) < len(entities) or continued(entities):
                raise with_layers(error, entities) from None
            left_out += [each for each in entities if each.loose]
            section = _section(drawing, polylines, t, r, units, forming)
        require_no_border([each for each in drawing.entities if not each.loose], left_out)
    notes = [*drawing.notes, *section._notes]
    if left_out:
        notes.append(f"Beside the polylines, these were not read: {listed(left_out)}.")
    return replace(section, name=Path(path).stem, _notes=tuple(notes))


def _section(
    drawing: Drawing,
    entities: list[Entity],
    t: float | None,
    r: float,
    units: str | None,
    forming: str | None,
) -> Section:
    strokes = [each.stroke for each in entities]
    size = np.ptp(np.concatenate([stroke.flattened() for stroke in strokes]), axis=0)
    reach = REACH * float(size.max())
    if not size.max() > 1e-9 or not (chains := chained(strokes, reach)):
        raise InputError("the drawing's lines have no length")
    loops = [chain.flattened()[:-1] for chain in chains if chain.closes(reach)]
    if len(loops) == len(chains) and (t is None or _is_outline(loops, drawing.units, units, t)):
        rings = solid_rings(loops, forming == "welded")
        scale, notes = outline_scale(rings, t, drawing.units, units)
        section = from_outline([ring * scale for ring in rings], t, forming)
        if r:
            notes.append("An outline's corners are as drawn, and r is not used.")
        return replace(section, _notes=(*notes, *section._notes))
    if t is None:
        y, z = next(c for c in chains if not c.closes(reach)).points[-1]
        raise InputError(
            f"a line ends at ({y:.6g}, {z:.6g}). An outline must be closed, and touch no other "
            "line; a centre line needs t"
        )
    if any(each.loose for each in entities):
        strokes = chains
    strokes = [stroke.snapped(reach) for stroke in without_repeats(strokes, reach)]
    scale, notes = centre_line_scale(strokes, t, drawing.units, units)
    notes += _gaps([chain.snapped(reach).scaled(scale) for chain in chains], t)
    section = _centre_line([stroke.scaled(scale) for stroke in strokes], t, r, forming)
    notes += stray_notes(entities, len(chains))
    if len(loops) == len(chains) == 1:
        (loop,) = loops
        if ring_length(loop) ** 2 > 60 * abs(ring_area(loop)):
            notes.append("The closed line is read as a tube's centre line. For an outline, omit t.")
    return replace(section, _notes=tuple(notes))


def _gaps(chains: list[Stroke], t: float) -> list[str]:
    """A line whose ends nearly meet is an unclosed outline, or a tube that is read as slit."""
    notes = []
    for points in (chain.flattened() for chain in chains):
        gap = math.dist(points[0], points[-1])
        if 0.01 * t <= gap < 3 * t and ring_length(points) > 8 * t:
            if _is_outline([points], "mm", "mm", t):
                raise InputError(_UNCLOSED)
            notes.append(f"A line's two ends are {gap:.2g} mm apart, so it closes no cell.")
    return notes


def _is_outline(loops: list[Any], declared: str | None, units: str | None, t: float) -> bool:
    """Whether closed lines bound a solid. One line alone may be the centre line of a tube."""
    import shapely

    if len(loops) > 1:  # the centre lines of cells touch each other, and a tube's faces do not
        lines = [shapely.LinearRing(loop) for loop in loops if len(loop) > 2]
        if len(shapely.STRtree(lines).query(lines, "intersects")[0]) == len(lines):
            return True
    area = sum(abs(ring_area(loop)) for loop in loops)
    width, points = 2 * area / sum(map(ring_length, loops)), np.concatenate(loops)
    size = float(np.ptp(points, axis=0).max())
    # A stocky tube's centre line is narrow too, but it is convex and compact.
    compact = area > 0.9 * shapely.MultiPoint(points).convex_hull.area and size < 8 * width
    narrowest = (_NARROWEST_CELL / 2 if compact else _NARROWEST_CELL) * t
    return any(
        width * scale < narrowest and size * scale > max(3 * t, 15)
        for scale in possible_scales(declared, units)
    )


def _centre_line(strokes: list[Stroke], t: float, r: float, forming: str | None) -> Section:
    import shapely

    if sum(len(stroke.points) for stroke in strokes) > 2 * MAX_POINTS:
        raise InputError(f"the centre line has over {2 * MAX_POINTS} vertices; choose a layer")
    lines = shapely.MultiLineString([stroke.flattened() for stroke in strokes])
    if lines.length > 20 * t and lines.buffer(1.5 * t).area < 0.75 * 3 * t * lines.length:
        raise InputError(_UNCLOSED)
    main, *branches = [_bent(stroke, t, r) for stroke in strokes]
    return polyline(
        main["points"], t, main["r"], branches=branches, forming=forming or "cold_rolled"
    )


def _bent(stroke: Stroke, t: float, r: float) -> dict[str, Any]:
    points, radii = corners_of(stroke, 0.01 * t)
    if (tight := radii[radii < 0.499 * t]).size:
        raise InputError(f"an arc's radius of {tight.min():.3g} mm is less than half of t")
    return {"points": points, "r": np.nan_to_num(np.maximum(radii - t / 2, 1e-9), nan=r).tolist()}
