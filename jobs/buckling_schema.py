"""The keys of a job's ``[buckling]`` table."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from ..core import units
from ..core.errors import InputError, located, require_choice
from ..fsm.curve import MAX_LENGTHS
from ..fsm.member import checked_terms
from ..fsm.model import ENDS, FREEDOMS
from .fields import FEW, AsList, Fraction, Length, Number, Span, Spec, Stress, choice
from .places import Place


def _place(value: Any) -> Place:
    if isinstance(value, list | tuple) and len(value) == 2:
        return units.quantity(value[0], units.LENGTH), units.quantity(value[1], units.LENGTH)
    if isinstance(value, str) or type(value) is int:
        return value
    raise InputError('this must be a wall such as "top flange", a point [y, z] or a node number')


def _terms(value: Any) -> Any:
    if isinstance(value, str):
        require_choice("choice of terms", value, ["auto"])
        return value
    return checked_terms(value)


Where = Annotated[Place, BeforeValidator(_place)]
Freedom = Annotated[str, choice("freedom", *FREEDOMS)]


class Stiffnesses(Spec):
    """Per unit length, unless they are of one spring ``at`` a place or every ``spacing``."""

    horizontal: Any = 0
    vertical: Any = 0
    longitudinal: Any = 0
    rotation: Any = 0
    at: Length | None = None
    spacing: Span | None = None

    @property
    def stiffnesses(self) -> dict[str, float]:
        single, values = self.at is not None or self.spacing is not None, {}
        for name in FREEDOMS:
            kinds = (
                (units.TURNING, units.BED_TURNING)
                if name == "rotation"
                else (units.SPRING, units.BED)
            )
            with located(name):
                stiffness = units.quantity(getattr(self, name), kinds[not single])
            values[name] = stiffness / (self.spacing or 1)
        return values

    @model_validator(mode="after")
    def _consistent(self) -> Any:
        if self.at is not None and self.spacing is not None:
            raise InputError("give at or spacing, not both")
        if min(self.stiffnesses.values()) < 0:
            raise InputError("a stiffness cannot be negative")
        return self


class SpringSpec(Stiffnesses):
    on: Where
    position: Fraction | None = None
    to: Where | None = None
    to_position: Fraction | None = None
    angle: Number = 0.0


class ConnectionSpec(Stiffnesses):
    on: str = "web"
    positions: Annotated[list[Fraction], Field(min_length=1)] = [0.5]
    type: Annotated[str, choice("connection", "tied", "smeared", "none")]
    slip: bool = False


class FixedSpec(Spec):
    on: Where
    position: Fraction | None = None
    freedoms: Annotated[list[Freedom], AsList, Field(min_length=1)]


class ConstraintSpec(Spec):
    follower: Where
    follower_position: Fraction | None = None
    leader: Where
    leader_position: Fraction | None = None
    freedom: Freedom
    leader_freedom: Freedom | None = None
    factor: Number = 1.0


class WallMaterialSpec(Spec):
    on: Annotated[list[str], AsList] | None = None
    E: Annotated[Stress, Field(gt=0)]
    E_across: Annotated[Stress, Field(gt=0)] | None = None
    nu: Number = 0.3
    G: Annotated[Stress, Field(gt=0)] | None = None


class BucklingSpec(Spec):
    lengths: Annotated[list[Span], Field(max_length=MAX_LENGTHS)] | None = None
    stresses: list[Stress] | None = None
    refine: Annotated[Number, Field(ge=0.25, le=32)] = 1.0
    ends: Annotated[str, choice("end condition", *ENDS)] | None = None
    terms: Annotated[list[int] | str, BeforeValidator(_terms)] | None = None
    modes: Annotated[int, Field(ge=1)] = 1
    pure: bool = False
    springs: Annotated[list[SpringSpec], AsList, FEW] = []
    fixed: Annotated[list[FixedSpec], AsList, FEW] = []
    constraints: Annotated[list[ConstraintSpec], AsList, FEW] = []
    connections: Annotated[list[ConnectionSpec], AsList, FEW] = []
    materials: Annotated[list[WallMaterialSpec], AsList, FEW] = []
