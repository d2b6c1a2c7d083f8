"""The resistance of a cross-section to all the actions at one place."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ..core.errors import ScopeError
from . import girders, shear
from .actions import Actions
from .csm import Csm, check_csm, rhs_interaction
from .design import Design
from .holes import Holes, check_holes_in_bending, net_resistance
from .moduli import Resisting, with_shift
from .result import Sheet
from .stress import on_design_axes
from .torsion import bimoment_use, check_torsion
from .wide_flanges import check_curling, shear_lag


@dataclass(frozen=True)
class Place:
    """What a cross-section's check needs to know of the member round it.

    Attributes:
        panel_moment: the largest My in the web panel.
        lag_length: the distance between the points of zero moment on either side.
        factors: on the resistances to N, My and Mz.
    """

    panel: shear.Panel = field(default_factory=shear.Panel)
    panel_moment: float = 0.0
    lag_length: float = math.inf
    holes: Holes | None = None
    factors: dict[str, float] = field(default_factory=dict)


def check_cross_section(design: Design, actions: Actions, place: Place, sheet: Sheet) -> None:
    if design.section.shape == "chs":
        My, Vz = math.hypot(actions.My, actions.Mz), math.hypot(actions.Vy, actions.Vz)
        if (actions.My and actions.Mz) or (actions.Vy and actions.Vz):
            actions = replace(actions, My=My, Mz=0.0, Vz=Vz, Vy=0.0)
            sheet.note("On the round tube, moments and shears are taken as their resultants.")
    for key, unit in (
        ("N", "N"),
        ("My", "N mm"),
        ("Mz", "N mm"),
        ("Vz", "N"),
        ("Vy", "N"),
        ("T", "N mm"),
        ("B", "N mm2"),
    ):
        if value := getattr(actions, key):
            sheet.step(f"{key[0]}_{key[1:]}{',' * len(key[1:])}Ed", value, unit)
    turned, axes = on_design_axes(design.section, actions)
    csm = design.rules.method == "csm"
    try:
        resisting = Resisting(design, turned, axes, sheet)
        sheet.section_class = resisting.section_class
    except ScopeError:
        if not csm or actions.Vz or actions.Vy or actions.T:
            raise
        resisting, sheet.section_class = None, 4  # a slender tube, which only the CSM covers
    left, buckled = {"N": 1.0, "My": 1.0, "Mz": 1.0} | place.factors, {}
    if resisting:
        torsion_leaves = check_torsion(design, actions, sheet)
        for axis, key in (("z", "My"), ("y", "Mz")):
            if V := abs(getattr(actions, f"V{axis}")):
                buckled[key] = _check_shear(resisting, axis, V, torsion_leaves, place, left)
    if actions.My:
        left["My"] *= shear_lag(design, place.lag_length, actions.My > 0, sheet)[1]
        check_curling(design, sheet)
    if place.holes and (actions.My or actions.Mz):
        check_holes_in_bending(design, place.holes, sheet)
    if actions.N < 0:
        _check_tension(design, actions.N, place.holes, left["N"], sheet)
    if csm:
        check_csm(
            design.once("csm", "CSM material", lambda own: Csm(design, own), sheet),
            actions,
            left,
            sheet,
        )
    elif resisting:
        _check_direct(resisting, left)
    direct = sheet.utilisation if csm or not resisting else sheet.values.pop("_direct")
    for key, eta_3 in buckled.items():
        if resisting and eta_3:
            girders.check_buckled_web(resisting, axes[key == "Mz"], eta_3, direct)
    if resisting:
        girders.check_flange_induced(resisting, actions)


def _check_shear(
    resisting: Resisting, axis: str, V: float, torsion_leaves: float, place: Place,
    left: dict[str, float],
) -> float:  # fmt: skip
    """Check one shear force, and lower ``left`` for it. Gives V / V_bw,Rd if the web buckles."""
    design, sheet, rules, name = (
        resisting.design,
        resisting.sheet,
        resisting.design.rules,
        f"shear along {axis}",
    )
    if rules.thin_gauge:
        resistance = shear.folded_web_shear(design, axis, place.panel, sheet) * torsion_leaves
        sheet.values[f"V{axis}_Rd"] = resistance
        return sheet.check(name, rules.clause("shear"), V, resistance, "N")
    resistance, area = shear.plastic_shear(design, axis, sheet)
    sheet.values[f"V{axis}_Rd"] = resistance * torsion_leaves
    used = sheet.check(name, rules.clause("shear"), V, resistance * torsion_leaves, "N")
    if used > 0.5:
        clause = rules.clause("bending and shear")
        rho = sheet.step(
            "rho_V", min((2 * used - 1) ** 2, 0.99), "", clause, "(2 * {v} - 1)^2", v=used
        )
        p, size = resisting.p, design.section.dimensions
        own, other = ("My", "Mz") if axis == "z" else ("Mz", "My")
        shares = {"N": min(area / p.A, 1.0), own: 1.0, other: 1.0}
        if design.section.shape == "i" and axis == "z" and design.doubly_symmetric:
            shares |= {
                own: size["tw"] * (size["h"] - 2 * size["tf"]) ** 2 / 4 / p.Wpl_y,
                other: shares["N"],
            }
        elif design.section.shape in ("rhs", "channel") and axis == "z":
            shares[own] = min(area * size["h"] / 4 / p.Wpl_y, 1.0)
        for key, share in shares.items():
            left[key] *= 1 - rho * share
    if (V_bw := shear.web_buckling(design, axis, place.panel, sheet)) is None:
        return 0.0
    V_b = V_bw
    if design.section.shape == "i" and axis == "z":
        V_b = girders.with_flanges(resisting, V_bw, place.panel, place.panel_moment)
    sheet.values[f"V{axis}_b_Rd"] = V_b * torsion_leaves
    sheet.check(
        f"shear buckling along {axis}", rules.clause("shear buckling"), V, V_b * torsion_leaves, "N"
    )
    if not place.panel.stiffened_support:
        sheet.note(
            "Shear buckling assumes that the web is stiffened or held upright at the supports."
        )
    return V / (V_bw * torsion_leaves)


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
    sheet.note(
        "The tension acts through the centroid; a connection by one leg or flange is weaker."
    )
    sheet.values["N_t_Rd"] = resistance
    sheet.check("tension", clause, N, resistance, "N")


def _check_direct(resisting: Resisting, left: dict[str, float]) -> None:
    """Compression, each moment, and their interaction, by the section's class."""
    design, actions, sheet = resisting.design, resisting.actions, resisting.sheet
    rules, strength = design.rules, design.fy / design.rules.gamma_M0
    n = actions.N / sheet.values["N_t_Rd"] if actions.N < 0 else 0.0
    if actions.N > 0:
        A, clause = resisting.area(), rules.clause("compression")
        formula = _reduced("{A} * {f_y} / {gamma_M0}", left["N"])
        resistance = sheet.step(
            "N_c,Rd", left["N"] * A * strength, "N", clause, formula, A=A, k_left=left["N"]
        )
        sheet.values["N_c_Rd"] = resistance
        n = sheet.check("compression", clause, actions.N, resistance, "N")
    used, stresses, added = [], n, resisting.added_moments()
    for (axis, moment), key in zip(resisting.moments.items(), ("My", "Mz"), strict=True):
        if not (moment := with_shift(moment, added[axis])):
            used.append(0.0)
            continue
        modulus, clause, W = (
            resisting.modulus(axis, moment),
            rules.clause("bending"),
            resisting.symbol,
        )
        share = left[key] if resisting.axes == "yz" else min(left["My"], left["Mz"])
        resistance = sheet.step(
            f"M_c,{axis},Rd", share * modulus.W * strength, "N mm", clause,
            _reduced(f"{{{W}}} * {{f_y}} / {{gamma_M0}}", share), k_left=share, **{W: modulus.W},
        )  # fmt: skip
        sheet.values[f"M{axis}_c_Rd"] = resistance
        used.append(sheet.check(f"bending about {axis}", clause, moment, resistance, "N mm"))
        stresses = stresses + used[-1] * modulus.field
    share = resisting.area() / resisting.p.A if actions.B else 1.0
    b = bimoment_use(design, actions.B, share, sheet)
    sheet.given(n=abs(n), m_y=used[0], m_z=used[1], b=b)
    value, formula = _interaction(resisting, abs(n), used[0], used[1], b, np.asarray(stresses))
    sheet.values["_direct"] = abs(n) + sum(used) + b
    if b or sum(map(bool, (n, *used))) > 1:
        sheet.interaction("combined actions", rules.clause("combined"), value, formula)


def _interaction(
    resisting: Resisting, n: float, m_y: float, m_z: float, b: float, stresses: np.ndarray
) -> tuple[float, str]:
    design, sheet, size = resisting.design, resisting.sheet, resisting.design.section.dimensions
    linear = n + m_y + m_z + b, "{n} + {m_y} + {m_z}" + " + {b}" * bool(b)
    if resisting.section_class > 2 and not design.doubly_symmetric:
        peak = float(np.abs(stresses).max())
        return peak + b, "n + m_y + m_z at the worst fibre" + ", plus B_Ed/B_Rd" * bool(b)
    pulled = resisting.actions.N < 0 and (design.rules.stainless or "N_u,Rd" in sheet._known)
    if (
        resisting.section_class > 2
        or not design.doubly_symmetric
        or b
        or pulled
        or design.section.shape == "ehs"
    ):
        return linear
    if n >= 0.999:
        return max(linear[0], 1e3 * (m_y + m_z)), "N leaves nothing for bending"
    A = resisting.p.A
    if design.section.shape == "chs":
        return (m_y + m_z) / (1 - n**1.7), "({m_y} + {m_z}) / (1 - {n}^1.7)"
    if design.section.shape == "rhs":
        a_w, a_f = (min(1 - 2 * size[side] * size["t"] / A, 0.5) for side in "bh")
        return rhs_interaction(sheet, n, m_y, m_z, a_w, a_f)
    clause = design.rules.clause("combined")
    a = sheet.step(
        "a", min(1 - 2 * size["b"] * size["tf"] / A, 0.5), "", clause, "min(1 - 2 b t_f / A, 0.5)"
    )
    y = m_y / sheet.step(
        "M_N,y/M_pl,y",
        min(1, (1 - n) / (1 - a / 2)),
        "",
        clause,
        "min(1, (1 - {n})/(1 - 0.5 * {a}))",
    )
    z, about_y, about_z = 0.0, "{m_y} / {M_N,y/M_pl,y}", "{m_z} / {M_N,z/M_pl,z}"
    if m_z:
        formula = "1 - (max({n} - {a}, 0)/(1 - {a}))^2"
        z = m_z / sheet.step(
            "M_N,z/M_pl,z", 1 - (max(n - a, 0) / (1 - a)) ** 2, "", clause, formula
        )
    if not (y and z):
        return y + z, about_y if y else about_z
    beta = sheet.step("beta", max(5 * n, 1), "", clause, "max(5 * {n}, 1)")
    total = sheet.step(
        "biaxial sum", y**2 + z**beta, "", clause, f"({about_y})^2 + ({about_z})^{{beta}}"
    )
    return max(total, y, z), "{biaxial sum}, at least each ratio"
