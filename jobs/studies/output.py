"""Writing a study's rows as CSV, JSON Lines or a workbook, in which text stays text."""

import csv
import json
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ...core.files import replacing, require_suffix
from ...core.units import may_group_thousands
from .rows import UNITS

SUFFIXES = (".csv", ".xlsx", ".jsonl")
Write = Callable[[Sequence[Any]], None]


def unique(headings: Sequence[str], results: Sequence[str]) -> list[str]:
    """The input's headings, renamed where they repeat another, and then the results'."""
    names: list[str] = []
    for name in headings:
        while name in names or name in results:
            name = f"input {name}"
        names.append(name)
    return [*names, *results]


def _with_comma(value: Any) -> Any:
    return repr(value).replace(".", ",") if isinstance(value, float) else value


def _inert(value: Any) -> Any:
    """A spreadsheet takes a leading apostrophe to mean that what follows is no formula."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return int(value)
    if not isinstance(value, str) or re.fullmatch(r"[-+][\d.,]+([eE][-+]?\d+)?", value):
        return value
    return f"'{value}" if re.match(r"\s*[-+=@]", value) else value


@contextmanager
def _workbook(path: Path, columns: list[str]) -> Iterator[Write]:
    """A result's unit is in its number format, so that its heading and its value stay plain."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("results")
    sheet.freeze_panes = "A2"
    for number, column in enumerate(columns, 1):
        width = 18 if column in UNITS else min(max(len(column) + 2, 12), 30)
        sheet.column_dimensions[get_column_letter(number)].width = width

    def cell(value: Any, unit: str | None = None) -> Any:
        if unit and isinstance(value, float):
            number = WriteOnlyCell(sheet, value)
            number.number_format = f'0{"" if abs(value) >= 1000 else ".00"} "{unit}"'
            return number
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        if re.fullmatch(r"-?(0|[1-9]\d{0,11})(\.\d*[1-9])?", value) and not may_group_thousands(
            value
        ):
            return float(value)
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
        text.data_type = "s"
        return text

    sheet.append([*map(cell, columns)])
    units = [UNITS.get(column) for column in columns]
    try:
        yield lambda values: sheet.append([*map(cell, values, units)])
    finally:
        sheet.close()
    listed = book.create_sheet("units")
    for row in [("result", "unit"), *((c, UNITS[c]) for c in columns if c in UNITS)]:
        listed.append(row)
    with replacing(path) as scratch:
        book.save(scratch)


@contextmanager
def writing(
    path: Path, columns: list[str], ascii_only: bool, delimiter: str = ",", decimal: str = "."
) -> Iterator[Write]:
    """Text files grow row by row; a workbook appears when it is whole."""
    if (suffix := require_suffix(path, SUFFIXES)) == ".xlsx":
        with _workbook(path, columns) as write:
            yield write
        return
    marked = suffix == ".csv" and not ascii_only  # Excel needs the mark to read UTF-8
    with path.open("w", encoding="utf-8-sig" if marked else "utf-8", newline="") as file:
        table = csv.writer(file, delimiter=delimiter)

        def line(values: Sequence[Any]) -> None:
            if suffix == ".csv":
                cells = map(_inert, values)
                table.writerow(map(_with_comma, cells) if decimal == "," else cells)
            else:
                file.write(json.dumps(dict(zip(columns, values, strict=True))) + "\n")
            file.flush()

        if suffix == ".csv":
            line(columns)
        yield line
