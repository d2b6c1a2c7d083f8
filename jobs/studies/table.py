"""A spreadsheet of jobs."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ...core.errors import InputError, located
from ...core.files import PathLike
from ...core.tables import Cell, Grid, decimal_mark, read_grids
from ...core.units import parse_unit
from ..schema import JobSpec
from .keys import Key, known_keys, parse_key
from .rows import RESULTS, Row

MAX_FILE_MB, MAX_ROWS = 100, 500_000
_HEADING = re.compile(r"(.*?)\s*(?:[\[(](?!\d+\])([^\[\]]*)[\])])?", re.S)
_KEYED = re.compile(rf"({'|'.join(JobSpec.model_fields)})\s*[.\[]\s*\w", re.I)
_NAMES = ("grade", "name", "title", "case", "file", "dxf", "layer", "on")  # text, however it looks
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}


@dataclass(frozen=True)
class _Column:
    index: int
    heading: str
    key: Key | None  # None for a label, which is only repeated
    unit: str


def _column(index: int, heading: str) -> _Column:
    parts = _HEADING.fullmatch(heading)
    assert parts
    name, unit = parts[1], (parts[2] or "").replace(" ", "")
    if _KEYED.match(name) or re.fullmatch(r"[A-Za-z]{4,}(\.\w+)+", name) or name.lower() == "title":
        return _Column(index, heading, parse_key(name), "" if unit == "-" else unit)
    # A value that was meant for the job must not pass for a label.
    spelt = re.sub(r"[\s_:/-]+", ".", name.lower())
    meant = [
        k
        for k in known_keys()
        if "." in k and f".{k.lower()}".replace("_", ".").endswith(f".{spelt}")
    ]
    if meant and spelt not in ("name", "case", "type", "group", "file", "position"):
        key = next((k for k in meant if k.endswith(name)), meant[0])
        raise InputError(f"the column {heading!r} needs its whole key, such as {key}")
    return _Column(index, heading, None, "")


def _is_unit(cell: Cell) -> bool:
    with suppress(InputError):
        return isinstance(cell, str) and bool(parse_unit(cell.strip("[]")))
    return False


class JobTable:
    """The one sheet whose headings are job keys. Rows above the headings are titles."""

    def __init__(self, path: PathLike) -> None:
        grids, self.warnings = read_grids(path, MAX_FILE_MB, MAX_ROWS + 100)
        found = [(grid, line) for grid in grids if (line := self._heading_line(grid))]
        if not found:
            raise InputError(
                "no row has job keys as its headings, such as section.h or actions.N [kN]"
            )
        if len(found) > 1:
            raise InputError(
                f"several sheets hold jobs ({found[0][0].name}, {found[1][0].name}); keep one"
            )
        grid, line = found[0]
        self._top = top = grid.rows[line]
        names = [cell if isinstance(cell, str) else f"{cell:g}" for cell in top]
        earlier = {*sum(RESULTS.values(), ())} if {"status", "message"} <= {*names} else ()
        self._rows = {
            n: row for n, row in grid.rows.items()
            if n > line and row != top and not (str(row[0])[:1] == "#" and not any(row[1:]))
        }  # fmt: skip
        with located(f"row {line}"):
            self._columns = [
                _column(i, name) for i, name in enumerate(names) if name and name not in earlier
            ]
            keys = [column.key for column in self._columns if column.key]
            if twice := [c.heading for c in self._columns if c.key and keys.count(c.key) > 1]:
                raise InputError(f"the column {twice[0]!r} is there twice")
        self._take_units()
        if not 0 < len(self._rows) <= MAX_ROWS:
            raise InputError(f"the table must have from 1 to {MAX_ROWS} jobs below its headings")
        numeric = [c.index for c in self._columns if c.key and c.key[-1] not in _NAMES]
        numerals = (
            [
                re.sub(r"\s*[A-Za-z].*", "", str(row[i]))
                for i in numeric
                if isinstance(row[i : i + 1] and row[i], str)
            ]
            for row in self._rows.values()
        )
        self._grid = replace(grid, decimal=decimal_mark(numerals))
        self.headings = [column.heading for column in self._columns]
        if labels := [column.heading for column in self._columns if not column.key]:
            self.warnings.append(f"These columns are labels, not job keys: {', '.join(labels)}.")

    @staticmethod
    def _heading_line(grid: Grid) -> int | None:
        """Of the first rows, the one with the most keys; a title may mention one too."""
        counts = {
            n: sum(bool(_KEYED.match(str(cell))) for cell in row)
            for n, row in list(grid.rows.items())[:100]
        }
        return max(counts, key=counts.__getitem__) if any(counts.values()) else None

    def _take_units(self) -> None:
        """From a row of their own, if there is one."""
        line, row = next(iter(self._rows.items()), (0, []))
        cells = {c.index: row[c.index] for c in self._columns if c.key and c.index < len(row)}
        if any(cells.values()) and all(map(_is_unit, cells.values())):
            self._columns = [
                replace(c, unit=c.unit or str(cells.get(c.index, "")).strip("[]()-"))
                for c in self._columns
            ]
            del self._rows[line]

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Row]:
        for line, row in self._rows.items():
            cells = [row[c.index] if c.index < len(row) else "" for c in self._columns]
            try:
                stray = [
                    c for i, c in enumerate(row) if c != "" and self._top[i : i + 1] in ([], [""])
                ]
                if stray or (
                    self._grid.delimiter
                    and len(row) < max(c.index for c in self._columns if c.key) + 1
                ):
                    raise InputError(
                        "its cells do not match the headings; look for a missing separator, or a "
                        "decimal comma without quotes"
                    )
                settings = []
                for column, cell in zip(self._columns, cells, strict=True):
                    if column.key and cell != "":
                        with located(column.heading):
                            settings.append((column.key, self._value(cell, column)))
                if not settings:
                    raise InputError("it gives no job key a value")
                yield Row(f"row {line}", cells, settings)
            except InputError as error:
                yield Row(f"row {line}", cells, [], str(error))

    def _value(self, cell: Cell, column: _Column) -> Any:
        assert column.key
        text = re.sub(r"^'(?=[-+=@])", "", cell if isinstance(cell, str) else f"{cell:.15g}")
        if column.key[-1] == "grade":  # a spreadsheet takes 1.4301 for a number of its own kind
            return re.sub(r"^1[.,]?4[.,]?(\d{3})0*(?![\d.,])", r"1.4\1", text)
        if column.key[-1] in _NAMES:
            return text
        if text.startswith("["):
            try:
                return [
                    f"{v} {column.unit}" if column.unit and not isinstance(v, str) else v
                    for v in json.loads(text)
                ]
            except (ValueError, RecursionError):
                raise InputError('a list is written like [3000, 6000] or ["3 m", "6 m"]') from None
        parts = re.fullmatch(r"([-+]?[\d.,' ]*\d[.,]?(?:[eE][-+]?\d+)?)\s*(.*)", text, re.S)
        if not parts:
            return _TRUTH.get(text.lower(), text)
        if (
            self._grid.delimiter == ";"
            and not self._grid.decimal
            and re.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}", parts[1])
        ):
            raise InputError(
                f"{text!r} is ambiguous: does its point group thousands? Leave it out, or add a 0"
            )
        number = self._grid.number(parts[1] if isinstance(cell, str) else cell)
        if unit := parts[2] or column.unit:
            return f"{parts[1] if number is None else number} {unit}"
        return text if number is None else int(number) if number.is_integer() else number
