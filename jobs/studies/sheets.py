"""Finding the sheet of a workbook that holds the jobs, and its row of headings."""

from collections.abc import Sequence

from ...core.errors import InputError
from ...core.tables import Cell, Grid
from .headings import (
    is_heading_row,
    is_keyed,
    is_known_word,
    is_unit,
    names_an_action,
)


def _heading_line(grid: Grid, keyed: bool) -> int | None:
    """Of the first rows, the one with the most keys or known words; a title may have one too."""
    counts = {}
    for number, row in list(grid.rows.items())[:100]:
        keys, words = (sum(map(test, set(row[:500]))) for test in (is_keyed, is_known_word))
        counts[number] = keys + words if keys or not keyed else 0
    return max(counts, key=counts.__getitem__) if any(counts.values()) else None


def sheet_of_jobs(grids: list[Grid], notes: list[str]) -> tuple[Grid, int]:
    """A sheet with job keys goes before one that has only engineers' words, and no action."""
    keyed = [(grid, line) for grid in grids if (line := _heading_line(grid, True))]
    worded = [
        (grid, line)
        for grid in grids
        if not _heading_line(grid, True) and (line := _heading_line(grid, False))
    ]
    tables = [(grid, line) for grid, line in worded if is_heading_row(grid.rows[line])]
    loaded = [(grid, line) for grid, line in worded if any(map(names_an_action, grid.rows[line]))]
    found = keyed + [each for each in tables if each in loaded] or tables or loaded or worded
    if len(found) > 1:
        raise InputError(
            f"several sheets hold jobs ({found[0][0].name}, {found[1][0].name}); keep one"
        )
    if not found:
        raise InputError("no row has job keys as its headings, such as section.h or actions.N [kN]")
    if others := [grid.name for grid in grids if grid is not found[0][0]]:
        notes.append(f"Only the sheet {found[0][0].name} was read, and not {', '.join(others)}.")
    return found[0]


def require_one_block(grid: Grid, line: int) -> None:
    """Other headings would leave the jobs above unread, or those below under the wrong ones."""
    numbers = list(grid.rows)
    place = numbers.index(line)
    beside = numbers[max(place - 1, 0) : place + 1]  # words may stand just above their keys
    top = grid.rows[line]
    for number in numbers[place + 1 : place + 2]:  # headings may be merged down over their units
        cells = enumerate(grid.rows[number])
        if all(cell == cell_at(top, i) or is_unit(str(cell).strip("[]()-")) for i, cell in cells):
            beside.append(number)
    for number, row in grid.rows.items():
        if number not in beside and row != top and is_heading_row(row):
            first, second = sorted((number, line))
            raise InputError(f"rows {first} and {second} are both headings; put all jobs under one")


def cell_at(row: Sequence[Cell], index: int) -> Cell:
    return row[index] if index < len(row) else ""


def require_closed_quotes(grid: Grid, line: int) -> None:
    """A stray quotation mark takes the rows after it into one cell."""
    least = max(len(grid.rows[line]) - 2, 2)
    for number, row in grid.rows.items() if grid.delimiter else ():
        later = (text for cell in row for text in str(cell).split("\n")[1:])
        if any(text.count(grid.delimiter) >= least for text in later):
            raise InputError(f"a quotation mark before line {number} is not closed, and hides rows")
