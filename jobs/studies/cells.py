"""Single cells of a table of jobs: their names, their units, and loads that go unused."""

import json
import re
from typing import Any

from ...core.errors import InputError
from ...core.tables import Cell, Formatted
from ...core.units import parse_unit
from .headings import (
    Column,
    is_load_unit,
    is_unit,
)

MEASURED = re.compile(r"([-+]?[\d.,' ]*\d[.,]?(?:[eE][-+]?\d+)?)\s*([^\W\d].*|%|)", re.S)


def cell_name(index: int, line: int) -> str:
    letters, rest = "", index + 1
    while rest:
        rest, last = divmod(rest - 1, 26)
        letters = chr(ord("A") + last) + letters
    return f"{letters}{line}"


def listed(text: str, unit: str) -> list[Any]:
    try:
        return [f"{v} {unit}" if unit and not isinstance(v, str) else v for v in json.loads(text)]
    except (ValueError, RecursionError):
        raise InputError('a list is written like [3000, 6000] or ["3 m", "6 m"]') from None


def shown_unit(cell: Cell) -> str:
    """The one in a number's format."""
    suffix = cell.suffix if isinstance(cell, Formatted) else ""
    suffix = "in" if suffix in ('"', "''", "\u2033") else "ft" if suffix == "'" else suffix
    return suffix if re.match(r"[^\W\d]", suffix) else ""


def require_no_load(cell: Cell, column: Column) -> None:
    """A force or a moment in a column that is not used must not go unseen."""
    text = str(cell)[:400]
    parts = MEASURED.fullmatch(text[:200])
    # Words before or after it do not hide a quantity.
    units = [
        shown_unit(cell),
        *re.findall(r"(?<![^\W\dx])[\d.,]*[1-9][\d.,]* ?([^\W\d][\w/.-]*)", text),
    ]
    own = next((unit for unit in units if is_load_unit(unit.rstrip("."))), "")
    is_mark = re.fullmatch(r"\d+[A-Za-z]", str(cell))  # such as 1N or 18K
    load = column.load or ("" if is_mark else own)
    if load and re.search("[1-9#]", parts[1] if parts and not own else text):
        raise InputError(
            f"this value ({load}) is not used, since its heading is no job key. Give the key, such "
            f'as actions.My or member.Lcr_z, or declare the column with --label "{column.heading}"'
        )


def require_one_unit(own: str, other: str, where: str) -> None:
    """A heading's unit, and one that stands elsewhere for the same numbers, must agree."""
    if not (own and other and is_unit(own)):
        return
    if not is_unit(other) or parse_unit(other) != parse_unit(own):
        raise InputError(f"{where} shows {other}, but the heading says {own}")
