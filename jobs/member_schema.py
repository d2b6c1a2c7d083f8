"""The keys of a job's ``[member]`` table."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from ..core import units
from ..core.errors import InputError, located
from ..fe.beam.mesh import MAX_ELEMENTS
from ..fe.beam.model import ALIGNMENTS, HEIGHTS, RESTRAINTS, RIGID
from .fields import FEW, AsList, Length, Moment, Number, Span, Spec, Text, choice, chosen

ENDS = {
    "pinned": ("vertical", "lateral", "twist"),
    "fixed": RESTRAINTS,
    "fixed_in_plane": ("vertical", "lateral", "twist", "rotation"),
    "free": (),
}
_OTHER_WORDS = {
    "simply supported": "pinned",
    "simple": "pinned",
    "hinged": "pinned",
    "fork": "pinned",
    "clamped": "fixed",
    "built in": "fixed",
}
_AT_A_POINT = {
    "lateral": units.SPRING, "vertical": units.SPRING, "twist": units.TURNING,
    "rotation": units.TURNING, "lateral_rotation": units.TURNING, "warping": units.WARPING_SPRING,
}  # fmt: skip
_CONTINUOUS = {"lateral": units.BED, "twist": units.BED_TURNING, "lateral_rotation": units.SHEETING}


def _height(value: Any) -> str | float:
    if isinstance(value, str) and value.strip()[:1].isalpha():
        return chosen("height", HEIGHTS, value.lower().replace("center", "centre"))
    return units.quantity(value, units.LENGTH)


def _end(value: Any) -> str:
    word = re.sub(r"[\s_-]+", " ", str(value).strip().lower())
    return chosen("end", tuple(ENDS), _OTHER_WORDS.get(word, value))


def _ends(value: Any) -> tuple[str, ...]:
    if isinstance(value, list | tuple) and len(value) == 2:
        return tuple(map(_end, value))
    words = re.sub(r"[\s_/-]+", " ", str(value).strip().lower())
    if len(pair := words.split(" ")) == 2 and all(_OTHER_WORDS.get(w, w) in ENDS for w in pair):
        return tuple(map(_end, pair))
    choices = ("pinned", "fixed", "fixed_in_plane", "cantilever")
    word = chosen("ends", choices, _OTHER_WORDS.get(words, value))
    return ("fixed", "free") if word == "cantilever" else (word, word)


def _span_over(value: Any) -> Any:
    """The number in L/360."""
    return re.sub(r"^\s*(l|span|1)\s*/", "", value, flags=re.I) if isinstance(value, str) else value


Height = Annotated[str | float, BeforeValidator(_height)]


class Stretch(Spec):
    """Something that covers a stretch of the member; all of it unless told otherwise."""

    start: Length | None = Field(None, alias="from")
    to: Length | None = None

    @property
    def ranged(self) -> bool:
        return self.start is not None or self.to is not None


class LoadSpec(Stretch):
    type: Annotated[str, choice("type of load", "point", "udl", "linear", "moment")]
    value: Any
    at: Length | None = None
    height: Height = "shear_centre"
    direction: Annotated[str, choice("direction", "z", "y")] = "z"
    eccentricity: Length = 0.0
    bearing: Annotated[Length, Field(ge=0)] | None = None
    case: Annotated[list[Text], AsList] | None = None

    @property
    def values(self) -> tuple[float, float]:
        kind = {"point": units.FORCE, "moment": units.MOMENT}.get(self.type, units.LINE_LOAD)
        pair = isinstance(self.value, list) and len(self.value) == 2 and kind is units.LINE_LOAD
        with located("value"):
            if self.type == "linear" and not pair:
                raise InputError('a linear load needs two values, such as ["0 kN/m", "5 kN/m"]')
            first, last = self.value if pair else [self.value] * 2
            return units.quantity(first, kind), units.quantity(last, kind)

    @model_validator(mode="after")
    def _placed(self) -> Any:
        if self.type in ("point", "moment") and (self.at is None or self.ranged):
            raise InputError(f"a {self.type} load needs at, and takes no from or to")
        if self.type in ("udl", "linear") and self.at is not None:
            raise InputError("a distributed load takes from and to, not at")
        if self.eccentricity and (self.direction == "y" or self.type == "moment"):
            raise InputError("only a vertical force can have an eccentricity")
        return self if self.values else None


class RestraintSpec(Stretch):
    at: Annotated[list[Length], AsList, FEW] | None = None
    continuous: bool = False
    height: Height = "shear_centre"
    lateral: Any = None
    lateral_rotation: Any = None
    vertical: Any = None
    rotation: Any = None
    twist: Any = None
    warping: Any = None

    @property
    def stiffness(self) -> dict[str, float]:
        kinds, found = _CONTINUOUS if self.at is None else _AT_A_POINT, {}
        for name in RESTRAINTS:
            with located(name):
                if (value := getattr(self, name)) is None:
                    continue
                if name not in kinds:
                    raise InputError(f"a continuous restraint can hold {', '.join(_CONTINUOUS)}")
                rigid = isinstance(value, bool)
                found[name] = (
                    (RIGID if value else 0) if rigid else units.quantity(value, kinds[name])
                )
                if found[name] < 0:
                    raise InputError("a stiffness cannot be negative")
        return found

    @model_validator(mode="after")
    def _placed(self) -> Any:
        if (self.at is not None) == (self.continuous or self.ranged):
            raise InputError("give either at, or continuous = true with an optional from and to")
        if not self.stiffness:
            raise InputError(f"say what is restrained: {', '.join(RESTRAINTS)}")
        return self


class SegmentSpec(Stretch):
    h: Annotated[list[Span], AsList, Field(min_length=1, max_length=2)] | None = None
    b: Span | None = None
    tw: Span | None = None
    tf: Span | None = None
    b_bottom: Span | None = None
    tf_bottom: Span | None = None


class StiffenerSpec(Spec):
    at: Annotated[list[Length], AsList, FEW]
    b: Span
    t: Span


Uniform = Annotated[Number, Field(ge=0.4, le=2)]


class MemberSpec(Spec):
    length: Annotated[Length, Field(gt=0, le=1e6)]
    ends: Annotated[tuple[str, str], BeforeValidator(_ends)] = ("pinned", "pinned")
    supports: Annotated[list[Length], AsList, FEW] = []
    end_moments: Annotated[list[Moment], Field(min_length=2, max_length=2)] | None = None
    loads: Annotated[list[LoadSpec], AsList, FEW] = []
    restraints: Annotated[list[RestraintSpec], AsList, FEW] = []
    segments: Annotated[list[SegmentSpec], AsList, Field(max_length=20)] = []
    align: Annotated[str, choice("alignment", *ALIGNMENTS)] = "centroid"
    axial: Annotated[str, choice("treatment of N", "scaled", "held")] = "scaled"
    elements: Annotated[int, Field(ge=2, le=MAX_ELEMENTS)] | None = None
    Lcr_y: Span | None = None
    Lcr_z: Span | None = None
    Lcr_T: Span | None = None
    Mcr: Annotated[Moment, Field(gt=0)] | None = None
    C1: Annotated[Number, Field(ge=0.2, le=5)] | None = None
    C2: Annotated[Number, Field(ge=0, le=5)] | None = None
    zg: Length | None = None
    L_LT: Span | None = None
    kc: Annotated[Number, Field(ge=0.6, le=1)] | None = None
    Cmy: Uniform | None = None
    Cmz: Uniform | None = None
    CmLT: Uniform | None = None
    bearing: Annotated[Length, Field(ge=0)] | None = None
    stiffeners: Annotated[list[StiffenerSpec], AsList, FEW] = []
    end_post: Annotated[str, choice("end post", "non_rigid", "rigid")] = "non_rigid"
    deflection_limit: (
        Annotated[Number, Field(ge=20, le=5000), BeforeValidator(_span_over)] | None
    ) = None

    @model_validator(mode="after")
    def _one_source(self) -> Any:
        if self.C1 is None and (self.C2, self.zg, self.L_LT) != (None, None, None):
            raise InputError("C2, zg and L_LT go with C1; otherwise give restraints and heights")
        if self.C1 and self.Mcr:
            raise InputError("give Mcr or C1, not both")
        for key in ("Lcr_y", "Lcr_z", "Lcr_T", "L_LT"):
            if (getattr(self, key) or self.length) < self.length / 200:
                raise InputError(
                    f'{key} is under 1/200 of the length; a bare length is mm, or write "3 m"'
                )
        return self
