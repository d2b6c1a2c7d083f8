"""The checks of the cross-sections along a member."""

from dataclasses import replace

from ..design import dsm
from ..design.actions import Actions
from ..design.cross_section import Place, check_cross_section
from ..design.design import Design
from ..design.moduli import Resisting
from ..design.result import Sheet
from ..design.stress import on_design_axes
from ..design.wide_flanges import shear_lag
from .span import Span


def section_sheet(design: Design, actions: Actions, place: Place, at: float | None = None) -> Sheet:
    sheet = design.sheet("Cross-section" + ("" if at is None else f" at {at:.0f} mm"), at)
    if design.rules.name != "aisi-dsm":
        check_cross_section(design, actions, place, sheet)
        return sheet
    dsm.check_dsm_section(design, actions, sheet)
    if place.holes:
        sheet.gaps.append("holes: aisi-dsm has no check for them here")
    return sheet


def gather(sheet: Sheet, candidates: list[Sheet]) -> None:
    """Take in those sheets on which some check is at its worst, and the gaps of them all."""
    worst: dict[str, tuple[float, int]] = {}
    for index, each in enumerate(candidates):
        for check in each.checks:
            if check.utilisation > worst.get(check.name, (-1.0, 0))[0] * (1 + 1e-9):
                worst[check.name] = check.utilisation, index
    for index in dict.fromkeys(index for _, index in sorted(worst.values(), reverse=True)):
        sheet.include(candidates[index])
    for each in candidates:
        sheet.include(Sheet(gaps=each.gaps, outside=each.outside))


def check_sections(span: Span, sheet: Sheet) -> None:
    one = len(span.stations) == 1
    sheets = [
        section_sheet(
            span.design_at(i),
            span.actions(i),
            span.place(i),
            None if one else float(span.diagrams.x[i]),
        )
        for i in span.stations
    ]
    # The headline values and the class are those where the moment is largest.
    largest = max(range(len(sheets)), key=lambda i: abs(span.diagrams.My[span.stations[i]]))
    sheet.values, sheet.section_class = dict(sheets[largest].values), sheets[largest].section_class
    if not span.beam.prismatic:  # N is the same all along, so the weakest section counts
        for key in sheet.values.keys() & {"N_c_Rd", "N_t_Rd"}:
            sheet.values[key] = min(each.values[key] for each in sheets if key in each.values)
    gather(sheet, sheets)


def direct_use(span: Span, index: int, design: Design, elastic: bool) -> tuple[float, float]:
    """N and the moments at a point over their characteristic resistances, with N e or without."""
    actions = span.actions(index)
    for axis in "yz":
        if M := getattr(actions, f"M{axis}"):
            beta = shear_lag(design, span.lag(index, axis), design.sheet(), axis)[1]
            actions = replace(actions, **{f"M{axis}": M / beta})
    turned, axes = on_design_axes(design.section, actions)
    resisting = Resisting(design, turned, axes, design.sheet())
    if elastic:
        resisting.section_class = max(resisting.section_class, 3)
    added, area = resisting.added_moments(), resisting.area() if actions.N > 0 else resisting.p.A
    bending = sum(
        max(
            abs(each) / resisting.modulus(axis, each).W if each else 0.0
            for each in (M, M + added[axis])
        )
        for axis, M in resisting.moments.items()
    )
    return abs(actions.N) / (area * design.fy), bending / design.fy
