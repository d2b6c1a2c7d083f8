"""The checks of the cross-sections along a member."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from ..design import dsm
from ..design.actions import Actions
from ..design.cross_section import Place, check_cross_section
from ..design.design import Design
from ..design.moduli import Resisting
from ..design.result import Sheet
from ..design.stress import on_design_axes
from ..design.wide_flanges import inclined_share, shear_lag, widest_flange
from .column_loads import Column
from .span import Span

SectionCheck = Callable[[Design, Actions, Place, float | None], Sheet]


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


def _twist_growth(span: Span, k_E: float) -> float:
    """Compression takes away stiffness against twist, so that a torque strains the walls more."""
    N = span.given.N
    if N <= 0 or span.design.closed or not (span.given.T or span.diagrams.T.any()):
        return 1.0
    return 1 / max(1 - N / (k_E * Column(span, Sheet()).torsional()), 0.01)


def sheets_along(span: Span, check: SectionCheck, k_E: float = 1.0) -> list[Sheet]:
    """One for each station in turn; then those that close in on each change of class, beside which
    the resistance drops.
    """
    one, growth = len(span.stations) == 1, _twist_growth(span, k_E)

    def checked(index: float) -> Sheet:
        actions, x = span.actions_between(index, k_E), None if one else span.x_at(index)
        actions = replace(actions, T=actions.T_w + growth * (actions.T - actions.T_w))
        sheet = check(span.design_at(index), actions, span.place(int(index)), x)
        if growth > 1:
            sheet.note("Compression raises the St Venant torque by 1 / (1 - N/N_cr,T).")
        return sheet

    sheets = cache(checked)
    return [sheets(index) for index in places_along(span, lambda i: sheets(i).section_class)]


def places_along(span: Span, class_at: Callable[[float], int | None]) -> list[float]:
    """The stations, and then the points that close in on each change of class between them."""
    classes: dict[float, int | None] = {index: class_at(index) for index in span.stations}
    pairs = list(pairwise(sorted(classes)))
    while pairs:
        first, last = pairs.pop()
        ends = [classes[first], classes[last]]
        changes = all(ends) and len({max(each or 0, 2) for each in ends}) > 1
        if changes and span.x_at(last) - span.x_at(first) > span.beam.length / 1000:
            middle = (first + last) / 2
            classes[middle] = class_at(middle)
            pairs += [(first, middle), (middle, last)]
    return list(classes)


def _doubt_short_span(span: Span, used: float, sheet: Sheet) -> None:
    """AISI S100 B4.3: a span under 30 w_f that carries a point load has shear lag."""
    if not any(load.end is None and not load.couple for load in span.beam.loads):
        return
    lag = span.lag(int(np.abs(span.diagrams.My).argmax()))
    ratio = lag.length / max(widest_flange(span.design, "y"), 1e-9)
    share = float(np.interp(ratio, [0, 6, 8, 12, 20, 30], [0.01, 0.55, 0.67, 0.78, 0.91, 1.0]))
    if share < 1:
        (sheet.gaps if used > share else sheet.notes).append(
            f"Shear lag (AISI S100 B4.3) leaves {share:.2f} of the flanges, and is not applied"
        )


def check_sections(span: Span, sheet: Sheet) -> None:
    sheets = sheets_along(span, section_sheet)
    # The headline values and the class are those where the moment is largest.
    largest = max(range(len(span.stations)), key=lambda i: abs(span.diagrams.My[span.stations[i]]))
    sheet.values, sheet.section_class = dict(sheets[largest].values), sheets[largest].section_class
    if not span.beam.prismatic:  # N is the same all along, so the weakest section counts
        for key in sheet.values.keys() & {"N_c_Rd", "N_t_Rd"}:
            sheet.values[key] = min(each.values[key] for each in sheets if key in each.values)
    gather(sheet, sheets)
    if span.design.rules.name == "aisi-dsm":
        _doubt_short_span(span, sheet.utilisation, sheet)


def direct_use(
    span: Span, index: float, design: Design, elastic: bool, more_My: float = 0.0
) -> tuple[float, float]:
    """N and the moments at a point over their characteristic resistances, with N e or without."""
    actions = span.actions_between(index)
    actions = replace(actions, My=actions.My + more_My)
    moments = {axis: M for axis, M in (("y", actions.My), ("z", actions.Mz)) if M}
    shares = {
        axis: shear_lag(design, span.lag(int(index), axis), design.sheet(), axis)[1]
        for axis in moments
    }
    if design.inclined:  # there, raising one moment alone may relieve the other
        shares = dict.fromkeys(shares, inclined_share(design, shares, moments))
    actions = replace(actions, **{f"M{axis}": M / shares[axis] for axis, M in moments.items()})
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
