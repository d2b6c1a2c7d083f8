"""Elastic buckling of a job's section."""

from dataclasses import replace

import numpy as np

from ..core.errors import InputError, located
from ..design.sheeting import WIDTH
from ..fe.beam.statics import first_order, peak
from ..fsm import Buckling, Model, critical_stresses, strip_model
from .beam import job_beam
from .job import Job
from .purlin_springs import strip_options
from .strip_restraints import restrained

_STRIP_ENDS = {
    ("pinned", "pinned"): "S-S", ("fixed", "fixed"): "C-C", ("fixed", "pinned"): "S-C",
    ("fixed", "free"): "C-F",
}  # fmt: skip


def strip_ends(job: Job, notes: list[str]) -> str:
    member = job._spec.member
    if member is None or job.section.shape == "sheeting":
        return job._spec.buckling.ends or "S-S"
    if member.restraints or member.supports or member.segments or member.Lcr_y or member.Lcr_z:
        notes.append(
            "The member's restraints, supports, segments and buckling lengths are not in the strip "
            "model, so its global stress does not reflect them; use mcr for that."
        )
    held = [end.replace("fixed_in_plane", "pinned") for end in member.ends]
    ends = job._spec.buckling.ends or _STRIP_ENDS.get((min(held), max(held)))
    if ends is None or ("free" in held and ends != "C-F"):
        raise InputError("member.ends: finite strips can take a free end only on a cantilever")
    return ends


def _strip_loads(job: Job, case: str, notes: list[str]) -> dict[str, float]:
    """The actions, with the largest moments along the member."""
    actions, member = job._cases[case], job._spec.member
    My, Mz = np.array(actions.My), np.array(actions.Mz)
    if member and (member.loads or member.end_moments):
        diagrams = first_order(job_beam(job, case))
        My, Mz = (
            diagrams.My,
            diagrams.Mz * (actions.bending == "free" or not job.section.properties.Iyz),
        )
    if any(np.ptp(moment) > 1e-6 * np.abs(moment).max() for moment in (My, Mz)):
        notes.append("The largest moment is taken as uniform; mcr allows for its distribution.")
    return {"N": actions.N, "My": peak(My), "Mz": peak(Mz), "B": actions.B}


def job_model(job: Job, case: str | int | None = None) -> Model:
    """The strip model under one load case."""
    options, (name, notes) = strip_options(job), job._case(case)
    section, stresses, actions = job.section, options.stresses, job._cases[name]
    loads, ends = _strip_loads(job, name, notes), strip_ends(job, notes)
    if section.shape == "sheeting":
        loads = {key: load * section.dimensions["pitch"] / WIDTH for key, load in loads.items()}
        notes.append("The actions are for a metre's width; every pitch is taken to buckle alike.")
    if job._spec.purlin and job._spec.purlin.anti_sag_bars:
        notes.append("The anti-sag bars are not in the strip model; mcr has them.")
    ignored = [key for key in ("Vy", "Vz", "T") if getattr(actions, key)]
    if ignored and not any(loads.values()):
        raise InputError("actions: finite strips need N, My or Mz; shear buckling is not analysed")
    if ignored:
        notes.append(f"{', '.join(ignored)} left out: finite strips take direct stresses only.")
    if stresses is None and not any(loads.values()):
        if job._spec.actions:
            raise InputError("actions: every action is zero, so nothing can buckle")
        stresses = [1.0] * len(section._centre_line(options.refine).nodes)
        notes.append("The job has no actions: a uniform compression of 1 MPa is used.")
    if (loads["My"] or loads["Mz"]) and actions.bending == "free" and section.properties.Iyz:
        notes.append(
            "The section is free to bend about both principal axes. If sheeting holds it, set "
            'bending = "restrained" under [actions].'
        )
    if job._spec.fe.holes:
        notes.append("Finite strips leave fe.holes out; the fe command analyses them.")
    if section._given:
        notes.append("The strip model uses the dimensions, not the given section properties.")
    model = strip_model(
        section, job._elastic, **loads, bending=actions.bending, stresses=stresses,
        refine=options.refine,
    )  # fmt: skip
    member = job._spec.member
    model = restrained(model, section, options, member and member.length)
    return replace(
        model,
        ends=ends,
        title=job.title,
        warnings=[*job._warnings, *notes, *model.warnings],
    )


def buckle(
    job: Job, case: str | int | None = None, *, modes: int | None = None, pure: bool = False
) -> Buckling:
    """The signature curve and the named critical stresses, under the first or the named case.

    ``modes`` and ``pure`` add to what the job's ``[buckling]`` table asks for.
    """
    with located(job._path):
        return buckle_model(job, job_model(job, case), modes, pure)


def buckle_model(job: Job, model: Model, modes: int | None = None, pure: bool = False) -> Buckling:
    options = job._spec.buckling
    member = None if job.section.shape == "sheeting" else job._spec.member  # it has no global mode
    result = critical_stresses(
        model, member and member.length, lengths=options.lengths, modes=modes or options.modes,
        terms=options.terms, pure=pure or options.pure,
    )  # fmt: skip
    return replace(result, _units=("MPa", "mm"))
