"""Design checks of a job: every load case, and the verdict that they add up to."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from ..core.errors import InputError, ScopeError, located
from ..design import Check
from ..design.actions import Actions
from ..design.cold_work import enhanced_strength
from ..design.cross_section import Place
from ..design.csm import require_scope
from ..design.design import Design
from ..design.form import symmetries
from ..design.limits import require_proportions, webs_too_flat
from ..design.poles import SHELL_GAP, is_slender_shell
from ..design.result import Sheet
from ..design.rules import Rules, resolved
from ..design.stress import on_design_axes
from ..design.torsion import warps
from ..design.wide_flanges import shear_lag
from ..fe.beam.buckling import Buckled
from ..fe.beam.statics import peak
from ..sections.standard import standard_section
from . import span_checks
from .beam import job_beam
from .critical_moment import sideways_notes
from .deflection import check_deflection
from .fire import Burn, check_fire
from .free_flange import free_faces
from .job import Job
from .lateral_factors import cannot_tip
from .member_checks import check_stability
from .purlin import check_purlin
from .shared import design_of
from .sheeting import check_sheet
from .span import Span
from .verdict import GAINS, VALUES, Verdict
from .web_checks import check_web


def _designed(job: Job, rules: Rules) -> tuple[Design, Sheet]:
    """With the working of its strength."""
    design = design_of(job.section, job.material, rules)
    sheet = design.sheet("Strength gained by cold forming")
    if rules.method == "csm":
        require_scope(job.section, job.material)
    if rules.cold_work:
        sheet.values["f_ya"] = enhanced_strength(job.section, job.material, sheet).average
        design = replace(design, fy=sheet.values["f_ya"])
        if job._material_spec.fy is not None:
            sheet.warnings.append("Annex B takes the given fy as the strip's, before it is formed.")
    if webs_too_flat(design):
        sheet.gaps.append("the webs: they slope at under the 45 degrees of EN 1993-1-3 Table 5.1")
    if rules.name == "aisi-dsm" and is_slender_shell(design):
        sheet.gaps.append(SHELL_GAP)
    if rules.name == "en1993-1-1" and job.section.cold_formed and not design.closed:
        sheet.warnings.append(
            "A folded open section belongs under en1993-1-3, whose limits on its proportions are "
            "not checked here."
        )
    if "GD" in job.material.name:
        sheet.note("The thickness is the steel core's, about 0.04 mm under a galvanised sheet's.")
    require_proportions(design)
    return design, sheet


@dataclass(frozen=True)
class _Found:
    """A case's largest actions, the member's mode if the beam solver found one, and its fire."""

    actions: Actions
    buckled: Buckled | None = None
    burn: Burn | None = None


def _check_case(job: Job, case: str, design: Design, sheet: Sheet) -> _Found:
    given, span = job._cases[case], None
    forces = given.model_dump(include={"N", "Vy", "Vz", "T", "B", "bending"})
    ends = [
        Actions(**forces, My=My, Mz=Mz)
        for My, Mz in dict.fromkeys(zip(given.My, given.Mz, strict=True))
    ]
    if given.bending == "principal" and not design.inclined:
        ends = [on_design_axes(design.section, each)[0] for each in ends]
    largest = max(ends, key=lambda each: abs(each.My))
    if job._spec.member is not None:
        span = Span(job, case, design)
        d = span.diagrams
        largest = Actions(given.N, peak(d.My), peak(d.Mz), bending=span.bending)
        if not (largest or any(ends) or d.T.any() or any(any(x.values) for x in span.beam.loads)):
            raise InputError(
                "there is nothing to check; give [actions], or loads that bend the member"
            )
    elif given.limit_state == "sls" or job._spec.purlin:
        what = "a purlin" if job._spec.purlin else "a serviceability case"
        raise InputError(f"{what} needs a [member] with its loads")
    elif not any(ends):
        raise InputError("there is nothing to check; give N, My, Mz, Vy, Vz or T under [actions]")
    elif job.section.shape != "sheeting" and (given.N > 0 or any(given.My) or any(given.Mz)):
        sheet.outside.append("member buckling: the job has no [member]")
        if job.section.forming != "hot_rolled" and (any(given.My) or any(given.Mz)):
            sheet.note("Shear lag needs a [member]; without one the flanges are taken as whole.")
    if job.section.paired and given.limit_state != "sls":
        sheet.outside.append("the fasteners between the two parts: they are taken to act as one")
    if given.B and not (design.closed or warps(design)):
        sheet.gaps.append("the bimoment: an angle or a tee has no warping stiffness to carry it")
    if span and given.limit_state != "sls":
        _note_loading(span, sheet)
        _doubt_given_moments(span, sheet)
    if given.limit_state == "fire":
        return _Found(largest, burn=check_fire(job, design, ends, span, sheet))
    if job.section.shape == "sheeting":
        check_sheet(job, design, ends, span, sheet)
    elif span is None:
        place = Place(holes=job._holes)
        sheets = [span_checks.section_sheet(design, each, place) for each in ends if each]
        span_checks.gather(sheet, sheets)
        sheet.section_class = max(sheets, key=lambda each: each.utilisation).section_class
    elif given.limit_state == "sls":
        check_deflection(span, sheet)
    else:
        return _Found(largest, _check_span(span, sheet))
    return _Found(Actions() if given.limit_state == "sls" else largest)


def _check_span(span: Span, sheet: Sheet) -> Buckled | None:
    span_checks.check_sections(span, sheet)
    try:
        buckled = (check_purlin if span.job._spec.purlin else check_stability)(span, sheet)
    except ScopeError as error:
        if span.design.rules.method != "csm":
            raise
        buckled = None
        sheet.gaps.append(f"member buckling: {str(error).partition(';')[0]}")
    check_web(span, sheet)
    return buckled


def _has_brace_without_height(span: Span) -> bool:
    """Whether one holds the member sideways, and is not known to hold its twist too."""
    return any(
        each.lateral and each.twist is not True and "height" not in each.model_fields_set
        for each in span.member.restraints
    )


def _doubt_given_moments(span: Span, sheet: Sheet) -> None:
    """Moments from a frame's analysis must be those that the member is checked for."""
    length = span.beam.length
    for x, moment in zip((0.0, length), span.member.end_moments or (), strict=False):
        if moment and x in span.supported("rotation"):
            sheet.gaps.append(
                "the end moments: a rotational spring takes a part of one; give them as actions.My"
            )
    for moment, shear in (("My", "Vz"), ("Mz", "Vy")):
        first, last = getattr(span.given, moment)
        by_loads = abs(getattr(span.given, shear)) - 1.2 * abs(last - first) / length
        # A udl with this shear at its ends adds V L / 4 at midspan.
        added, largest = by_loads * length / 4, max(abs(first), abs(last))
        if moment in span.given._pairs and added > 0.05 * largest:
            sheet.gaps.append(
                f"{moment} between the ends: {shear} is more than its two values give, so the span "
                "carries loads. Give them with member.end_moments, or give the largest moment alone"
            )
        elif added > 0 and not getattr(span.diagrams, moment).any():
            sheet.outside.append(f"the moment that {shear} brings: the job gives no {moment}")


def _doubt_load_height(span: Span, sheet: Sheet) -> None:
    """Moments under [actions] may come from loads on the member, whose height they do not tell."""
    given, member = span.given, span.member
    if not any(given.My) or span.design.closed or member.Mcr or member.zg is not None:
        return
    by_ends = abs(given.My[1] - given.My[0]) / span.beam.length
    loaded = "free" in member.ends or abs(given.Vz) > 1.2 * by_ends
    text = (
        "Any loads behind the given My are taken to act at the shear centre. Above it they lower "
        "Mcr: give them as member.loads, with their height."
    )
    if loaded:
        sheet.warnings.append(text)
    elif "My" not in given._pairs:
        sheet.note(text)


def _doubt_uniform_moment(span: Span, sheet: Sheet) -> None:
    """One given moment with no shear is taken as uniform, but may be the peak of a diagram."""
    given = span.given
    for axis, shear in (("y", given.Vz), ("z", given.Vy)):
        if shear or f"M{axis}" in given._pairs or not any(getattr(given, f"M{axis}")):
            continue
        share = shear_lag(span.design, span.lag_of_peak(axis), Sheet(), axis)[1]
        if share < 0.99:
            sheet.warnings.append(
                f"M{axis} is taken as uniform, with no shear lag. If it is a peak, that leaves "
                f"{share:.2f} of the modulus: give its shear force, or the loads."
            )


def _note_loading(span: Span, sheet: Sheet) -> None:
    forces = [load for load in span.beam.loads if not load.couple and not load.sideways]
    bends = (
        span.member.loads or span.member.deflection_limit or span.job.section.shape == "sheeting"
    )
    if bends and not any(case.limit_state == "sls" for case in span.job._cases.values()):
        sheet.outside.append('deflection: no load case has limit_state = "sls"')
    if span.job._spec.purlin or span.job.section.shape == "sheeting":
        return
    if any(load.couple for load in span.beam.loads if 0 < load.start < span.beam.length):
        sheet.outside.append("the web panel where a couple is applied: its shear, and its bearing")
    _doubt_load_height(span, sheet)
    _doubt_uniform_moment(span, sheet)
    if not cannot_tip(span, "z"):
        sheet.warnings += sideways_notes(span.beam)
        if any(span.given.Mz) and not span.design.closed:
            sheet.note("Any loads behind the given Mz are taken to act at the shear centre.")
    if span.design.rules.stainless and not symmetries(span.design.section):
        sheet.warnings.append(
            "The section has no axis or centre of symmetry. P413 6.1 asks that the resistance of "
            "such a member be verified by tests."
        )
    if span.diagrams.My.any() and not span.design.closed and _has_brace_without_height(span):
        sheet.warnings.append(
            "A lateral restraint with no height holds the shear centre. One that holds a flange in "
            'tension does far less: give height = "top" or "bottom".'
        )
    if any(load.height == "shear_centre" for load in forces):
        sheet.note("Loads with no height act at the shear centre; above it they lower Mcr.")
    if (
        forces
        and not {"z", "point"} & symmetries(span.design.section)
        and not any(load.eccentricity for load in forces)
    ):
        sheet.warnings.append(
            "The loads are taken to pass through the shear centre, which is not on the section's "
            "middle; give their eccentricity to include the torsion."
        )
    if span.bending == "restrained":
        sheet.outside.append("whatever restrains the bending")
        if not free_faces(span):
            sheet.outside.append("the free flange's own sideways bending: list the restraint")


def _gains(job: Job, design: Design, actions: Actions) -> dict[str, dict[str, float | None]]:
    """Each cross-section resistance without and with Annex B and the CSM, where they apply."""
    if design.rules.name != "p413" or job.section.shape == "sheeting":
        return {}
    alone = [Actions(N=1.0)] * (actions.N > 0)
    alone += [
        Actions(**{key: math.copysign(1, M)}, bending=actions.bending)
        for key in ("My", "Mz")
        if (M := getattr(actions, key))
    ]
    gains: dict[str, dict[str, float | None]] = {}
    for key in GAINS:
        choices = {
            "cold_work": key in ("cold_work", "both"),
            "method": "csm" if key in ("csm", "both") else "classes",
        }
        for each in alone:
            with suppress(ScopeError):
                variant = _designed(job, replace(design.rules, **choices))[0]
                for name, value in span_checks.section_sheet(variant, each, Place()).values.items():
                    if name.endswith("_c_Rd") and (name[0] == "N") == bool(each.N):
                        gains.setdefault(name, dict.fromkeys(GAINS))[key] = value
    return {name: row for name, row in gains.items() if any(list(row.values())[1:])}


def _worst_checks(sheets: dict[str, Sheet]) -> list[Check]:
    worst: dict[str, Check] = {}
    for case, sheet in sheets.items():
        for check in sheet.checks:
            if check.name not in worst or check.utilisation > worst[check.name].utilisation:
                worst[check.name] = replace(check, case=case)
    return list(worst.values())


def _as_standard(job: Job) -> Job:
    """A welded or rolled polyline that is a standard shape, or a round one, is checked as that."""
    single = job.section._single or job.section
    found = standard_section(single)
    if found is None or (single.cold_formed and found.shape != "chs"):
        return job
    if job.section.paired:
        if found.shape not in ("channel", "angle"):
            return job
        found = found.back_to_back()
    return replace(job, _section=replace(found, _given=job.section._given))


def _as_one_section(job: Job) -> Job:
    """Segments that are all alike make an ordinary member of their section."""
    member = job._spec.member
    if member is None or not member.segments:
        return job
    beam = job_beam(job, next(iter(job._cases)))
    first, *others = (each for segment in beam.segments for each in segment.sections)
    if any(each.dimensions != first.dimensions for each in others):
        return job
    spec = job._spec.model_copy(update={"member": member.model_copy(update={"segments": []})})
    return replace(job, _spec=spec, _section=first)


def check(job: Job) -> Verdict:
    """Check every load case, at every place along the member."""
    states = {given.limit_state for given in job._cases.values()}
    with located(job._path):
        if job._spec.fire and "fire" not in states:
            raise InputError('[fire] needs its own actions: a load case with limit_state = "fire"')
        job = _as_one_section(_as_standard(job))
        rules = resolved(job.section, job.material, **job._spec.design.model_dump())
        design, strength = _designed(job, rules)
        sheets, extras = dict[str, Sheet](), dict[str, _Found]()
        for case in job._cases:
            sheets[case] = sheet = design.sheet()
            sheet.include(strength)
            with located(f"load case {case}" * (len(job._cases) > 1)):
                extras[case] = _check_case(job, case, design, sheet)
            sheet.values |= strength.values
        cases = {case: sheet.utilisation for case, sheet in sheets.items()}
        sheets = dict(sorted(sheets.items(), key=lambda pair: -pair[1].utilisation))
        case, total = next(iter(sheets)), Sheet()
        for sheet in sheets.values():
            total.include(sheet)
        ultimate = min(sheets, key=lambda name: (not extras[name].actions, bool(extras[name].burn)))
        found, burns = extras[ultimate], (extras[name].burn for name in sheets)
        checks = _worst_checks(sheets)
    if "uls" not in states:
        total.outside.append('strength and stability at 20 C: no case has limit_state = "uls"')
    governing = max(checks, key=lambda each: each.utilisation, default=None)
    if (
        rules.method == "csm"
        and governing
        and not re.search(r"eq\. D\.|P413.* 8\.", governing.clause)
    ):
        total.warnings.append(
            f"The CSM (Annex D) covers cross-sections only; {governing.name} governs, and gains "
            "nothing from it."
        )
    if job._spec.fe.holes:
        total.gaps.append("fe.holes: the design rules have no check for openings")
    if job._spec.buckling.model_fields_set:
        total.warnings.append(
            "[buckling] is for the buckle command; the checks use the bare section."
        )
    return Verdict(
        title=job.title, rules=rules.name,
        passed=bool(checks) and cases[case] <= 1 and not total.gaps, utilisation=cases[case],
        section_class=sheets[ultimate].section_class, case=case, cases=cases, checks=checks,
        not_checked=list(dict.fromkeys(total.gaps + total.outside)),
        values={**dict.fromkeys(VALUES), **total.values},
        _gains=dict if found.burn else partial(_gains, job, design, found.actions),
        assumptions=[f"{job.material.name}: {job.material.basis}.", *total.notes],
        warnings=list(dict.fromkeys([*job._warnings, *total.warnings])),
        _job=job, _design=design, _sheets=sheets, _actions=found.actions,
        _buckled=found.buckled, _burn=next(filter(None, burns), None),
    )  # fmt: skip
