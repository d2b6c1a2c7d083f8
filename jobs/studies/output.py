"""Writing a study's rows as CSV, JSON Lines or a workbook, in which text stays text."""

import csv
import json
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ...core.files import replacing, require_suffix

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
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook(write_only=True)
    sheet = book.create_sheet("results")
    sheet.freeze_panes = "A2"

    def cell(value: Any) -> Any:
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        if re.fullmatch(r"-?(0|[1-9]\d{0,11})(\.\d*[1-9])?", value):
            return float(value)
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
        text.data_type = "s"
        return text

    sheet.append([*map(cell, columns)])
    try:
        yield lambda values: sheet.append([*map(cell, values)])
    finally:
        sheet.close()
    with replacing(path) as scratch:
        book.save(scratch)


@contextmanager
def writing(path: Path, columns: list[str], ascii_only: bool) -> Iterator[Write]:
    """Text files grow row by row; a workbook appears when it is whole."""
    if (suffix := require_suffix(path, SUFFIXES)) == ".xlsx":
        with _workbook(path, columns) as write:
            yield write
        return
    marked = suffix == ".csv" and not ascii_only  # Excel needs the mark to read UTF-8
    with path.open("w", encoding="utf-8-sig" if marked else "utf-8", newline="") as file:
        table = csv.writer(file)

        def line(values: Sequence[Any]) -> None:
            if suffix == ".csv":
                table.writerow(map(_inert, values))
            else:
                file.write(json.dumps(dict(zip(columns, values, strict=True))) + "\n")
            file.flush()

        if suffix == ".csv":
            line(columns)
        yield line
