"""Dotted job keys, such as ``member.loads.2.value``, and putting values at them."""

import copy
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from pydantic import BaseModel

from ...core.errors import InputError, suggestion
from ...sections.properties import EFFECTIVE, OVERRIDABLE
from ..fields import tables_in
from ..schema import JobSpec
from ..section import section_keys

Key = tuple[str | int, ...]  # a number counts a list's items from 1
Settings = Sequence[tuple[Key, Any]]
_LONGEST_LIST = 200


def _keys_of(model: type[BaseModel], prefix: str) -> Iterator[str]:
    for name, field in model.model_fields.items():
        yield (key := prefix + (field.alias or name))
        for table in tables_in(field.annotation):
            yield from _keys_of(table, f"{key}.")


@cache
def known_keys() -> list[str]:
    section = [*section_keys(), *(f"properties.{key}" for key in (*OVERRIDABLE, *EFFECTIVE))]
    return [*_keys_of(JobSpec, ""), *(f"section.{key}" for key in dict.fromkeys(section))]


def parse_key(text: str) -> Key:
    """Letter case counts only where it tells two keys apart."""
    parts = [part.strip() for part in re.sub(r"\[(\d+)\]", r".\1", text).split(".")]
    if any(part.isdecimal() and not 0 < int(part) <= _LONGEST_LIST for part in parts):
        raise InputError(f"{text}: the items of a list count from 1 to {_LONGEST_LIST}")
    words = ".".join(part.replace(" ", "_") for part in parts if not part.isdecimal())
    found = [key for key in known_keys() if key.lower() == words.lower()]
    found = [key for key in found if key.endswith(words.rpartition(".")[2])] or found
    if len(found) != 1 or parts[0].isdecimal():
        raise InputError(f"{text!r} is not a job key. {suggestion(words, known_keys())}")
    names = iter(found[0].split("."))
    return tuple(int(part) if part.isdecimal() else next(names) for part in parts)


def _put(within: Any, key: Key, value: Any) -> Any:
    if not key:
        return copy.deepcopy(value)
    if isinstance(first := key[0], int):
        items = within if isinstance(within, list) else [] if within is None else [within]
        items += [None] * (first - len(items))
        items[first - 1] = _put(items[first - 1], key[1:], value)
        return items
    if isinstance(within, list):
        if len(within) > 1:
            raise InputError(
                f"the job has a list here; say which item {first} is for, as in 1.{first}"
            )
        return _put(within, (1, *key), value)
    table = within if isinstance(within, dict) else {}
    table[first] = _put(table.get(first), key[1:], value)
    return table


def base_notes(base: Mapping[str, Any], keys: Sequence[Key]) -> list[str]:
    """What the base keeps, or loses, that may be a surprise where these keys vary."""

    def given(table: str, *names: str) -> str:
        own = base.get(table)
        found = [name for name in names if isinstance(own, Mapping) and name in own]
        return ", ".join(f"{table}.{name}" for name in found if (table, name) not in keys)

    notes = []
    if ("material", "grade") in keys and (kept := given("material", "fy", "fu", "file")):
        notes.append(f"The base's {kept} replaces the strengths of each row's grade.")
    if ("section", "name") in keys and (lost := given("section", "properties", "r")):
        notes.append(f"The base's {lost} is NOT USED in rows that name their section.")
    fixed = given("member", "Lcr_y", "Lcr_z", "Lcr_T", "L_LT", "Mcr")
    if ("member", "length") in keys and fixed:
        notes.append(f"The base's {fixed} stays the same, whatever each row's length is.")
    constants = "" if ("section", "name") in keys else given("section", "properties")
    own = ", ".join(filter(None, (constants, given("member", "Mcr"))))
    if own and any(key[0] == "section" and key[1:2] != ("properties",) for key in keys):
        notes.append(f"The base's {own} is one section's, but is used for every section.")
    elif constants and any(key[0] == "material" for key in keys):
        notes.append(f"Effective constants in the base's {constants} are used for every steel.")
    return notes


def with_settings(base: Mapping[str, Any], settings: Settings) -> dict[str, Any]:
    """A job's tables with some values changed. A section's name displaces its shape, and back."""
    data, keys = copy.deepcopy(dict(base)), {key for key, _ in settings}
    section = data["section"] if isinstance(data.get("section"), dict) else {}
    if ("section", "name") in keys or (("section", "shape") in keys and "name" in section):
        data["section"] = {k: v for k, v in section.items() if k in ("forming", "back_to_back")}
    for key, value in settings:
        _put(data, key, value)
    return data
