"""A table of jobs in, a table of results out, with a journal that survives a kill."""

import csv
import hashlib
import io
import json
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import asdict, dataclass
from functools import cache
from itertools import chain, islice
from pathlib import Path
from typing import Any, BinaryIO

from ...core.display import Table, Tabular
from ...core.errors import InputError, located, require_choice
from ...core.files import PathLike, require_apart, require_new, require_suffix, unwritable
from ...core.tables import read_grids
from ..job_file import read_tables
from .output import SUFFIXES, unique, writing
from .rows import RESULTS, Result, Row, Task, task_files
from .table import JobTable
from .workers import results_of

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Batch(Tabular):
    """How many rows had each status, and the messages of the first that had errors."""

    out: str
    rows: int
    ok: int
    failed: int
    error: int
    messages: list[str]
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    def _tables(self) -> list[Table]:
        counts = [str(count) for count in (self.rows, self.ok, self.failed, self.error)]
        errors = [Table("", ("first errors",), [(text,) for text in self.messages])]
        return [
            Table(self.out, ("rows", "ok", "failed", "error"), [counts]),
            *errors * bool(self.error),
        ]


def _fingerprint(task: Task, table: JobTable, files: list[Path]) -> tuple[bytes, bool]:
    """The journal's first line, and whether all the input is ASCII."""
    digest, plain = hashlib.sha256(), True
    for each in chain([(task.version, task.run, task.base, table.headings)], table):
        digest.update((text := repr(each)).encode(errors="replace"))
        plain &= text.isascii()
    for path in files:
        with suppress(OSError, ValueError):  # the rows that name it say that it is missing
            if path.is_file():
                with path.open("rb") as file:
                    digest.update(hashlib.file_digest(file, "sha256").digest())
    return f"stripwise batch {digest.hexdigest()}\n".encode(), plain


def _is_result(row: Sequence[Any], columns: list[str]) -> bool:
    """Whether a row has its status in place, and nothing after its last column."""
    status = [*row[len(columns) - 2 : len(columns) - 1]]
    return status in (["ok"], ["failed"], ["error"]) and not any(row[len(columns) :])


def _holds_results(path: Path, columns: list[str]) -> bool:
    """Whether a file is empty, or is an earlier output of such a batch and nothing more."""
    with suppress(OSError, ValueError, KeyError, TypeError, csv.Error, zipfile.BadZipFile):
        if path.suffix.lower() == ".xlsx":
            top, *rows = read_grids(path, 1000, 10**6)[0][0].rows.values()
            if not all(_is_result(row, columns) for row in rows):
                return False
            with zipfile.ZipFile(path) as book:
                sheets = re.findall(rb'<sheet [^>]*?name="([^"]*)"', book.read("xl/workbook.xml"))
            return top == columns and {*sheets} <= {b"results", b"units"}
        with path.open(encoding="utf-8-sig", newline="") as file:
            line, rest = file.readline(10**6), file.read()
        if not line or path.suffix.lower() == ".jsonl":
            return not line or [*json.loads(line)] == columns
        for mark in ",;\t| ":
            if next(csv.reader([line], delimiter=mark)) == columns:
                return all(
                    _is_result(row, columns)
                    for row in csv.reader(io.StringIO(rest), delimiter=mark)
                )
    return False


def _recovered(journal: BinaryIO) -> Iterator[Result]:
    """The journal's whole lines. What a kill left of the next one is cut off."""
    while True:
        start, line = journal.tell(), journal.readline()
        try:
            result = json.loads(line if line.endswith(b"\n") else b"")
        except ValueError:
            journal.truncate(journal.seek(start))
            return
        yield result


def _style_of(table: JobTable) -> tuple[str, str]:
    """Its separator and decimal mark. Semicolons and decimal commas go together by default."""
    delimiter = table.delimiter or (";" if table.decimal == "," else ",")
    return delimiter, table.decimal or ("," if delimiter == ";" else ".")


def _open_journal(path: Path, first: bytes, resume: bool) -> BinaryIO:
    if resume and path.exists() and path.stat().st_size >= len(first):
        with path.open("rb") as earlier:
            if earlier.readline() != first:
                raise InputError(
                    f"{path} is of another table, job, drawing, tensile test or version; "
                    "start afresh with --force"
                )
    else:
        path.write_bytes(first)
    journal = path.open("r+b")
    journal.readline()
    return journal


def batch(
    table: PathLike,
    out: PathLike,
    run: str = "check",
    *,
    job: PathLike | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
    force: bool = False,
    progress: Progress | None = None,
    labels: Sequence[str] = (),
    decimal: str | None = None,
    like_input: bool = False,
) -> Batch:
    """Run one job for each row of a CSV or XLSX table.

    Args:
        out: a ``.csv``, ``.xlsx`` or ``.jsonl`` file.
        run: ``check``, ``buckle`` or ``mcr``.
        job: a job file that gives what the rows leave out.
        workers: how many processes; by default every core, if there are enough rows.
        scheduler: the address of a Dask scheduler, whose workers then do the work.
        resume: carry on from where an interrupted run stopped.
        progress: called with the number of rows done, and their total.
        labels: the headings of columns that are to be repeated and not used.
        decimal: the table's decimal mark, ``point`` or ``comma``; by default what it shows.
        like_input: write a ``.csv`` with the table's own separator and decimal mark.
    """
    require_choice("run", run, RESULTS)
    require_suffix(out := Path(out), SUFFIXES)
    partial = out.with_name(f"{out.name}.partial")
    require_apart([out, partial], [Path(each) for each in (table, job) if each])
    if partial.exists() and not (resume or force):
        raise InputError(
            f"a run to {out} was interrupted; give --resume, or --force to start afresh"
        )
    with located(job):
        base, notes = read_tables(job) if job else ({}, [])
        if "sweep" in base:
            raise InputError("a batch's job cannot have a [sweep]")
    with located(table):
        rows = JobTable(table, base, [labels] if isinstance(labels, str) else labels, decimal)
    task, counts, messages = Task(run, base, Path(job or table).resolve()), Counter[str](), []
    columns = unique(rows.headings, RESULTS[run])
    require_apart([out, partial], files := task_files(task, rows))
    require_new([out], force or (resume and (partial.exists() or _holds_results(out, columns))))
    first, plain = _fingerprint(task, rows, files)
    style = _style_of(rows) if like_input else (",", ".")
    try:
        with _open_journal(partial, first, resume) as journal, ExitStack() as stack:
            # Opened at the first result, so that a run which cannot start replaces nothing.
            writer = cache(lambda: stack.enter_context(writing(out, columns, plain, *style)))

            def record(row: Row, result: Result) -> None:
                writer()([*row.cells, *result.values()])
                counts[result["status"]] += 1
                if result["status"] == "error" and len(messages) < 10:
                    messages.append(result["message"])
                if progress:
                    progress(counts.total(), len(rows))

            for result, row in zip(_recovered(journal), rows, strict=False):
                record(row, result)
            rest = islice(rows, counts.total(), None)
            for row, result in results_of(task, rest, len(rows), workers, scheduler):
                journal.write(json.dumps(result).encode() + b"\n")
                journal.flush()
                record(row, result)
        partial.unlink()
    except OSError as error:
        raise unwritable(out, error) from None
    except BaseException:
        if not counts and partial.exists() and partial.stat().st_size == len(first):
            partial.unlink()  # nothing was done, so there is nothing to resume
        raise
    ok, failed, errors = (counts[status] for status in ("ok", "failed", "error"))
    return Batch(str(out), len(rows), ok, failed, errors, messages, notes + rows.warnings)
