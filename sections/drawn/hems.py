"""A flat hem that is drawn closed: a sheet whose edge steps to twice its thickness."""

import math

import numpy as np

from ...core.arrays import Floats
from .faces import Edges, Wall, walls_of
from .joints import Gap, flat_walls, joints_of
from .strokes import turns_round

_LONGEST = 40  # thicknesses


def _slit(
    edges: Edges, walls: list[Wall], step: list[Gap], tips: dict[int, Gap]
) -> tuple[int, Floats] | None:
    """The outline's point in the corner of a hem's step, and the far end of the slit."""
    thin, thick = sorted((gap.arriving[0] for gap in step), key=lambda number: walls[number].t)
    t, (flush, stepped) = walls[thin].t, sorted(step, key=lambda gap: len(gap.points))
    doubled = math.isclose(walls[thick].t, 2 * t, rel_tol=0.04) and thick in tips
    if not doubled or len(flush.points) or len(stepped.points) != 2:
        return None
    if walls[thick].length > _LONGEST * t:
        return None
    if stepped.arriving[0] == thin:
        corner, outward = int(edges.next[stepped.before.edge]), stepped.before.heading
    else:
        corner, outward = stepped.after.edge, -stepped.after.heading
    length = float(((tips[thick].path - edges.starts[corner]) @ outward).max()) - t
    return (corner, edges.starts[corner] + length * outward) if length > 0 else None


def with_hems_slit(rings: list[Floats]) -> list[Floats]:
    """The outline of one open sheet, with a line between the two leaves of each such hem."""
    edges = Edges(rings)
    if len(rings) > 1 or not (walls := walls_of(edges)):
        return rings
    walls = flat_walls(edges, walls)
    joints = joints_of(edges, walls)
    if len(walls) < 3 or any(len(joint) > 2 for joint in joints):
        return rings
    tips = {joint[0].arriving[0]: joint[0] for joint in joints if len(joint) == 1}
    slits = [_slit(edges, walls, joint, tips) for joint in joints if len(joint) == 2]
    ring = rings[0]
    for corner, end in sorted(filter(None, slits), key=lambda slit: -slit[0]):
        ring = np.insert(ring, corner, [ring[corner], end], axis=0)
    return [ring[np.abs(turns_round(ring)) > 5e-4]]
