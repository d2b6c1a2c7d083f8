"""The commands that run many jobs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from ..core.files import require_new, require_suffix
from .options import Force, JobFile, Json, Picture
from .output import show

Run = Annotated[str, typer.Option(help="check, buckle or mcr.")]
Workers = Annotated[int | None, typer.Option(help="Processes; by default one for each core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Of a Dask cluster.")]


@contextmanager
def _bar() -> Iterator[Callable[[int, int], None]]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console, columns = Console(stderr=True), (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        rows = bar.add_task("rows", total=None)
        yield lambda done, total: bar.update(rows, completed=done, total=total)


def batch(
    table: Annotated[Path, typer.Argument(metavar="TABLE")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="csv, xlsx or jsonl.")],
    run: Run = "check",
    job: Annotated[
        Path | None, typer.Option(metavar="BASE.toml", help="Gives what the rows leave out.")
    ] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    resume: Annotated[bool, typer.Option("--resume", help="Finish an interrupted run.")] = False,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """One job for each row of a CSV or XLSX table."""
    from .. import jobs

    with _bar() as progress:
        result = jobs.batch(
            table, out, run, job=job, workers=workers, scheduler=scheduler, resume=resume,
            force=force, progress=progress,
        )  # fmt: skip
    show(result, result.to_dict(), as_json)
    raise typer.Exit(2 if result.error else 1 if result.failed else 0)


def sweep(
    file: JobFile,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="csv, xlsx or jsonl.")] = None,
    run: Run = "check",
    plot: Picture = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Every combination of the values in a job's [sweep] table."""
    from .. import jobs, views
    from ..jobs.studies.output import SUFFIXES
    from ..views.figures import PICTURES

    for path, suffixes in ((out, SUFFIXES), (plot, PICTURES)):
        if path:
            require_suffix(path, suffixes)
    require_new([out] if out else [], force)
    with _bar() as progress:
        study = jobs.sweep(file, run, workers=workers, scheduler=scheduler, progress=progress)
    if out:
        study.write(out)
    if plot:
        views.save_figure(views.plot_sweep(study), plot)
    show(study, study.to_dict(), as_json)
    statuses = {row["status"] for row in study.rows}
    raise typer.Exit(2 if "error" in statuses else 1 if "failed" in statuses else 0)


def size(
    file: JobFile,
    sections: Annotated[list[str] | None, typer.Argument(metavar="[FAMILY|NAME]...")] = None,
    as_json: Json = False,
) -> None:
    """The lightest section that passes: of families such as IPE, of names, or of a [sweep]."""
    from .. import jobs

    study = jobs.size(file, sections or ())
    show(study, study.to_dict(), as_json)
    refused = all(row["status"] == "error" for row in study.rows)
    raise typer.Exit(0 if study.lightest else 2 if refused else 1)
