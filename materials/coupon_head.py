"""The words in a tensile test's file: names with their units, and the specimen's sizes."""

import math
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from ..core import units
from ..core.errors import InputError
from ..core.tables import Cell, Grid

_RATIOS = {
    "%": 0.01,
    "percent": 0.01,
    "pct": 0.01,
    "microstrain": 1e-6,
    "ue": 1e-6,
    "-": 1.0,
    "1": 1.0,
}
_BEFORE = r"(^|: )((original|initial|specimen|measured|actual|average|mean|gau?ge) )?"
_AREA = _BEFORE + r"(area|cross.?section(al area)?|section|querschnitt|[as]_?0)$"
_DIAMETER = _BEFORE + r"(diameter|(proben)?durchmesser|diametre( initial)?|d_?0)$"
_WIDTH = _BEFORE + r"(width|(proben)?breite|largeur)$"
_THICKNESS = _BEFORE + r"((wall )?thickness|(proben)?dicke|epaisseur)$"
GAUGE = r"^(?!final).*gau?ge.?length|messlange|^l_?[0e]\b|specimen properties : length$"
GAUGE += r"|^(original|initial) length$"


def folded(cell: Cell) -> str:
    text = str(cell)[:200].replace("\u00b5", "u").replace("\u03bc", "u").replace("u\u03b5", "ue")
    text = unicodedata.normalize("NFKD", text.replace("\u03b5", "eps").replace("\u03c3", "sig"))
    text = text.encode("ascii", "ignore").decode()
    return " ".join(text.replace("_", " ").lower().split()).strip("#: ")


def unit_scale(unit: str) -> tuple[float, tuple[int, int]] | None:
    """A unit's factor, and its powers of force and length."""
    if unit in _RATIOS:
        return _RATIOS[unit], (0, 0)
    with suppress(InputError):
        factor, force, length = units.parse_unit(unit)
        return (factor, (force, length)) if unit else None
    return None


def name_and_unit(cell: Cell) -> tuple[str, str]:
    """A heading's name and unit, from "Load (kN)", "Load [kN]", "Load / kN" or "(kN)"."""
    text = folded(cell)
    for pattern in (
        r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]",
        r"(.*?)(?: in |\s*,\s*| / | )(\S+)",
        r"()(\S+)",
    ):
        if (
            (match := re.fullmatch(pattern, text))
            and unit_scale(match[2].strip())
            and (match[2] != "1" or "(" in text)
        ):
            return match[1], match[2].strip()
    return text, ""


def stated_size(grids: list[Grid], pattern: str, what: str, notes: list[str]) -> float | None:
    """A measured size goes before a nominal one, and an extensometer's length before L0."""
    best = rf"^(?=.*(measured|actual|average|mean|extensom|^l_?e\b)).*(?:{pattern})"
    kind = units.AREA if what == "area" else units.LENGTH
    found = [*_stated(grids, best, kind)] or [*_stated(grids, pattern, kind)]
    if not found:
        return None
    size, name = found[0]
    notes.append(f"The {what} {size:g} is the file's {name[:60]!r}.")
    if others := sorted({other for other, _ in found} - {size})[:5]:
        option = "gauge length" if what == "length" else "area"
        listed = ", ".join(f"{other:g}" for other in others)
        notes.append(f"The file also has {listed}; if that is this specimen's, give the {option}.")
    return size


def _in_order(name: str) -> str:
    """With a word such as "(measured)" before the name, and L 0 as L0."""
    return re.sub(r"^(.*?),? \(?(measured|actual|average|mean)\)?$", r"\2 \1", name).replace(
        " 0", "0"
    )


def _sizes(grid: Grid, cells: list[Cell], unit: str, kind: units.Kind) -> Iterator[float]:
    """The numbers that some cells start with, in a unit among them or else in the given one."""
    texts = [*map(folded, cells)]
    unit = next((text for text in texts if unit_scale(text) and text != "1"), unit)
    for cell, text in zip(cells, texts, strict=True):
        value = grid.number(cell)
        if text and value is None and not (unit_scale(text) or text[0].isdigit()):
            return
        with suppress(InputError):
            if value or (value is None and text[:1].isdigit()):
                yield units.quantity(f"{value} {unit}" if value else text, kind)


def _stated(grids: list[Grid], pattern: str, kind: units.Kind) -> Iterator[tuple[float, str]]:
    """Values in the file's head, each beside its name or in a column under its name and unit."""
    for grid in grids:
        rows = list(grid.rows.values())[:80]
        for r, row in enumerate(rows):
            cells: list[Cell] = row
            if len([*filter(None, row)]) == 1:
                cells = [*re.split(r"\s*[:=]\s*(?=\d)", str(row[0]))]
            # Among the headings of the readings, the value is in the first row under its name.
            headed = len([*filter(None, row)]) > 2 and all(grid.number(c) is None for c in row)
            for c, cell in enumerate(cells):
                name, unit = name_and_unit(cell)
                if not re.search(pattern, _in_order(name)):
                    continue
                sizes = [*_sizes(grid, cells[c + 1 : c + 4], unit, kind)]
                below = [each[c] for each in rows[r + 1 : r + 4] if c < len(each)]
                if not sizes and below and (name_and_unit(below[0])[1] or (unit and headed)):
                    sizes = [*_sizes(grid, below, unit, kind)]
                yield from ((size, str(cell)) for size in sizes)


def stated_area(grids: list[Grid], notes: list[str]) -> float | None:
    """The area itself, or else a round bar's from its diameter, or a flat one's from its sides."""
    stated, said = stated_size(grids, _AREA, "area", notes), list[str]()
    diameter, width, t = (
        stated_size(grids, pattern, what, said)
        for pattern, what in ((_DIAMETER, "diameter"), (_WIDTH, "width"), (_THICKNESS, "thickness"))
    )
    if diameter and not (width or t):
        area = math.pi * diameter**2 / 4
    elif width and t and not diameter:
        area = width * t
    else:  # with a diameter and a thickness it may be a tube, or a strip cut from one
        return stated
    if stated is None:
        notes.append(f"{' '.join(said)} The area is then {area:.4g} mm2.")
    elif not math.isclose(stated, area, rel_tol=0.01):
        notes.append(f"The file's sizes give {area:.4g} mm2; if that is right, give the area.")
    return area if stated is None else stated
