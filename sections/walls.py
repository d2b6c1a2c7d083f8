"""Finding the flat walls of a centre line, and telling them from the facets of its bends."""

import math
from collections import defaultdict
from itertools import combinations

import numpy as np

from ..core.arrays import Bools, Floats, Ints, components, cross

_IN_LINE = math.radians(1.5)  # allows for coordinates typed to a few digits
MOST_SIDES = 24  # of a pole that buckles side by side; a ring with more buckles as a round tube


def straight_runs(nodes: Floats, strips: Ints) -> Ints:
    """Number the straight runs of strips. A run carries on through a junction."""
    vectors = nodes[strips[:, 1]] - nodes[strips[:, 0]]
    bearings = np.arctan2(vectors[:, 1], vectors[:, 0]).tolist()
    leaving = defaultdict(list)
    for index, (a, b) in enumerate(strips.tolist()):
        leaving[a].append((index, bearings[index]))
        leaving[b].append((index, bearings[index] + math.pi))
    links = [
        (i, j)
        for meeting in leaving.values()
        for (i, one), (j, other) in combinations(meeting, 2)
        if abs((one - other) % math.tau - math.pi) < _IN_LINE
    ]
    runs = components(len(strips), np.array(links, dtype=int).reshape(-1, 2))
    # A finely divided arc passes the test at every node, yet is no straight run.
    units = vectors / np.hypot(*vectors.T)[:, None]
    first = np.unique(runs, return_index=True)[1]
    curved = np.isin(runs, runs[np.abs(cross(units, units[first[runs]])) > 4 * _IN_LINE])
    runs = np.where(curved, runs.max() + 1 + np.arange(len(runs)), runs)
    return np.unique(runs, return_inverse=True)[1]


def find_walls(nodes: Floats, strips: Ints, thickness: Floats) -> Ints:
    """The wall that each strip lies in, or -1 for a facet of a rounded corner or of a tube."""
    runs = straight_runs(nodes, strips)
    return renumbered(np.where(_facets(nodes, strips, thickness, runs)[runs], -1, runs))


def renumbered(walls: Ints) -> Ints:
    """The same walls, numbered from 0 without gaps."""
    return np.where(walls < 0, -1, np.searchsorted(np.unique(walls[walls >= 0]), walls))


def _facets(nodes: Floats, strips: Ints, thickness: Floats, runs: Ints) -> Bools:
    """Which runs are facets of an arc.

    The centre line turns gently, and the same way, at both ends of a facet. Besides, a facet is
    either only a few thicknesses wide, or a single strip much like the facet next to it.
    """
    vectors = nodes[strips[:, 1]] - nodes[strips[:, 0]]
    widths = np.bincount(runs, np.hypot(*vectors.T))
    sizes = np.bincount(runs)
    t = np.bincount(runs, thickness) / sizes
    meeting = defaultdict(list)
    for index, (a, b) in enumerate(strips.tolist()):
        meeting[a].append((index, vectors[index]))
        meeting[b].append((index, -vectors[index]))
    exits = defaultdict(list)  # run -> (turn on leaving it, the run reached)
    for node in meeting.values():
        if len(node) == 2 and runs[node[0][0]] != runs[node[1][0]]:
            for (i, back), (j, on) in (node, node[::-1]):
                exits[runs[i]].append((math.atan2(cross(-back, on), -back @ on), runs[j]))
    # The two exits are taken in opposite directions, so an arc gives turns of opposite sign.
    sharpest = {
        run: math.degrees(max(abs(ends[0][0]), abs(ends[1][0])))
        for run, ends in exits.items()
        if len(ends) == 2 and ends[0][0] * ends[1][0] < 0
    }
    facets = np.zeros(len(widths), dtype=bool)
    for run, turn in sharpest.items():
        narrow = turn < 50 and widths[run] < min(6 * t[run], widths.max() / 4)
        repeated = any(
            other in sharpest and 2 / 3 < widths[other] / widths[run] < 3 / 2
            for _, other in exits[run]
        )
        facets[run] = narrow or (turn < 31 and sizes[run] == 1 and repeated)
    return facets
