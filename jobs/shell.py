"""Writing a job's shell model, and solving it with CalculiX."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import Floats
from ..core.display import Table, Tabular, figure, with_unit
from ..core.errors import InputError, SolverError, StripwiseError, located, require_choice
from ..core.files import PathLike, replacing, require_apart, require_new, write_text
from ..fe.shell import calculix
from ..fe.shell.deck import ShellModel, deck
from .checking import check
from .job import Job
from .shell_model import ShellJob

PROGRAMS = ("abaqus", "calculix")
_FALL, _CLEAR_FALL = 0.995, 0.97  # of the peak: it has been passed; the run may stop
Progress = Callable[[str], object]


@dataclass(frozen=True, eq=False)
class ShellResult(Tabular):
    """A shell model's files and, after a run, its result. Factors multiply the job's actions.

    Attributes:
        load_factor: the first buckling mode, or the peak of the collapse path. It is ``None``
            without a run, and when a collapse run stopped before its peak.
        load_factors: of the buckling modes, or along the collapse path.
        displacements: along that path, the one on which the loads do work.
        beside: load factors from the strip modes, the beam solver and the design rules.
    """

    title: str
    analysis: str
    files: list[Path]
    imperfections: dict[str, float]
    beside: dict[str, float]
    warnings: list[str]
    _model: ShellModel = field(repr=False)
    load_factor: float | None = None
    load_factors: list[float] = field(default_factory=list)
    displacements: list[float] = field(default_factory=list)
    _shapes: list[Floats] = field(default_factory=list, repr=False)

    def to_dict(self) -> dict[str, Any]:
        keys = (
            "analysis",
            "load_factor",
            "load_factors",
            "displacements",
            "beside",
            "imperfections",
        )
        counts = {"nodes": len(self._model.points), "elements": len(self._model.mesh.cells)}
        files = {"files": [str(path) for path in self.files], "warnings": self.warnings}
        return {key: getattr(self, key) for key in keys} | counts | files

    def _tables(self) -> list[Table]:
        own = "first mode" if self.analysis == "buckle" else "peak"
        rows = [(name, figure(value)) for name, value in self.beside.items()]
        if self.load_factors:
            rows.insert(
                0,
                (f"shell, {own}", figure(self.load_factor) if self.load_factor else "not reached"),
            )
        made = [
            (f"{name} imperfection", with_unit(size, "mm"))
            for name, size in self.imperfections.items()
        ]
        made += [
            ("elements", str(len(self._model.mesh.cells))),
            *(("file", str(p)) for p in self.files),
        ]
        return [Table(self.title, ("by", "load factor"), rows), Table("", ("model", ""), made)]


# The formats that hold eight-node quadrilaterals, and those that hold only their corners.
_WHOLE_MESHES = ("vtu", "vtk", "msh", "inp", "bdf", "nas", "fem", "mdpa", "vol", "post", "dato")
_CORNER_MESHES = ("ply", "obj", "mesh", "meshb", "avs", "dat", "tec")


def _write_mesh(model: ShellModel, path: Path) -> None:
    import meshio

    mesh = model.mesh
    data = {
        "thickness": [mesh.line.thickness[mesh.origin]],
        "plate": [mesh.line.plate[mesh.origin]],
    }
    if path.suffix[1:] in _WHOLE_MESHES:
        solid = meshio.Mesh(model.points, [("quad8", mesh.cells)], cell_data=data)  # pyright: ignore
    else:
        solid = meshio.Mesh(model.points, [("quad", mesh.cells[:, :4])])
    with replacing(path) as scratch:
        solid.write(scratch, file_format="gmsh22" if path.suffix == ".msh" else None)


def _buckle(result: ShellResult, path: Path, time_limit: float, progress: Progress) -> ShellResult:
    model = result._model
    for _ in range(4):
        trouble = calculix.run(path, time_limit, _reporter(progress, lambda: ""))
        factors = calculix.buckling_factors(path)
        if not (order := sorted((f, i) for i, f in enumerate(factors) if f > 0)):
            raise SolverError(f"the buckling run gave no mode: {trouble or 'see its log'}")
        if order[0][0] > 2:
            shapes = calculix.displacements(path, len(model.points))[-len(factors) :]
            found = [f * model.scale for f, _ in order]
            return replace(
                result,
                load_factor=found[0],
                load_factors=found,
                _shapes=[shapes[i] for _, i in order],
            )
        model = replace(model, scale=model.scale / 10)  # a lower mode may lie below the loads
        write_text(path, deck(model, "calculix"))
    raise SolverError("the shell model buckles under a tiny load; is it a mechanism?")


def _collapse(
    result: ShellResult, path: Path, time_limit: float, progress: Progress
) -> ShellResult:
    size, _, stiffness = result._model.drive

    def followed() -> tuple[Floats, Floats]:
        moved, pushed = np.vstack([[0.0, 0.0], calculix.printed_pairs(path)]).T
        return moved, (pushed - moved) * stiffness / size

    def has_fallen(to: float) -> bool:
        factors = followed()[1]
        return bool(factors[-1] < to * factors.max())

    report = _reporter(progress, lambda: f", load factor {figure(followed()[1][-1])}")
    trouble = calculix.run(path, time_limit, lambda time: report(time) or has_fallen(_CLEAR_FALL))
    moved, factors = followed()
    if len(factors) == 1:
        raise SolverError(f"the collapse run made no increment: {trouble or 'see its log'}")
    top, peaked = int(factors.argmax()), has_fallen(_FALL)
    stopped = (
        f"The run stopped before its peak, at a load factor of {figure(factors[top])}: "
        f"{trouble or 'the load was still rising at the last step'}. That is not a capacity."
    )
    return replace(
        result, load_factor=float(factors[top]) if peaked else None, load_factors=factors.tolist(),
        displacements=moved.tolist(), warnings=result.warnings + [stopped] * (not peaked),
        _shapes=calculix.displacements(path, len(result._model.points))[-1:],
    )  # fmt: skip


def _reporter(progress: Progress, state: Callable[[], str]) -> Callable[[float], bool]:
    due = 5.0

    def report(elapsed: float) -> bool:
        nonlocal due
        if elapsed >= due:
            due = elapsed + 10
            progress(f"CalculiX: {elapsed:.0f} s{state()}")
        return False

    return report


def _design_factor(job: Job, case: str, notes: list[str]) -> dict[str, float]:
    """One over the design check's utilisation, with the job's partial factors."""
    try:
        verdict = check(
            replace(job, _spec=job._spec.model_copy(update={"fe": type(job._spec.fe)()}))
        )
    except StripwiseError as error:
        notes.append(f"There is no design resistance to compare with: {error}")
        return {}
    used = verdict.cases[case]
    return {"design rules": 1 / used} if 0 < used < math.inf else {}


def shell_analysis(
    job: Job, folder: PathLike, analysis: str = "buckle", *, case: str | int | None = None,
    run: bool = False, time_limit: float = 3600, mesh: str = "vtu", force: bool = False,
    progress: Progress = lambda text: None,
) -> ShellResult:  # fmt: skip
    """Write Abaqus and CalculiX decks of the member and its mesh, and optionally solve one.

    Args:
        analysis: ``buckle``, or ``collapse`` with imperfections and plasticity.
        time_limit: of the run, in seconds.
        mesh: the suffix of the mesh file.
        force: overwrite existing files.
    """
    require_choice("analysis", analysis, ("buckle", "collapse"))
    mesh = mesh.lower().lstrip(".")
    if mesh not in _WHOLE_MESHES + _CORNER_MESHES:
        raise InputError(
            f"the mesh format {mesh!r} cannot hold the shells' quadrilaterals; "
            f"choose from {', '.join(_WHOLE_MESHES)}"
        )
    folder = Path(folder)
    decks = {program: folder / f"{analysis}_{program}.inp" for program in PROGRAMS}
    files = [*decks.values(), folder / f"{analysis}_mesh.{mesh}"]
    written = files + [decks["calculix"].with_suffix(s) for s in calculix.OUTPUTS if run]
    require_apart(written, job._inputs)
    require_new(written, force)
    with located(job._path):
        job._require_member_shape()
        if job._spec.purlin:
            raise InputError("the shell model has no sheeting; take [purlin] out")
        name, notes = job._case(case)
        if job._cases[name].limit_state == "fire":
            notes.append("The shell model is at 20 C, although the load case is for fire.")
        shell = ShellJob(job, name, notes)
        model, amplitudes = shell.model(analysis == "collapse")
    beside = {f"strips, {key}" if key != "beam" else key: f for key, f in shell.estimates.items()}
    beside |= _design_factor(job, name, notes) if analysis == "collapse" else {}
    if mesh in _CORNER_MESHES:
        notes.append(f"A .{mesh} mesh has only the elements' corners, and no thickness.")
    if job._spec.fe.holes:
        notes.append("The other load factors are those of the member without its holes.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    _write_mesh(model, files[-1])
    for program, path in decks.items():
        write_text(path, deck(model, program))
    result = ShellResult(
        job.title, analysis, files, amplitudes, beside, job._warnings + notes, model
    )
    solve = _buckle if analysis == "buckle" else _collapse
    return solve(result, decks["calculix"], time_limit, progress) if run else result
