"""Single cells of a table of jobs: their names, their units, and loads that go unused."""

import json
import re
from typing import Any

from ...core.errors import InputError
from ...core.tables import Cell, Formatted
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
    return suffix if is_unit(suffix) else ""


def require_no_load(cell: Cell, column: Column) -> None:
    """A force or a moment in a column that is not used must not go unseen."""
    # A sign, a symbol before it or a remark after it does not hide a quantity.
    text = re.sub(r"^[\w,. ]{0,12}=\s*|^[\u00b1\u2013~]\s*|\s*\(\D*\)$", "", str(cell)[:200])
    parts = MEASURED.fullmatch(text)
    own = parts[2] if parts and parts[2] else shown_unit(cell)
    is_mark = re.fullmatch(r"\d+[A-Za-z]", str(cell))  # such as 1N or 18K
    load = column.load or (own if is_load_unit(own) and not is_mark else "")
    if load and re.search("[1-9]", parts[1] if parts else str(cell)):
        raise InputError(
            f"this value ({load}) is not used, since its heading is no job key. Give the key, such "
            f'as actions.My or member.Lcr_z, or declare the column with --label "{column.heading}"'
        )
