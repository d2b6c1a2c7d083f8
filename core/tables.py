"""The one reader of users' tables: delimited text or a workbook, however it was saved."""

import csv
import io
import math
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

from .errors import InputError
from .files import PathLike, decode, read_bytes

Cell = str | float  # text is stripped, and an empty cell is ""
_NUMERAL = re.compile(r"[-+]?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?")
_PLAIN = str.maketrans({"\u2212": "-", "\u00a0": " ", "\u202f": " ", "\u2019": "'", "\u200b": None})
_NO_VALUE = re.compile(rb'<c (?![^>]*t="str")[^>]*><f[^<]*(</f>)?(<v ?/>|<v></v>)?</c>')
_MAX_CELL_BYTES = 400e6  # of a workbook, unpacked
_MAX_MERGED = 10_000_000


class Formatted(float):
    """A workbook's number whose format shows a text after it, as ``0.0 "kN"`` does."""

    suffix = ""


@dataclass(frozen=True)
class Grid:
    """One sheet's rows that are not empty, by their numbers in the file.

    ``decimal`` is the decimal mark that its numerals show, or "" if they leave it open.
    """

    name: str
    rows: dict[int, list[Cell]]
    decimal: str
    delimiter: str = ""  # of a text file
    aligned: bool = False  # by spaces, so that an empty cell cannot be seen

    def number(self, cell: Cell) -> float | None:
        """The number in a cell, or None if it holds none."""
        if not isinstance(cell, str):
            return cell
        if not _NUMERAL.fullmatch(cell):
            return None
        if not self.decimal and re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", cell):
            raise InputError(f"{cell!r} is ambiguous: is its comma a decimal mark? Use a point")
        mark = self.decimal or ("," if "," in cell else ".")
        whole, _, fraction = cell.partition(mark)
        if not whole.lstrip("+-").isdigit() and re.search(r"[.,' ]", whole):
            if not re.fullmatch(r"[-+]?[1-9]\d{0,2}([.,' ]\d{3})+", whole):
                return None
            whole = re.sub(r"[.,' ]", "", whole)
        try:
            return float(f"{whole}.{fraction}" if fraction else whole)
        except ValueError:
            return None


def decimal_mark(rows: Iterable[Sequence[Cell]]) -> str:
    """By a vote of those numerals in which the mark cannot be grouping thousands."""
    votes = Counter[str]()
    for row in islice(rows, 3000):
        for cell in row:
            if isinstance(cell, str) and _NUMERAL.fullmatch(cell):
                marks = re.findall(r"[.,]", cell)
                if marks and marks.count(marks[-1]) == 1:
                    votes[marks[-1]] += not re.fullmatch(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", cell)
    mark, count = (votes.most_common(1) or [("", 0)])[0]
    return mark if count else ""


def _cleaned(value: object) -> Cell:
    if isinstance(value, Formatted):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) if math.isfinite(value) else ""
    text = "" if value is None else str(value).translate(_PLAIN).strip()
    return text[2:-1] if re.fullmatch(r'=".*"', text) else text


def _grid(name: str, numbered: list[tuple[int, list[Any]]], max_rows: int) -> Grid:
    if len(numbered) > max_rows:
        raise InputError(f"the table has over {max_rows} rows, which is the limit")
    rows = {number: [*map(_cleaned, row)] for number, row in numbered}
    rows = {number: row for number, row in rows.items() if any(cell != "" for cell in row)}
    return Grid(name, rows, decimal_mark(rows.values()))


def _divides_all(delimiter: str, lines: list[str], least: int) -> bool:
    widths = {len(row) for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True)}
    return len(widths) == 1 and min(widths) >= least


def _delimiter(lines: list[str]) -> str:
    """The one that gives most rows the same number of cells. A comma may be a decimal mark, and a
    space may be part of a name, so they come last.
    """
    sample = [line for line in lines[:: max(len(lines) // 300, 1)] + lines[:20] if line.strip()]
    for delimiter in "\t;|,":
        counts = Counter(map(len, csv.reader(sample, delimiter=delimiter, skipinitialspace=True)))
        width, rows = max(
            ((w, n) for w, n in counts.items() if w > 1), key=lambda c: c[1], default=(0, 0)
        )
        spaced = (
            delimiter == ","
            and sum(bool(re.search(r"\d,\d+\s+-?\d", s)) for s in sample) > len(sample) / 2
        )
        # A semicolon in some notes does not outweigh commas that divide every line alike.
        in_notes = delimiter == ";" and rows < len(sample) and _divides_all(",", sample, width + 1)
        if width and rows >= 0.4 * len(sample) and not (spaced or in_notes):
            return delimiter
    return " " if any(re.match(r"\s*[-+\d.,eE]+\s+[-+\d]", line) for line in sample) else ","


def _text_grid(text: str, max_rows: int) -> Grid:
    lines = text.split("\n")
    if len(lines) > 2 * max_rows:
        raise InputError(f"the table has over {max_rows} rows, which is the limit")
    declared = re.fullmatch(r'"?sep=(.)"?\s*', lines[0])
    lines[0] = "" if declared else lines[0]
    try:
        delimiter = declared[1] if declared else _delimiter(lines)
        if delimiter == " ":  # aligned columns: names may hold single spaces, and numbers cannot
            split = [
                re.split(
                    r"\s{2,}" if re.search(r"[^\W\d]{2}.*\s{2}\S", s) else r"\s+(?![(\[])",
                    s.strip(),
                )
                for s in lines
            ]
            grid = _grid("", [(n, [*row]) for n, row in enumerate(split, 1)], max_rows)
            return replace(grid, aligned=True)
        reader = csv.reader((s + "\n" for s in lines), delimiter=delimiter, skipinitialspace=True)
        grid = _grid("", [(reader.line_num, [*row]) for row in reader if row], max_rows)
        return replace(grid, delimiter=delimiter)
    except csv.Error as error:
        raise InputError(f"the table is damaged, perhaps by an unclosed quote: {error}") from None


def _with_suffix(cell: Any) -> Any:
    if type(cell.value) not in (int, float) or not math.isfinite(cell.value):
        return cell.value
    positive = cell.number_format.split(";")[0]
    texts = re.findall(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)', positive)
    # A comma after the digits scales the number, so that the text is not its own unit.
    if not texts or re.search(r"[0#],+(?![,0#])", positive):
        return cell.value
    number = Formatted(cell.value)
    number.suffix = "".join(map("".join, texts)).strip("[]() ")
    return number


def _cells(sheet: Any, formats: bool = False) -> Iterator[Sequence[Any]]:
    sheet.reset_dimensions()
    rows = islice(sheet.iter_rows(values_only=not formats), 1_100_000)
    return ([*map(_with_suffix, row)] for row in rows) if formats else rows


def _merged_ranges(xml: bytes) -> list[tuple[int, ...]]:
    """Each as its first column, first row, last column and last row, counted from 1."""
    from openpyxl.utils import range_boundaries

    names = re.findall(rb"""<(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)""", xml)
    return [tuple(edge or 1 for edge in range_boundaries(name.decode())) for name in names]


def _fill_merged(rows: dict[int, list[Any]], ranges: list[tuple[int, ...]]) -> None:
    """A merged cell's value is in all its cells, in the rows that hold anything of their own."""
    numbers, width, filled = sorted(rows), max(map(len, rows.values()), default=0), 0
    for left, top, right, bottom in ranges:
        first, right = rows.get(top, [])[left - 1 : left], min(right, width + 100)
        if first in ([], [None]):
            continue
        for number in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
            row = rows[number]
            row += [None] * (right - len(row))
            row[left - 1 : right] = first * (right - left + 1)
            if (filled := filled + right - left + 1) > _MAX_MERGED:
                raise InputError(
                    f"the sheet has over {_MAX_MERGED} merged cells, which is the limit"
                )


def _workbook_grids(data: bytes, max_rows: int, notes: list[str]) -> list[Grid]:
    """A formula gives its saved value. One that was never calculated gives its text, so that it
    cannot pass for an empty cell.
    """
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in archive.infolist()) > _MAX_CELL_BYTES:
            raise InputError("the workbook is over 400 MB unpacked, which is the limit")
        parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
        uncalculated = any(map(_NO_VALUE.search, parts))
        styles = (archive.read(name) for name in archive.namelist() if name.endswith("styles.xml"))
        formats = any(re.search(rb'formatCode="[^"]*(&quot;|\\|\[\$)', each) for each in styles)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            grids, load = [], partial(openpyxl.load_workbook, read_only=True)
            written = load(io.BytesIO(data)) if uncalculated else None
            for sheet in load(io.BytesIO(data), data_only=True).worksheets:
                rows: Iterator[Sequence[Any]] = _cells(sheet, formats)
                if written:
                    pairs = zip(rows, _cells(written[sheet.title]), strict=True)
                    rows = ([b if a is None else a for a, b in zip(*p, strict=True)] for p in pairs)
                filled = ((n, [*r]) for n, r in enumerate(rows, 1) if any(c is not None for c in r))
                if sheet.sheet_state == "visible":
                    numbered = dict(islice(filled, max_rows + 1))
                    _fill_merged(
                        numbered, _merged_ranges(archive.read(vars(sheet)["_worksheet_path"]))
                    )
                    grids.append(_grid(sheet.title, list(numbered.items()), max_rows))
                else:
                    notes.append(f"The hidden sheet {sheet.title} was not read.")
            return grids
    except InputError:
        raise
    except Exception:  # openpyxl raises many kinds of error on damaged files
        raise InputError("the file is damaged, or is not an .xlsx workbook") from None


def read_grids(path: PathLike, limit_mb: float, max_rows: int) -> tuple[list[Grid], list[str]]:
    """The sheets that hold anything, and warnings. The kind of file is told from its contents."""
    data, notes = read_bytes(path, limit_mb), []
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or protected workbook; save it as .xlsx or .csv")
    if data.startswith(b"PK\x03\x04"):
        grids = _workbook_grids(data, max_rows, notes)
    else:
        text, notes = decode(data)
        grids = [_text_grid(text, max_rows)]
    if not (grids := [grid for grid in grids if grid.rows]):
        raise InputError("the file is empty")
    return grids, notes
