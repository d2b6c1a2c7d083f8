"""One job over lists or ranges of values, and the lightest section that passes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any

from ...core.display import Table, Tabular, figure, with_unit
from ...core.errors import InputError, StripwiseError, located, require_choice, require_finite
from ...core.files import PathLike, replacing, require_suffix
from ...core.units import number_and_unit, parse_unit
from ...sections import named_section
from ...sections.catalogue import family_names
from ..fields import require_keys
from ..job import job_from
from ..job_file import read_tables
from .batch import Progress
from .keys import base_notes, parse_key, with_settings
from .output import SUFFIXES, unique, writing
from .rows import RESULTS, Row, Task, mass, run_row, task_files
from .workers import results_of

MAX_POINTS = 50_000
_SHOWN = {
    "mass": "kg/m", "N_c_Rd": "N", "N_b_Rd": "N", "My_c_Rd": "N mm", "M_b_Rd": "N mm",
    "utilisation": "", "load_factor": "", "Mcr": "N mm", "Ncr": "N", "local.stress": "MPa",
    "distortional.stress": "MPa", "global.stress": "MPa",
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Study(Tabular):
    """Each of ``rows`` has the values of the varied ``keys``, and the results as in a batch.

    ``lightest`` is the row of least mass that passes, if only the section and material vary.
    """

    title: str
    keys: list[str]
    rows: list[dict[str, Any]]
    warnings: list[str]

    @property
    def _sizing(self) -> bool:
        return "passed" in self.rows[0] and _of_the_section(self.keys)

    @property
    def lightest(self) -> dict[str, Any] | None:
        passing = [row for row in self.rows if row["passed"]] if self._sizing else []
        return min(passing, key=lambda row: row["mass"], default=None)

    def to_dict(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("keys", "rows", "lightest", "warnings")}

    def write(self, path: PathLike) -> None:
        """As ``.csv``, ``.xlsx`` or ``.jsonl``."""
        require_suffix(path, SUFFIXES)
        plain = repr(self.rows).isascii()
        with replacing(path) as scratch, writing(scratch, [*self.rows[0]], plain) as write:
            for row in self.rows:
                write([*row.values()])

    def _tables(self) -> list[Table]:
        shown = {k: unit for k, unit in _SHOWN.items() if any(row.get(k) for row in self.rows)}
        rows = [
            [
                *(str(row[key]) for key in self.keys),
                *(with_unit(row[key], unit) for key, unit in shown.items()),
                row["message"] or row["status"],
            ]
            for row in self.rows[-200:]
        ]
        title = self.title + " (the last 200 rows)" * (len(self.rows) > 200)
        tables = [Table(title, (*self.keys, *shown, "status"), rows)]
        if self._sizing:
            best = self.lightest
            names = best and ", ".join(str(best[key]) for key in self.keys)
            text = f"{names}: {figure(best['mass'])} kg/m" if best else "none"
            tables.append(Table("", ("lightest that passes",), [(text,)]))
            if best and best["not_checked"]:
                tables.append(Table("", ("not checked",), [(best["not_checked"],)]))
        return tables


def _of_the_section(keys: list[str]) -> bool:
    return all(parse_key(key)[0] in ("section", "material") for key in keys)


def measured(value: Any) -> tuple[float, str]:
    """A number, and the unit that it was written with."""
    number, unit = number_and_unit(str(value))
    require_finite(**{"the value": number})
    if unit:
        parse_unit(unit)
    return number, unit


def _range(spec: Mapping[str, Any]) -> list[Any]:
    require_keys(spec, ["from", "to", "step", "count"])
    if "to" not in spec or ("step" in spec) == ("count" in spec):
        raise InputError("a range needs from, to, and either step or count")
    start, unit = measured(spec["from"])

    def converted(value: Any) -> float:
        number, own = measured(value)
        if own == unit:
            return number
        if not (own and unit) or parse_unit(own)[1:] != parse_unit(unit)[1:]:
            raise InputError("from, to and step must have the same kind of unit, or none")
        return number * parse_unit(own)[0] / parse_unit(unit)[0]

    span = converted(spec["to"]) - start
    steps = spec["count"] - 1 if type(spec.get("count")) is int else -1
    step = span / max(steps, 1)
    if "step" in spec and (step := converted(spec["step"])):
        steps = math.floor(min(span / step, MAX_POINTS) + 1e-9)
    if not 0 <= steps < MAX_POINTS:
        raise InputError(
            f"the range must lead from its start to its end in 1 to {MAX_POINTS} points"
        )
    values = [float(f"{start + i * step:.10g}") for i in range(steps + 1)]
    return [f"{v:.10g} {unit}" if unit else int(v) if v.is_integer() else v for v in values]


def _axes(table: Any, prefix: str = "") -> Iterator[tuple[str, list[Any]]]:
    if not isinstance(table, Mapping) or not table:
        raise InputError("the job needs a [sweep] table, such as section.t = [1.5, 2, 2.5]")
    for name, values in table.items():
        if isinstance(values, Mapping) and not {"step", "count"} & {*values}:
            yield from _axes(values, f"{prefix}{name}.")
            continue
        with located(f"sweep.{prefix}{name}"):
            if isinstance(values, Mapping) and "from" in values:
                values = _range(values)
            if not (isinstance(values, list) and values):
                raise InputError("give a list, or a range with from, to and step or count")
        yield prefix + name, values


def _cell(value: Any) -> Any:
    if isinstance(value, Mapping):
        return " ".join(f"{key}={each}" for key, each in value.items())
    return value if isinstance(value, str | int | float) else str(value)


def _points(table: Any) -> tuple[list[str], list[Row]]:
    axes = dict(_axes(table))
    if (count := math.prod(map(len, axes.values()))) > MAX_POINTS:
        raise InputError(f"the sweep has {count} points; the limit is {MAX_POINTS}")
    keys = [*map(parse_key, axes)]
    return list(axes), [
        Row(f"point {n}", [*map(_cell, values)], [*zip(keys, values, strict=True)])
        for n, values in enumerate(product(*axes.values()), 1)
    ]


def _source(job: PathLike | Mapping[str, Any], run: str) -> tuple[Task, Any, list[str]]:
    data, notes = (dict(job), []) if isinstance(job, Mapping) else read_tables(job)
    varied = data.pop("sweep", None)
    return Task(run, data, None if isinstance(job, Mapping) else Path(job).resolve()), varied, notes


def sweep_inputs(job: Path) -> set[Path]:
    """The job file, and every file that any of its points names."""
    with located(job):
        task, varied, _ = _source(job, "check")
        return {job, *task_files(task, _points(varied)[1])}


def _study(task: Task, keys: list[str], done: list[tuple[Row, Any]], notes: list[str]) -> Study:
    columns = unique(keys, RESULTS[task.run])
    rows = [dict(zip(columns, [*row.cells, *r.values()], strict=True)) for row, r in done]
    own = list(dict.fromkeys(row["warnings"] for row in rows if row["warnings"]))
    notes = notes + base_notes(task.base, [*map(parse_key, keys)])
    more = ["Other rows have other warnings."] * (len(own) > 5)
    return Study(
        str(task.base.get("title", "")), columns[: len(keys)], rows, notes + own[:5] + more
    )


def sweep(
    job: PathLike | Mapping[str, Any], run: str = "check", *, workers: int | None = None,
    scheduler: str | None = None, progress: Progress | None = None,
) -> Study:  # fmt: skip
    """Run every combination of a job's ``[sweep]``.

    ``job`` is a job file, or its tables as a dictionary. The rest are as for :func:`batch`.
    """
    require_choice("run", run, RESULTS)
    with located(not isinstance(job, Mapping) and job):
        task, varied, notes = _source(job, run)
        keys, rows = _points(varied)
    done = []
    for pair in results_of(task, rows, len(rows), workers, scheduler):
        done.append(pair)
        if progress:
            progress(len(done), len(rows))
    return _study(task, keys, done, notes)


def size(job: PathLike | Mapping[str, Any], sections: Sequence[str] = ()) -> Study:
    """Check candidates from the lightest up, until one passes.

    ``sections`` are catalogue families, such as ``IPE``, or single names. Without any, the
    candidates are the points of the job's ``[sweep]``.
    """
    with located(not isinstance(job, Mapping) and job):
        task, varied, notes = _source(job, "check")
        if bool(sections) == (varied is not None):
            raise InputError("give the candidates as families or names, or else as a [sweep]")
        sections = [sections] if isinstance(sections, str) else sections
        names = [
            n
            for each in sections
            for n in family_names(each) or [named_section(each).name and each]
        ]
        keys, rows = _points(varied or {"section.name": list(dict.fromkeys(names))})
        if not _of_the_section(keys):
            raise InputError("for sizing, the [sweep] may vary only the section and the material")

    def weight(row: Row) -> float:
        try:
            return mass(job_from(with_settings(task.base, row.settings), task.path, []))
        except StripwiseError:  # it is checked first, and shows its error
            return 0.0

    done = []
    for row in sorted(rows, key=weight):
        done.append((row, run_row(task, replace(row, name="not checked"))))
        if done[-1][1]["passed"]:
            break
    return _study(task, keys, done, notes)
