"""Runs the cases in ``cases/``. Each is an ordinary job, with the values that it should give."""

import tomllib
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import Any

from .. import jobs
from ..core.display import Table, Tabular, figure
from ..core.errors import InputError, located
from ..core.units import parse_unit

_COMMANDS = {
    "buckle": lambda job: jobs.buckle(job).to_dict(),
    "check": lambda job: jobs.check(job).to_dict(),
    "mcr": lambda job: jobs.mcr(job).to_dict(),
    "section": lambda job: job.section.properties.to_dict(),
}


@dataclass(frozen=True)
class Comparison:
    """One quantity, in ``unit``. ``expected`` is ``published``, or its recomputation."""

    source: str
    case: str
    quantity: str
    unit: str
    published: float | None
    expected: float
    computed: float | None
    tolerance: float
    note: str

    @property
    def error(self) -> float | None:
        if self.computed is None:
            return None
        return self.computed / self.expected - 1 if self.expected else self.computed

    @property
    def passed(self) -> bool:
        return self.error is not None and abs(self.error) <= self.tolerance

    def cells(self) -> list[str]:
        values = (self.published, self.expected, self.computed)
        error = "-" if self.error is None else f"{round(100 * self.error, 2) + 0.0:+.2f}"
        return [
            self.case,
            f"{self.quantity}, {self.unit}" if self.unit else self.quantity,
            *("-" if value is None else figure(value) for value in values),
            error + ("" if self.passed else " FAIL"),
            f"{100 * self.tolerance:g}",
        ]


COLUMNS = ("case", "quantity", "published", "expected", "ours", "diff. %", "limit %")


@dataclass(frozen=True)
class Validation(Tabular):
    comparisons: list[Comparison]

    @property
    def passed(self) -> bool:
        return all(each.passed for each in self.comparisons)

    def to_dict(self) -> dict[str, Any]:
        rows = [{**asdict(each), "passed": each.passed} for each in self.comparisons]
        return {"passed": self.passed, "cases": rows, "warnings": []}

    def _by_source(self) -> dict[str, list[Comparison]]:
        sources = dict.fromkeys(each.source for each in self.comparisons)
        return {name: [c for c in self.comparisons if c.source == name] for name in sources}

    def _tables(self) -> list[Table]:
        tables = [
            Table(source, COLUMNS, [each.cells() for each in group])
            for source, group in self._by_source().items()
        ]
        good = sum(each.passed for each in self.comparisons)
        return [*tables, Table("", ("verdict",), [(f"{good} of {len(self.comparisons)} agree",)])]


@cache
def _books() -> list[dict[str, Any]]:
    paths = sorted(Path(__file__).with_name("cases").glob("*.toml"))
    return [tomllib.loads(path.read_text(encoding="utf-8")) for path in paths]


def _looked_up(result: Any, path: str) -> float | None:
    """``local.stress`` is a key; ``step:K`` and ``check:bending`` pick a line by its name."""
    kind, _, name = path.partition(":")
    if kind == "step":
        return next((s["value"] for s in result["steps"] if s["symbol"] == name), None)
    if kind in ("check", "resistance", "effect"):
        key = "utilisation" if kind == "check" else kind
        return next((c[key] for c in result["checks"] if c["name"] == name), None)
    for key in path.split("."):
        result = result and result[int(key) if key.isdigit() else key]
    return result


def _label(path: str) -> str:
    kind, _, name = path.partition(":")
    if not name:
        return kind.removeprefix("values.")
    return name if kind == "step" else f"{name}: {kind.replace('check', 'utilisation')}"


def _compared(book: dict[str, Any], case: dict[str, Any]) -> Iterator[Comparison]:
    with located(case["name"]):
        result = _COMMANDS[case["command"]](jobs.make_job(**case["job"]))
    note = case.get("note", "")
    for each in case["expect"]:
        unit, value = each.get("unit", ""), _looked_up(result, each["key"])
        yield Comparison(
            source=book["source"],
            case=case["name"],
            quantity=each.get("label", _label(each["key"])),
            unit=unit,
            published=each.get("published"),
            expected=each.get("expected", each.get("published")),
            computed=None if value is None else float(value) / parse_unit(unit)[0],
            tolerance=each.get("tolerance", book["tolerance"]),
            note=f"{note} {each.get('note', '')}".strip(),
        )
        note = ""


def validate(only: str = "") -> Validation:
    """Run every case, or those whose name or source contains ``only``."""
    chosen = [
        (book, case)
        for book in _books()
        for case in book["case"]
        if only.lower() in f"{book['source']} {case['name']}".lower()
    ]
    if not chosen:
        raise InputError(f"no validation case has {only!r} in its name or source")
    return Validation([each for book, case in chosen for each in _compared(book, case)])
