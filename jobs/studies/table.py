"""A spreadsheet of jobs."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from ...core.errors import InputError, located, require_choice
from ...core.files import PathLike
from ...core.tables import Cell, decimal_mark, read_grids
from ...core.units import may_group_thousands
from ..doubts import is_measured
from ..job_file import FILE_KEYS
from .cells import MEASURED, cell_name, listed, require_no_load, require_one_unit, shown_unit
from .headings import (
    Column,
    columns_of,
    is_known_word,
    is_load_unit,
    is_unit,
    load_in,
    unit_over,
)
from .keys import base_notes
from .rows import RESULTS, Row
from .sheets import cell_at, require_closed_quotes, require_one_block, sheet_of_jobs

MAX_FILE_MB, MAX_ROWS = 100, 500_000
_NAMES = ("grade", "name", "title", "case", "file", "dxf", "layer", "on")  # text, however it looks
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}
_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}
_SPAN = re.compile(r"span|length|height|[\[(](m|ft)[\])]", re.I)
_COUNTER = re.compile(
    r"^\W*(mark|id|n[or]|number|pos|item|row|case|member|ref|label|name)?\W*$", re.I
)
_MULTIPLIER = r"[\[(]?[x\u00d7*] ?(10+|1e\d|10\^?[-\d\u00b2\u00b3\u2076]+)[\])]?"
_TOTAL = re.compile(r"((grand|sub)[ -]?)?totals?( \w+)?|sum(me)?|gesamt|somme|\u03a3|\u2211", re.I)


def _is_comment(row: list[Cell]) -> bool:
    """A spreadsheet's error, such as #N/A or #REF!, is none."""
    first = str(row[0])
    return first[:1] == "#" and not any(row[1:]) and not re.fullmatch(r"#[A-Z/0]+[!?]?", first)


def _has_unit(column: Column) -> bool:
    key = tuple(step for step in column.key or () if isinstance(step, str))
    return bool(key) and is_measured(key)


class JobTable:
    """The one sheet whose headings are job keys. Rows above the headings are titles."""

    def __init__(
        self,
        path: PathLike,
        base: Mapping[str, Any],
        labels: Sequence[str] = (),
        decimal: str | None = None,
    ) -> None:
        if decimal is not None and decimal not in _MARKS:
            require_choice("decimal mark", decimal, ("point", "comma"))
        grids, self.warnings = read_grids(path, MAX_FILE_MB, MAX_ROWS + 100)
        grid, line = sheet_of_jobs(grids, self.warnings)
        require_one_block(grid, line)
        require_closed_quotes(grid, line)
        self._top = top = grid.rows[line]
        self._rows = {
            n: row
            for n, row in grid.rows.items()
            if n > line and row != top and not _is_comment(row)
        }
        with located(f"row {line}"):
            self._columns = columns_of(self._headings(), list(self._rows.values()), base, labels)
        self._take_units()
        self._read_above([row for n, row in grid.rows.items() if line - 3 < n < line])
        self._skip_remarks()
        if not 0 < len(self._rows) <= MAX_ROWS:
            raise InputError(f"the table must have from 1 to {MAX_ROWS} jobs below its headings")
        self._shortest = min(map(len, self._rows.values()))
        self._settled = decimal is not None
        self._grid = replace(
            grid, decimal=_MARKS[decimal] if decimal else decimal_mark(self._bare_numerals())
        )
        # A workbook's text may come from anywhere, and so may a table that shows both marks.
        marks = {
            decimal_mark([[cell]]) for row in islice(self._bare_numerals(), 3000) for cell in row
        }
        self._mixed = not self._settled and (not grid.delimiter or {".", ","} <= marks)
        self.headings = [column.heading for column in self._columns]
        self.delimiter, self.decimal = grid.delimiter, self._grid.decimal
        self._note_readings(base)

    def _headings(self) -> dict[int, str]:
        """Without an earlier run's results, or the second half of a column of merged cells."""
        names = [cell if isinstance(cell, str) else f"{cell:g}" for cell in self._top]
        earlier = {*sum(RESULTS.values(), ())} if {"status", "message"} <= {*names} else ()

        def repeats(i: int) -> bool:
            cells = ((cell_at(row, i - 1), cell_at(row, i)) for row in self._rows.values())
            return i > 0 and names[i - 1] == names[i] and all(b in (a, "") for a, b in cells)

        return {i: n for i, n in enumerate(names) if n and n not in earlier and not repeats(i)}

    def _take_units(self) -> None:
        """From a row of their own, if there is one. A heading may be merged down into it."""
        line, row = next(iter(self._rows.items()), (0, []))
        units = {
            c.index: ""
            if (cell := cell_at(row, c.index)) == c.heading
            else str(cell).strip("[]()-")
            for c in self._columns
        }
        of_keys = [units[c.index] for c in self._columns if c.key]
        of_labels = [units[c.index] for c in self._columns if not c.key]
        if (any(of_keys) or any(map(is_load_unit, of_labels))) and all(map(is_unit, of_keys)):
            for column in (each for each in self._columns if each.key):
                with located(column.heading):
                    require_one_unit(column.unit, units[column.index], f"row {line}")
            self._columns = [replace(c, unit=c.unit or units[c.index]) for c in self._columns]
            del self._rows[line]

    def _read_above(self, above: list[list[Cell]]) -> None:
        """A unit may stand over a column, or over a group of them. A title is no such heading."""
        above = [row for row in above if len({*row}) > 1]
        # Saved as text, a merged heading stands over its first column only. It reaches as far as
        # the keys of that column's table do.
        group, table = "", None
        for place, column in enumerate(self._columns):
            over = [str(cell_at(row, column.index)) for row in above]
            if column.key and any(re.fullmatch(_MULTIPLIER, text) for text in over):
                raise InputError(f"a multiplier above {column.heading} is not read; use a unit")
            major = column.inferred and column.key in (("actions", "My"), ("actions", "Vz"))
            if major and re.search(r"minor|weak|\bz-?z\b", " ".join([column.heading, *over]), re.I):
                raise InputError(f"the axis of {column.heading} is unclear; give its job key")
            if any(over) or column.unit:
                group = next(filter(None, map(unit_over, over[::-1])), "")
                table = column.key and column.key[0]
            if column.key is None:
                load = load_in(" ; ".join([column.heading, f"[{column.unit}]", *over]))
                load = load or (column.unit if is_load_unit(column.unit) else "")
                if not load and is_load_unit(group) and self._is_numeric(column):
                    load = group
                self._columns[place] = replace(column, load=load)
            elif group and not column.unit and _has_unit(column) and column.key[0] == table:
                self._columns[place] = replace(column, unit=group)
                self.warnings.append(f"{column.heading} is read in {group}, as is written above.")

    def _is_numeric(self, column: Column) -> bool:
        cells = (str(cell_at(row, column.index)) for row in self._rows.values())
        return all(re.fullmatch(r"[-+\d.,e ]*", cell) for cell in cells)

    def _skip_remarks(self) -> None:
        """A row of totals, and one text that is merged across the table, are no jobs."""
        named = [c.index for c in self._columns if c.key and c.key[-1] in ("name", "grade", "dxf")]
        cases = [c.index for c in self._columns if c.key == ("actions", "name")]
        skipped = []
        for line, row in self._rows.items():
            filled = [cell for cell in row if cell != ""]
            first = filled[0] if isinstance(filled[0], str) else ""
            is_case = any(cell_at(row, i) == first for i in cases)  # a load case may be a total
            total = not is_case and _TOTAL.fullmatch(re.split(r"\s*[:(\[]", first)[0])
            banner = len(filled) >= max(len(self._columns), 3) and {*filled} == {first}
            if (total and all(cell_at(row, i) in ("", "-", first) for i in named)) or (
                banner and not first[:1].isdigit()
            ):
                skipped.append(line)
        for line in skipped:
            del self._rows[line]
        if skipped:
            rows = ", ".join(map(str, skipped[:20]))
            self.warnings.append(f"Rows of totals or of titles were skipped: {rows}.")

    def _numerals(self) -> Iterator[list[str]]:
        numeric = [c.index for c in self._columns if c.key and c.key[-1] not in _NAMES]
        for row in self._rows.values():
            yield [cell for i in numeric if isinstance(cell := cell_at(row, i), str)]

    def _bare_numerals(self) -> Iterator[list[str]]:
        return ([re.sub(r"\s*[A-Za-z].*", "", cell) for cell in row] for row in self._numerals())

    def _is_bare_length(self, column: Column) -> bool:
        if column.unit or not column.key or column.key[0] != "member" or not _has_unit(column):
            return False
        cells = (cell_at(row, column.index) for row in self._rows.values())
        return any(re.fullmatch(r"[\d.,]+", str(cell)) and not shown_unit(cell) for cell in cells)

    def _unused_numbers(self) -> Iterator[str]:
        """Labels that hold measurements, which may have been meant for the job."""
        for column in self._columns:
            cells = (str(cell_at(row, column.index))[:200] for row in self._rows.values())
            numbers = (parts for cell in cells if (parts := MEASURED.fullmatch(cell)))
            if column.key or column.declared or not any(is_unit(parts[2]) for parts in numbers):
                continue
            if column.unit or not _COUNTER.search(column.heading):
                lengths = (
                    " It is not read as member.length." if _SPAN.search(column.heading) else ""
                )
                yield (
                    f"The numbers under {column.heading} are NOT USED.{lengths} Give a job key as "
                    "the heading, or declare it with --label."
                )

    def _empty_cells(self, base: Mapping[str, Any]) -> Iterator[str]:
        for column in self._columns:
            empty = [n for n, row in self._rows.items() if cell_at(row, column.index) == ""]
            if not column.key or not empty:
                continue
            where = f"{column.heading} is empty in row {', '.join(map(str, empty[:10]))}"
            where += " and more" if len(empty) > 10 else ""
            if column.key == ("member", "length") and "member" not in base:
                yield f"{where}: there, member buckling is not checked."
            elif column.key[0] in base:
                yield f"{where}: it takes any value of the base's, and not the one above."
            elif column.key[0] == "actions" and len(empty) < len(self._rows):
                yield f"{where}; an empty cell does not repeat the one above."

    def _note_readings(self, base: Mapping[str, Any]) -> None:
        inferred = [c for c in self._columns if c.key and c.inferred]
        read = [f"{c.heading} as {'.'.join(map(str, c.key or ()))}" for c in inferred]
        if read:
            axial = any(c.key == ("actions", "N") for c in inferred)
            sign = " Compression is positive." if axial else ""
            self.warnings.append(f"These columns were read as job keys: {', '.join(read)}.{sign}")
        if labels := [c.heading for c in self._columns if not (c.key or c.declared)]:
            self.warnings.append(f"These columns are labels, not job keys: {', '.join(labels)}.")
        self.warnings += [*self._unused_numbers(), *self._empty_cells(base)]
        if bare := [c.heading for c in self._columns if self._is_bare_length(c)]:
            self.warnings.append(f"With no unit, these are read in mm: {', '.join(bare)}.")
        self.warnings += base_notes(base, [column.key for column in self._columns if column.key])
        for column in self._columns:
            if not (column.key or column.declared) and is_known_word(column.heading):
                self.warnings.append(
                    f"{column.heading} is NOT USED: another column or the base gives it. "
                    "Give a job key as its heading, or declare it with --label."
                )
        if self.delimiter == "," and not self._settled and self.decimal != ",":
            cells = (cell for row in self._numerals() for cell in row)
            if doubtful := next(filter(may_group_thousands, cells), None):
                self.warnings.append(f"The point in {doubtful!r} is read as a decimal mark.")

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Row]:
        for line, row in self._rows.items():
            cells = [cell_at(row, column.index) for column in self._columns]
            try:
                yield Row(f"row {line}", cells, self._settings(line, row))
            except InputError as error:
                yield Row(f"row {line}", cells, self._files(row), str(error))

    def _files(self, row: list[Cell]) -> list[Any]:
        """A row that cannot be read still names files that must not be overwritten."""
        cells = [(column.key, cell_at(row, column.index)) for column in self._columns]
        return [(key, cell) for key, cell in cells if key in FILE_KEYS and cell != ""]

    @staticmethod
    def _has_thousands(cells: list[Cell]) -> bool:
        return bool(re.search(r"(^|,)-?\d{1,3},\d{3}(\.\d+)?(,|$)", ",".join(map(str, cells))))

    def _settings(self, line: int, row: list[Cell]) -> list[Any]:
        stray = any(cell != "" and cell_at(self._top, i) == "" for i, cell in enumerate(row))
        last = max((column.index for column in self._columns if column.key), default=0)
        # An unquoted 1,800 is two cells, and may push only empty ones past the headings.
        uneven = len(row) > len(self._top) or len(row) > self._shortest
        after = str(cell_at(row, last + 1))
        spilt = self.delimiter == "," and uneven and bool(MEASURED.fullmatch(after))
        spilt = spilt and (len(row) > len(self._top) or self._has_thousands(row[: last + 2]))
        short = (
            len(row) < len(self._top) if self._grid.aligned else self.delimiter and len(row) <= last
        )
        if stray or spilt or short:
            raise InputError(
                "its cells do not match the headings; look for a missing separator, or a "
                "decimal comma without quotes"
            )
        settings, given = [], {c.key for c in self._columns if cell_at(row, c.index) != ""}
        for column in self._columns:
            if (cell := cell_at(row, column.index)) == "":
                continue
            with located(f"{column.heading}, cell {cell_name(column.index, line)}"):
                if column.key:
                    settings.append((column.key, self._value(cell, column)))
                elif not column.declared:
                    require_no_load(cell, column)
                    if column.gave_way_to and given.isdisjoint(column.gave_way_to):
                        keys = " or ".join(".".join(map(str, key)) for key in column.gave_way_to)
                        raise InputError(
                            f"this is not used, since {keys} has a column; fill that in"
                        )
        if not settings:
            raise InputError("it gives no job key a value")
        return settings

    def _require_clear_point(self, text: str, unit: str) -> None:
        """A table with commas between its cells has decimal points, unless it shows otherwise."""
        if (
            self._mixed
            and self.decimal == ","
            and re.match(r"[-+]?[1-9]\d{0,2},\d{3}(?![\d.,])", text)
        ):
            raise InputError(
                f"{text!r} is ambiguous: does its comma group thousands? Give --decimal point, "
                "or --decimal comma"
            )
        clear = self._settled or (self.delimiter == "," and self._grid.decimal != ",")
        if not clear and may_group_thousands(f"{text} {unit}"):
            raise InputError(
                f"{text!r} is ambiguous: does its point group thousands? Give --decimal point, "
                "or --decimal comma"
            )

    def _value(self, cell: Cell, column: Column) -> Any:
        assert column.key
        text = re.sub(r"^'(?=[-+=@])", "", cell if isinstance(cell, str) else f"{cell:.15g}")
        if column.key[-1] == "grade":  # a spreadsheet takes 1.4301 for a number of its own kind
            return re.sub(r"^1[.,]?4[.,]?(\d{3})0*(?![\d.,])", r"1.4\1", text)
        if column.key[-1] in _NAMES:
            return text
        if text.startswith("["):
            for item in re.split(r'[\[\],"]+', text[:10_000]):
                if may_group_thousands(item) and self._grid.decimal == ",":
                    raise InputError(f"{item.strip()!r} is ambiguous: a list has decimal points")
                self._require_clear_point(item.strip(), column.unit)
            return listed(text, column.unit)
        text = re.sub("^\u2013", "-", text)
        if not (parts := MEASURED.fullmatch(text[:200])):
            if re.fullmatch(r"[-\d ]+/\d+", text) and column.unit:  # such as 1-5/8
                return f"{text} {column.unit}"
            return _TRUTH.get(text.lower(), text)
        if isinstance(cell, str):
            self._require_clear_point(text, column.unit)
        number = self._grid.number(parts[1] if isinstance(cell, str) else cell)
        if number is None and isinstance(cell, str) and re.search(r"[.,]", parts[1]):
            raise InputError(f"{text!r} is not a number with this table's decimal mark")
        shown = shown_unit(cell) if _has_unit(column) else ""
        require_one_unit(column.unit, shown, "the cell")
        if unit := parts[2] or column.unit or shown:
            return f"{parts[1] if number is None else number} {unit}"
        return text if number is None else int(number) if number.is_integer() else number
