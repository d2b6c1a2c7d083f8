"""A sign of life on standard error from any command that takes more than a few seconds."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_BAR_AFTER, _LINE_AFTER, _LINE_EVERY = 2.0, 5.0, 20.0  # seconds


class _Ticker(threading.Thread):
    """A bar in a terminal, and in a log a line now and then."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.finished, self.began = threading.Event(), time.monotonic()
        self.done, self.total = 0, 0

    def _text(self) -> str:
        rows = f"{self.done} of {self.total} rows, " if self.total else ""
        return f"working: {rows}{time.monotonic() - self.began:.0f} s"

    def run(self) -> None:
        if sys.stderr.isatty():
            if not self.finished.wait(_BAR_AFTER):
                self._bar()
            return
        pause = _LINE_AFTER
        while not self.finished.wait(pause):
            print(self._text(), file=sys.stderr)
            pause = _LINE_EVERY

    def _bar(self) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress

        columns, console = (BarColumn(), "{task.description}"), Console(stderr=True)
        with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(self._text(), total=None)
            while not self.finished.wait(0.2):
                total = self.total or None
                bar.update(task, description=self._text(), completed=self.done, total=total)


_running: list[_Ticker] = []


def count(done: int, total: int) -> None:
    for ticker in _running:
        ticker.done, ticker.total = done, total


def finish() -> None:
    """The results are ready to be printed."""
    while _running:
        ticker = _running.pop()
        ticker.finished.set()
        ticker.join()


@contextmanager
def working() -> Iterator[None]:
    _running.append(ticker := _Ticker())
    ticker.start()
    try:
        yield
    finally:
        finish()
