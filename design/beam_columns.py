"""A member under compression, bending and torsion together."""

import math

from .design import Design
from .interaction_factors import annex_a, annex_b
from .members import Modes, Stability, check_modes
from .moduli import Resisting
from .result import Sheet
from .torsion import bimoment_use, warps

# P413 Table 6.6: D1, D2, D3.
_HOLLOW = {
    ("rhs", "ferritic"): (1.3, 0.45, 1.6),
    ("rhs", "austenitic"): (2.0, 0.30, 1.3),
    ("rhs", "duplex"): (1.5, 0.40, 1.4),
    ("chs", "ferritic"): (1.9, 0.35, 1.3),
    ("chs", "austenitic"): (2.5, 0.30, 1.3),
    ("chs", "duplex"): (2.0, 0.38, 1.3),
}


def check_member(design: Design, member: Stability, sheet: Sheet) -> None:
    check_modes(design, member, _together, sheet)


def _together(modes: Modes) -> None:
    design, sheet = modes.resisting.design, modes.resisting.sheet
    sheet.topic = "Buckling under combined actions"
    if modes.combined:
        _show_terms(modes)
        (_stainless if design.rules.stainless else _carbon)(modes, sheet)
    check_with_torsion(modes, max(map(modes.m, modes.member.axes)))


def _show_terms(modes: Modes) -> None:
    """The ratios that the formulae add up."""
    (y, z), sheet = modes.order, modes.resisting.sheet
    if modes.order != modes.member.axes:
        sheet.note(f"The major axis is {y}, which the interaction calls y.")
    ratios = {"n_y": modes.n(y), "n_z": modes.n(z, "T"), "m_y": modes.m(y), "m_z": modes.m(z)}
    sheet.given(**ratios)
    for symbol in ("n_y", "n_z"):
        if n := ratios[symbol]:
            given = {"N_Ed": modes.member.N, "N_b,Rd": modes.member.N / n}
            sheet.step(symbol, n, "", "", "{N_Ed} / {N_b,Rd}", **given)
    for symbol, axis in (("m_y", y), ("m_z", z)):
        if m := ratios[symbol]:
            given = {"M_Ed": abs(modes.moments[axis]), "M_b,Rd": modes.beams[axis].resistance}
            sheet.step(symbol, m, "", "", "{M_Ed} / {M_b,Rd}", **given)


def _factors(design: Design, index: int, x: float, n: float) -> list[tuple[float, str, str]]:
    """The factors k that may apply, each with its clause and formula. ``index`` is 1 about z.

    Table 6.6 has no constants for an ellipse or a polygon, so each formula is tried on those.
    """
    of_open = (
        min(max(1 + 2 * (x - 0.5) * n, 1.2), 1.2 + 2 * n),
        f"P413 eq. 6.{61 + index}",
        "1 + 2 * ({lambda} - 0.5) * {n}, from 1.2 to 1.2 + 2 * {n}",
    )
    if design.rules.name != "p413" or not design.closed:
        return [of_open]
    of_hollow = {}
    for form in ("rhs", "chs"):
        D1, D2, D3 = _HOLLOW[form, design.material.family]
        of_hollow[form] = (
            1 + D1 * (min(x, D3) - D2) * n,
            f"P413 eq. 6.{63 + index}",
            f"1 + {D1} * (min({{lambda}}, {D3}) - {D2}) * {{n}}",
        )
    return [of_hollow[design.form]] if design.form in of_hollow else [of_open, *of_hollow.values()]


def _stainless(modes: Modes, sheet: Sheet) -> None:
    """P413 6.5.2, which also serves for biaxial bending alone (6.4.1)."""
    design, (y, z), k = modes.resisting.design, modes.order, {"y": 0.0, "z": 0.0}
    n_y, n_z, m_y, m_z = modes.n(y), modes.n(z, "T"), modes.m(y), modes.m(z)
    for index, (name, axis, n) in enumerate((("y", y, min(n_y, 1.0)), ("z", z, min(n_z, 1.0)))):
        x = modes.slenderness(axis)
        sheet.given(n=n, **{"lambda": x})
        factor, clause, formula = max(_factors(design, index, x, n))
        if modes.moments[axis]:
            k[name] = sheet.step(f"k_{name}", factor, "", clause, formula)
    beam, lateral = modes.beams[y], k["z"] * m_z
    sheet.given(k_y=k["y"], k_z=k["z"], chi_LT=beam.chi)
    clause = "P413 eq. 6.59" if m_y and m_z else "P413 eq. 6.56" if m_y else "P413 eq. 6.58"
    value = max(n_y, n_z) + k["y"] * beam.chi * m_y + lateral
    formula = "max({n_y}, {n_z}) + {k_y} * {chi_LT} * {m_y} + {k_z} * {m_z}"
    sheet.interaction("beam-column", clause, value, formula)
    if beam.slenderness > (0.4 if design.closed else 0):
        clause = "P413 eq. 6.60" if m_z else "P413 eq. 6.57"
        value, formula = n_z + m_y + lateral, "{n_z} + {m_y} + {k_z} * {m_z}"
        sheet.interaction("beam-column, lateral-torsional", clause, value, formula)


def _carbon(modes: Modes, sheet: Sheet) -> None:
    design, (y, z) = modes.resisting.design, modes.order
    n, m_y, m_z = modes.n(), modes.m(y), modes.m(z)
    if design.rules.interaction == "power":
        formula = "max({n_y}, {n_z})^0.8 + ({m_y} + {m_z})^0.8"
        value = n**0.8 + (m_y + m_z) ** 0.8
        return sheet.interaction("beam-column", "EN 1993-1-3 eq. 6.36", value, formula)
    if design.rules.interaction == "simple":
        value, formula = n + m_y + 1.5 * m_z, "max({n_y}, {n_z}) + {m_y} + 1.5 * {m_z}"
        sheet.interaction("beam-column", "SCI P364, simple construction", value, formula)
        if _is_simple_column(modes):
            return None
        sheet.warnings.append(
            "The rule for simple construction is meant for braced class 1 to 3 columns with linear "
            "moment diagrams that fall to about zero, so Annex B must be met too."
        )
    factors = annex_b
    if design.rules.interaction == "annex_a" and modes.member.off_axis:
        sheet.note("Annex A is not for a member that is braced on one flange: Annex B is used.")
    elif design.rules.interaction == "annex_a" and design.doubly_symmetric:
        factors = annex_a
    elif design.rules.interaction == "annex_a":
        sheet.note("Annex A needs a doubly symmetric section: Annex B is used.")
    k_yy, k_yz, k_zy, k_zz = factors(modes, sheet)
    listed = design.closed or design.form == "i"
    if design.rules.annex == "uk" and modes.resisting.section_class < 3 and not listed:
        sheet.note("The UK's annex takes this shape as class 3 in Annex B.")
        p = modes.resisting.p
        m_y, m_z = (modes.m(axis) * p._plastic(axis) / p._elastic(axis) for axis in (y, z))
        sheet.given(m_y=m_y, m_z=m_z)
    for name, axis, number, value in (
        ("y", y, 61, modes.n(y) + k_yy * m_y + k_yz * m_z),
        ("z", z, 62, modes.n(z, "T") + k_zy * m_y + k_zz * m_z),
    ):
        formula = f"{{n_{name}}} + {{k_{name}y}} * {{m_y}} + {{k_{name}z}} * {{m_z}}"
        sheet.interaction(
            f"beam-column about {axis}", f"EN 1993-1-1 eq. 6.{number}", value, formula
        )


def _is_simple_column(modes: Modes) -> bool:
    if any(modes.moments[axis] and axis in modes.member.unsure for axis in modes.order):
        return False
    # With these ratios of end moments, Annex B's k_yy is at most 1 and its k_zz at most 1.5.
    limits = 0.0 if modes.n(modes.order[0]) <= 0.83 else -0.11, 0.0625
    for axis, limit in zip(modes.order, limits, strict=True):
        if modes.moments[axis] and modes.member.given_C_m[axis] > 0.6 + 0.4 * limit + 1e-6:
            return False
    return modes.resisting.section_class < 4 and all(
        not shape.peak or (shape.linear and shape.psi <= limit + 1e-6)
        for axis, limit in zip(modes.order, limits, strict=True)
        for shape in modes.member.shapes[axis]
    )


def check_with_torsion(modes: Modes, bending: float) -> None:
    """EN 1993-6 Annex A, as SCI P385 uses it: the moment that twist adds, and the bimoment, on top
    of the member's other checks. ``bending`` is the larger use by a moment alone.
    """
    resisting, member, clause = modes.resisting, modes.member, "EN 1993-6 Annex A"
    design, sheet = resisting.design, resisting.sheet
    others = max(sheet.utilisation, bending)
    if not others or not (member.by_twist or (member.B and warps(design))):
        return
    by_N = max(member.N, 0.0) / min(member.N_cr.values(), default=math.inf)
    by_M = sum(1 / factor for factor in member.alpha_cr.values())
    sheet.given(U_NM=others, r_N=by_N, r_M=by_M)
    formula = "1 / (1 - {r_M} - {r_N}), with M_Ed/M_cr and N_Ed/N_cr"
    k_alpha = sheet.step("k_alpha", 1 / max(1 - by_M - by_N, 0.01), "", clause, formula)
    # The twist is of first order. Where there is no bimoment to amplify, its own moment is.
    growth = 1 / max(1 - by_N, 0.01) if warps(design) else k_alpha
    m_phi = growth * sum(_use(resisting, axis, M) for axis, M in member.by_twist.items())
    sheet.step("m_phi", m_phi, "", clause, "C_m phi M_Ed / M_Rd, about the other axis")
    b = bimoment_use(resisting, member.B, plastic=True)
    # k_zw is for the moment across the one that tips the member; a hat tips about either axis.
    tips = member.alpha_cr.get(modes.order[1], math.inf) < math.inf
    across = min(map(modes.m, modes.order)) if tips else modes.m(modes.order[1])
    m_z = min(across + m_phi, 1.0)
    sheet.given(b=b, m_z=m_z)
    k_w = sheet.step("k_w", 0.7 - 0.2 * min(b, 1.0), "", clause, "0.7 - 0.2 * min({b}, 1)")
    k_zw = sheet.step("k_zw", 1 - m_z, "", clause, "1 - {m_z}")
    value = others + m_phi + k_w * k_zw * k_alpha * b
    formula = "{U_NM} + {m_phi} + {k_w} * {k_zw} * {k_alpha} * {b}"
    sheet.interaction("buckling with torsion", clause, value, formula)


def _use(resisting: Resisting, axis: str, moment: float) -> float:
    """A moment over the section's resistance to it, whichever its sign."""
    design = resisting.design
    W = min(resisting.on(design.sheet()).modulus(axis, sign).W for sign in (1, -1))
    return moment * design.rules.gamma_M1 / (W * design.fy)
