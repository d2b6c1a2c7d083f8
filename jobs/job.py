"""A job: one section, its material, its actions, and what to do with them."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ..core import units
from ..core.errors import InputError, ScopeError, collected, located, raise_together, suggestion
from ..core.files import PathLike
from ..design.holes import Holes
from ..materials import CouponFit, Material, fit_coupon, steel
from ..materials.grades import nominal
from ..materials.material import require_elastic
from ..materials.steel import default_modulus
from ..sections import Section
from .doubts import doubts
from .fields import validated
from .job_file import files_of, named_file, point_notes, read_tables
from .schema import FORMAT, ActionsSpec, JobSpec, MaterialSpec
from .section import assumed_radius, build_section

_AISI_E = units.quantity("29500 ksi", units.STRESS)
_COUPON_KEYS = {"area", "gauge_length", "load_column", "strain_column"}


@dataclass(frozen=True, eq=False)
class Job:
    """Make one with :func:`read_job` or :func:`make_job`."""

    title: str
    _spec: JobSpec = field(repr=False)
    _section: Section | None = field(repr=False)
    _path: Path | None = field(repr=False)
    _notes: list[str] = field(repr=False)
    _data: Mapping[str, Any] = field(repr=False)  # as it was written

    @property
    def section(self) -> Section:
        if self._section is None:
            with located(self._path):
                raise InputError("the job needs a [section] table")
        return self._section

    @cached_property
    def material(self) -> Material:
        return self._steel(self._section)

    def _steel(self, section: Section | None) -> Material:
        given = self._material_spec
        made = {"t": section.thickness, "forming": section.forming} if section else {}
        with located(self._path), located("material"):
            keys = given.model_dump(exclude={"model", "file", *_COUPON_KEYS}) | made
            if self._coupon:
                return self._coupon.material(**keys)
            material = steel(**keys)
        if material.stainless or not self._takes_aisi_modulus:
            return material
        return replace(material, E=_AISI_E, basis=f"{material.basis}; E of AISI S100, 29 500 ksi")

    @property
    def _takes_aisi_modulus(self) -> bool:
        return self._spec.design.rules == "aisi-dsm" and self._material_spec.E is None

    @cached_property
    def _coupon(self) -> CouponFit | None:
        given = self._material_spec
        if given.file is None:
            if used := given.model_fields_set & _COUPON_KEYS:
                raise InputError(f"{min(used)} goes with file, the path of a tensile test")
            return None
        if given.grade is None and given.family is None:
            raise InputError("a test cannot tell the kind of steel; give its family or grade too")
        folder = self._path.parent if self._path else Path()
        return fit_coupon(named_file(folder, given.file), **given.model_dump(include=_COUPON_KEYS))

    @property
    def _material_notes(self) -> list[str]:
        if self._spec.material is None or self._spec.material.file is None:
            return []
        note = f"The strengths are those {self.material.basis}, not characteristic values."
        fit = self._coupon
        return [*fit.warnings, f"{note} {fit._columns_used}"] if fit else [note]

    @property
    def _inputs(self) -> list[Path]:
        """The job's own file, and those that it names."""
        return ([self._path] if self._path else []) + files_of(self._data, self._path)

    @property
    def _warnings(self) -> list[str]:
        return self._notes + self._material_notes

    def _require_member_shape(self) -> None:
        if self.section.shape == "sheeting":
            raise ScopeError("one pitch of sheeting is not a member; use buckle or check")

    @property
    def _holes(self) -> Holes | None:
        if (spec := self._spec.holes) is None:
            return None
        # A position that is given again is in another flange, or another part, far from the first.
        given = spec.positions or [(0.0, 0.0)] * (spec.count or 0)
        positions = [(x, s + 1e7 * given[:i].count((x, s))) for i, (x, s) in enumerate(given)]
        return Holes(spec.diameter, positions, spec.t, spec.smooth, spec.edge)

    @property
    def _material_spec(self) -> MaterialSpec:
        if self._spec.material is None:
            with located(self._path):
                raise InputError('the job needs a [material] table, such as grade = "S355"')
        return self._spec.material

    @property
    def _elastic(self) -> tuple[float, float]:
        """E and nu, which are all that an elastic analysis needs."""
        given = self._material_spec
        if given.grade is None and given.E is not None:
            with located(self._path), located("material"):
                require_elastic(given.E, given.nu)
            return given.E, given.nu
        if given.grade is None and given.family is not None and given.file is None:
            aisi = self._takes_aisi_modulus and given.family == "carbon"
            return _AISI_E if aisi else default_modulus(given.family), given.nu
        return self.material.E, self.material.nu

    @property
    def _cases(self) -> dict[str, ActionsSpec]:
        """The load cases by name; a case without one goes by its number."""
        cases = self._spec.actions or [ActionsSpec()]
        return {case.name or str(number): case for number, case in enumerate(cases, 1)}

    def _case(self, name: str | int | None) -> tuple[str, list[str]]:
        """A load case's name, from its name or number, and a warning if others were passed over."""
        names = list(self._cases)
        if name is None:
            note = (
                f"Only load case {names[0]} of {len(names)} was analysed; choose another by name."
            )
            return names[0], [note] * (len(names) > 1)
        known = {**{str(i): each for i, each in enumerate(names, 1)}, **{n: n for n in names}}
        if str(name) not in known:
            raise InputError(f"there is no load case {name!r}. {suggestion(str(name), known)}")
        return known[str(name)], []


def _per_metre(data: Mapping[str, Any]) -> Mapping[str, Any]:
    """The job with each pressure on sheeting as the line load on a metre's width."""

    def line(value: Any) -> Any:
        if isinstance(value, list):
            return [*map(line, value)]
        with suppress(InputError):
            if isinstance(value, str) and re.search(r"[A-Za-z]\S?\S?$", value):
                return f"{units.quantity(value, units.STRESS) * 1000} N/mm"
        return value

    try:
        if str(data["section"]["shape"]).strip().lower() == "sheeting":
            loads = data["member"]["loads"]
            loads = loads if isinstance(loads, list) else [loads]
            loads = [{**load, "value": line(load["value"])} for load in loads]
            return {**data, "member": {**data["member"], "loads": loads}}
    except (KeyError, TypeError):  # there are no loads, or validation will say what is wrong
        pass
    return data


def _validated(data: Mapping[str, Any], folder: Path) -> tuple[JobSpec, Section | None]:
    """The errors of all the tables are reported together."""
    errors, spec, section = list[str](), None, None
    with collected(errors):
        spec = validated(JobSpec, _per_metre(data))
    if isinstance(table := data.get("section"), Mapping):
        with collected(errors):
            section = build_section(dict(table), folder)
    material = data.get("material")
    if errors and isinstance(material, Mapping) and isinstance(material.get("grade"), str):
        with suppress(ScopeError), collected(errors), located("material"):
            nominal(material["grade"], None, None, None)
    raise_together(errors)
    assert spec is not None
    return spec, section


def job_from(data: Mapping[str, Any], path: Path | None, notes: list[str]) -> Job:
    if isinstance(version := data.get("format"), int) and version > FORMAT:
        raise InputError(f"the job is in format {version}, which needs a newer Stripwise")
    if "sweep" in data:
        raise InputError("a job with a [sweep] is many jobs; run it with sweep or size")
    spec, section = _validated(data, path.parent if path else Path())
    if spec.purlin:  # the sheeting makes it bend about y
        cases = spec.actions or [ActionsSpec()] * bool(spec.member and spec.member.loads)
        held = [case.model_copy(update={"bending": "restrained"}) for case in cases]
        spec = spec.model_copy(update={"actions": held})
    if section and spec.section:
        notes = [*notes, *section.warnings, *assumed_radius(spec.section, section)]
    notes = [*notes, *doubts(data, spec, section)]
    job = Job(spec.title or (section.name if section else ""), spec, section, path, notes, data)
    if (
        section
        and spec.member
        and spec.member.length < (size := np.ptp(section.outline[0], axis=0).max() / 4)
    ):
        raise InputError(
            f"member.length: {spec.member.length:g} mm is under {size:g} mm, a quarter of the "
            'section\'s size; a bare length is mm, or write "6 m"'
        )
    if len(job._cases) < len(spec.actions):
        raise InputError("actions: two load cases have the same name")
    return job


def make_job(**tables: Any) -> Job:
    """A job from the tables of a job file, as dictionaries: ``section={...}, material={...}``."""
    return job_from(tables, None, point_notes(tables))


def read_job(path: PathLike) -> Job:
    """Read a TOML job file."""
    with located(path):
        data, notes = read_tables(path)
        return job_from(data, Path(path), notes)
