"""The keys of a job's ``[fire]`` table."""

import re
from itertools import pairwise
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from ..core.errors import InputError
from ..core.units import parse_number
from ..materials.fire import GROUPS
from ..materials.heating import LONGEST
from .fields import Number, Spec, choice


def _in(example: str, **sizes: float) -> BeforeValidator:
    """A bare number, or one with any of some units."""

    def read(value: Any) -> float:
        text = re.sub(r"[\s\u00b0]|^r(?=\s*\d)", "", str(value).lower()).replace("1/m", "/m")
        parts = re.fullmatch(r"([-+\d.,e]+?)/?([a-z]*)", text)
        if not parts or parts[2] not in ("", *sizes):
            raise InputError(f'{value!r} cannot be read; write it like "{example}"')
        return parse_number(parts[1]) * sizes.get(parts[2], 1.0)

    return BeforeValidator(read)


Minutes = Annotated[float, _in("30 min", min=1, h=60, s=1 / 60), Field(ge=0, le=LONGEST)]
Degrees = Annotated[float, _in("600 C", c=1, degc=1), Field(ge=0, le=1500)]
Curve = Annotated[list[tuple[Minutes, Degrees]], Field(min_length=2, max_length=10_000)]


class FireSpec(Spec):
    time: Minutes | None = None
    temperature: Degrees | None = None
    curve: Annotated[Curve | None, BeforeValidator(lambda v: None if v == "standard" else v)] = None
    section_factor: Annotated[float, _in("200 /m", m=1), Field(ge=10, le=5000)] | None = None
    exposure: Annotated[str, choice("exposure", "all_sides", "three_sides", "slab")] = "all_sides"
    emissivity: Annotated[Number, Field(gt=0, le=1)] = 0.4
    convection: Annotated[Number, Field(gt=0, le=100)] = 25.0
    group: Annotated[str, choice("group", *GROUPS)] | None = None
    cold_worked: bool | None = None
    gamma_M_fi: Annotated[Number, Field(ge=0.8, le=3)] = 1.0

    @model_validator(mode="after")
    def _consistent(self) -> Any:
        if self.time is not None and self.temperature is not None:
            raise InputError("give the time or the steel's temperature, not both")
        if self.curve:
            if self.curve[0][0] or any(a[0] >= b[0] for a, b in pairwise(self.curve)):
                raise InputError("curve: its times must start at 0 and rise")
            if (self.time or 0) > self.curve[-1][0]:
                raise InputError(f"time is beyond the curve's end, at {self.curve[-1][0]:g} min")
        return self
