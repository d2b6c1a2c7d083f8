"""A finite strip model, in any consistent units."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..core.arrays import Bools, Floats, Ints, components
from ..core.display import Table, Tabular, figure
from ..core.errors import InputError, require_choice, require_finite, require_non_negative
from ..sections.walls import find_walls, renumbered

FREEDOMS = ("horizontal", "vertical", "longitudinal", "rotation")
ENDS = ("S-S", "C-C", "S-C", "C-F", "C-G")
MAX_NODES = 5000


@dataclass(frozen=True, kw_only=True)
class Spring:
    """Springs from a node to the ground, or to an ``other`` node.

    They act along the whole member, as stiffness per unit length, unless ``at`` puts them at a
    fraction of its length. ``angle`` turns the horizontal and vertical ones, in degrees.
    """

    node: int
    other: int | None = None
    horizontal: float = 0.0
    vertical: float = 0.0
    longitudinal: float = 0.0
    rotation: float = 0.0
    at: float | None = None
    angle: float = 0.0

    def __post_init__(self) -> None:
        require_non_negative(**{f"a {key} spring": getattr(self, key) for key in FREEDOMS})
        require_finite(angle=self.angle)
        if self.at is not None and not 0 <= self.at <= 1:
            raise InputError(f"a spring's position is a fraction of the length, not {self.at:g}")
        if self.node == self.other:
            raise InputError("a spring joins a node to itself")


@dataclass(frozen=True)
class Constraint:
    """A follower's freedom equals ``factor`` times a leader's.

    Constraints on the same freedom of the same follower add up, to make it follow several leaders.
    """

    follower: int
    freedom: str
    leader: int
    leader_freedom: str
    factor: float = 1.0

    def __post_init__(self) -> None:
        require_choice("freedom", self.freedom, FREEDOMS)
        require_choice("freedom", self.leader_freedom, FREEDOMS)
        require_finite(factor=self.factor)


@dataclass(frozen=True, eq=False, kw_only=True)
class Model(Tabular):
    """Nodes, the strips between them, and the reference stress. Numbering starts at 0.

    Attributes:
        nodes: (y, z) of each node.
        strips: the two nodes of each strip.
        thickness: one value, or one for each strip.
        stress: one value, or one for each node. Compression is positive.
        elastic: (E across, E along, nu across, nu along, G), once or for each strip.
        fixed: for each node, which of its horizontal, vertical, longitudinal and rotational
            freedoms are held along the whole member.
        walls: the flat wall that each strip lies in, or -1. Found from the geometry if left out.
        ends: the end conditions: S-S, C-C, S-C, C-F or C-G.
        lengths, terms: the lengths saved with a model, and the longitudinal terms at each.
    """

    nodes: Floats
    strips: Ints
    thickness: Floats
    stress: Floats
    elastic: Floats
    fixed: Bools = field(default_factory=lambda: np.zeros(4, dtype=bool))
    springs: Sequence[Spring] = ()
    constraints: Sequence[Constraint] = ()
    walls: Ints | None = None
    ends: str = "S-S"
    lengths: Floats | None = None
    terms: Sequence[Sequence[int]] | None = None
    title: str = ""
    warnings: Sequence[str] = ()

    def __post_init__(self) -> None:
        n, m = len(self.nodes), len(self.strips)
        if n > MAX_NODES:
            raise InputError(f"the model has {n} nodes; the limit is {MAX_NODES}")
        if m == 0:
            raise InputError("the model has no strips")
        for name, kind, shape in (
            ("nodes", float, (n, 2)), ("strips", int, (m, 2)), ("thickness", float, (m,)),
            ("stress", float, (n,)), ("elastic", float, (m, 5)), ("fixed", bool, (n, 4)),
        ):  # fmt: skip
            try:
                array = np.broadcast_to(np.array(getattr(self, name), dtype=kind), shape)
            except (TypeError, ValueError):
                raise InputError(f"the model's {name} must be an array of shape {shape}") from None
            if not (np.abs(array) < 1e30).all():
                raise InputError(f"the model's {name} must be finite numbers, not NaN or infinite")
            object.__setattr__(self, name, array)
        require_choice("end condition", self.ends, ENDS)
        self._require_sound_strips()

    def _require_sound_strips(self) -> None:
        named = [*self.strips.ravel().tolist()]
        named += [i for s in self.springs for i in (s.node, s.other) if i is not None]
        named += [i for c in self.constraints for i in (c.follower, c.leader)]
        if min(named) < 0 or max(named) >= len(self.nodes):
            raise InputError("a strip, spring or constraint names a node that does not exist")
        Ex, Ey, nux, nuy, G = self.elastic.T
        unstable = (np.min([Ex, Ey, G], axis=0) <= 0) | (nux * nuy >= 1) | (nux**2 * Ey >= Ex)
        for faulty, fault in (
            (self.thickness <= 0, "has zero or negative thickness"),
            (self._widths <= 1e-9 * self._size, "has no width: its two nodes coincide"),
            (unstable, "has impossible elastic constants"),
        ):
            if faulty.any():
                y, z = self.nodes[self.strips[faulty.argmax()]].mean(axis=0)
                raise InputError(f"the strip at ({y:g}, {z:g}) {fault}")
        unused = np.bincount(self.strips.ravel(), minlength=len(self.nodes)) == 0
        if unused.any():
            y, z = self.nodes[unused.argmax()]
            raise InputError(f"the node at ({y:g}, {z:g}) is not connected to any strip")

    @cached_property
    def _vectors(self) -> Floats:
        return self.nodes[self.strips[:, 1]] - self.nodes[self.strips[:, 0]]

    @cached_property
    def _widths(self) -> Floats:
        return np.hypot(*self._vectors.T)

    @cached_property
    def _size(self) -> float:
        """Twice the greatest distance from the middle: the section's size, however it is turned."""
        return 2 * float(np.hypot(*(self.nodes - self.nodes.mean(axis=0)).T).max())

    @cached_property
    def _walls(self) -> Ints:
        if self.walls is None:
            return find_walls(self.nodes, self.strips, self.thickness)
        if np.shape(self.walls) != (len(self.strips),):
            raise InputError("the model's walls must have one number for each strip")
        return renumbered(np.asarray(self.walls))

    @cached_property
    def _parts(self) -> Ints:
        """The part that each node belongs to, counting only strips as joining them."""
        return components(len(self.nodes), self.strips)

    @property
    def _restrained(self) -> bool:
        return bool(self.fixed.any() or any(spring.other is None for spring in self.springs))

    def _tables(self) -> list[Table]:
        rows = [
            ("nodes", str(len(self.nodes))),
            ("strips", str(len(self.strips))),
            ("stress", f"{figure(self.stress.min())} to {figure(self.stress.max())}"),
            ("fixed freedoms", str(self.fixed.sum())),
            ("springs", str(len(self.springs))),
            ("constraints", str(len(self.constraints))),
            ("ends", self.ends),
        ]
        return [Table(self.title or "Strip model", ("", ""), rows)]


def isotropic(E: float, nu: float) -> Floats:
    """A row of ``Model.elastic``."""
    return np.array([E, E, nu, nu, E / (2 * (1 + nu))])
