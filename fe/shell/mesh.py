"""A mesh of eight-node quadrilaterals over a member, with x along it and y, z as in the section.

Two strips of the centre line make one element across, so the section's nodes are the strip model's.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...core.arrays import Floats, Ints
from ...core.errors import InputError
from ...sections.centreline import CentreLine
from .holes import Hole, Patch, meshed, patches

MAX_ELEMENTS = 200_000


@dataclass(frozen=True, eq=False)
class ShellMesh:
    """``grid`` has the node at each (station, node of the section), or -1 where there is none.

    Each node lies at ``fraction`` across the centre line's strip ``strip``. ``origin`` is a strip
    of each element, which gives its thickness and its plate.
    """

    line: CentreLine
    stations: Floats
    grid: Ints
    points: Floats
    strip: Ints
    fraction: Floats
    cells: Ints
    origin: Ints

    def station(self, x: float) -> int:
        """The nearest row of corner nodes."""
        return 2 * int(np.abs(self.stations[::2] - x).argmin())


def _stations(length: float, places: Sequence[float], size: float) -> Floats:
    """Rows of corner nodes and of mid-side nodes, with the elements in equal pairs."""
    cuts = [0.0, length]
    for x in places:
        cuts += [x] * bool(np.abs(np.subtract(cuts, x)).min() > size / 4)
    pieces = [
        np.linspace(a, b, 4 * math.ceil((b - a) / size / 2 - 1e-9) + 1)[1:]
        for a, b in pairwise(sorted(cuts))
    ]
    return np.concatenate([[0.0], *pieces])


def shell_mesh(
    line: CentreLine, length: float, size: float, places: Sequence[float], holes: Sequence[Hole]
) -> ShellMesh:
    """``size`` is the elements' greatest length, and ``places`` get a row of corner nodes."""
    solid = np.flatnonzero(~line.tie)
    first, second = solid[::2], solid[1::2]
    across = np.c_[line.strips[first], line.strips[second, 1]]
    if (count := len(first) * length / size) > MAX_ELEMENTS:
        raise InputError(f"the mesh would have {count:.0f} elements; the limit is {MAX_ELEMENTS}")
    stations, n = _stations(length, [*places, length / 2], size), len(line.nodes)
    grid = np.arange(len(stations) * n).reshape(-1, n)
    a, b, c = grid[:-1:2, across], grid[1::2, across], grid[2::2, across]
    ring = (a[..., 0], c[..., 0], c[..., 2], a[..., 2], b[..., 0], c[..., 1], b[..., 2], a[..., 1])
    cells, kept = np.stack(ring, axis=2), np.ones(a.shape[:2], dtype=bool)
    where = np.unique(line.strips[solid], return_index=True)[1]
    x, strip = np.repeat(stations, n), np.tile(solid[where // 2], len(stations))
    fraction, extra, origins = np.tile(where % 2, len(stations)).astype(float), [], []
    for patch in patches(line, stations, holes):
        kept[patch.rows.start // 2 : patch.rows.stop // 2, line.plate[first] == patch.plate] = False
        flat, quads = meshed(patch)
        numbers, new = _joined(patch, flat, grid, len(x))
        across_plate = flat[new, 1] / patch.width * len(patch.strips)
        which = np.minimum(across_plate.astype(int), len(patch.strips) - 1)
        x, strip = np.r_[x, flat[new, 0]], np.r_[strip, patch.strips[which]]
        fraction = np.r_[fraction, across_plate - which]
        extra.append(numbers[quads])
        origins.append(np.full(len(quads), patch.strips[0]))
    origin = np.concatenate([np.broadcast_to(first, kept.shape)[kept], *origins])
    used, cells = np.unique(np.vstack([cells[kept], *extra]), return_inverse=True)
    renumber = np.full(len(x), -1)
    renumber[used] = np.arange(len(used))
    ends, part = line.nodes[line.strips[strip[used]]], fraction[used, None]
    points = np.c_[x[used], ends[:, 0] * (1 - part) + ends[:, 1] * part]
    return ShellMesh(
        line,
        stations,
        renumber[grid],
        points,
        strip[used],
        fraction[used],
        cells.reshape(-1, 8),
        origin,
    )


def _joined(patch: Patch, flat: Floats, grid: Ints, count: int) -> tuple[Ints, Ints]:
    """Numbers for a patch's nodes, the grid's own along its edges; and which nodes are new."""
    row = np.abs(flat[:, :1] - patch.stations).argmin(axis=1)
    column = np.rint(flat[:, 1] / patch.width * len(patch.strips)).astype(int)
    reach = 1e-6 * patch.width
    edge = (np.abs(flat[:, :1] - patch.stations[[0, -1]]) < reach).any(axis=1)
    edge |= (np.abs(flat[:, 1:] - [0, patch.width]) < reach).any(axis=1)
    numbers = np.where(
        edge, grid[patch.rows.start + row, patch.nodes[column]], count + np.cumsum(~edge) - 1
    )
    return numbers, np.flatnonzero(~edge)
