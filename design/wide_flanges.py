"""Shear lag and flange curling."""

import math
from dataclasses import dataclass

import numpy as np

from .actions import Actions
from .design import Design
from .form import outside_size
from .result import Sheet
from .shear import webs
from .stiffeners import layout_of
from .stress import direct_stress
from .upright import upright

_STEEPEST = 0.65  # the sine of the greatest slope of a flange that lags


@dataclass(frozen=True)
class Lag:
    """L_e round a section, and whether its moment peaks in a span, not at a support or a root."""

    length: float = math.inf
    in_span: bool = True


def _half_widths(design: Design, axis: str, steepest: float) -> list[tuple[float, float, float]]:
    """For each flange in bending about an axis: b_0 (an outstand, or half the distance between
    webs), t and its level. ``steepest`` is the sine of the slope up to which a wall is a flange.
    """
    if design.tube:
        return []
    if design.section.shape == "sheeting":
        size, low = design.section.dimensions, design.section.properties.zc
        return [(size["b"] / 2, size["t"], size["h"] - low), (size["b_bottom"] / 2, size["t"], low)]
    shape, free = design.plated, {part.plate for part in design.parts if part.outstand}
    free |= {s.neighbours[0] for s in design.stiffeners if len(s.neighbours) == 1}
    p, across = design.section.properties, int(axis == "y")
    flat = np.abs(shape.directions[:, across]) < steepest
    widths = shape.lengths.copy()
    for stiffener in design.stiffeners:  # a groove does not shorten its flange
        joined = [*stiffener.neighbours, *stiffener.plates]
        if len(stiffener.neighbours) == 2 and flat[[*stiffener.neighbours]].all():
            widths[[*stiffener.neighbours]] = widths[joined].sum()
    levels = shape.points[shape.ends, across].mean(axis=1) - (p.yc, p.zc)[across]
    return [
        (float(widths[i]) / (1 if i in free else 2), shape.plates[i].t, abs(float(levels[i])))
        for i in np.flatnonzero(flat).tolist()
    ]


def _idle(design: Design, axis: str) -> float:
    """A wall that lies this close to the neutral axis is no flange."""
    return 0.05 * outside_size(design.section)[axis == "y"]


def _between_webs(design: Design, axis: str) -> float:
    """alpha_0 b_0 of a drawn flange whose ribs or deep grooves are no webs (EN 1993-1-5 3.2.1)."""
    shape, up = design.plated, int(axis == "y")
    flat = np.abs(shape.directions[:, up]) < _STEEPEST
    if flat.all() or not flat.any():
        return 0.0
    found = webs(design, "z" if axis == "y" else "y")
    deep = [web for web in found if web.depth > 0.7 * max(each.depth for each in found)]
    ends = [shape.points[shape.ends[[*web.plates]].ravel()] for web in deep]
    middles, b_0 = shape.points[shape.ends].mean(axis=1), 0.0
    p = design.section.properties
    stressed = np.abs(middles[:, up] - (p.yc, p.zc)[up]) > _idle(design, axis)
    stressed[[plate for lip in layout_of(design.section).lips for plate in lip.plates]] = False
    for plate in np.flatnonzero(flat & stressed):
        # Each web's place is that of its point which is nearest to this flange's level.
        at, level = middles[plate, 1 - up], middles[plate, up]
        away = [float(own[np.abs(own[:, up] - level).argmin(), 1 - up] - at) for own in ends]
        sides = [[abs(each) for each in away if sign * each > 0] for sign in (1, -1)]
        nearest = [min(side) for side in sides if side]
        b_0 = max(
            b_0, sum(nearest) / 2 if len(nearest) == 2 else sum(nearest) + shape.lengths[plate] / 2
        )
    areas, ribs = shape.lengths * shape.thickness, ~flat
    ribs[[plate for web in deep for plate in web.plates]] = False
    return float(b_0 * math.sqrt(1 + areas[ribs].sum() / areas[flat].sum()))


def widest_flange(design: Design, axis: str) -> float:
    """b_0, in bending about an axis."""
    flanges = _half_widths(upright(design), axis, _STEEPEST)
    return max((width for width, _, z in flanges if z > _idle(design, axis)), default=0.0)


def inclined_share(design: Design, shares: dict[str, float], moments: dict[str, float]) -> float:
    """The one share for both inclined axes: each moment's own, by the stress that it makes."""
    p, points, stresses = design.section.properties, design.section.outline[0], {}
    for axis, moment in moments.items():
        alone = Actions(My=moment) if axis == "y" else Actions(Mz=moment)
        stresses[axis] = float(np.abs(direct_stress(p._moments, alone, points)).max())
    lagging = sum(stress / shares[axis] for axis, stress in stresses.items())
    return sum(stresses.values()) / lagging if lagging else 1.0


def shear_lag(design: Design, lag: Lag, sheet: Sheet, axis: str = "y") -> tuple[float, float]:
    """The flanges' effective share in service and at the ultimate state (EN 1993-1-5 section 3).

    The whole modulus takes the widest flange's reduction, which is on the safe side.
    """
    b_0 = widest_flange(design, axis)
    if design.section.shape == "polyline" and lag.length < math.inf:
        ribbed = _between_webs(upright(design), axis)
        b_0 = ribbed if ribbed > 1.3 * b_0 else b_0  # a lip alone makes no ribbed flange
    L_e = lag.length
    if b_0 <= L_e / 50:
        return 1.0, 1.0
    if design.section.forming == "hot_rolled" and not (design.closed or design.rules.stainless):
        sheet.note("Shear lag is ignored in a rolled section (EN 1993-1-1 5.2.1(5)).")
        return 1.0, 1.0
    clause = "EN 1993-1-5 3.2"
    k = sheet.step("kappa", b_0 / L_e, "", clause, "{b_0} / {L_e}", b_0=b_0, L_e=L_e)
    if k > 0.7:
        beta, formula = (
            (1 / (5.9 * k), "1 / (5.9 * {kappa})")
            if lag.in_span
            else (1 / (8.6 * k), "1 / (8.6 * {kappa})")
        )
    elif lag.in_span:
        beta, formula = 1 / (1 + 6.4 * k**2), "1 / (1 + 6.4 * {kappa}^2)"
    else:
        beta = 1 / (1 + 6 * (k - 1 / (2500 * k)) + 1.6 * k**2)
        formula = "1 / (1 + 6 * ({kappa} - 1/(2500 * {kappa})) + 1.6 * {kappa}^2)"
    sheet.step("beta", beta, "", clause, formula)
    formula = "max({beta}^{kappa}, {beta})"
    return beta, sheet.step("beta_ult", max(beta**k, beta), "", "EN 1993-1-5 3.3", formula)


def check_curling(design: Design, axis: str, moment: float, N: float, sheet: Sheet) -> None:
    """A cold-formed flange must curl by less than a twentieth of the depth."""
    flanges = [(b, t, z) for b, t, z in _half_widths(design, axis, 0.35) if z > 2 * t]
    if not flanges or not design.section.cold_formed or design.form == "angle":
        return
    p, depth = design.section.properties, outside_size(design.section)[axis == "y"]
    b_s, t, z = max(flanges, key=lambda f: f[0] ** 4 / f[1] ** 2 * f[2])
    bending = min(abs(moment) * z / (p.Iy if axis == "y" else p.Iz), design.fy)
    stress = min(bending + abs(N) / p.A, design.fy)
    u = sheet.step(
        "u, flange curling",
        2 * stress * bending / design.E**2 * b_s**4 / (t**2 * z),
        "mm",
        "EN 1993-1-3 5.4",
        "2 * {sigma_a} * {sigma_M} * {b_s}^4 / ({E}^2 * {t}^2 * {z})",
        sigma_a=stress,
        sigma_M=bending,
        b_s=b_s,
        t=t,
        z=z,
    )
    if u > 0.05 * depth:
        sheet.gaps.append(
            f"flange curling of {u:.3g} mm: it is over 5 % of the depth, and EN 1993-1-3 5.4 gives "
            "no rule for the loss of resistance"
        )
