"""The kinds of value in a job file, and pydantic's complaints put into plain words."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from ..core import units
from ..core.errors import InputError, require_choice, require_finite, suggestion

T = TypeVar("T")


def _measured(kind: units.Kind) -> BeforeValidator:
    return BeforeValidator(partial(units.quantity, kind=kind))


def _number(value: Any) -> float:
    value = units.parse_number(value) if isinstance(value, str) else value
    require_finite(**{"the value": value})
    return value


def _text(value: Any) -> Any:
    """A name that was typed without quotes, such as the grade 1.4301."""
    if isinstance(value, float):
        return f"{value:.4f}" if 1 < value < 2 else f"{value:g}"
    return str(value) if type(value) is int else value


def chosen(name: str, choices: Sequence[str], value: Any) -> str:
    """One of some words, in any letter case, with spaces, hyphens or underscores."""

    def key(word: str) -> str:
        return word.strip().lower().replace("-", "_").replace(" ", "_")

    value = {key(word): word for word in choices}.get(key(str(value)), value)
    require_choice(name, value, choices)
    return value


def choice(name: str, *choices: str) -> BeforeValidator:
    return BeforeValidator(partial(chosen, name, choices))


def numbered(name: str, items: Sequence[T]) -> Iterator[tuple[str, T]]:
    """Each item of a list in a job file, with the key by which a message names it."""
    return ((f"{name}[{number}]", item) for number, item in enumerate(items, 1))


AsList = BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value])
FEW = Field(max_length=200)
Positive = Field(gt=0)
Length = Annotated[float, _measured(units.LENGTH)]
Span = Annotated[Length, Positive]
Area = Annotated[float, _measured(units.AREA)]
Stress = Annotated[float, _measured(units.STRESS)]
Force = Annotated[float, _measured(units.FORCE)]
Moment = Annotated[float, _measured(units.MOMENT)]
Bimoment = Annotated[float, _measured(units.BIMOMENT)]
Number = Annotated[float, BeforeValidator(_number)]
Fraction = Annotated[Number, Field(ge=0, le=1)]
Text = Annotated[str, BeforeValidator(_text), Field(max_length=1000)]


class Spec(BaseModel):
    """A table of a job file. An unknown key is refused, with the nearest valid one."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            require_keys(data, [field.alias or key for key, field in cls.model_fields.items()])
        return data


def require_keys(data: Mapping[str, Any], keys: list[str]) -> None:
    for key in data:
        if key not in keys:
            raise InputError(f"unknown key {key!r}. {suggestion(str(key), keys)}")


S = TypeVar("S", bound=Spec)
_PLAIN = {
    "missing": "this key is needed",
    "model_type": "this must be a table of keys",
    "dict_type": "this must be a table of keys",
    "list_type": "this must be a list",
    "bool_parsing": "this must be true or false",
    "bool_type": "this must be true or false",
}


def validated(spec: type[S], data: Mapping[str, Any]) -> S:
    try:
        return spec.model_validate(data)
    except ValidationError as errors:
        error = errors.errors()[0]
    place = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in error["loc"])
    if isinstance(data.get("actions"), Mapping):
        place = place.replace(".actions[1]", ".actions")
    cause = error.get("ctx", {}).get("error") or _PLAIN.get(error["type"])
    cause = cause or error["msg"].replace("Input should", "this must").replace("List", "this list")
    raise InputError(f"{place[1:]}: {cause}" if place else str(cause))
