"""Terminal output. Results go to standard output, and everything else to standard error."""

import errno
import io
import json
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any

from ..core.display import Table, Tabular
from .progress import finish

SCHEMA = 1


class _Tolerant:
    """A stream whose reader may go away, as ``head`` does. The command keeps its exit status."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
                raise
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())

    def write(self, text: str) -> int:
        self._attempt(lambda: self._stream.write(text))
        return len(text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)


@contextmanager
def tolerant_streams() -> Iterator[None]:
    out, err = _Tolerant(sys.stdout), _Tolerant(sys.stderr)
    with redirect_stdout(out), redirect_stderr(err):
        try:
            yield
        finally:
            out.flush()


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
    tables = [] if as_json else result._tables()
    finish()
    if as_json:
        print(json.dumps({"schema": SCHEMA, "warnings": [], **data}, allow_nan=False))
        return
    for table in tables:
        _print_table(table)
    for warning in data.get("warnings", ()):
        say(f"warning: {warning}")
