"""A job's ``[section]`` table. A shape's keys are the arguments of its function."""

import inspect
import json
from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from pathlib import Path
from typing import Annotated, Any

from .. import sections
from ..core import units
from ..core.errors import InputError, collected, located, raise_together
from ..sections import Section
from ..sections.properties import CONSTANTS, EFFECTIVE, OVERRIDABLE
from ..sections.section import FORMINGS
from .fields import Number, Spec, Text, choice, require_keys, validated
from .job_file import named_file

SHAPES: dict[str, Callable[..., Section]] = {
    "rhs": sections.rhs, "chs": sections.chs, "ehs": sections.ehs, "i": sections.i_section,
    "tee": sections.tee, "channel": sections.channel, "angle": sections.angle,
    "lipped_channel": sections.lipped_channel, "zed": sections.zed, "hat": sections.hat,
    "sigma": sections.sigma, "sheeting": sections.sheeting,
    "polyline": sections.polyline,
}  # fmt: skip
_KINDS = {1: units.LENGTH, 2: units.AREA, 3: units.MODULUS, 4: units.INERTIA, 6: units.WARPING}


class _Plain(Spec):
    """The keys that are not lengths."""

    name: Text | None = None
    shape: Annotated[str, choice("shape", *SHAPES)] | None = None
    forming: Annotated[str, choice("forming", *FORMINGS)] | None = None
    dxf: Text | None = None
    layer: Text | None = None
    units: Text | None = None
    back_to_back: bool = False
    closed: bool = False
    lip_angle: Number | None = None
    web_angle: Number | None = None
    flange_slope: Number | None = None
    grooves: int | None = None
    grooves_bottom: int | None = None
    properties: dict[str, Any] = {}


class _Wrapped(Spec):
    section: _Plain


def _lengths(value: Any, depth: int) -> Any:
    """A length, or lists of them to some depth, or a branch's table."""
    if isinstance(value, list) and depth:
        return [_lengths(each, depth - 1) for each in value]
    if isinstance(value, Mapping) and depth == 2:
        return {key: _lengths(each, 2 if key == "points" else 1) for key, each in value.items()}
    return units.quantity(value, units.LENGTH)


def build_section(table: Mapping[str, Any], folder: Path) -> Section:
    """``folder`` is where a drawing's path starts from. Equal tables give the same section, so
    that they share whatever has been worked out for it.
    """
    if "dxf" in table or not _is_plain(table):
        return _built(table, folder)
    return _remembered(json.dumps(table))


def _is_plain(table: Mapping[str, Any]) -> bool:
    try:
        return json.loads(json.dumps(table)) == table
    except (TypeError, ValueError, RecursionError):
        return False


@lru_cache(256)
def _remembered(table: str) -> Section:
    return _built(json.loads(table), Path())


def _function(table: Mapping[str, Any], plain: _Plain, folder: Path) -> Callable[..., Section]:
    """The function that makes the section."""
    if plain.dxf is not None and plain.name is None and plain.shape in (None, "polyline"):
        return partial(sections.read_dxf, named_file(folder, plain.dxf))
    if (plain.name is None) == (plain.shape is None):
        require_keys(table, section_keys())
        raise InputError("give either a name, or a shape with its dimensions")
    return SHAPES[plain.shape] if plain.shape else sections.named_section


def _size(table: Mapping[str, Any], key: str) -> Any:
    depth = {"points": 2, "branches": 3}.get(key, 1) if "points" in table else 0
    if depth > 1 and not isinstance(table[key], list):
        raise InputError("this must be a list")
    return _lengths(table[key], depth)


def _constants(given: Mapping[str, Any], errors: list[str]) -> dict[str, float]:
    constants, known = {}, [*OVERRIDABLE, *EFFECTIVE]
    with collected(errors), located("section.properties"):
        require_keys(given, known)
    for key in filter(known.__contains__, given):
        with collected(errors), located("section.properties"), located(key):
            power = CONSTANTS[EFFECTIVE.get(key, key)][0]
            constants[key] = units.quantity(given[key], _KINDS[power])
    return constants


def _built(table: Mapping[str, Any], folder: Path) -> Section:
    own = {key: value for key, value in table.items() if key in _Plain.model_fields}
    plain, errors, arguments = validated(_Wrapped, {"section": own}).section, [], {}
    with located("section"):
        function = _function(table, plain, folder)
    parameters = inspect.signature(function).parameters
    others = ["shape", "back_to_back", "properties"] + (
        ["dxf"] if isinstance(function, partial) else []
    )
    with collected(errors), located("section"):
        require_keys(table, [*parameters, *others])
        needed = [key for key, each in parameters.items() if each.default is each.empty]
        if missing := [key for key in needed if key not in table]:
            raise InputError(f"the shape {plain.shape or 'polyline'} needs {', '.join(missing)}")
    for key in filter(table.__contains__, parameters):
        with collected(errors), located(f"section.{key}"):
            arguments[key] = getattr(plain, key) if key in own else _size(table, key)
    constants = _constants(plain.properties, errors)
    raise_together(errors)
    with located("section"):
        section = function(**arguments)
        section = section.back_to_back() if plain.back_to_back else section
        return section.with_properties(**constants) if constants else section


def is_size(key: str) -> bool:
    """Whether a key of the table is a length, or a power of one."""
    return key == "properties" or key not in _Plain.model_fields


def section_keys() -> list[str]:
    sizes = [key for function in SHAPES.values() for key in inspect.signature(function).parameters]
    return [*_Plain.model_fields, *sizes]


def assumed_radius(table: Mapping[str, Any], section: Section) -> list[str]:
    """A warning if a cold-formed section's corners were left to a default."""
    if "r" in table or "dxf" in table or not section.cold_formed or "r" not in section.dimensions:
        return []
    if radius := section.dimensions["r"]:
        return [f"No corner radius was given: r = {radius:g} mm is used, as in EN 10219."]
    return ["No corner radius r was given: the corners are taken as sharp."]
