"""The Direct Strength Method of AISI S100, without inelastic reserve or holes."""

import math
from dataclasses import replace

from .actions import Actions
from .design import Design
from .members import Stability
from .moduli import unit_moment
from .result import Sheet
from .shear import webs
from .stress import on_design_axes

# phi for LRFD and LSD, and Omega for ASD.
_FACTORS = {
    "column": (0.85, 0.80, 1.80), "beam": (0.90, 0.90, 1.67), "tension": (0.90, 0.90, 1.67),
    "shear": (0.95, 0.80, 1.60), "outside": (0.80, 0.75, 2.00),
}  # fmt: skip
# Above this slenderness, strength = (1 - a r) r with r = slenderness^(-2 b).
CURVES = {"local": (0.776, 0.15, 0.4), "column": (0.561, 0.25, 0.6), "beam": (0.673, 0.22, 0.5)}


def post_buckling(curve: str, slenderness: float) -> float:
    limit, a, b = CURVES[curve]
    r = max(slenderness, limit) ** (-2 * b)
    return 1.0 if slenderness <= limit else min((1 - a * r) * r, 1.0)


def column_strength(slenderness: float) -> float:
    return 0.658 ** (slenderness**2) if slenderness <= 1.5 else 0.877 / slenderness**2


def beam_strength(slenderness: float) -> float:
    if slenderness**2 >= 1 / 0.56:
        return 1 / slenderness**2
    return min(10 / 9 * (1 - 10 / 36 * slenderness**2), 1.0)


def _factor(design: Design, kind: str, sheet: Sheet) -> float:
    """phi, or 1 / Omega; lower for a section outside the limits of Table B4.1-1."""
    lipped = {s.neighbours[0] for s in design.stiffeners if len(s.neighbours) == 1}
    if (
        any(
            p.width / p.t > (60 if p.outstand else 160 if p.plate in lipped else 500)
            for p in design.parts
        )
        or design.plated.radii.max() > 20.5 * design.section.thickness
        or design.fy >= 655
    ):
        kind = "outside"
        sheet.warnings.append(
            "The section is outside AISI S100 Table B4.1-1: lower factors are used."
        )
    value = _FACTORS[kind][["lrfd", "lsd", "asd"].index(design.rules.basis)]
    return 1 / value if design.rules.basis == "asd" else value


def _available(
    design: Design, unit: Actions, first_yield: float, elastic: float, sheet: Sheet
) -> float:
    """The least of the global, local and distortional strengths, factored."""
    column = bool(unit.N)
    X, chapter, dimension = ("P", "E", "N") if column else ("M", "F", "N mm")
    sheet.given(**{f"{X}_y": first_yield, f"{X}_cre": elastic})
    x = math.sqrt(first_yield / elastic)
    sheet.step("lambda_c", x, "", f"AISI S100 {chapter}2", f"sqrt({{{X}_y}} / {{{X}_cre}})")
    share = (column_strength if column else beam_strength)(x)
    found = [
        sheet.step(
            f"{X}_ne",
            share * first_yield,
            dimension,
            f"AISI S100 {chapter}2",
            f"{{share}} * {{{X}_y}}",
            share=share,
        )
    ]
    for number, mode, base, curve in (
        (3, "local", "ne", "local"),
        (4, "distortional", "y", "column" if column else "beam"),
    ):
        if (critical := design.strips(mode, unit)[1]) < math.inf:
            clause, tag, reference = (
                f"AISI S100 {chapter}{number}",
                mode[0],
                found[0] if base == "ne" else first_yield,
            )
            sheet.step(f"{X}_cr{tag}", critical, dimension, clause, "finite strips")
            formula = f"sqrt({{{X}_{base}}} / {{{X}_cr{tag}}})"
            x = sheet.step(f"lambda_{tag}", math.sqrt(reference / critical), "", clause, formula)
            limit, a, b = CURVES[curve]
            r = f"{{lambda_{tag}}}^-{2 * b:g}"
            formula = f"{{{X}_{base}}}" + (f" * (1 - {a} * {r}) * {r}" if x > limit else "")
            found.append(
                sheet.step(
                    f"{X}_n{tag}", reference * post_buckling(curve, x), dimension, clause, formula
                )
            )
    nominal = sheet.step(
        f"{X}_n", min(found), dimension, f"AISI S100 {chapter}1", "the least of these"
    )
    sheet.values.setdefault(f"{X}n", nominal)
    phi = _factor(design, "column" if column else "beam", sheet)
    return sheet.step(
        f"{X}_a", phi * nominal, dimension, f"AISI S100 {chapter}1", f"{{phi}} * {{{X}_n}}", phi=phi
    )


def _shear(design: Design, axis: str, sheet: Sheet) -> float:
    total, clause = 0.0, "AISI S100 G2.1"
    for web in webs(design, axis):
        area = min(web.depth, web.slant) * web.t
        V_y = 0.6 * design.fy * area
        V_cr = (
            5.34
            * math.pi**2
            * design.E
            / (12 * (1 - design.material.nu**2))
            * (web.t / web.slant) ** 2
            * area
        )
        formula = "min({V_y}, 0.815 * sqrt({V_cr} * {V_y}), {V_cr})"
        total += sheet.step(
            "V_n",
            min(V_y, 0.815 * math.sqrt(V_cr * V_y), V_cr),
            "N",
            clause,
            formula,
            V_y=V_y,
            V_cr=V_cr,
        )
    return total * _factor(design, "shear", sheet)


def check_dsm_section(design: Design, actions: Actions, sheet: Sheet) -> None:
    """The fully braced section, with its shear."""
    turned, axes = on_design_axes(design.section, actions)
    moments = {axis: (M, 0.0) for axis, M in zip(axes, (turned.My, turned.Mz), strict=True)}
    braced = Stability(actions.N, axes, turned.bending, moments)
    m = _check(design, braced, ("compression", "bending about", "combined actions"), "c", sheet)
    sheet.topic = "Shear"
    for axis in "zy":
        if V := getattr(actions, f"V{axis}"):
            v = sheet.check(
                f"shear along {axis}", "AISI S100 G2.1", V, _shear(design, axis, sheet), "N"
            )
            if m:
                sheet.interaction(
                    "bending and shear",
                    "AISI S100 H2",
                    math.hypot(m, v),
                    "sqrt({m}^2 + {v}^2)",
                    m=m,
                    v=v,
                )
    if actions.T or actions.B:
        sheet.gaps.append("torsion: aisi-dsm has no check for it here")


def check_dsm_member(design: Design, member: Stability, sheet: Sheet) -> None:
    member = replace(member, N=max(member.N, 0.0))
    _check(design, member, ("column", "beam about", "beam-column"), "b", sheet)


def _check(
    design: Design, member: Stability, names: tuple[str, str, str], key: str, sheet: Sheet
) -> float:
    """Axial force, moments and their linear interaction; gives the moments' share."""
    p, used = design.section.properties, []
    if member.N > 0:
        sheet.topic = f"Direct Strength Method: {names[0]}"
        elastic = min(member.N_cr.values(), default=math.inf)
        sheet.values[f"N_{key}_Rd"] = resistance = _available(
            design, Actions(N=1.0), p.A * design.fy, elastic, sheet
        )
        n = sheet.check(names[0], "AISI S100 E", member.N, resistance, "N")
    elif n := abs(member.N):
        resistance = p.A * design.fy * _factor(design, "tension", sheet)
        n = sheet.check("tension", "AISI S100 D2", member.N, resistance, "N")
    amplified = 0.0
    for axis in member.axes:
        sheet.topic, worst = f"Direct Strength Method: {names[1]} {axis}", 0.0
        for M in sorted(filter(None, member.moments[axis]), key=abs, reverse=True):
            elastic = member.alpha_cr.get(axis, math.inf) * abs(M)
            resistance = _available(
                design,
                unit_moment(axis, M, member.bending),
                p._elastic(axis) * design.fy,
                elastic,
                sheet,
            )
            if (
                share := sheet.check(f"{names[1]} {axis}", "AISI S100 F", M, resistance, "N mm")
            ) > worst:
                worst = share
                if key == "c":
                    sheet.values[f"M{axis}_c_Rd"] = resistance
                elif not used:
                    sheet.values |= {"M_b_Rd": resistance} | (
                        {"Mcr": elastic} if elastic < math.inf else {}
                    )
        used += [worst] * bool(worst)
        # Second-order effects, by B1 with C_m = 1.
        nearness = (
            (1.6 if design.rules.basis == "asd" else 1)
            * max(member.N, 0)
            / member.N_cr.get(axis, math.inf)
        )
        amplified += worst / max(1 - nearness, 0.01)
    if bool(n) + len(used) > 1:
        sheet.interaction(
            names[2],
            "AISI S100 H1",
            n + amplified,
            "{n} + {sum of B_1 m}",
            n=n,
            **{"sum of B_1 m": amplified},
        )
    return sum(used)
