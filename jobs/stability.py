"""A member's elastic critical loads and moment factors, gathered for the design rules."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np

from ..core.arrays import Floats
from ..design.actions import Actions
from ..design.members import Stability, major_axis
from ..design.moduli import Resisting
from ..design.moment_shape import governing_uniform
from ..design.plastic import unit_forces
from ..design.result import Sheet
from ..design.stress import on_design_axes
from ..design.wide_flanges import inclined_share, shear_lag
from ..fe.beam.buckling import Buckled
from ..fe.beam.statics import peak
from .column_loads import Column
from .critical_moment import moment_factor
from .lateral_factors import (
    by_elements,
    cannot_tip,
    check_sideways_length,
    lateral_factor,
)
from .moment_factors import (
    Diagrams,
    best_gain,
    braced_alike,
    gradient_gain,
    shapes_between,
    with_moments,
)
from .other_cases import bent_axes
from .span import Span


def _on_design_axes(span: Span, My: Floats, Mz: Floats) -> tuple[Diagrams, str]:
    """Also the kind of bending."""
    (by_y, axes), (by_z, _) = (
        on_design_axes(span.design.section, Actions(**{key: 1.0}, bending=span.bending))
        for key in ("My", "Mz")
    )
    turned = [by_y.My * My + by_z.My * Mz, by_y.Mz * My + by_z.Mz * Mz]
    floor = 1e-6 * max(np.abs(moment).max() for moment in turned)
    kept = [moment if np.abs(moment).max() > floor else 0 * moment for moment in turned]
    return dict(zip(axes, kept, strict=True)), by_y.bending


def _held_alike(column: Column) -> bool:
    """Whether the member is the same in its two planes."""
    member = column.span.member
    return (
        braced_alike(column)
        and member.Cmy == member.Cmz
        and math.isclose(column.by_restraints("y"), column.by_restraints("z"), rel_tol=0.01)
    )


def _resultant(column: Column) -> tuple[Floats, Floats]:
    """My and Mz; or their resultant, on a round tube that is bent in one plane and held alike."""
    My, Mz = column.span.diagrams.My, column.span.diagrams.Mz
    if column.span.design.form == "chs" and My.any() and Mz.any() and _held_alike(column):
        sizes, planes = np.linalg.svd(np.array([My, Mz]), full_matrices=False)[1:]
        if sizes[1] < 1e-3 * sizes[0]:
            return sizes[0] * planes[0], 0 * Mz
    return My, Mz


def _tipping_axes(span: Span, moments: Diagrams) -> list[str]:
    """The axes about which the member may buckle laterally. About inclined axes the two moments
    buckle it together, and that is charged to the major one unless it has next to none.
    """
    loaded = [axis for axis, moment in moments.items() if moment.any()]
    if not span.design.inclined or len(loaded) < 2:
        return loaded
    p, major = span.design.section.properties, major_axis(span.design, "".join(moments))
    stress = {axis: np.abs(moment).max() / p._elastic(axis) for axis, moment in moments.items()}
    return (
        [major]
        if stress[major] > 0.05 * max(stress.values())
        else [max(loaded, key=stress.__getitem__)]
    )


def _given_axis(span: Span, tipping: list[str]) -> str:
    """The one axis, in all load cases, that a given Mcr or C1 is about."""
    if span.design.inclined:
        return tipping[0] if span.member.Mcr or tipping[0] in "yu" else ""
    if not span.member.Mcr:
        return "y"
    bent = bent_axes(span)
    return next((axis for axis in bent if not cannot_tip(span, axis)), bent[0])


def _shifted(column: Column, own: Stability, moments: Diagrams, gain: float) -> list[Stability]:
    """The member with N e added about one axis, the other and both.

    About the major axis it takes part in lateral-torsional buckling; ``gain`` is as
    ``lateral_factor`` gives it.
    """
    span, design, axes = column.span, column.span.design, own.axes
    if own.N <= 0 or design.tube or design.rules.name == "aisi-dsm":
        return []
    pressed = Resisting(design, Actions(own.N, bending=own.bending), axes, design.sheet())
    added = {axis: M for axis, M in pressed.added_moments().items() if M}
    major, alpha, members = major_axis(design, axes), math.inf, []
    if major in added and not cannot_tip(span, major):
        _, My, Mz = added[major] * unit_forces(design.section, major)
        alpha = by_elements(span, major, column.sheet, (My, Mz))[0]
        largest = abs(peak(moments[major] + added[major]))
        if gain and largest:
            alpha *= gain
        elif largest:  # Mcr is given for a member that the model finds stable
            alpha = own.alpha_cr[major] * abs(peak(moments[major])) / largest
    for shifted in (each for count in (1, 2) for each in combinations(added, count)):
        summed = {axis: M + (added[axis] if axis in shifted else 0) for axis, M in moments.items()}
        shift = {axis: added[axis] for axis in shifted}
        member = with_moments(column, replace(own, shift=shift), summed)
        member.tipping = {axis: own.moments[axis] for axis in shifted if axis != major}
        if major in shifted:
            member.alpha_cr = {**own.alpha_cr, major: alpha}
            member.C1 = min(own.C1, *(shape.C1 for shape in member.shapes["LT"]))
        members.append(member)
    return members


def _by_twist(span: Span) -> dict[str, float]:
    """The moments that the twist adds, each as the uniform one that is equivalent to it."""
    added = _on_design_axes(span, *span.moments_by_twist)[0]
    return {
        axis: abs(peak(moment)) * max(governing_uniform(shapes_between(span, moment, [])), 0.95)
        for axis, moment in added.items()
        if moment.any()
    }


def _lag(span: Span, axes: str) -> dict[str, float]:
    """Where each moment is largest."""
    design, d = span.design, span.diagrams
    shares = {
        axis: shear_lag(design, span.lag(int(np.abs(M).argmax()), axis), design.sheet(), axis)[1]
        for axis, M in (("y", d.My), ("z", d.Mz))
        if M.any()
    }
    if axes == "yz":
        return shares
    peaks = {axis: peak(d.My if axis == "y" else d.Mz) for axis in shares}
    return dict.fromkeys(axes, inclined_share(design, shares, peaks))


def stability_of(span: Span, sheet: Sheet) -> tuple[Stability, Buckled | None]:
    """Also the lateral-torsional mode, if the beam solver found one."""
    design, member, N, sheet.topic = (
        span.design,
        span.member,
        span.given.N,
        "Elastic critical loads",
    )
    column = Column(span, sheet)
    moments, bending = _on_design_axes(span, *_resultant(column))
    axes, B = "".join(moments), float(span.bimoments.max())
    bare = Stability(N, axes, bending, {}, B, off_axis=column.off_axis, by_twist=_by_twist(span))
    if N > 0 or all(moment.any() for moment in moments.values()):
        bare.N_cr = column.loads(axes)
        bare.N_cr_twist = bare.N_cr.get("T", math.inf) if column.off_axis else column.N_T
    check_sideways_length(column)
    bare.lag = _lag(span, axes)
    major = major_axis(design, axes)
    found, gain, tipping = None, 1.0, _tipping_axes(span, moments)
    for axis in tipping:
        largest, takes_given = abs(peak(moments[axis])), axis == _given_axis(span, tipping)
        bare.alpha_cr[axis], over, mode = lateral_factor(column, axis, largest, takes_given)
        found, gain = found or mode, over if axis == major else gain
    bare.unlisted_braces = gain > 1.1
    own = with_moments(column, bare, moments)
    if own.alpha_cr.get(major, math.inf) < math.inf:
        annex_a = design.rules.interaction == "annex_a" and own.N_cr
        if design.rules.f_factor or annex_a:
            own.C1 = gradient_gain(column, own, found)
        if annex_a:
            C1 = member.C1 or (major == "y" and moment_factor(span.beam)) or 1.0
            # Tables of C1 lie below the 1.3th power of the estimate for the same diagram.
            if own.unlisted_braces and not member.C1:
                C1 = max(C1, best_gain(span, own) ** 1.3)
            elif major == "z":
                C1 = max(shape.C1 for shape in own.shapes["LT"]) ** 1.3
            own.M_cr_uniform = own.alpha_cr[major] * abs(peak(moments[major])) / max(C1, 1.0)
    own.shifted = _shifted(column, own, moments, gain)
    return own, found
