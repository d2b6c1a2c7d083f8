"""A section with its material and its rules: what every design rule starts from."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from ..materials import Material
from ..sections import Section
from ..sections.geometry import Plated
from .actions import Actions
from .form import form_of, is_inclined, is_one_box, share_outside_cells, symmetries
from .plates import Part, design_parts, whole_walls
from .result import Sheet
from .rules import Rules
from .stiffeners import Stiffener, find_stiffeners

T = TypeVar("T")
# The critical stress and load factor of a named mode under some actions; infinite if it has none.
Strips = Callable[[str, Actions], tuple[float, float]]


@dataclass(frozen=True, eq=False)
class Design:
    """``fy`` is the strength for direct stress, which cold work may have raised.

    In fire, ``k_y`` and ``k_E`` are the reduction factors by which the section is classified.
    """

    section: Section
    material: Material
    rules: Rules
    fy: float
    strips: Strips
    k_y: float = 1.0
    k_E: float = 1.0
    _done: dict[Any, tuple[Any, Sheet]] = field(default_factory=dict, init=False, repr=False)

    @property
    def E(self) -> float:
        return self.material.E

    @property
    def epsilon(self) -> float:
        return math.sqrt(235 / self.fy * self.E / 210_000)

    @property
    def class_epsilon(self) -> float:
        """P413 eq. 8.6."""
        return self.epsilon * math.sqrt(self.k_E / self.k_y)

    @cached_property
    def plated(self) -> Plated:
        """With each flat wall as one plate, which is how parts and stiffeners number them."""
        assert isinstance(self.section._geometry, Plated)
        return whole_walls(self.section._geometry)

    @property
    def tube(self) -> bool:
        return self.section.shape in ("chs", "ehs")

    @property
    def has_cell(self) -> bool:
        return self.tube or len(self.plated.plates) >= len(self.plated.points)

    @cached_property
    def closed(self) -> bool:
        """Whether it is a hollow section. One with much of its wall outside its cells, such as an
        I with hollow flanges, warps and twists as an open one does.
        """
        return self.has_cell and (self.tube or share_outside_cells(self.plated) <= 0.1)

    @cached_property
    def boxed(self) -> bool:
        """Whether it is hollow or a box girder, however far its flanges overhang."""
        return self.closed or (self.has_cell and is_one_box(self.plated))

    @property
    def one_sheet(self) -> bool:
        """Whether it is cold-formed, with no junction that only a weld could make."""
        branches = not self.tube and any(len(plates) > 2 for plates in self.plated.meeting)
        return self.section.cold_formed and not branches

    @property
    def doubly_symmetric(self) -> bool:
        return {"y", "z"} <= symmetries(self.section)

    @property
    def inclined(self) -> bool:
        """Whether the principal axes are other than y and z."""
        return is_inclined(self.section)

    @cached_property
    def form(self) -> str:
        """The standard shape that the section is, whether it was named or drawn."""
        return form_of(self.section)

    @cached_property
    def parts(self) -> list[Part]:
        return design_parts(self.section, self.rules)

    @cached_property
    def stiffeners(self) -> list[Stiffener]:
        return find_stiffeners(self.section)

    def sheet(self, topic: str = "", at: float | None = None) -> Sheet:
        """A fresh sheet that knows the symbols which every rule uses."""
        sheet, rules = Sheet(topic=topic, at=at), self.rules
        sheet.given(f_y=self.fy, E=self.E, nu=self.material.nu, epsilon=self.epsilon, eta=rules.eta)
        sheet.given(gamma_M0=rules.gamma_M0, gamma_M1=rules.gamma_M1, gamma_M2=rules.gamma_M2)
        return sheet

    def once(self, key: Any, topic: str, work: Callable[[Sheet], T], sheet: Sheet) -> T:
        """Do a piece of work the first time that it is needed, and show it on any sheet."""
        if key not in self._done:
            own = self.sheet(topic)
            self._done[key] = work(own), own
        result, own = self._done[key]
        sheet.include(own)
        return result
