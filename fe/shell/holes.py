"""Holes in a member's walls. gmsh meshes the patch of wall round them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from ...core.arrays import Floats, Ints
from ...core.errors import InputError, StripwiseError
from ...sections.centreline import CentreLine


@dataclass(frozen=True)
class Hole:
    """A rectangle with rounded corners, centred at ``x`` and at ``s`` across a plate's flat."""

    plate: int
    x: float
    s: float
    length: float
    width: float
    radius: float


@dataclass(frozen=True, eq=False)
class Patch:
    """Part of one plate, from one row of the grid to another, both included."""

    plate: int
    strips: Ints
    nodes: Ints
    width: float
    rows: range
    stations: Floats
    holes: list[Hole]


def patches(line: CentreLine, stations: Floats, holes: Sequence[Hole]) -> Iterator[Patch]:
    for plate in sorted({hole.plate for hole in holes}):
        strips = np.flatnonzero(line.plate == plate)
        nodes = np.r_[line.strips[strips, 0], line.strips[strips[-1], 1]]
        width, pairs = float(np.hypot(*np.ptp(line.nodes[nodes], axis=0))), stations[::4]
        groups: list[tuple[int, int, list[Hole]]] = []
        for hole in sorted(
            (h for h in holes if h.plate == plate), key=lambda h: h.x - h.length / 2
        ):
            ligament = min(hole.s, width - hole.s) - hole.width / 2
            if min(ligament, min(hole.x, stations[-1] - hole.x) - hole.length / 2) < 0.02 * width:
                raise InputError(
                    f"the hole at {hole.x:g} mm reaches the member's end or the edge of its flat, "
                    f"which is {width:.4g} mm wide"
                )
            reach = hole.length / 2 + max(0.25 * width, 0.3 * hole.width)
            start = max(int(np.searchsorted(pairs, hole.x - reach, "right")) - 1, 0)
            stop, own = min(int(np.searchsorted(pairs, hole.x + reach)), len(pairs) - 1), [hole]
            if groups and start < groups[-1][1]:
                start, before, earlier = groups.pop()
                stop, own = max(stop, before), [*earlier, hole]
            for other in own[:-1]:
                gaps = (
                    abs(hole.x - other.x) - (hole.length + other.length) / 2,
                    abs(hole.s - other.s) - (hole.width + other.width) / 2,
                )
                if max(gaps) < 0.02 * width:
                    raise InputError(f"the holes at {other.x:g} and {hole.x:g} mm touch or overlap")
            groups.append((start, stop, own))
        for start, stop, own in groups:
            rows = range(4 * start, 4 * stop + 1)
            yield Patch(plate, strips, nodes, width, rows, stations[rows], own)


def _gmsh() -> Any:
    try:
        import gmsh
    except (ImportError, OSError) as error:
        raise StripwiseError(
            f"holes are meshed by gmsh, which did not load ({error}). Install it with pip; on "
            "Debian or Ubuntu also install libglu1-mesa libxcursor1 libxinerama1 libxft2 libgl1"
        ) from None
    return gmsh


def _outline(geo: Any, hole: Hole, size: float) -> int:
    """A loop round a hole, of straight sides and quarter circles."""
    a, b, r = hole.length / 2 - hole.radius, hole.width / 2 - hole.radius, hole.radius
    tags: dict[tuple[float, float], int] = {}

    def point(x: float, s: float) -> int:
        key = round(x, 9) + 0.0, round(s, 9) + 0.0
        return tags.get(key) or tags.setdefault(key, geo.addPoint(hole.x + x, hole.s + s, 0, size))

    corners = []
    for i, j in ((1, 1), (-1, 1), (-1, -1), (1, -1)):
        ends = point(i * (a + r), j * b), point(i * a, j * (b + r))
        corners.append((*ends[:: i * j], point(i * a, j * b)))
    curves = []
    for (start, end, centre), (following, _, _) in pairwise([*corners, corners[0]]):
        curves += [geo.addCircleArc(start, centre, end)] if r else []
        curves += [geo.addLine(end, following)] if end != following else []
    return geo.addCurveLoop(curves)


def meshed(patch: Patch) -> tuple[Floats, Ints]:
    """Nodes as (x, s), and eight-node quadrilaterals.

    The patch is meshed at twice the size and then quartered, which leaves no triangle, and puts
    the nodes of its edges on those of the grid.
    """
    gmsh, along = _gmsh(), patch.stations[::4].tolist()
    across = np.linspace(0, patch.width, len(patch.strips) // 4 + 1).tolist()
    rim = [(x, 0.0) for x in along] + [(along[-1], s) for s in across[1:]]
    rim += [(x, patch.width) for x in along[-2::-1]] + [(along[0], s) for s in across[-2:0:-1]]
    ours = not gmsh.isInitialized()
    if ours:
        gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        options = {"General.Terminal": 0, "Mesh.RecombineAll": 1, "Mesh.RecombinationAlgorithm": 0}
        options |= {
            "Mesh.SubdivisionAlgorithm": 1,
            "Mesh.SecondOrderIncomplete": 1,
            "Mesh.Smoothing": 5,
        }
        for name, value in options.items():
            gmsh.option.setNumber(name, value)
        gmsh.model.add("stripwise patch")
        geo = gmsh.model.geo
        points = [geo.addPoint(x, s, 0, across[1]) for x, s in rim]
        sides = [geo.addLine(a, b) for a, b in pairwise([*points, points[0]])]
        for side in sides:
            geo.mesh.setTransfiniteCurve(side, 2)
        loops = [
            _outline(geo, hole, min(across[1], min(hole.width, hole.length) / 2.5))
            for hole in patch.holes
        ]
        geo.addPlaneSurface([geo.addCurveLoop(sides), *loops])
        geo.synchronize()
        gmsh.model.mesh.generate(2)
        gmsh.model.mesh.setOrder(2)
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        used, quads = np.unique(gmsh.model.mesh.getElementsByType(16)[1], return_inverse=True)
        order = np.argsort(tags)
        flat = coordinates.reshape(-1, 3)[order[np.searchsorted(tags[order], used)], :2]
        gmsh.model.remove()
        return flat, quads.reshape(-1, 8)
    finally:
        if ours:
            gmsh.finalize()
