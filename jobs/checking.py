"""Design checks of a job."""

import math

from ..core.errors import InputError, ScopeError, located
from ..design.actions import Actions
from ..design.cold_work import enhanced_strength
from ..design.csm import Csm, check_csm
from ..design.result import VALUES, Sheet, Verdict
from ..fsm import strip_model
from ..fsm.naming import Namer
from .job import Job


def check(job: Job) -> Verdict:
    """Check every load case."""
    with located(job._path):
        section, material, design = job.section, job.material, job._spec.design
        if design.method != "csm":
            raise ScopeError('design.method: only "csm" is available')

        def local(actions: Actions) -> float:
            loads = {key: getattr(actions, key) for key in ("N", "My", "Mz", "bending")}
            found = Namer(strip_model(section, material, **loads)).local()
            return found.stress if found else math.inf

        sheets = []
        for case in job._cases.values():
            actions = Actions(
                **case.model_dump(exclude={"name", "My", "Mz"}),
                My=max(case.My, key=abs),
                Mz=max(case.Mz, key=abs),
            )
            if not actions:
                raise InputError("actions: there is nothing to check; give N, My or Mz")
            sheets.append(sheet := Sheet())
            fy = material.fy
            if design.cold_work:
                fy = sheet.values["f_ya"] = enhanced_strength(section, material, sheet).average
            source = local if design.local_buckling == "fsm" else None
            check_csm(Csm(section, material, fy, design.gamma_M0 or 1.1, source, sheet), actions)
            for key in filter(lambda key: getattr(actions, key), ("Vy", "Vz", "T", "B")):
                sheet.gap(f"{key}: there is no check for shear or torsion")
            if job._spec.member:
                sheet.gap("member buckling: there is no check for it")
    worst = max(sheets, key=lambda sheet: max((c.utilisation for c in sheet.checks), default=0))
    gaps = list(dict.fromkeys(gap for sheet in sheets for gap in sheet.gaps))
    utilisation = max((c.utilisation for c in worst.checks), default=0.0)
    outside = [] if job._spec.member else ["member buckling: the job has no [member]"]
    return Verdict(
        job.title, utilisation <= 1 and not gaps, utilisation, None, worst.checks, gaps + outside,
        {**dict.fromkeys(VALUES), **worst.values}, worst.steps, worst.notes,
        [*job._warnings, *worst.warnings],
    )  # fmt: skip
