"""Terminal output. Results go to standard output, and everything else to standard error."""

import json
import re
import sys
from typing import Any

from ..core.display import Table, Tabular

SCHEMA = 1


def _printable(text: str) -> str:
    """Users' text without the control characters that a terminal would obey."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def say(text: str) -> None:
    print(_printable(text), file=sys.stderr)


def _print_table(table: Table) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table as Grid
    from rich.text import Text

    console = Console(highlight=False, width=None if sys.stdout.isatty() else 140)
    if table.title:
        console.print(Text(_printable(table.title), style="bold"))
    grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for column in table.columns:
        grid.add_column(Text(_printable(column)), overflow="fold")
    for row in table.rows:
        styles = ("bold red" if re.search("FAIL|NOT VERIFIED", cell) else "" for cell in row)
        grid.add_row(*map(Text, map(_printable, row), styles))
    console.print(grid)
    console.print()


def show(result: Tabular, data: dict[str, Any], as_json: bool) -> None:
    """Print a result as tables, or its data as one JSON object."""
    if as_json:
        print(json.dumps({"schema": SCHEMA, "warnings": [], **data}, allow_nan=False))
        return
    for table in result._tables():
        _print_table(table)
    for warning in data.get("warnings", ()):
        say(f"warning: {warning}")
