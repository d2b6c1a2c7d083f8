"""The net section at bolt holes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..core.errors import InputError
from .design import Design
from .result import Sheet

LARGEST_BOLT_HOLE = 40.0  # mm: that of an M36 bolt is 39
_LONGEST_PITCH = 400.0  # mm, within one connection: EN 1993-1-8 Table 3.3


@dataclass(frozen=True)
class Holes:
    """``positions`` are (along the member, across the developed section)."""

    diameter: float
    positions: Sequence[tuple[float, float]]
    t: float | None
    smooth: bool
    edge: float | None


def deduction(holes: Holes) -> float:
    """The greatest width lost along any chain of holes: d for each, less s^2 / 4p between two."""
    best: list[float] = []
    ordered = sorted(holes.positions, key=lambda hole: hole[1])
    for x, s in ordered:
        before = [
            lost - (x - x0) ** 2 / (4 * (s - s0))
            for lost, (x0, s0) in zip(best, ordered, strict=False)
            if s > s0
        ]
        best.append(holes.diameter + max([0.0, *before]))
    return max(best)


def _runs(values: Sequence[float], gap: float) -> list[tuple[float, float]]:
    """The first and last of each run of values in which neighbours are at most ``gap`` apart."""
    ordered = sorted(values)
    breaks = [(a, b) for a, b in pairwise(ordered) if b - a > gap]
    firsts, lasts = [ordered[0], *(b for _, b in breaks)], [*(a for a, _ in breaks), ordered[-1]]
    return list(zip(firsts, lasts, strict=True))


def _groups(holes: Holes, gap: float) -> list[list[float]]:
    """The places across the section, for each run of holes along the member."""
    runs = _runs([x for x, _ in holes.positions], gap)
    return [sorted(s for x, s in holes.positions if first <= x <= last) for first, last in runs]


def fewest_lines(holes: Holes) -> int:
    """The number of lines of bolts, in the connection that has fewest."""
    return min(len(_runs(across, holes.diameter)) for across in _groups(holes, _LONGEST_PITCH))


def _widest_gauge(holes: Holes) -> float:
    """The greatest p2 in any row across the member. It is infinite for a hole that is alone."""
    rows = _groups(holes, holes.diameter / 2)
    return max(max((b - a for a, b in pairwise(row)), default=math.inf) for row in rows)


def _factor(design: Design, holes: Holes, sheet: Sheet) -> float:
    if design.rules.name in ("p413", "en1993-1-1"):
        return 1.0 if holes.smooth and design.rules.stainless else 0.9
    if holes.edge is None:
        raise InputError("holes.edge: these rules need the edge distance e2 of the holes")
    u = min(2 * holes.edge, _widest_gauge(holes))
    sheet.note("All the connection's bolts are taken to lie in the net section (r = 1).")
    formula = "min(1, 1 + 3 * ({d_0}/{u} - 0.3))"
    k_r = min(1.0, 1 + 3 * (holes.diameter / u - 0.3))
    return sheet.step(
        "k_r", k_r, "", design.rules.clause("tension"), formula, d_0=holes.diameter, u=u
    )


def net_resistance(design: Design, holes: Holes, area: float, sheet: Sheet) -> float:
    """N_u,Rd of an area that has all the holes in it."""
    clause, t = design.rules.clause("tension"), holes.t or design.section.thickness
    lost, k, fu = deduction(holes), _factor(design, holes, sheet), design.material._ultimate()
    if lost * t >= design.section.properties.A:
        raise InputError("holes: they take up the whole section")
    net = sheet.step(
        "A_net", area - lost * t, "mm2", clause, "{A} - {t} * {width}", A=area, t=t, width=lost
    )
    formula = "{k} * {A_net} * {f_u} / {gamma_M2}"
    return sheet.step(
        "N_u,Rd", k * net * fu / design.rules.gamma_M2, "N", clause, formula, k=k, f_u=fu
    )


def note_filled(holes: Holes, sheet: Sheet) -> None:
    """In compression and shear only bolt holes may be ignored (EN 1993-1-1 6.2.4(3), 6.2.6(7))."""
    if holes.diameter > LARGEST_BOLT_HOLE:
        sheet.gaps.append(
            f"holes of {holes.diameter:g} mm: they are too large for bolts, and openings have no "
            "check in compression, shear or bending"
        )
    else:
        sheet.note("In compression and shear the holes are taken to be filled by their bolts.")


def check_holes_in_bending(design: Design, holes: Holes, about_z: bool, sheet: Sheet) -> None:
    """Holes may be ignored if the flange would yield before it tore (EN 1993-1-1 6.2.5(4)).

    That needs a flange in tension: a tee may have none, and under Mz it is an I's outstand.
    """
    size, shape = design.section.dimensions, design.section.shape
    if shape == "i" or (shape == "channel" and "tf" in size and not about_z):
        flange = min(
            size["b"] * size["tf"],
            size.get("b_bottom", size["b"]) * size.get("tf_bottom", size["tf"]),
        )
        flange /= 2 if about_z else 1
        if (
            net_resistance(design, holes, flange, design.sheet())
            >= flange * design.fy / design.rules.gamma_M0
        ):
            sheet.note(
                "The holes are small enough to be ignored in bending, even all in one flange."
            )
            return
    sheet.gaps.append(
        "bending at the holes: they cannot be ignored, and the net section is not checked"
    )
