"""A member's elastic critical loads and moment factors, gathered for the design rules."""

import math
from dataclasses import replace

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError
from ..design import elastic
from ..design.actions import Actions
from ..design.members import Stability
from ..design.moment_shape import Shape, governing_uniform, shape_of
from ..design.result import Sheet
from ..design.stress import on_design_axes
from ..fe.beam.buckling import CONVERGED, Buckled, buckle_beam
from ..fe.beam.model import RIGID, Beam, Restraint
from ..fe.beam.statics import peak
from .beam import at_shear_centre
from .critical_moment import is_simple_span, moment_factor
from .span import Span

_BY_ELEMENTS = "beam finite elements"


def holding(beam: Beam, *names: str) -> Beam:
    """The beam with some freedoms held all along it."""
    everywhere = Restraint(0.0, beam.length, dict.fromkeys(names, RIGID))
    return replace(beam, restraints=[*beam.restraints, everywhere])


def solved(beam: Beam, sheet: Sheet) -> Buckled:
    found = buckle_beam(beam)
    if (found.change or 0) > 10 * CONVERGED:
        sheet.warnings.append(
            f"The beam's mesh had not converged: it last changed by {found.change:.1%}."
        )
    return found


def column_load(beam: Beam, sheet: Sheet, *held: str) -> float:
    column = replace(beam, loads=[], N=1.0, My=(0.0, 0.0), Mz=(0.0, 0.0))
    return solved(holding(column, *held) if held else column, sheet).factor


def _column_loads(span: Span, axes: str, sheet: Sheet) -> dict[str, float]:
    beam, member, p = span.beam, span.member, span.design.section.properties
    given = {"y": member.Lcr_y, "z": member.Lcr_z, "T": member.Lcr_T}
    lengths = {key: length or beam.length for key, length in given.items()}
    hand = elastic.column_loads(p, beam.E, beam.G, *lengths.values())
    loads = {key: hand[f"Ncr_{key}"] for key in ("y", "z", "T", "TF")}
    sheet.given(
        G=beam.G, I_y=p.Iu if p.Iyz else p.Iy, I_z=p.Iv if p.Iyz else p.Iz, I_t=p.It, I_w=p.Iw
    )
    sheet.given(i_0=math.sqrt((p.Iy + p.Iz) / p.A + p.ys**2 + p.zs**2), L_T=lengths["T"])
    sheet.given(
        **{f"L_{key}": max(lengths["y"], lengths["z"]) if p.Iyz else lengths[key] for key in "yz"}
    )
    how = {key: f"pi^2 * {{E}} * {{I_{key}}} / {{L_{key}}}^2" for key in "yz"}
    how |= {
        "T": "({G} * {I_t} + pi^2 * {E} * {I_w}/{L_T}^2) / {i_0}^2",
        "TF": "the lowest coupled root",
    }
    if not is_simple_span(beam):
        holds = {
            "y": ("lateral", "twist"),
            "z": ("vertical", "twist"),
            "T": ("lateral", "vertical"),
        }
        for key in (key for key in holds if not given[key]):
            held = ("twist",) if p.Iyz and key != "T" else holds[key]
            loads[key], how[key] = column_load(beam, sheet, *held), _BY_ELEMENTS
        # A given length stands for restraints that the model lacks, so its coupling is by formula.
        coupled = (
            elastic.coupled_load(p, loads["y"], loads["z"], loads["T"])
            if any(given.values())
            else math.inf
        )
        if not (given["z"] or given["T"]):
            whole = column_load(beam, sheet, *["vertical"] * bool(given["y"]))
            flexural = min(loads["z"], math.inf if given["y"] else loads["y"])
            coupled = min(coupled, whole) if whole < 0.999 * flexural or p.ys or p.zs else coupled
            how["TF"] = _BY_ELEMENTS
        loads["TF"] = coupled
    names = {"y": "u", "z": "v"} if p.Iyz else {}
    for key, load in loads.items():
        if (
            load < math.inf
            and (key in "yz" or not span.design.tube)
            and (key != "TF" or load < loads["T"] * 0.9999)
        ):
            sheet.step(f"N_cr,{names.get(key, key)}", load, "N", "", how[key])
    found = {axes[0]: loads["y"], axes[1]: loads["z"]}
    stiff = span.design.closed and min(loads["T"], loads["TF"]) > 5 * min(found.values())
    return found if stiff else {**found, "T": min(loads["T"], loads["TF"])}


def _lateral_factor(
    span: Span, axes: str, index: int, moment: Floats, sheet: Sheet
) -> tuple[float, Buckled | None]:
    """The factor on one axis's moments at which the member buckles laterally."""
    beam, member, p, largest = (
        span.beam,
        span.member,
        span.design.section.properties,
        abs(peak(moment)),
    )
    if index == 0 and member.Mcr:
        return sheet.step("M_cr", member.Mcr, "N mm", "", "as given") / largest, None
    if index == 0 and member.C1:
        if (member.zg or any(load.height != "shear_centre" for load in beam.loads)) and (
            member.C2 is None or member.zg is None
        ):
            raise InputError(
                "member.C1: with loads above or below the shear centre, give C2 and zg too"
            )
        if p.zj:
            raise InputError(
                "member.C1: the formula is for sections symmetric about y; leave C1 out"
            )
        length, factors = (
            member.L_LT or beam.length,
            {"C1": member.C1, "C2": member.C2 or 0.0, "zg": member.zg or 0.0},
        )
        M_cr = sheet.step(
            "M_cr",
            elastic.three_factor(p, beam.E, beam.G, length, sagging=True, **factors),
            "N mm",
            "P413 eq. E.1",
            "{C1} * pi^2 * {E} * {I_z}/{L}^2 * (sqrt({I_w}/{I_z} + {L}^2 * {G} * {I_t}/(pi^2 "
            "* {E} * {I_z})"
            " + ({C2} * {zg})^2) - {C2} * {zg})",
            L=length,
            G=beam.G,
            I_z=p.Iz - p.Iyz**2 / p.Iy,
            I_t=p.It,
            I_w=p.Iw,
            **factors,
        )
        return M_cr / largest, None
    own, other = (p.Iy, p.Iz)[:: 1 if index == 0 else -1]
    if span.design.doubly_symmetric and own <= other * (1 + 1e-6):
        return math.inf, None
    if p.Iyz:  # the moments about the two axes come together, and buckle the member together
        alone = replace(beam, N=0.0)
        if index == 1 and axes == "uv" and "M_cr" in sheet._known:
            return math.inf, None
    else:
        loads = [load for load in beam.loads if load.sideways == bool(index)]
        alone = replace(beam, N=0.0, loads=loads, **{("Mz", "My")[index]: (0.0, 0.0)})
    found = solved(alone, sheet)
    if found.factor == math.inf:
        sheet.note("The restraints prevent lateral-torsional buckling.")
        return math.inf, None
    sheet.step("M_cr", found.factor * largest, "N mm", "", _BY_ELEMENTS)
    return found.factor, found


def _shapes(span: Span, moment: Floats, braces: list[float], sideways: bool) -> list[Shape]:
    spread = any(load.end is not None and load.sideways == sideways for load in span.beam.loads)
    return [
        shape_of(span.diagrams.x[own], moment[own], not spread)
        for own in span.lengths_between(braces)
    ]


def _moment_factors(span: Span, stability: Stability, moments: list[Floats]) -> None:
    """C_m by Table B.3 between the braces, or 1 where the braces are not known."""
    member, beam, (first, second) = span.member, span.beam, stability.axes
    hidden = any(r.end is not None or RIGID not in r.stiffness.values() for r in beam.restraints)
    hidden |= len(span.held("lateral")) > len(span.held("lateral", "twist"))
    for key, moment, names, length, given in (
        (first, moments[0], ("vertical",), member.Lcr_y, member.Cmy),
        (second, moments[1], ("lateral",), member.Lcr_z, member.Cmz),
        ("LT", moments[0], ("lateral", "twist"), member.L_LT or member.Lcr_z, member.CmLT),
    ):
        braces = span.held(*names)
        shapes = _shapes(span, moment, braces, key == second)
        longest = float(np.diff(sorted({0.0, beam.length, *braces})).max())
        sways = not {0.0, beam.length} <= set(braces) or (length or 0) > 1.001 * longest
        unknown = (length or longest) < 0.999 * longest or (hidden and key != first)
        found = 1.0 if unknown else governing_uniform(shapes)
        stability.C_m[key] = given or (max(found, 1.0 if key == "LT" else 0.9) if sways else found)
        stability.unsure |= {key} if sways or unknown else set()
        stability.shapes[key] = shapes * (2 if sways or unknown else 1)  # no single diagram then


def _gradient_gain(span: Span, stability: Stability, found: Buckled | None) -> float:
    """C1 for the factor f. Loads that destabilise, and spans that hold each other, add nothing."""
    member, beam = span.member, span.beam
    if member.kc or member.C1:
        return member.kc**-2 if member.kc else max(member.C1 or 1.0, 1.0) if not member.zg else 1.0
    if stability.C_m["LT"] == 1 and not member.CmLT:
        return 1.0
    gains = [moment_factor(beam, found) or 1.0]
    if any(load.height != "shear_centre" for load in beam.loads):
        gains.append(moment_factor(at_shear_centre(beam)) or 1.0)
    if not is_simple_span(beam):
        largest = max(shape.peak for shape in stability.shapes["LT"])
        gains += [shape.C1 for shape in stability.shapes["LT"] if shape.peak > 0.5 * largest]
    return max(min(gains), 1.0)


def stability_of(span: Span, sheet: Sheet) -> tuple[Stability, Buckled | None]:
    """Also the lateral-torsional mode, if the beam solver found one."""
    d, design, sheet.topic = span.diagrams, span.design, "Elastic critical loads"
    units = [
        on_design_axes(design.section, Actions(**{key: 1.0}, bending=span.bending))
        for key in ("My", "Mz")
    ]
    (by_y, axes), (by_z, _) = units
    moments: list[Floats] = [by_y.My * d.My + by_z.My * d.Mz, by_y.Mz * d.My + by_z.Mz * d.Mz]
    floor = 1e-6 * max(np.abs(moment).max() for moment in moments)
    extremes = [
        tuple(float(M) * (sign * M > floor) for sign, M in ((1, m.max()), (-1, m.min())))
        for m in moments
    ]
    stability = Stability(
        span.given.N,
        axes,
        by_y.bending,
        {axis: (e[0], e[1]) for axis, e in zip(axes, extremes, strict=True)},
        B=float(np.abs(d.B).max()) + abs(span.given.B),
        off_axis=any(
            r.height != "shear_centre" or r.stiffness.keys() == {"lateral"}
            for r in span.beam.restraints
        ),
    )
    if stability.N > 0:
        stability.N_cr = _column_loads(span, axes, sheet)
    found = None
    for index, axis in enumerate(axes):
        if any(extremes[index]):
            stability.alpha_cr[axis], mode = _lateral_factor(
                span, axes, index, moments[index], sheet
            )
            found = found or mode
    _moment_factors(span, stability, moments)
    if stability.alpha_cr.get(axes[0], math.inf) < math.inf:
        annex_a = design.rules.interaction == "annex_a" and stability.N > 0
        if design.rules.f_factor or annex_a:
            stability.C1 = _gradient_gain(
                span, stability, None if span.beam.N or any(extremes[1]) else found
            )
        if annex_a:
            gain = span.member.C1 or moment_factor(span.beam) or 1.0
            stability.M_cr_uniform = (
                stability.alpha_cr[axes[0]] * abs(peak(moments[0])) / max(gain, 1.0)
            )
    return stability, found
