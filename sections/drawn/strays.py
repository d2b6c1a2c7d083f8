"""Telling a section's lines from the dimensions, axes and borders that are drawn beside it."""

import numpy as np

from ...core.errors import InputError
from .entities import Entity
from .strokes import REACH, chained


def continued(entities: list[Entity]) -> bool:
    """Whether a loose line carries on from the end of a polyline, and so belongs to the section."""
    ends = [
        np.concatenate([e.stroke.points[[0, -1]] for e in entities if e.loose == loose])
        for loose in (False, True)
    ]
    size = np.ptp(np.concatenate([each.stroke.points for each in entities]), axis=0).max()
    return any(np.hypot(*(ends[1] - end).T).min() <= 10 * REACH * size for end in ends[0])


def require_no_border(polylines: list[Entity], left_out: list[Entity]) -> None:
    """A polyline by a shape of loose lines is a border, a leader or a tube's face."""
    import shapely

    if not left_out:
        return
    size = np.ptp(np.concatenate([each.stroke.points for each in polylines]), axis=0).max()
    loops = [each.stroke for each in polylines if each.stroke.closes(REACH * size)]
    areas = [shapely.Polygon(points) for loop in loops if len(points := loop.flattened()) > 3]
    longest = max(shapely.LineString(each.stroke.points).length for each in polylines)
    for chain in chained([each.stroke for each in left_out], REACH * size):
        line = shapely.LineString(chain.flattened())
        inside = any(area.convex_hull.contains(line) for area in areas)
        shaped = len(chain.points) > max(len(each.stroke.points) for each in polylines)
        if len(chain.points) > 2 and (inside or (shaped and (areas or line.length > longest))):
            raise InputError(
                f"a polyline lies round or beside other lines ({listed(left_out)}); "
                "delete any border or leader, or put the section alone on one layer and give layer"
            )


def listed(entities: list[Entity]) -> str:
    kinds = [f"{each.kind} on layer {each.layer}" for each in entities]
    return ", ".join(f"{kinds.count(kind)} {kind}" for kind in sorted(set(kinds))[:10])


def with_layers(error: InputError, entities: list[Entity]) -> InputError:
    layers = sorted({each.layer for each in entities})
    if len(layers) == 1:
        return error
    return InputError(f"{error}. To read one layer, give layer: {', '.join(layers[:10])}")


def stray_notes(entities: list[Entity], parts: int) -> list[str]:
    """What in a centre line of so many unbranched parts may be no wall."""
    layers, loose = {each.layer for each in entities}, [each for each in entities if each.loose]
    if parts > 1 and len(layers) > 1 and loose:
        raise InputError("loose lines on several layers would make branches of the section")
    notes = []
    if parts > 1:
        notes.append(
            f"The centre line is read as branched, in {parts} parts: see with section --plot "
            "that none is a dimension or an axis."
        )
    if len(layers) > 1:
        notes.append(f"The centre line is read from these layers: {', '.join(sorted(layers))}.")
    if 0 < len(loose) < len(entities):
        notes.append(f"Beside the polylines, these were read as walls: {listed(loose)}.")
    return notes
