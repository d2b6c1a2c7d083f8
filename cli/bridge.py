"""The commands that serve external FE programs."""

from pathlib import Path
from typing import Annotated

import typer

from ..core import units as measures
from ..core.errors import InputError, located, require_choice
from ..core.files import require_apart, require_new, write_text
from .options import Case, Force, JobFile, Json, Picture, is_job, read_job_for
from .output import say, show
from .progress import finish

_FORMATS = "abaqus, calculix, ansys, lsdyna, opensees or csv."
Out = Annotated[Path | None, typer.Option(metavar="FILE", help="Write the card here.")]
Model = Annotated[str | None, typer.Option(help="ramberg_osgood, quad_linear, csm or measured.")]
Units = Annotated[str, typer.Option(help="Of the card: mm-MPa, SI or inch-ksi.")]
Name = Annotated[str | None, typer.Option(help="The material's name in the deck.")]


def _deliver(card: str, out: Path | None, force: bool, quiet: bool, warnings: list[str]) -> None:
    finish()
    if out:
        require_new([out], force)
        write_text(out, card)
        say(f"wrote {out}")
    elif not quiet:
        print(card, end="")
    for warning in () if quiet else warnings:
        say(f"warning: {warning}")


def material(
    grade: Annotated[list[str], typer.Argument(metavar="GRADE|JOB.toml")],
    format: Annotated[str, typer.Option(help=_FORMATS)] = "abaqus",
    out: Out = None,
    model: Model = None,
    units: Units = "mm-MPa",
    name: Name = None,
    thickness: Annotated[float | None, typer.Option(help="In mm, for a grade's strength.")] = None,
    form: Annotated[str | None, typer.Option(help="A stainless grade's product form.")] = None,
    region: Annotated[
        str | None, typer.Option(help="With cold_work: flat or corner alone.")
    ] = None,
    fire: Annotated[
        bool, typer.Option("--fire", help="At every temperature of Table 8.1.")
    ] = False,
    temperature: Annotated[
        list[float] | None, typer.Option(help="In degrees Celsius; may be repeated.")
    ] = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """A material card for an FE program, from a job or a grade such as 1.4301 or S355."""
    from .. import fe, materials

    text, warnings, format = " ".join(grade), [], format.lower().replace("-", "")
    hot = {}
    if is_job(text):
        from .. import jobs

        if thickness or form:
            raise InputError("--thickness and --form go with a grade; a job has its own")
        job = read_job_for(text, out)
        curves, warnings = jobs.material_curves(job, model), job._material_notes
        hot = job._spec.fire.model_dump(include={"group", "cold_worked"}) if job._spec.fire else {}
        hot |= {"cold_worked": True} if job._spec.design.cold_work else {}
    else:
        curves = {
            "material": materials.stress_strain(
                materials.steel(text, t=thickness, form=form), model
            )
        }
    if fire or temperature:
        if model:
            raise InputError("hot curves are those of P413 8.5; leave --model out")
        curves = {
            key: materials.hot_curves(curve.material, temperature or None, **hot)
            for key, curve in curves.items()
        }
    if region is not None:
        require_choice("region", region, curves)
        curves = {region: curves[region]}
    if format == "csv" and len(curves) > 1:
        raise InputError("with cold_work there are two curves; choose --region flat or corner")
    card = "".join(
        fe.material_card(
            curve, format, name=name and name + f" {key}" * (len(curves) > 1), units=units, tag=tag
        )
        for tag, (key, curve) in enumerate(curves.items(), 1)
    )
    _deliver(card, out, force, as_json, warnings)
    if as_json:
        first = next(iter(curves.values()))
        show(first, {**first.to_dict(), "card": card, "warnings": warnings}, True)


def fit(
    file: Annotated[Path, typer.Argument(metavar="COUPON_FILE")],
    area: Annotated[str | None, typer.Option(help="Of the coupon: mm2, or with a unit.")] = None,
    gauge_length: Annotated[str | None, typer.Option(help="mm, or with a unit.")] = None,
    load_column: Annotated[str | None, typer.Option(help='A heading or number: "3 [kN]".')] = None,
    strain_column: Annotated[str | None, typer.Option(help='Likewise: "4 [%]".')] = None,
    format: Annotated[str | None, typer.Option(help=f"Give a card: {_FORMATS}")] = None,
    out: Out = None,
    model: Model = None,
    units: Units = "mm-MPa",
    name: Name = None,
    plot: Picture = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """A material model from a tensile test, in CSV, text or XLSX."""
    from .. import fe, materials

    require_apart([out, plot], [file])
    sizes = {}
    for key, value, kind in (
        ("area", area, measures.AREA),
        ("gauge_length", gauge_length, measures.LENGTH),
    ):
        with located(f"--{key.replace('_', '-')}"):
            sizes[key] = None if value is None else measures.quantity(value, kind)
    result = materials.fit_coupon(
        file, **sizes, load_column=load_column, strain_column=strain_column
    )
    if plot:
        from .. import views

        views.save_figure(views.plot_coupon(result), plot)
    data = result.to_dict()
    if format or out:
        if model == "csm" or (model == "quad_linear" and result.eps_sh is None):
            raise InputError(
                f"the model {model} needs the steel's family; use a job with material.file"
            )
        curve = materials.stress_strain(result.material(family="carbon"), model)
        data["card"] = fe.material_card(
            curve._renamed(file.stem),
            (format or "abaqus").lower().replace("-", ""),
            name=name,
            units=units,
        )
        _deliver(data["card"], out, force, as_json or bool(out), result.warnings)
    if as_json or out or not format:
        show(result, data, as_json)
    else:
        say(result._columns_used)


def fe(
    file: JobFile,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the decks and results.")],
    analysis: Annotated[str, typer.Option(help="buckle or collapse.")] = "buckle",
    run: Annotated[bool, typer.Option("--run", help="Solve it with CalculiX.")] = False,
    time_limit: Annotated[float, typer.Option(min=1, help="For the run, in seconds.")] = 3600,
    mesh: Annotated[
        str, typer.Option(help="The mesh file's type, such as vtu, vtk, msh, inp or bdf.")
    ] = "vtu",
    plot: Picture = None,
    case: Case = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """A shell model of the member, with decks for Abaqus and CalculiX."""
    from .. import jobs, views
    from ..core.files import require_suffix
    from ..views.figures import PICTURES

    picture = plot or out / f"{analysis}.png"
    require_suffix(picture, PICTURES)
    job = read_job_for(file, picture)
    require_new([picture], force)
    result = jobs.shell_analysis(
        job, out, analysis, case=case, run=run, time_limit=time_limit, mesh=mesh,
        force=force, progress=say,
    )  # fmt: skip
    if run or plot:
        views.save_figure(views.plot_shell(result), picture)
    show(result, result.to_dict(), as_json)
    raise typer.Exit(1 if run and result.load_factor is None else 0)
