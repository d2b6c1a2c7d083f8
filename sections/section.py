"""A cross-section."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Floats, Ints
from ..core.display import Table, Tabular
from ..core.errors import InputError, require_choice, require_finite, require_positive
from .centreline import CentreLine, centre_line
from .geometry import Geometry, Plated, Tube
from .meshed import solid_torsion
from .outline import outline
from .properties import EFFECTIVE, OVERRIDABLE, Properties, unit_of
from .solid_model import solid_geometry
from .st_venant import torsion_constant
from .thin_walled import ThinWalled, Torsion
from .walls import MOST_SIDES, find_walls, renumbered, straight_runs

if TYPE_CHECKING:
    from sectionproperties.pre import geometry as pre

FORMINGS = ("press_braked", "cold_rolled", "hot_rolled", "welded")
_PAIRABLE = ("channel", "lipped_channel", "sigma", "angle", "polyline")


@dataclass(frozen=True, eq=False)
class Section(Tabular):
    """A cross-section in mm. Make one with a shape's function or with ``named_section``."""

    shape: str
    name: str
    forming: str
    dimensions: Mapping[str, float]
    _geometry: Geometry = field(repr=False)
    _single: "Section | None" = field(default=None, repr=False)
    _given: Mapping[str, float] = field(default_factory=dict, repr=False)
    _notes: tuple[str, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        require_choice("forming", self.forming, FORMINGS)

    @property
    def paired(self) -> bool:
        return self._single is not None

    @property
    def cold_formed(self) -> bool:
        return self.forming in ("press_braked", "cold_rolled")

    @property
    def thickness(self) -> float:
        """The greatest thickness, which sets the nominal strength."""
        geometry = self._geometry
        return geometry.t if isinstance(geometry, Tube) else float(geometry.thickness.max())

    @cached_property
    def outline(self) -> list[Floats]:
        """Rings of (y, z) points: outer faces run anticlockwise, and holes clockwise."""
        return outline(self._geometry)

    @cached_property
    def properties(self) -> Properties:
        return Properties(self.outline, self._torsional, self._given)

    def back_to_back(self) -> "Section":
        """Two of this section, fastened together along the middle of their webs."""
        if self.shape not in _PAIRABLE or self.paired or not isinstance(self._geometry, Plated):
            raise InputError(
                f"{self.name} cannot be paired back to back; these can: {', '.join(_PAIRABLE)}"
            )
        pair = self._geometry.paired()
        lengths, notes = self._geometry.lengths, self._notes
        upright = lengths[abs(self._geometry.directions[:, 0]) < 1e-9]
        if sum(lengths[own] for own, _ in pair.ties) < upright.max() / 2:
            notes += (
                "The pair is joined at its left edge, which is not its web: mirror the part.",
            )
        name = f"2 x {self.name}"
        return replace(self, name=name, _geometry=pair, _single=self, _given={}, _notes=notes)

    def to_sectionproperties(self) -> "pre.Geometry":
        """The solid, as a ``Geometry`` of sectionproperties, in mm. Its x is y here."""
        return solid_geometry(self._geometry)

    def with_properties(self, **constants: float) -> "Section":
        """This section with tabulated constants, in mm, in place of computed ones."""
        for name, value in constants.items():
            require_choice("constant", name, [*OVERRIDABLE, *EFFECTIVE])
            check = require_finite if name[0] in "yz" or name == "Iw" else require_positive
            check(**{name: value})
        if constants.get("Iw", 0) < 0:
            raise InputError("Iw cannot be negative")
        for name, value, computed in self._beside_computed(constants):
            if not 0.2 < value / computed < 5 and name != "Iw":
                raise InputError(
                    f"{name} = {value:g} {unit_of(name)} is far from this section's "
                    f"{computed:.4g}; a bare number is in {unit_of(name)}"
                )
        section = replace(self, _given={**self._given, **constants})
        for name, gross in EFFECTIVE.items():
            if name in constants:
                ratio = constants[name] / getattr(section.properties, gross)
                if not 0.02 < ratio <= 1.05:
                    raise InputError(
                        f"{name} is {ratio:.3g} times the gross {gross}; it cannot exceed it, and "
                        f"a bare number is in {unit_of(name)}"
                    )
        return section

    @property
    def warnings(self) -> list[str]:
        warnings = [*self._notes]
        for name, value, computed in self._beside_computed(self._given):
            ratio, plastic = value / computed, name.replace("Wel", "Wpl")
            if name not in ("It", "Iw") and abs(ratio - 1) > 0.1:
                warnings.append(
                    f"The given {name} is {ratio:.2f} times the value from the dimensions."
                )
            if ratio < 0.98 and plastic not in self._given:
                warnings.append(
                    f"{name} is given lower than the dimensions', but classes 1 and 2 use "
                    f"{plastic}, which is not given."
                )
        return warnings

    def _beside_computed(self, given: Mapping[str, float]) -> list[tuple[str, float, float]]:
        """The positive constants among those given, each beside its thin-walled or solid value."""
        if not given:
            return []
        plain = Properties(self.outline, lambda name: getattr(self._thin_torsion, name), {})
        rows = [
            (key, value, getattr(plain, key)) for key, value in given.items() if key in OVERRIDABLE
        ]
        return [row for row in rows if row[0][0] not in "yz" and row[2] > 0]

    def _centre_line(self, refine: float = 1.0) -> CentreLine:
        return centre_line(self._geometry, refine)

    def _walls(self, line: CentreLine) -> Ints:
        """The flat wall that each strip of a centre line lies in, or -1."""
        shape = self._geometry
        if isinstance(shape, Tube):
            return line.plate
        pole = shape.is_polygon and len(shape.plates) <= MOST_SIDES
        if self.shape == "polyline" and not (pole and (shape.lengths / shape.thickness).min() > 6):
            of_plate = find_walls(shape.points, shape.ends, shape.thickness)
        else:
            of_plate = straight_runs(shape.points, shape.ends)
        return renumbered(np.where(line.plate < 0, -1, of_plate[line.plate]))

    @cached_property
    def _thin(self) -> ThinWalled:
        line = self._centre_line(4)
        return ThinWalled(line.nodes, line.strips, line.thickness, line.tie)

    @cached_property
    def _thin_torsion(self) -> Torsion:
        return self._thin.torsion()

    @cached_property
    def _solid_torsion(self) -> dict[str, float]:
        shape = self._geometry
        if self._single is not None:
            return {"It": 2 * self._single._torsional("It")}
        if isinstance(shape, Plated) and shape.root and len(shape.plates) < len(shape.points):
            return solid_torsion(shape)
        return {"It": torsion_constant(shape, self._thin_torsion.It)}

    def _torsional(self, name: str) -> float:
        thin: float = getattr(self._thin_torsion, name)
        if name in ("yj", "zj") or (name in ("ys", "zs") and thin == 0):  # zero by symmetry
            return thin
        return self._solid_torsion.get(name, thin)

    def _tables(self) -> list[Table]:
        title = f"{self.name}, {self.forming.replace('_', ' ')}"
        return [replace(self.properties._tables()[0], title=title)]
