"""Array types, and the few array helpers that several folders share."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]


def cross(a: Floats, b: Floats) -> Floats:
    """The scalar cross product of plane vectors, along the last axis."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def ring_area(ring: Floats) -> float:
    """The area within a closed line of points; positive if it runs anticlockwise."""
    points = ring - ring[0]
    return float(cross(points, np.roll(points, -1, axis=0)).sum()) / 2


def components(count: int, links: Ints) -> Ints:
    """Number the connected parts of a graph, 0 upwards, and give each vertex its number."""
    parent = list(range(count))

    def root(i: int) -> int:
        while parent[i] != i:
            parent[i] = i = parent[parent[i]]
        return i

    for a, b in links.tolist():
        parent[root(b)] = root(a)
    return np.unique([root(i) for i in range(count)], return_inverse=True)[1]
