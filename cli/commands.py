"""The commands. Each imports what it needs when it runs, so that start-up stays quick."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .. import __version__
from ..core.errors import InputError, StripwiseError, located, require_choice
from ..core.files import require_apart, require_suffix, write_text
from . import bridge, studies
from .options import Case, JobFile, Json, Picture, is_job, read_job_for
from .output import say, show, tolerant_streams
from .progress import working

if TYPE_CHECKING:
    from ..jobs import Job

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

VIEWER_MODES = 5


def _version(asked: bool) -> None:
    if asked:
        print(f"stripwise {__version__}")
        raise typer.Exit


@app.callback()
def _stripwise(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Elastic buckling and Eurocode 3 design of thin-walled steel members.

    Exit status: 0 done and passed, 1 a check failed, 2 bad input or outside the rules' scope.
    """


@app.command()
def buckle(
    file: Annotated[Path, typer.Argument(metavar="JOB.toml|MODEL.mat")],
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="png, svg, pdf, or html for the viewer.")
    ] = None,
    view: Annotated[str, typer.Option(help="curve, shares, stresses, modes or member.")] = "curve",
    export: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="csv, mat or vtu; may be repeated.")
    ] = None,
    modes: Annotated[int | None, typer.Option(min=1, help="Modes at each length.")] = None,
    pure: Annotated[bool, typer.Option("--pure", help="Add the pure curves.")] = False,
    length: Annotated[
        float | None, typer.Option(help="For a .mat file: the member's length, in its units.")
    ] = None,
    case: Case = None,
    as_json: Json = False,
) -> None:
    """The signature curve, and the local, distortional and global critical stresses."""
    from .. import fsm, views
    from ..views.figures import PICTURES
    from ..views.signature import VIEWS

    page = plot and require_suffix(plot, (*PICTURES, ".html")) == ".html"
    require_choice("view", view, VIEWS)
    for path in export or ():
        require_suffix(path, (".csv", ".mat", ".vtu"))
    outputs = [plot, *(export or ())]
    require_apart(outputs, [file])
    if file.suffix.lower() == ".mat":
        with located(file):
            model, count = fsm.read_cufsm(file), modes or (VIEWER_MODES if page else 1)
            result = fsm.critical_stresses(model, length, modes=count, pure=pure)
    else:
        from .. import jobs

        if length is not None:
            raise InputError("--length goes with a .mat file; a job has its own member.length")
        job = read_job_for(file, *outputs)
        count = modes or (max(VIEWER_MODES, job._spec.buckling.modes) if page else None)
        result = jobs.buckle(job, case, modes=count, pure=pure)
    if plot and page:
        views.write_viewer(result, plot)
    elif plot:
        views.save_figure(views.plot_buckling(result, view), plot)
    for path in export or ():
        if path.suffix.lower() == ".mat":
            fsm.write_cufsm(result._as_analysed, path)
        else:
            (fsm.write_csv if path.suffix.lower() == ".csv" else fsm.write_vtu)(result, path)
    show(result, result.to_dict(), as_json)


@app.command()
def mcr(file: JobFile, plot: Picture = None, case: Case = None, as_json: Json = False) -> None:
    """The elastic critical moment or load of a member, by beam finite elements."""
    from .. import jobs

    result = jobs.mcr(read_job_for(file, plot), case)
    if plot:
        from .. import views

        views.save_figure(views.plot_beam(result), plot)
    show(result, result.to_dict(), as_json)


@app.command()
def check(
    file: JobFile,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Write the full calculation.")
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the fire: png, svg or pdf.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Design checks of a cross-section or a member."""
    from .. import jobs

    if report:
        require_suffix(report, (".html", ".htm"))
    verdict = jobs.check(read_job_for(file, report, plot))
    if report or plot:
        from .. import views

        if plot:
            views.save_figure(views.plot_fire(verdict), plot)
        if report:
            views.write_report(verdict, report)
    show(verdict, verdict.to_dict(), as_json)
    raise typer.Exit(0 if verdict.passed else 1)


@app.command()
def section(
    name: Annotated[list[str], typer.Argument(metavar="NAME|JOB.toml")],
    plot: Picture = None,
    view: Annotated[str, typer.Option(help="outline, or the plastic N-My-Mz surface.")] = "outline",
    solid: Annotated[
        bool, typer.Option("--solid", help="By sectionproperties too; --plot draws the stresses.")
    ] = False,
    case: Case = None,
    as_json: Json = False,
) -> None:
    """Section properties, of a job or of a name such as IPE 300 or RHS 100x50x3."""
    from .. import jobs

    if view != "outline" and not plot:
        raise InputError("--view goes with --plot FILE")
    text = " ".join(name)
    job = jobs.read_job(text) if is_job(text) else jobs.make_job(section={"name": text})
    require_apart([plot], job._inputs)
    stressed = solid and plot and view == "outline" and (job._spec.actions or job._spec.member)
    if case and not stressed:
        raise InputError("--case goes with --solid --plot FILE, for a job with actions")
    if plot and not stressed:
        from .. import views

        views.save_figure(views.plot_section(job.section, view), plot)
    if solid:
        _show_solid(job, case, plot if stressed else None, as_json)
        return
    data = {"name": job.section.name, **job.section.properties.to_dict(), "warnings": job._warnings}
    show(job.section, data, as_json)


def _show_solid(job: "Job", case: str | None, plot: Path | None, as_json: bool) -> None:
    from ..jobs.solid import solid_section

    found = solid_section(job)
    if plot:
        from ..views.figures import PICTURES, save_figure
        from ..views.solid import plot_stresses

        require_suffix(plot, PICTURES)
        actions = found.actions(case)
        save_figure(plot_stresses(job.section, found.stresses(actions), actions), plot)
    show(found, found.to_dict(), as_json)


for command in (bridge.material, bridge.fit, bridge.fe, studies.batch, studies.sweep, studies.size):
    app.command()(command)


@app.command()
def validate(
    only: Annotated[str, typer.Option(help="Run the cases whose name or source has this.")] = "",
    markdown: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a page.")] = None,
    as_json: Json = False,
) -> None:
    """The published cases beside our results."""
    from ..validation import page, runner

    result = runner.validate(only)
    if markdown:
        write_text(markdown, page.markdown(result))
    show(result, result.to_dict(), as_json)
    raise typer.Exit(0 if result.passed else 1)


def main() -> None:
    """Run the command line. Status 1 is kept for a failed check, so every error gives 2."""
    with tolerant_streams():
        try:
            with working():
                app(prog_name="stripwise")
        except StripwiseError as error:
            for line in f"error: {error}".split("\n"):
                say(line)
            sys.exit(2)
        except Exception as error:
            if os.environ.get("STRIPWISE_DEBUG"):
                raise
            say(
                f"error: a fault in Stripwise itself ({type(error).__name__}: {error}). "
                "Set STRIPWISE_DEBUG=1 to see where, and please report it."
            )
            sys.exit(2)
