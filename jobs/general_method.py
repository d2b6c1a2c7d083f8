"""The general method of EN 1993-1-1 6.3.4, which a stepped or tapered member needs."""

import math
from dataclasses import replace

import numpy as np

from ..design.actions import Actions
from ..design.curves import column_curve, lowest_curve
from ..design.design import Design
from ..design.members import check_general
from ..design.moduli import Resisting
from ..design.result import Sheet
from ..fe.beam.buckling import Buckled
from ..fe.beam.second_order import added_moments
from ..fe.beam.statics import peak
from .column_loads import Column, column_load, solved
from .lateral_factors import check_sideways_length, contradiction, denied_restraints, given_moment
from .span import Span
from .span_checks import direct_use, places_along


def _by_shift(design: Design, N: float) -> dict[str, float]:
    """The moments N e of a class 4 section."""
    if N <= 0 or design.tube:
        return {"y": 0.0, "z": 0.0}
    return Resisting(design, Actions(N), "yz", design.sheet()).added_moments()


def applies(span: Span) -> bool:
    """It is for carbon steel that is loaded in its plane, and stays in it until it buckles."""
    design, d, given = span.design, span.diagrams, span.given
    if design.rules.stainless or design.inclined or design.rules.name == "aisi-dsm":
        return False
    if design.stiffeners or _by_shift(design, given.N)["z"]:  # the first may distort as it buckles
        return False
    return not (d.Mz.any() or d.T.any() or d.B.any() or given.T or given.B)


def _out_of_plane(column: Column, factor: float) -> float:
    """The beam solver's factor, or a lower one by the given lengths and Mcr."""
    span, sheet, member = column.span, column.sheet, column.span.member
    N, moment = max(span.given.N, 0.0), abs(peak(span.diagrams.My))
    modes = "yzT" if abs(column.p.ys) > 1e-6 else "zT"  # a channel's twist goes with y too
    if not (member.Mcr or member.C1 or column.given.keys() & set(modes)):
        return factor
    sheet.warnings.append(
        "The general method uses the restraints: given lengths, Mcr and C1 can only lower its "
        "critical load."
    )
    given, gain = given_moment(span, sheet), min(map(column.gain, modes))
    unsaid = not (member.Mcr or (member.C1 and member.L_LT))  # the length that Mcr is for
    if moment and unsaid:
        sheet.gaps += [contradiction(column, mode) for mode in denied_restraints(column, "zT")]
    own = moment and 1 / solved(replace(span.beam, N=0.0), sheet).factor
    by_M = max(moment / given, own) if given else own
    if unsaid and 0 < (sideways := min(map(column.gain, "zT"))) < 1:
        by_M /= sideways
    if gain >= 0.96 and by_M <= 1.02 * own:
        return factor
    by_N = 0.0
    if N:
        loads = column.loads("yz")
        held = column_load(span.beam, sheet, "vertical")
        by_N = N / min(loads["z"], loads.get("T", math.inf), held)
    return min(factor, 1 / (by_N + by_M)) if by_N + by_M else factor  # Dunkerley's lower bound


def _of_second_order(span: Span, places: list[float]) -> list[tuple[float, float]]:
    """The uses of N and My with the moment of N on the deflected member (6.3.4(2)). A part with no
    moment of its own has one where another part's bending makes it lean.
    """
    if span.given.N <= 0 or not span.diagrams.My.any():
        return []
    added = added_moments(span.beam)
    places = [*places, int(added.argmin()), int(added.argmax())]
    return [
        direct_use(span, i, span.design_at(i), False, float(more))
        for i, more in zip(places, np.interp(places, np.arange(len(added)), added), strict=True)
    ]


def check_by_general_method(span: Span, sheet: Sheet) -> Buckled | None:
    beam, N, column = span.beam, span.given.N, Column(span, sheet)
    check_sideways_length(column)
    designs = list(dict.fromkeys(map(span.design_at, span.stations)))
    sheet.topic, chi, amplifier = "The general method", 1.0, 1.0

    def class_at(index: float) -> int:
        design = span.design_at(index)
        return Resisting(design, span.actions_between(index), "yz", design.sheet()).section_class

    places = [*places_along(span, class_at)]
    uses = [direct_use(span, i, span.design_at(i), False) for i in places]
    if N > 0:
        N_cr = column.by_restraints("y") * (column.gain("y") if "y" in column.lengths else 1.0)
        sheet.step("N_cr,y", N_cr, "N", "", "in the plane of bending")
        x = math.sqrt(N / max(n for n, _ in uses) / N_cr)
        curve = lowest_curve(column_curve(design, "y", 1.0) for design in designs)
        chi = curve.reduction(x, "y", span.design.rules.clause("flexural"), sheet)
        formula = "1 / (1 - {N_Ed}/{N_cr,y})"
        amplifier = sheet.step("k_y", 1 / max(1 - N / N_cr, 0.01), "", "", formula, N_Ed=N)
    # Tension is no help against buckling, and is in the cross-sections' checks.
    uses = [(n, amplifier * m) for n, m in uses] + _of_second_order(span, places)
    alpha_ult = 1 / max((n / chi if N > 0 else 0.0) + m for n, m in uses)
    found = solved(replace(beam, N=max(N, 0.0)), sheet)  # its own plane is in alpha_ult too: safe
    alpha_op = _out_of_plane(column, found.factor)
    shifts = [_by_shift(design, N)["y"] for design in designs]
    for added in {min(shifts), max(shifts)} - {0.0}:
        shifted = replace(beam, My=(beam.My[0] + added, beam.My[1] + added))
        alpha_op *= min(solved(shifted, sheet).factor / found.factor, 1.0)
    check_general(designs, alpha_ult, alpha_op, N, sheet)
    if alpha_op < math.inf and N <= 0:
        moment = abs(peak(span.diagrams.My))
        sheet.values |= {"Mcr": alpha_op * moment, "M_b_Rd": moment / sheet.checks[-1].utilisation}
    return found if found.factor < math.inf else None
