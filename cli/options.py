"""Arguments and options that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..core.files import PathLike, require_apart

if TYPE_CHECKING:
    from ..jobs import Job

Json = Annotated[bool, typer.Option("--json", help="Print one JSON object, in N, mm and MPa.")]
JobFile = Annotated[Path, typer.Argument(metavar="JOB.toml")]
Case = Annotated[
    str | None, typer.Option(help="The load case's name or number; default the first.")
]
Picture = Annotated[Path | None, typer.Option(metavar="FILE", help="Draw it: png, svg or pdf.")]
Force = Annotated[bool, typer.Option("--force", help="Overwrite existing files.")]


def is_job(name: str) -> bool:
    return name.lower().endswith(".toml") or Path(name).is_file()


def read_job_for(file: PathLike, *outputs: Path | None) -> "Job":
    """A job, none of whose files is among a command's outputs."""
    from ..jobs import read_job

    job = read_job(file)
    require_apart(outputs, job._inputs)
    return job
