"""Running rows on this machine's cores or on a Dask cluster, with results in their order."""

import logging
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from ...core.errors import InputError, SolverError
from .rows import Result, Row, Task, run_rows

_ROWS_A_WORKER = 40  # fewer do not repay a process's start
_LONG = 200  # rows that repay loading the compiled kernel
Submit = Callable[..., Any]


def _cores() -> int:
    own = getattr(os, "sched_getaffinity", None)
    return min(len(own(0)) if own else os.cpu_count() or 1, 61)  # Windows allows no more


def _start_worker() -> None:
    """Leave Ctrl+C to the parent, and end when it does, however it ends."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _processes(count: int) -> Iterator[tuple[Submit, int]]:
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield pool.submit, count
    except BrokenExecutor:
        raise SolverError(
            "a worker process died; resume the run. A script must start it under "
            'if __name__ == "__main__"'
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _watch(client: Any, address: str, finished: threading.Event) -> None:
    """Say so whenever the cluster is left with no workers."""
    had_some = True
    while True:
        try:
            has_some = bool(client.nthreads())
        except (OSError, RuntimeError, CancelledError):  # the rows report a lost scheduler
            return
        if had_some and not has_some:
            logging.getLogger("stripwise").warning("waiting for workers to join %s", address)
        had_some = has_some
        if finished.wait(2):
            return


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Submit, int]]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError('a scheduler needs the extra: pip install "stripwise[cluster]"') from None
    try:
        client = Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    finished = threading.Event()
    watcher = threading.Thread(target=_watch, args=(client, address, finished), daemon=True)
    try:
        watcher.start()
        threads: Any = client.nthreads()
        yield partial(client.submit, pure=False), max(sum(threads.values()), 4)
    except (KilledWorker, CancelledError) as error:
        raise SolverError(f"the cluster lost some rows ({error}); resume the run") from None
    finally:
        finished.set()
        watcher.join(5)
        client.close()


def results_of(
    task: Task, rows: Iterable[Row], total: int, workers: int | None, scheduler: str | None
) -> Iterator[tuple[Row, Result]]:
    """Only a few chunks are ever in flight, so memory does not grow with the rows."""
    if workers is not None and not 1 <= workers <= 61:
        raise InputError(f"workers must be from 1 to 61, not {workers}")
    task, rest, size = replace(task, long=total >= _LONG), iter(rows), min(total // 50 + 1, 16)
    chunks = iter(lambda: list(islice(rest, size)), [])
    count = workers or min(_cores(), total // _ROWS_A_WORKER)
    if count <= 1 and not scheduler:
        for chunk in chunks:
            yield from zip(chunk, run_rows(task, chunk), strict=True)
        return
    with _cluster(scheduler) if scheduler else _processes(count - 1) as (submit, width):
        flying = deque[tuple[list[Row], Any]]()
        while True:
            busy = sum(not future.done() for _, future in flying)
            room = min(3 * width - busy, 16 * width - len(flying))
            flying += [(c, submit(run_rows, task, c)) for c in islice(chunks, max(room, 0))]
            if not flying:
                return
            idle = not (scheduler or flying[0][1].done() or len(flying) >= 16 * width)
            if idle and (chunk := next(chunks, None)):  # this process is a worker too
                flying.append((chunk, Future()))
                flying[-1][1].set_result(run_rows(task, chunk))
            else:
                chunk, future = flying.popleft()
                yield from zip(chunk, future.result(), strict=True)
