"""Elastic buckling of a job's section."""

from dataclasses import replace

from ..core.errors import InputError, located
from ..fsm import Buckling, Model, critical_stresses, strip_model
from .job import Job
from .strip_restraints import restrained


def job_model(job: Job, case: str | int | None = None) -> Model:
    """The strip model under one load case."""
    options, (actions, notes) = job._spec.buckling, job._case(case)
    section, stresses = job.section, options.stresses
    loads = {key: getattr(actions, key) for key in ("N", "My", "Mz", "B")}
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
    if section.properties.Iyz and (actions.My or actions.Mz) and actions.bending == "free":
        notes.append(
            "The section is free to bend about both principal axes. If sheeting holds it, set "
            'bending = "restrained" under [actions].'
        )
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
        ends=options.ends,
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
        member, options = job._spec.member, job._spec.buckling
        result = critical_stresses(
            job_model(job, case), member and member.length, lengths=options.lengths,
            modes=modes or options.modes, terms=options.terms, pure=pure or options.pure,
        )  # fmt: skip
        return replace(result, _units=("MPa", "mm"))
