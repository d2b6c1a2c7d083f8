"""The unknowns that are left after fixed freedoms and constraints, ordered for a narrow band."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ..core.arrays import Floats, Ints
from ..core.errors import InputError
from .model import FREEDOMS, Model


class Freedoms:
    """The map from unknowns to the 4 x nodes freedoms.

    ``held`` has further rows c, each of which imposes c . x = 0.
    """

    def __init__(self, model: Model, held: Floats | None = None) -> None:
        free = ~model.fixed.ravel()
        rows = _constraint_rows(model)
        rows = rows if held is None else np.vstack([rows, held])
        self.followers, leaders = _eliminated(rows * free)
        free[self.followers] = False
        if not free.any():
            raise InputError("every freedom is fixed, so nothing can buckle")
        order = _node_order(model, self.followers, leaders)
        kept = (4 * order[:, None] + np.arange(4)).ravel()
        self.kept: Ints = kept[free[kept]]
        self.count = len(self.kept)
        self.index = np.full(len(free), -1)
        self.index[self.kept] = np.arange(self.count)
        self.leaders: Floats = leaders[:, self.kept]

    def expand(self, x: Floats) -> Floats:
        """All freedoms from the unknowns, along the first axis."""
        full = np.zeros((len(self.index), *x.shape[1:]))
        full[self.kept] = x
        if len(self.followers):
            full[self.followers] = np.tensordot(self.leaders, x, 1)
        return full

    def restrict(self, loads: Floats) -> Floats:
        """Loads on the unknowns from loads on all freedoms, along the first axis."""
        return loads[self.kept] + np.tensordot(self.leaders.T, loads[self.followers], 1)

    def substitute(self, freedoms: Ints, operators: Floats) -> list[tuple[Ints, Ints, Floats]]:
        """Elements in terms of the unknowns: groups of (which, unknowns or -1, operators)."""
        if not len(self.followers):
            return [(np.arange(len(freedoms)), self.index[freedoms], operators)]
        led = np.isin(freedoms, self.followers).any(axis=1)
        groups = [(np.flatnonzero(~led), self.index[freedoms[~led]], operators[~led])]
        row_of = {freedom: row for row, freedom in enumerate(self.followers.tolist())}
        for element in np.flatnonzero(led).tolist():
            block = np.zeros((8, self.count))
            for i, freedom in enumerate(freedoms[element].tolist()):
                if freedom in row_of:
                    block[i] = self.leaders[row_of[freedom]]
                elif self.index[freedom] >= 0:
                    block[i, self.index[freedom]] = 1
            used = np.flatnonzero(block.any(axis=0))
            groups.append((np.array([element]), used[None], operators[[element]] @ block[:, used]))
        return [group for group in groups if group[1].size]


def _constraint_rows(model: Model) -> Floats:
    rows: dict[int, Floats] = {}
    for constraint in model.constraints:
        follower = 4 * constraint.follower + FREEDOMS.index(constraint.freedom)
        if follower not in rows:
            rows[follower] = np.zeros(4 * len(model.nodes))
            rows[follower][follower] = 1.0
        leader = 4 * constraint.leader + FREEDOMS.index(constraint.leader_freedom)
        rows[follower][leader] -= constraint.factor
    return np.array(list(rows.values())).reshape(len(rows), 4 * len(model.nodes))


def _eliminated(rows: Floats) -> tuple[Ints, Floats]:
    """Gauss-Jordan elimination, which resolves chains of constraints and drops repeated ones."""
    scale = np.abs(rows).max(axis=1, initial=0.0)
    pivots: dict[int, int] = {}
    for i, row in enumerate(rows):
        row[np.abs(row) < 1e-11 * scale[i]] = 0.0
        if row.any():
            pivot = pivots[i] = int(np.abs(row).argmax())
            row /= row[pivot]
            others = np.flatnonzero(rows[:, pivot])
            others = others[others != i]
            rows[others] -= np.outer(rows[others, pivot], row)
    followers = np.array(list(pivots.values()), dtype=int)
    leaders = -rows[list(pivots)]
    leaders[:, followers] = 0.0
    return followers, leaders


def _node_order(model: Model, followers: Ints, leaders: Floats) -> Ints:
    n = len(model.nodes)
    springs = [(s.node, s.other) for s in model.springs if s.other is not None]
    pairs = np.vstack([model.strips, np.array(springs, dtype=int).reshape(-1, 2)])
    if not len(followers) and (np.abs(pairs[:, 0] - pairs[:, 1]) == 1).all():
        return np.arange(n)
    both = np.vstack([pairs, pairs[:, ::-1], np.c_[:n, :n]]).T
    graph = csr_array((np.ones(both.shape[1]), tuple(both)), shape=(n, n))
    if len(followers):
        row, column = np.nonzero(leaders)
        ends = np.r_[:n, followers[row] // 4], np.r_[:n, column // 4]
        follows = csr_array((np.ones(len(ends[0])), ends), shape=(n, n))
        graph = csr_array(follows.T @ graph @ follows)
    return np.asarray(reverse_cuthill_mckee(graph, symmetric_mode=True), dtype=int)
