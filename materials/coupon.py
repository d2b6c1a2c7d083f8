"""A tensile test's file, as the machine saved it, to engineering strain and stress."""

import re
from dataclasses import dataclass
from itertools import product

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError, require_positive, suggestion
from ..core.files import PathLike
from ..core.tables import Grid, read_grids
from .coupon_head import GAUGE, folded, name_and_unit, stated_area, stated_size, unit_scale

MAX_FILE_MB, MAX_ROWS = 100, 1_000_000
_STRESS, _FORCE, _LENGTH = (1, -2), (1, 0), (0, 1)
# Names in English, German and French, without accents, best first.
_LOADS = (r"stress|spannung|contrainte|^sig", r"force|load|kraft|charge|effort|^f$")
_STRAINS = (
    r"extensom|standard ?(travel|weg)|course standard|strain ?gau?ge",
    r"strain|dehnung|deformation|^eps|^(e true|true e)$",
    r"elongation|allongement|verlangerung|extension",
)
_TRUE = r"true|wahr|vraie|\bre[ae]l|rationn?elle|cauchy|hencky"
_TRUE += r"|\blog(\b|arithm)|flow stress|flies+pannung|^t\. ?str"
_NOT_MEASURED = r"plastic|rate|transverse|quer"
_CROSSHEAD = r"crosshead|traverse|grip|nominal strain|position|stroke"
_BLANK = ("", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--")


@dataclass(frozen=True, eq=False)
class Record:
    """Strain is NaN where it was not measured.

    Attributes:
        unitless: whether the strain may be in per cent.
        true: whether the strain, and whether the stress, are true values.
        columns: the headings of the load and of the strain.
        area: the one that forces were divided by.
    """

    strain: Floats
    stress: Floats
    unitless: bool
    true: tuple[bool, bool]
    columns: tuple[str, str]
    area: float | None
    notes: list[str]

    def engineering(self, scale: float) -> tuple[Floats, Floats]:
        """Strain and stress, once the strain is multiplied by ``scale``."""
        strain = self.strain * scale
        if np.nanmax(np.abs(strain), initial=0) > 100:
            raise InputError("the strain is over 10 000 %; check its column and its unit")
        strain = np.expm1(strain) if self.true[0] else strain
        if not self.true[1]:
            return strain, self.stress
        measured = strain > -0.5  # a true stress cannot be converted without its strain
        return strain[measured], self.stress[measured] / (1 + strain[measured])


@dataclass(frozen=True)
class _Column:
    index: int
    title: str
    name: str
    unit: str
    true: bool


def _first_data_row(grid: Grid) -> int | None:
    """The first of five rows in a run that are mostly numbers."""
    run: list[int] = []
    for number, row in grid.rows.items():
        filled = [cell for cell in row if cell != ""]
        numbers = sum(grid.number(cell) is not None for cell in filled)
        run = [*run, number] if numbers >= 2 and 2 * numbers >= len(filled) else []
        if len(run) == 5:
            return run[0]
    return None


def _columns(grid: Grid, start: int) -> list[_Column]:
    """From the headings above the data: names, with their units beside them or in a row below."""
    above = [row for number, row in grid.rows.items() if number < start][-3:]
    named = [
        i for i, row in enumerate(above) if any(re.search("|".join(_LOADS), folded(c)) for c in row)
    ]
    rows = above[named[-1] :] if named else above[-1:]
    # A row above the names belongs to them only if it says no more than which are true values.
    kinds = rf"(?:{_TRUE}|eng|nominal)\w*\.?|"
    headings = rows + [
        r for r in above if len(r) > 1 and all(re.fullmatch(kinds, folded(c)) for c in r)
    ]
    columns = []
    for index in range(max(map(len, [*rows, grid.rows[start]]))):
        cells = [row[index] if index < len(row) else "" for row in rows] or [""]
        stated = [unit for cell in cells[::-1] if (unit := name_and_unit(cell)[1])]
        unit = min(stated, key=lambda each: each == "-", default="")
        words = [folded(row[index]) for row in headings if index < len(row)]
        words = [word for word in words if not re.search("[-=:] ?[a-z0-9]|curve", word)]
        true = bool(re.search(_TRUE, folded(cells[0]))) or any(
            re.match(rf"[(\[]?({_TRUE})\w*([)\] ]|$)", w) for w in words
        )
        title = str(cells[0]) or f"column {index + 1}"
        columns.append(_Column(index, title, name_and_unit(cells[0])[0], unit, true))
    return columns


def _chosen(columns: list[_Column], wanted: str | None, load: bool) -> _Column:
    what, titles = "load" if load else "strain", [column.title for column in columns]
    if wanted is not None:
        for column in columns:
            if folded(wanted) in (column.name, folded(column.title), str(column.index + 1)):
                return column
        raise InputError(f"there is no column {wanted!r}. {suggestion(wanted, titles)}")
    usable = [c for c in columns if not re.search(_NOT_MEASURED + "|" + _CROSSHEAD, c.name)]
    usable = [c for c in usable if load or not re.search("|".join(_LOADS), c.name)]
    for true, pattern in product((False, True), _LOADS if load else _STRAINS):
        found = [c for c in usable if c.true == true and re.search(pattern, c.name)]
        if len(found) > 1:
            listed = ", ".join(f"{c.index + 1} ({c.title})" for c in found)
            raise InputError(
                f"several columns could be the {what}: {listed}; choose with --{what}-column"
            )
        if found:
            return found[0]
    raise InputError(
        f"no column of {'force or stress' if load else 'extensometer strain'} was found among "
        f"{', '.join(titles)[:200]}; name or number it with --{what}-column"
    )


def _values(grid: Grid, start: int, column: _Column, notes: list[str]) -> Floats:
    cells = {
        n: row[column.index] if column.index < len(row) else ""
        for n, row in grid.rows.items()
        if n >= start
    }
    values = np.array(
        [np.nan if (v := grid.number(cell)) is None else v for cell in cells.values()]
    )
    text = [
        n
        for (n, cell), v in zip(cells.items(), values, strict=True)
        if v != v and folded(cell) not in _BLANK
    ]
    if text:
        notes.append(
            f"{len(text)} rows with no number in {column.title!r} were skipped, the first at line "
            f"{text[0]}: {str(cells[text[0]])[:40]!r}."
        )
    if (np.abs(values) > 1e15).any():
        raise InputError(f"the column {column.title!r} has an infinite or huge number")
    if np.isfinite(values).sum() < 10:
        raise InputError(f"the column {column.title!r} has fewer than 10 numbers")
    return values


def _without_summary(grid: Grid, start: int) -> Grid:
    """Rows such as "Total" or "Max", which are labelled where the data are numbers, go."""
    numeric = [i for i, cell in enumerate(grid.rows[start]) if grid.number(cell) is not None]
    rows = dict(grid.rows)
    for number, row in reversed(grid.rows.items()):
        labels = [row[i] for i in numeric if i < len(row) and grid.number(row[i]) is None]
        if all(folded(label) in _BLANK for label in labels):
            break
        del rows[number]
    return Grid(grid.name, rows, grid.decimal)


def _require_size(**sizes: float) -> None:
    require_positive(**sizes)
    for name, size in sizes.items():
        if not 1e-3 < size < 1e7:
            raise InputError(f"{name} = {size:g} is no specimen's; a bare number is in mm or mm2")


def read_record(
    path: PathLike, area: float | None, gauge_length: float | None, load_column: str | None,
    strain_column: str | None,
) -> Record:  # fmt: skip
    """A column may be given with its unit, as in "3 [kN]"."""
    grids, _ = read_grids(path, MAX_FILE_MB, MAX_ROWS)
    tests = [(grid, start) for grid in grids if (start := _first_data_row(grid))]
    if not tests:
        raise InputError("no table of numbers was found")
    grid, start = max(tests, key=lambda test: len(test[0].rows))
    notes = [f"Only the longest sheet was read: {grid.name!r}."] * (len(tests) > 1)
    # Among several specimens, only its own sheet can be trusted for its sizes.
    grids = [grid] + [other for other in grids if other is not grid and len(tests) == 1]
    grid = _without_summary(grid, start)
    columns, chosen = _columns(grid, start), []
    for wanted, load in ((load_column, True), (strain_column, False)):
        name, unit = name_and_unit(wanted) if wanted and wanted.endswith("]") else (wanted, "")
        column = _chosen(columns, name, load)
        chosen.append((column, unit_scale(unit or column.unit)))
    (load, load_unit), (stretch, stretch_unit) = chosen
    if load_unit is None and re.search(_LOADS[0], load.name):
        load_unit = 1.0, _STRESS
        notes.append(f"The column {load.title!r} has no unit, and is read as MPa.")
    if load_unit is None or load_unit[1] not in (_STRESS, _FORCE):
        raise InputError(
            f"the column {load.title!r} has no unit of force; "
            f'give --load-column "{load.index + 1} [kN]"'
        )
    stress = _values(grid, start, load, notes) * load_unit[0]
    if load_unit[1] == _FORCE:
        if (area := area if area is not None else stated_area(grids, notes)) is None:
            raise InputError("the file has forces but no cross-section area; give --area in mm2")
        _require_size(area=area)
        stress /= area
    elif area is not None:
        notes.append(f"The area was not used, since {load.title!r} is already a stress.")
    if (stretch_unit is None and not re.search(_STRAINS[1], stretch.name)) or (
        stretch_unit and stretch_unit[1] not in (_LENGTH, (0, 0))
    ):
        raise InputError(
            f"the column {stretch.title!r} has no unit; "
            f'give --strain-column "{stretch.index + 1} [mm]"'
        )
    strain = _values(grid, start, stretch, notes) * (stretch_unit[0] if stretch_unit else 1)
    if stretch_unit and stretch_unit[1] == _LENGTH:
        if (
            gauge_length is None
            and (gauge_length := stated_size(grids, GAUGE, "length", notes)) is None
        ):
            raise InputError(
                "the file has extensions but no gauge length; give --gauge-length in mm"
            )
        _require_size(gauge_length=gauge_length)
        strain /= gauge_length
    if re.search(_CROSSHEAD + "|extension", stretch.name):
        notes.append(
            f"If {stretch.title!r} is the crosshead's travel, E and the strains are wrong."
        )
    kept = np.isfinite(stress)
    is_force = load_unit[1] == _FORCE
    true = stretch.true, load.true and not is_force
    if converted := [c.title for c, own in zip((stretch, load), true, strict=True) if own]:
        listed = " and ".join(map(repr, converted))
        notes.append(f"True values were read from {listed}, and converted to engineering ones.")
    head = " ".join(folded(c) for n, row in grid.rows.items() if n < start for c in row)
    hints = rf"{_TRUE}|\b(sig|sigma|stress) ?(t|tr|w)\b|\bln\b"
    hints += r"|tstress|actual stress|verdade|\btru\b|\bvera\b|\btr\. "
    hinted = re.search(hints, head) and not any(column.true for column in columns)
    if stretch.true != load.true and not is_force:
        notes.append("Only one of the two columns is headed as true: see that this is so.")
    if hinted and not is_force:
        notes.append(
            f"{load.title!r} is read as engineering stress, though the file hints at true stress. "
            'If the columns are true values, put "true" in their headings.'
        )
    titles, used = (load.title, stretch.title), area if is_force else None
    return Record(strain[kept], stress[kept], stretch_unit is None, true, titles, used, notes)
