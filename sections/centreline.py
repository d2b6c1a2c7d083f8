"""The centre line of a shape, divided into strips."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..core.arrays import Bools, Floats, Ints
from .geometry import Geometry, Plated, Tube, arc


@dataclass(frozen=True, eq=False)
class CentreLine:
    """Nodes and the strips between them.

    Attributes:
        plate: the plate that each strip lies in, or -1 in a bend, a tube or a tie.
        tie: which strips stand for fasteners; they join two parts but have no area.
    """

    nodes: Floats
    strips: Ints
    thickness: Floats
    plate: Ints
    tie: Bools


def centre_line(
    geometry: Geometry, refine: float = 1.0, flats: int = 1, bends: int = 1
) -> CentreLine:
    """Eight strips to the widest flat and four to a right-angled bend, times ``refine``.

    The strips of each flat and of each bend are a multiple of ``flats`` and of ``bends``.
    """
    if isinstance(geometry, Tube):
        return _tube(geometry, refine)
    return _plated(geometry, refine, flats, bends)


def _tube(tube: Tube, refine: float) -> CentreLine:
    # A facet must be much narrower than the buckles, whose size is of the order sqrt(R t).
    radius = max(tube.h, tube.b) / 2
    count = max(96, 16 * radius / math.sqrt(tube.largest_radius * tube.t))
    count = 4 * max(math.ceil(count * refine / 4), 4)
    first = np.arange(count)
    return CentreLine(
        tube.ring(tube.t / 2, count),
        np.c_[first, (first + 1) % count],
        np.full(count, float(tube.t)),
        np.full(count, -1),
        np.zeros(count, dtype=bool),
    )


def _strip_counts(shape: Plated, refine: float) -> list[int]:
    """Strips in each flat: an even number, so that a node lies at its middle."""
    share = shape.flats / max(shape.flats.max(), 1e-300)
    counts = np.select([share > 0.6, share > 0.2], [8, 6], 4)
    if len(shape.plates) > 24:
        counts = np.minimum(counts, 4)
    counts = np.minimum(counts, shape.flats / shape.thickness * 2) * refine
    halves = np.where(counts < 1, 0.5, np.ceil(counts / 2))
    # A sliver between two bends would spoil the conditioning, and is closed up.
    sliver = (shape.flats < 0.02 * shape.thickness) & (shape.setbacks[shape.ends].sum(axis=1) > 0)
    return np.where(sliver, 0, 2 * halves).astype(int).tolist()


def _plated(shape: Plated, refine: float, flats: int, bends: int) -> CentreLine:
    nodes: list[Floats] = []
    strips: list[tuple[int, int, float, int]] = []
    anchor: dict[tuple[int, int], int] = {}  # (plate, point) -> the node where its flat ends
    middle: dict[int, int] = {}
    merged: dict[int, int] = {}

    def add(points: Floats) -> list[int]:
        nodes.extend(points)
        return list(range(len(nodes) - len(points), len(nodes)))

    def join(chain: list[int], t: float, plate: int) -> None:
        strips.extend((a, b, t, plate) for a, b in pairwise(chain))

    def place(point: int, plate: int) -> int:
        """The node that ends a plate at a point; the first call meshes the bend there."""
        if (plate, point) not in anchor:
            plates = shape.meeting[point]
            if shape.setbacks[point] > 1e-9:
                turn, radius = shape.turns[point], shape.radii[point]
                t = float(shape.thickness[plates].mean())
                per_radian = max(8 / math.pi, 2 * math.sqrt(radius / t) - 4)
                chords = math.ceil(abs(turn) * per_radian * refine - 1e-9)
                heading = -shape.away(plates[0], point)
                chain = add(
                    arc(
                        shape.points[point],
                        heading,
                        turn,
                        radius,
                        -(-max(chords, 1) // bends) * bends,
                    )
                )
                join(chain, t, -1)
                anchor[plates[0], point], anchor[plates[1], point] = chain[0], chain[-1]
            else:
                (node,) = add(shape.points[[point]])
                anchor.update({(each, point): node for each in plates})
        return anchor[plate, point]

    counts = [-(-count // flats) * flats for count in _strip_counts(shape, refine)]
    for index, (plate, count) in enumerate(zip(shape.plates, counts, strict=True)):
        first = place(plate.start, index)
        span = shape.directions[index] * shape.flats[index]
        inner = add(nodes[first] + np.arange(1, count)[:, None] / max(count, 1) * span)
        chain = [first, *inner, place(plate.end, index)]
        middle[index] = chain[count // 2]
        if count:
            join(chain, plate.t, index)
        else:
            merged[chain[-1]] = first
    ties = [(middle[a], middle[b], shape.plates[a].t, -2) for a, b in shape.ties]
    table = np.array(strips + ties)
    ends = np.array(
        [[merged.get(i, i) for i in pair] for pair in table[:, :2].astype(int).tolist()]
    )
    used, ends = np.unique(ends, return_inverse=True)
    plate = table[:, 3].astype(int)
    return CentreLine(
        np.array(nodes)[used], ends.reshape(-1, 2), table[:, 2], np.maximum(plate, -1), plate == -2
    )
