"""The commands that run many jobs."""

from pathlib import Path
from typing import Annotated

import typer

from ..core.files import require_apart, require_new, require_suffix
from .options import Force, JobFile, Json, Picture
from .output import say, show
from .progress import count, finish

Run = Annotated[str, typer.Option(help="check, buckle or mcr.")]
Workers = Annotated[int | None, typer.Option(help="Processes; by default one for each core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Of a Dask cluster.")]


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
    label: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING", help="A column to repeat and not use; may be repeated."),
    ] = None,
    decimal: Annotated[
        str | None, typer.Option(help="The table's decimal mark: point or comma.")
    ] = None,
    like_input: Annotated[
        bool, typer.Option("--like-input", help="Write CSV with its separator and decimal mark.")
    ] = False,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """One job for each row of a CSV or XLSX table."""
    from .. import jobs

    try:
        result = jobs.batch(
            table,
            out,
            run,
            job=job,
            workers=workers,
            scheduler=scheduler,
            resume=resume,
            force=force,
            progress=count,
            labels=label or (),
            decimal=decimal,
            like_input=like_input,
        )
    except KeyboardInterrupt:
        finish()
        say("interrupted: to carry on, give the same command with --resume")
        raise typer.Exit(130) from None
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
    from ..jobs.studies.sweep import sweep_inputs
    from ..views.figures import PICTURES

    for path, suffixes in ((out, SUFFIXES), (plot, PICTURES)):
        if path:
            require_suffix(path, suffixes)
    require_apart([out, plot], sweep_inputs(file))
    require_new([out] if out else [], force)
    study = jobs.sweep(file, run, workers=workers, scheduler=scheduler, progress=count)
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
