"""The keys of a job's ``[fe]`` table."""

from typing import Annotated, Any

from pydantic import Field, model_validator

from ..core.errors import InputError
from .fields import FEW, AsList, Fraction, Length, Number, Span, Spec, choice


class HoleSpec(Spec):
    on: str = "web"
    shape: Annotated[str, choice("shape of hole", "round", "slotted", "rectangular")] = "round"
    diameter: Span | None = None
    length: Span | None = None
    width: Span | None = None
    at: Annotated[list[Length], AsList, FEW]
    count: Annotated[int, Field(ge=1, le=500)] = 1
    spacing: Span | None = None
    position: Fraction = 0.5

    @model_validator(mode="after")
    def _sized(self) -> Any:
        needed = {"diameter"} if self.shape == "round" else {"length", "width"}
        if self.model_fields_set & {"diameter", "length", "width"} != needed:
            raise InputError(f"a {self.shape} hole is given by its {' and '.join(sorted(needed))}")
        if (self.count > 1) != (self.spacing is not None):
            raise InputError("a repeated hole needs both count and spacing")
        return self


class ImperfectionSpec(Spec):
    local: Length | None = None
    distortional: Length | None = None
    global_: Length | None = Field(default=None, alias="global")


class ShellSpec(Spec):
    ends: Annotated[str, choice("kind of end", "fork", "pinned")] = "fork"
    size: Span | None = None
    refine: Annotated[Number, Field(ge=0.25, le=8)] = 1.0
    holes: Annotated[list[HoleSpec], AsList, FEW] = []
    imperfections: ImperfectionSpec = Field(default_factory=ImperfectionSpec)
