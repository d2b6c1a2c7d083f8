"""The kinds of value in a job file, and pydantic's complaints put into plain words."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Annotated, Any, TypeVar, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from ..core import units
from ..core.errors import likely_meant, raise_together, require_choice, require_finite, suggestion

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
        return re.sub(r"[\s-]", "_", word.strip().lower())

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

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid")


def _unknown(key: object, keys: Iterable[str]) -> str:
    return f"unknown key {key!r}. {suggestion(str(key), keys)}"


def require_keys(data: Mapping[str, Any], keys: list[str]) -> None:
    raise_together(_unknown(key, keys) for key in data if key not in keys)


def nested(annotation: Any) -> Iterator[Any]:
    """A type, and all the types and annotations within it."""
    yield annotation
    for each in get_args(annotation):
        yield from nested(each)


def tables_in(annotation: Any) -> list[type[BaseModel]]:
    return [t for t in nested(annotation) if isinstance(t, type) and issubclass(t, BaseModel)]


def _keys_at(spec: type[BaseModel], place: Sequence[str | int]) -> list[str]:
    fields = {field.alias or key: field for key, field in spec.model_fields.items()}
    names = [step for step in place if isinstance(step, str)]
    return _keys_at(tables_in(fields[names[0]].annotation)[0], names[1:]) if names else [*fields]


_MOST_ERRORS = 50
S = TypeVar("S", bound=Spec)
_PLAIN = {
    "missing": "this key is needed",
    "model_type": "this must be a table of keys",
    "dict_type": "this must be a table of keys",
    "list_type": "this must be a list",
    "bool_parsing": "this must be true or false",
    "bool_type": "this must be true or false",
}


def _plain_words(spec: type[Spec], data: Mapping[str, Any], error: Any) -> str:
    steps = error["loc"]
    if error["type"] in ("extra_forbidden", "invalid_key"):
        steps, cause = steps[:-1], _unknown(steps[-1], _keys_at(spec, steps[:-1]))
    else:
        cause = error.get("ctx", {}).get("error") or _PLAIN.get(error["type"])
    cause = cause or error["msg"].replace("Input should", "this must").replace("List", "this list")
    place = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in steps)
    if isinstance(data.get("actions"), Mapping):
        place = place.replace(".actions[1]", ".actions")
    return f"{place[1:]}: {cause}" if place else str(cause)


def validated(spec: type[S], data: Mapping[str, Any]) -> S:
    """Every error is reported. A key that is mistyped is not reported as missing too."""
    try:
        return spec.model_validate(data)
    except ValidationError as failure:
        errors = failure.errors()[:_MOST_ERRORS]
    meant = [
        (*place, likely_meant(str(key), _keys_at(spec, place)))
        for *place, key in (error["loc"] for error in errors if error["type"] == "extra_forbidden")
    ]
    errors = [error for error in errors if error["type"] != "missing" or error["loc"] not in meant]
    messages = [_plain_words(spec, data, error) for error in errors]
    raise_together(messages)
    raise AssertionError("a failed validation has at least one error")
