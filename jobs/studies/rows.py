"""One row of a study, from its settings to its flat result. This is what a worker runs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ... import __version__
from ...core.errors import InputError, StripwiseError
from ...fsm import Buckling
from ...fsm.fast import deciding
from ...fsm.spaces import SPACES
from ...fsm.threads import one_thread
from ..buckling import buckle_model, job_model
from ..checking import check
from ..critical_moment import mcr
from ..job import Job, job_from
from ..job_file import FILE_KEYS, files_of
from ..verdict import VALUES
from .keys import Settings, with_settings

_OF_A_MODE = ("stress", "load_factor", "half_wavelength", "found_by")
_LAST = ("warnings", "status", "message")
_MORE = ("N_t_Rd", "Vz_Rd", "deflection", "critical_temperature", "time_to_failure")
RESULTS = {
    "buckle": (*(f"{mode}.{key}" for mode in SPACES for key in _OF_A_MODE), *_LAST),
    "mcr": ("load_factor", "Mcr", "Ncr", "C1", *_LAST),
    "check": (
        "passed", "utilisation", "governing", "section_class", "mass", *VALUES, *_MORE,
        "not_checked", *_LAST,
    ),
}  # fmt: skip
UNITS = {
    **dict.fromkeys(("Ncr", "N_c_Rd", "N_b_Rd", "N_t_Rd", "Vz_Rd"), "N"),
    **dict.fromkeys(("Mcr", "My_c_Rd", "M_b_Rd"), "N mm"),
    **dict.fromkeys(("f_cr", "f_ya", *(f"{mode}.stress" for mode in SPACES)), "MPa"),
    **dict.fromkeys(("deflection", *(f"{mode}.half_wavelength" for mode in SPACES)), "mm"),
    "A_eff": "mm2",
    "Wy_eff": "mm3",
    "mass": "kg/m",
    "critical_temperature": "\u00b0C",
    "time_to_failure": "min",
}
Result = dict[str, Any]
_KEPT = 512
_buckled: dict[Any, tuple[Result, list[str]]] = {}


@dataclass(frozen=True)
class Row:
    """``cells`` are the input as it is to be repeated; ``error`` is why it could not be read."""

    name: str
    cells: list[Any]
    settings: Settings
    error: str = ""


@dataclass(frozen=True)
class Task:
    """What every row shares. Files that a job names are found from the folder of ``path``."""

    run: str
    base: Mapping[str, Any]
    path: Path | None
    long: bool = False
    version: str = __version__


def task_files(task: Task, rows: Iterable[Row]) -> list[Path]:
    """The drawings and tensile tests that the base and the rows name."""
    found = set(files_of(task.base, task.path))
    for row in rows:
        for key, value in row.settings:
            if key in FILE_KEYS or len(key) == 1:
                found.update(files_of(with_settings({}, [(key, value)]), task.path))
    return sorted(found)


def mass(job: Job) -> float:
    """In kg/m, or for sheeting in kg/m2."""
    metres = job.section.dimensions.get("pitch", 1000) / 1000
    return job.section.properties.A * job.material.density / 1e6 / metres


def _check(job: Job) -> tuple[Result, list[str]]:
    verdict = check(job)
    worst = max(verdict.checks, key=lambda each: each.utilisation, default=None)
    result = {key: getattr(verdict, key) for key in ("passed", "utilisation", "section_class")}
    result |= {"governing": worst and worst.name, "mass": mass(job), **verdict.values}
    result["not_checked"] = "; ".join(verdict.not_checked)
    if not verdict.passed:
        result |= {"status": "failed", "message": verdict._summary}
    return result, verdict.warnings


def _mcr(job: Job) -> tuple[Result, list[str]]:
    found = mcr(job)
    return {key: getattr(found, key) for key in RESULTS["mcr"][: -len(_LAST)]}, found.warnings


def _named(found: Buckling) -> Result:
    return {
        f"{mode}.{key}": each and getattr(each, key)
        for mode, each in found._named.items()
        for key in _OF_A_MODE
    }


def _buckle(job: Job) -> tuple[Result, list[str]]:
    """Rows whose stresses differ only in size share one analysis."""
    model, member = job_model(job), job._spec.member
    size = float(np.abs(model.stress).max()) or 1.0
    unit = np.round(model.stress / size, 12)
    key = (job.section, job._elastic, unit.tobytes(), model.ends, member and member.length)
    key += (repr(job._data.get("buckling")), repr(job._data.get("purlin")))
    if (entry := _buckled.get(key)) is None:
        found = buckle_model(job, replace(model, stress=unit, warnings=()))
        if len(_buckled) >= _KEPT:
            _buckled.clear()
        entry = _buckled[key] = _named(found), found.warnings
    scaled = {k: v / size for k, v in entry[0].items() if v and k.endswith("load_factor")}
    return entry[0] | scaled, [*model.warnings, *entry[1]]


def run_row(task: Task, row: Row) -> Result:
    try:
        if row.error:
            raise InputError(row.error)
        job = job_from(with_settings(task.base, row.settings), task.path, [])
        result, warnings = {"check": _check, "mcr": _mcr, "buckle": _buckle}[task.run](job)
        result = {"status": "ok", "message": "", "warnings": " ".join(warnings)} | result
    except StripwiseError as error:
        cause = str(error).removeprefix(f"{task.path}: ").replace("\n  ", " | ")
        result = {"status": "error", "message": f"{row.name}: {cause}"}
    except Exception as error:  # one row must not stop the others
        cause = f"a fault in Stripwise itself ({type(error).__name__}: {error})"
        result = {"status": "error", "message": f"{row.name}: {cause}"}
    return {key: result.get(key) for key in RESULTS[task.run]}


@one_thread
def run_rows(task: Task, rows: list[Row]) -> list[Result]:
    if task.version != __version__:
        raise InputError(f"a worker has Stripwise {__version__}, not {task.version}")
    with deciding(task.long):
        return [run_row(task, row) for row in rows]
