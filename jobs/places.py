"""Finding nodes and strips of a section's strip model by name, such as "top flange"."""

import re

import numpy as np

from ..core.arrays import Bools
from ..core.errors import InputError, suggestion
from ..sections import Section
from ..sections.geometry import Plated

Place = str | int | tuple[float, float]


class Places:
    """A place is a wall's name, a (y, z) point, or a node's number from 1."""

    def __init__(self, section: Section, refine: float, notes: list[str]) -> None:
        self.section, self.notes = section, notes
        self.line = section._centre_line(refine)
        shape = section._geometry
        self.walls: dict[str, list[int]] = {}
        for index, plate in enumerate(shape.plates if isinstance(shape, Plated) else ()):
            self.walls.setdefault(plate.name, []).append(index)
            if isinstance(shape, Plated) and section.paired:
                side = "right" if index < len(shape.plates) / 2 else "left"
                self.walls.setdefault(f"{side} {plate.name}", []).append(index)

    def plates(self, name: str) -> list[int]:
        key = re.sub(r"^the ", "", " ".join(name.lower().replace("_", " ").split()))
        if not self.walls:
            raise InputError("a tube has no named walls; give a point as [y, z]")
        if key not in self.walls:
            raise InputError(f"the section has no {name!r}. {suggestion(key, self.walls)}")
        return self.walls[key]

    def strips(self, names: list[str]) -> Bools:
        """The strips of some walls. A bend goes with its walls if both are among them."""
        line = self.line
        chosen = np.isin(line.plate, [plate for name in names for plate in self.plates(name)])
        others = np.unique(line.strips[~chosen & (line.plate >= 0)])
        bends = (line.plate < 0) & ~line.tie
        while (reached := bends & np.isin(line.strips, others).any(axis=1)).any():
            others, bends = np.union1d(others, line.strips[reached]), bends & ~reached
        return (chosen | bends)[~line.tie]

    def node(self, place: Place, position: float | None = None) -> int:
        """``position`` is a fraction along a wall's flat, left to right or bottom to top."""
        nodes = self.line.nodes
        if position is not None and not isinstance(place, str):
            raise InputError("position goes with a wall's name, not with a point or a node")
        if isinstance(place, int):
            if not 1 <= place <= len(nodes):
                raise InputError(f"there is no node {place}; they run from 1 to {len(nodes)}")
            return place - 1
        if isinstance(place, str):
            plates = self.plates(place)
            if self.section.paired and not re.search("left|right", place.lower()):
                raise InputError(f'a pair has two of these: say "left {place}" or "right {place}"')
            own = np.unique(self.line.strips[np.isin(self.line.plate, plates)])
            if not len(own):
                raise InputError(f"the {place} has no flat part; give a point as [y, z]")
            along = nodes[own, np.ptp(nodes[own], axis=0).argmax()]
            first, last = nodes[own[along.argmin()]], nodes[own[along.argmax()]]
            point = first + (0.5 if position is None else position) * (last - first)
        else:
            own, point = np.arange(len(nodes)), np.array(place)
        distances = np.hypot(*(nodes[own] - point).T)
        node, off = int(own[distances.argmin()]), float(distances.min())
        widest = np.hypot(*np.diff(nodes[self.line.strips], axis=1)[:, 0].T).max()
        where = f"({point[0]:.4g}, {point[1]:.4g})"
        if off > widest / 2 + 2 * self.section.thickness:
            raise InputError(f"the point {where} is not on the section: it is {off:.3g} mm away")
        if off > self.section.thickness:
            self.notes.append(
                f"The place {where} was moved {off:.3g} mm to the nearest node; raise "
                "buckling.refine to bring it closer."
            )
        return node
