"""A job's member as a beam."""

from dataclasses import replace

from ..core.errors import InputError, located, require_choice
from ..fe.beam.mesh import SNAP, key_places
from ..fe.beam.model import RIGID, Beam, Load, Restraint, Segment
from ..sections import Section, i_section
from ..sections.stresses import free_moments
from .fields import numbered
from .job import Job
from .member_schema import ENDS, MemberSpec, SegmentSpec, Stretch
from .purlin_springs import beam_restraints
from .schema import ActionsSpec

MAX_PLACES = 250


def member_of(job: Job) -> MemberSpec:
    if job._spec.member is None:
        raise InputError("the job needs a [member] table with its length")
    return job._spec.member


def within(x: float, length: float, key: str = "at") -> float:
    if not -1e-9 * length <= x <= length * (1 + 1e-9):
        raise InputError(f"{key} = {x:g} mm is beyond the end of the member, 0 to {length:g} mm")
    if 0 < x < min(20, length / 200):
        raise InputError(
            f'{key} = {x:g} mm is almost at the end; a bare length is mm, or write "{x:g} m"'
        )
    return min(max(x, 0.0), length)


def _stretch(spec: Stretch, length: float) -> tuple[float, float]:
    start = within(spec.start or 0.0, length, "from")
    end = length if spec.to is None else within(spec.to, length, "to")
    if end - start <= 2 * SNAP * length:
        raise InputError(f"to must lie beyond from by more than {2 * SNAP * length:g} mm")
    return start, end


def restraints_of(member: MemberSpec) -> list[Restraint]:
    """A restraint at an end or a support replaces what it names there, and leaves the rest."""
    length = member.length
    with located("member.supports"):
        usual = {within(x, length, "a support"): "pinned" for x in member.supports}
    usual |= dict(zip((0.0, length), member.ends, strict=True))
    held = {x: dict.fromkeys(ENDS[kind], RIGID) for x, kind in usual.items()}
    own = []
    for key, spec in numbered("member.restraints", member.restraints):
        with located(key):
            if spec.at is None:
                own.append(Restraint(*_stretch(spec, length), spec.stiffness, spec.height))
            for x in (within(x, length) for x in spec.at or ()):
                own.append(Restraint(x, None, spec.stiffness, spec.height))
                for place in (place for place in held if abs(place - x) <= SNAP * length):
                    held[place] = {k: v for k, v in held[place].items() if k not in spec.stiffness}
    return [Restraint(x, None, stiffness) for x, stiffness in held.items() if stiffness] + own


def _loads(job: Job, case: str, restraints: list[Restraint]) -> list[Load]:
    member, loads = member_of(job), []
    for key, spec in numbered("member.loads", member.loads):
        with located(key):
            for name in spec.case or ():
                require_choice("load case", name, job._cases)
            if spec.at is None:
                start, end = _stretch(spec, member.length)
            else:
                start, end = within(spec.at, member.length), None
        if spec.case is None or case in spec.case:
            kind = spec.direction == "y", spec.type == "moment"
            loads.append(Load(start, end, spec.values, spec.height, *kind, spec.eccentricity))
    for x, sign, moment in zip(
        (0.0, member.length), (1, -1), member.end_moments or (), strict=False
    ):
        if moment:
            if any(r.start == x and r.stiffness.get("rotation") == RIGID for r in restraints):
                raise InputError("member.end_moments: a fixed end finds its own moment; give it 0")
            loads.append(Load(x, None, (sign * moment, sign * moment), couple=True))
    return loads


def _variant(section: Section, spec: SegmentSpec, h: float) -> Section:
    """A taper is welded, even if it is cut from a rolled section."""
    size = {**section.dimensions, "h": h}
    for key in ("b", "tf"):  # equal flanges stay equal
        if getattr(spec, key) and size[key] == size[f"{key}_bottom"]:
            size[f"{key}_bottom"] = getattr(spec, key)
    size |= spec.model_dump(exclude={"start", "to", "h"}, exclude_none=True)
    return i_section(**size, forming="welded" if len(set(spec.h or ())) > 1 else section.forming)


def _segments(section: Section, member: MemberSpec) -> list[Segment]:
    if member.segments and (section.shape != "i" or section._given):
        raise InputError("member.segments needs the shape i, without [section.properties]")
    segments, reached = [], 0.0
    for key, spec in sorted(
        numbered("member.segments", member.segments), key=lambda s: s[1].start or 0
    ):
        with located(key):
            start, end = _stretch(spec, member.length)
            if start < reached - 1e-9 * member.length:
                raise InputError("it overlaps another segment")
            first, last = ((spec.h or [section.dimensions["h"]]) * 2)[:2]
            depths = (
                [first] if first == last else [first + (last - first) * i / 4 for i in range(5)]
            )
            if abs(last - first) > 0.3 * (end - start):
                raise InputError("the taper is steeper than 0.3, beyond what beam theory can treat")
            if start > reached + 1e-9 * member.length:
                segments.append(Segment(reached, start, [section]))
            segments.append(Segment(start, end, [_variant(section, spec, h) for h in depths]))
            reached = end
    return segments + [Segment(reached, member.length, [section])] * (reached < member.length)


def _imposed(section: Section, actions: ActionsSpec) -> list[tuple[float, float]]:
    """The end values of My and of Mz, with any moment that restrained bending brings."""
    p, ends = section.properties, []
    for My, Mz in zip(actions.My, actions.Mz, strict=True):
        if actions.bending != "free":
            My, Mz = free_moments(p._moments, My, Mz, actions.bending)
        ends.append((My, Mz))
    return list(zip(*ends, strict=True))


def job_beam(job: Job, case: str) -> Beam:
    member, actions, (E, nu) = member_of(job), job._cases[case], job._elastic
    restraints = restraints_of(member)
    loads = _loads(job, case, restraints)
    for sideways, moment, shear in ((False, "My", "Vz"), (True, "Mz", "Vy")):
        given = [key for key in (moment, shear) if getattr(actions, key) not in (0, (0, 0))]
        if given and any(load.sideways == sideways for load in loads):
            raise InputError(
                f"actions.{given[0]}: moments and shears come from [actions] or from the member's "
                "loads and end_moments, not both"
            )
    if job.section.shape == "sheeting":  # the beam is one pitch, and its springs are for a metre
        share = job.section.dimensions["pitch"] / 1000
        restraints = [
            replace(r, stiffness={name: k * share for name, k in r.stiffness.items()})
            for r in restraints
        ]
    if job._spec.purlin:
        supports = sorted({0.0, *member.supports, member.length})
        restraints += beam_restraints(job, supports)
        loads = [replace(load, height="top") for load in loads]
    My, Mz = _imposed(job.section, actions)
    beam = Beam(
        segments=_segments(job.section, member), E=E, G=E / (2 * (1 + nu)), restraints=restraints,
        loads=loads, N=actions.N, My=My, Mz=Mz, align=member.align,
        stiffeners=[x for each in member.stiffeners for x in each.at if 0 <= x <= member.length],
    )  # fmt: skip
    if len(key_places(beam)) > MAX_PLACES:
        raise InputError(f"the member has loads or restraints at over {MAX_PLACES} places")
    return beam


def at_shear_centre(beam: Beam) -> Beam:
    return replace(beam, loads=[replace(load, height="shear_centre") for load in beam.loads])
