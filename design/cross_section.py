"""The resistance of a cross-section to all the actions at one place."""

import math
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np

from ..core.errors import ScopeError
from . import girders, interaction
from .actions import Actions
from .csm import LONGEST_TESTED, Csm, check_csm
from .design import Design
from .form import form_of
from .holes import Holes, check_holes_in_bending, fewest_lines, net_resistance, note_filled
from .interaction import Rule, Together
from .moduli import Resisting
from .result import Sheet, worst
from .shear import Panel
from .shear_checks import Sheared, check_shear
from .stiffened_plates import STIFFENED_GAP, relies_on_stiffeners
from .stress import on_design_axes
from .torsion import bimoment_use, check_torsion, check_total_stress
from .upright import tilt_of, upright, upright_actions
from .wide_flanges import Lag, check_curling, inclined_share, shear_lag

_SYMBOLS = {
    "N": ("N_Ed", "N"),
    "My": ("M_y,Ed", "N mm"),
    "Mz": ("M_z,Ed", "N mm"),
    "Vz": ("V_z,Ed", "N"),
    "Vy": ("V_y,Ed", "N"),
    "T": ("T_Ed", "N mm"),
    "B": ("B_Ed", "N mm2"),
}


@dataclass(frozen=True)
class Place:
    """What a cross-section's check needs to know of the member round it.

    Attributes:
        lags: for the shear lag about each axis.
        factors: on the resistances to N and My, and as V on those to shear and torsion.
    """

    panel: Panel = field(default_factory=Panel)
    lags: dict[str, Lag] = field(default_factory=dict)
    holes: Holes | None = None
    factors: dict[str, float] = field(default_factory=dict)


def check_cross_section(design: Design, actions: Actions, place: Place, sheet: Sheet) -> None:
    """A section that is drawn at a slope must hold upright too, under its actions resolved."""
    _check_as_drawn(design, actions, place, sheet)
    if tilt_of(design.section):
        own = sheet.continued()
        own.topic = f"{sheet.topic}, turned upright"
        own.note("The section lies at a slope, so it is also checked along its own walls.")
        shortest = min(place.lags.values(), key=lambda lag: lag.length, default=Lag())
        place = replace(place, lags=dict.fromkeys("yz", shortest))
        _check_as_drawn(upright(design), upright_actions(design.section, actions), place, own)
        sheet.include(replace(own, values={}))


def _check_as_drawn(design: Design, actions: Actions, place: Place, sheet: Sheet) -> None:
    if design.form == "chs" and ((actions.My and actions.Mz) or (actions.Vy and actions.Vz)):
        My, Vz = math.hypot(actions.My, actions.Mz), math.hypot(actions.Vy, actions.Vz)
        actions = replace(actions, My=My, Mz=0.0, Vz=Vz, Vy=0.0)
        sheet.note("On the round tube, moments and shears are taken as their resultants.")
    for key, (symbol, unit) in _SYMBOLS.items():
        if value := getattr(actions, key):
            sheet.step(symbol, value, unit)
    turned, axes = on_design_axes(design.section, actions)
    resisting, factors = _classified(design, turned, axes, sheet), place.factors
    twisting = check_torsion(design, actions, factors.get("V", 1.0), sheet)
    sheared = check_shear(
        design, resisting, actions, twisting, place.panel, factors.get("V", 1.0), sheet
    )
    if resisting is None and (sheared.rho or twisting.used > 0.5):
        sheet.gaps.append("a class 4 tube with over half its shear resistance: see EN 1993-1-6")
    if actions.Vz or actions.Vy:
        girders.doubt_welds(design, actions.Vz, sheared.buckled.get("z", 0.0) > 1, sheet)
    unsheared = _without_shear(design, actions, axes, place, sheet)
    by_shear = sheared.left(design, axes)
    if resisting and resisting.section_class == 4 and sheared.rho:
        by_shear = _of_effective(resisting.on(design.sheet()), by_shear)
    left = [first * second for first, second in zip(unsheared, by_shear, strict=True)]
    if (actions.N > 0 or actions.My or actions.Mz) and relies_on_stiffeners(design):
        sheet.gaps.append(STIFFENED_GAP)
    if place.holes:
        _check_holes(design, actions, place.holes, sheet)
    holed = bool(place.holes and (actions.My or actions.Mz))
    by_class = holed or any(key.endswith("_eff") for key in design.section._given)
    if actions.N < 0:
        _check_tension(design, actions.N, place.holes, left[0], sheet)
    found = _check_direct(design, resisting, actions, sheared, left, by_class, sheet)
    if not (actions.B or twisting.used or any(eta > 0.5 for eta in sheared.buckled.values())):
        direct = 0.0  # nothing is added to it
    else:
        direct = max(together.in_proportion() for together in found)
    if actions.B:
        direct = _with_bimoment(design, resisting, actions.B, direct, sheet)
    if direct and twisting.used:
        sheet.interaction(
            "torsion and direct stress",
            design.rules.clause("yield"),
            math.hypot(direct, twisting.used),
            "sqrt({U_sigma}^2 + {t}^2)",
            U_sigma=direct,
            t=twisting.used,
        )
        if design.rules.thin_gauge:
            check_total_stress(design, actions, direct, twisting, sheet)
    if resisting:
        if direct and sheared.rho and sheared.buckled:  # EN 1993-1-5 7.1 adds the shear itself
            quiet = resisting.on(sheet.continued())
            quiet.sheet.values |= sheet.values
            found = _check_direct(
                design, quiet, actions, Sheared(), unsheared, by_class, quiet.sheet
            )
            direct = max(together.in_proportion() for together in found)
            direct += 0.0 if design.closed else bimoment_use(quiet, actions.B)
        for axis, eta_3 in sheared.buckled.items():
            index = "zy".index(axis)  # of the moment that goes with this shear
            share = min(unsheared[1 + index], 1.0)
            girders.check_buckled_web(resisting, axes[index], eta_3, direct, share)
        girders.check_flange_induced(resisting, actions)


def _classified(design: Design, actions: Actions, axes: str, sheet: Sheet) -> Resisting | None:
    """None for a class 4 tube, which only the CSM covers."""
    try:
        resisting = Resisting(design, actions, axes, sheet)
    except ScopeError:
        if not (design.tube and design.rules.method == "csm"):
            raise
        sheet.section_class = 4
        return None
    sheet.section_class = resisting.section_class
    return resisting


def _without_shear(
    design: Design, actions: Actions, axes: str, place: Place, sheet: Sheet
) -> list[float]:
    """What shear lag and the place's factors leave of the resistances to N and the moments."""
    left = [place.factors.get("N", 1.0), 1.0, 1.0]
    moments = {axis: M for axis, M in (("y", actions.My), ("z", actions.Mz)) if M}
    shares = {}
    for axis, moment in moments.items():
        shares[axis] = shear_lag(design, place.lags.get(axis, Lag()), sheet, axis)[1]
        check_curling(design, axis, moment, actions.N, sheet)
    factors = {axis: place.factors.get(f"M{axis}", 1.0) for axis in moments}
    if axes == "uv":
        left[1] = left[2] = inclined_share(design, shares, moments) * math.prod(factors.values())
    else:
        left[1:] = (shares.get(axis, 1.0) * factors.get(axis, 1.0) for axis in "yz")
    return left


def _check_holes(design: Design, actions: Actions, holes: Holes, sheet: Sheet) -> None:
    """Under every action but tension."""
    sideways = bool(actions.Mz or (actions.B and not design.closed))  # B bends the flanges too
    if actions.My or sideways:
        check_holes_in_bending(design, holes, sideways, sheet)
    if replace(actions, N=max(actions.N, 0.0)):
        note_filled(holes, sheet)
    if (actions.My or actions.Mz) and design.rules.method == "csm":
        sheet.note("Holes are ignored only up to f_y, so the section must pass by its class too.")


def _of_effective(resisting: Resisting, left: list[float]) -> list[float]:
    """What shear takes from the gross section is a greater share of the effective one."""
    p = resisting.p
    kept = [resisting.area() / p.A if resisting.actions.N > 0 else 1.0]
    for axis, moment in resisting.moments.items():
        kept.append(resisting.modulus(axis, moment).W / p._elastic(axis) if moment else 1.0)
    return [max(1 - (1 - share) / own, 0.01) for share, own in zip(left, kept, strict=True)]


def _reduced(formula: str, left: float) -> str:
    return formula if left == 1 else "{k_left} * " + formula


def _check_tension(
    design: Design, N: float, holes: Holes | None, left: float, sheet: Sheet
) -> None:
    A, clause = design.section.properties.A, design.rules.clause("tension")
    formula = _reduced("{A} * {f_y} / {gamma_M0}", left)
    resistance = left * A * design.fy / design.rules.gamma_M0
    sheet.step("N_pl,Rd", resistance, "N", clause, formula, A=A, k_left=left)
    if holes:
        resistance = min(resistance, net_resistance(design, holes, A, sheet))
    else:
        sheet.note("The section in tension has no holes.")
    sheet.note("The tension acts through the centroid.")
    single = design.section._single or design.section
    if holes and form_of(single) == "angle" and fewest_lines(holes) <= 1 + design.section.paired:
        sheet.gaps.append("tension in an angle that is bolted by one leg: see EN 1993-1-8 3.10.3")
    elif not (design.closed or design.form == "i"):
        sheet.outside.append("the loss in tension where only one leg, web or flange is connected")
    sheet.values["N_t_Rd"] = resistance
    sheet.check("tension", clause, N, resistance, "N")


def _check_direct(
    design: Design,
    resisting: Resisting | None,
    actions: Actions,
    sheared: Sheared,
    left: list[float],
    by_class: bool,
    sheet: Sheet,
) -> list[Together]:
    """N, each moment and their interaction: by the CSM, by the section's class, or by both."""
    if design.rules.method != "csm":
        assert resisting is not None
        return [_by_class(resisting, sheared, left)]
    csm = design.once("csm", "CSM material", lambda own: Csm(design, own), sheet)
    found, by_csm = [check_csm(csm, actions, left, sheared.lost, sheet)], dict(sheet.values)
    slenderness = math.sqrt(design.fy / sheet.values.get("f_cr", math.inf))
    if resisting and actions.N > 0 and any(resisting.on(design.sheet()).added_moments().values()):
        sheet.warnings.append(
            "The CSM has no moment N e. By P413 5.7.3 this class 4 section has one, from the shift "
            "of its centroid; the check of a [member] includes it."
        )
    if resisting and slenderness > LONGEST_TESTED:
        sheet.warnings.append(
            f"The section's slenderness of {slenderness:.2f} is past the {LONGEST_TESTED:.2f} "
            "at which EN 1993-1-4:2025 ends the CSM, so it must pass by effective widths too."
        )
    if resisting and (slenderness > LONGEST_TESTED or by_class):
        found.append(_by_class(resisting, sheared, left))
        for key in (key for key in by_csm if key.endswith("_c_Rd")):
            sheet.values[key] = min(by_csm[key], sheet.values[key])
    return found


def _by_class(resisting: Resisting, sheared: Sheared, left: list[float]) -> Together:
    design, N, sheet = resisting.design, resisting.actions.N, resisting.sheet
    n = -N / sheet.values["N_t_Rd"] if N < 0 else 0.0
    if N > 0:
        A, clause = resisting.area(), design.rules.clause("compression")
        formula = _reduced("{A} * {f_y} / {gamma_M0}", left[0])
        resistance = left[0] * A * design.fy / design.rules.gamma_M0
        sheet.values["N_c_Rd"] = sheet.step(
            "N_c,Rd", resistance, "N", clause, formula, A=A, k_left=left[0]
        )
        n = sheet.check("compression", clause, N, resistance, "N")
    # N e is added, but where it may oppose a moment the section must hold without it too.
    added = resisting.added_moments()
    choices = [
        [M + added[axis], M] if added[axis] and M * added[axis] <= 0 else [M + added[axis]]
        for axis, M in resisting.moments.items()
    ]
    tried = []
    for moments in product(*choices):
        own = sheet.continued()
        tried.append((_bent(resisting.on(own), n, moments, sheared, left), own))
    together, own = worst(tried)
    sheet.include(own)
    sheet.values |= own.values
    return together


def _bent(
    resisting: Resisting, n: float, moments: tuple[float, ...], sheared: Sheared, left: list[float]
) -> Together:
    """Each moment alone, and with the other and N."""
    design, sheet, W = resisting.design, resisting.sheet, resisting.symbol
    clause, used = design.rules.clause("bending"), [0.0, 0.0]
    fields: list[np.ndarray] = [np.zeros(1)] * 2
    for index, (axis, moment) in enumerate(zip(resisting.axes, moments, strict=True)):
        if moment:
            modulus, share = resisting.modulus(axis, moment), left[1 + index]
            resistance = share * modulus.W * design.fy / design.rules.gamma_M0
            formula = _reduced(f"{{{W}}} * {{f_y}} / {{gamma_M0}}", share)
            sheet.given(k_left=share, **{W: modulus.W})
            sheet.step(f"M_c,{axis},Rd", resistance, "N mm", clause, formula)
            sheet.values[f"M{axis}_c_Rd"] = resistance
            used[index] = sheet.check(f"bending about {axis}", clause, moment, resistance, "N mm")
            fields[index] = modulus.field
    ratios = (n, used[0], used[1])
    if sum(map(bool, ratios)) < 2:
        return Together(interaction.linear, ratios)
    together = Together(_rule(resisting, moments, fields, sheared), ratios)
    sheet.interaction("combined actions", design.rules.clause("combined"), *together.shown(sheet))
    return together


def _rule(
    resisting: Resisting, moments: tuple[float, ...], fields: list[np.ndarray], sheared: Sheared
) -> Rule:
    design, N = resisting.design, resisting.actions.N
    if N < 0 and (design.rules.stainless or "N_u,Rd" in resisting.sheet._known):
        return interaction.linear  # P413 eq. 6.55; and a net section has no plastic reserve
    if resisting.section_class > 2:
        return (
            interaction.linear if design.doubly_symmetric else interaction.at_worst_fibre(N, fields)
        )
    if design.inclined and resisting.axes == "yz":  # what restrains it adds a moment of its own
        return interaction.linear
    if design.form == "chs":
        return interaction.round_tube
    if design.form == "rhs":
        return interaction.box(design, sheared.lost)
    if design.form == "i" and design.doubly_symmetric:
        return interaction.i_section(design, sheared.lost)
    return interaction.on_surface(design, sheared.surface(design), resisting.axes, [N, *moments])


def _with_bimoment(
    design: Design, resisting: Resisting | None, B: float, direct: float, sheet: Sheet
) -> float:
    """The use by all direct stresses. ``direct`` is that by N and the moments."""
    if design.closed or resisting is None:  # EN 1993-1-1 6.2.7(7)
        sheet.note("The warping of a hollow section is neglected (EN 1993-1-1 6.2.7(7)).")
        return direct
    if design.rules.method == "csm":
        sheet.gaps.append('the bimoment: the CSM has no rule for it; use method = "classes"')
        return direct
    b = bimoment_use(resisting, B)
    if b:
        clause = design.rules.clause("combined")
        sheet.interaction("combined actions", clause, direct + b, "{U_NM} + {b}", U_NM=direct, b=b)
    return direct + b
