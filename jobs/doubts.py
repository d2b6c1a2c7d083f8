"""Warnings about values that are possible, but are probably not what was meant."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np
from pydantic import BaseModel

from ..core.units import is_customary, quantity
from ..sections import Section
from .fields import nested, tables_in
from .job_file import values_of
from .schema import JobSpec
from .section import is_size

_ONE_ACTION = re.compile(
    r"(dead|live|imposed|permanent|variable|snow|wind|self.?weight|[gqdlsw]k?|[dlsw]l)( loads?)?",
    re.I,
)


def _measured_keys(table: type[BaseModel], place: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    for name, field in table.model_fields.items():
        key, parts = (*place, field.alias or name), [*nested(field.annotation), *field.metadata]
        readers = [getattr(getattr(part, "func", None), "func", None) for part in parts]
        if quantity in readers or name in ("height", "My", "Mz", "value"):
            yield key
        for inner in tables_in(field.annotation):
            yield from _measured_keys(inner, key)


@cache
def _with_units() -> frozenset[tuple[str, ...]]:
    return frozenset(_measured_keys(JobSpec, ()))


def is_measured(key: tuple[str, ...]) -> bool:
    """Whether the value at a job key has a unit."""
    return is_size(key[1]) if key[0] == "section" and key[1:] else key in _with_units()


def _is_bare(value: Any) -> bool:
    if isinstance(value, str):
        return bool(re.fullmatch(r"[-+\d., ]*[1-9][\d., ]*", value[:40]))
    return type(value) in (int, float) and value != 0


def _among_inches(data: Mapping[str, Any]) -> Iterator[str]:
    values = list(values_of(data))
    texts = [v for key, v in values if isinstance(v, str) and key[-1] not in ("title", "name")]
    if any(map(is_customary, texts)):
        bare = dict.fromkeys(".".join(k) for k, v in values if _is_bare(v) and is_measured(k))
        if bare:
            yield (
                f"The job has US units, but a bare number is in mm or MPa: {', '.join(bare)}. "
                "Give its unit."
            )


def _of_the_steel(spec: JobSpec) -> Iterator[str]:
    ranges = {"E": (150_000, 230_000), "fy": (140, 1100), "fu": (250, 1400)}
    for key, (low, high) in ranges.items():
        if (value := getattr(spec.material, key, None)) is not None and not low <= value <= high:
            yield f"material.{key} = {value:g} MPa is implausible for steel; check its unit."


def _of_the_sizes(spec: JobSpec, section: Section) -> Iterator[str]:
    size = float(np.ptp(np.concatenate(section.outline), axis=0).max())
    if size < 12 or section.thickness < 0.2:
        yield (
            f"The section is {size:.3g} mm across and {section.thickness:.3g} mm thick, which is "
            "implausible; a bare length is mm."
        )
    for key in ("length", "Lcr_y", "Lcr_z", "Lcr_T", "L_LT"):
        length = getattr(spec.member, key, None)
        if length is not None and not (size <= length <= 1000 * size and length <= 200_000):
            yield (
                f"member.{key} = {length:g} mm is implausible for a section {size:.0f} mm across; "
                "a bare length is mm."
            )


def _of_the_cases(spec: JobSpec) -> Iterator[str]:
    """Cases that look like single actions, which were meant to be added."""
    ultimate = [case.name for case in spec.actions if case.limit_state == "uls"]
    loads = spec.member.loads if spec.member else []
    apart = bool(loads) and all(load.case and len(load.case) == 1 for load in loads)
    if len(ultimate) > 1 and (apart or any(map(_ONE_ACTION.fullmatch, ultimate))):
        yield (
            "Load cases are checked one by one, and are never added or factored: each must be a "
            "whole design combination."
        )


def doubts(data: Mapping[str, Any], spec: JobSpec, section: Section | None) -> list[str]:
    found = [*_among_inches(data), *_of_the_steel(spec), *_of_the_cases(spec)]
    return found + (list(_of_the_sizes(spec, section)) if section else [])
