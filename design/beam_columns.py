"""A member under compression, bending and torsion together."""

import math
from dataclasses import dataclass

from .design import Design
from .members import Mode, Stability, check_beam, check_column, member_section
from .moduli import Resisting, with_shift
from .moment_shape import annex_a_uniform
from .result import Sheet
from .torsion import bimoment_use

# P413 Table 6.6: D1, D2, D3.
_HOLLOW = {
    ("rhs", "ferritic"): (1.3, 0.45, 1.6), ("rhs", "austenitic"): (2.0, 0.30, 1.3),
    ("rhs", "duplex"): (1.5, 0.40, 1.4), ("chs", "ferritic"): (1.9, 0.35, 1.3),
    ("chs", "austenitic"): (2.5, 0.30, 1.3), ("chs", "duplex"): (2.0, 0.38, 1.3),
}  # fmt: skip


@dataclass(frozen=True)
class _Terms:
    """The ratios that the interaction formulae add up. y and z are the first and second axis.

    ``n_z`` takes torsional buckling in; ``m_y`` and ``m_z`` take lateral-torsional buckling in.
    """

    resisting: Resisting
    member: Stability
    columns: dict[str, Mode]
    beams: list[Mode]
    moments: list[float]
    n_y: float
    n_z: float
    m_y: float
    m_z: float
    C_m: list[float]  # about y, about z, and for LT

    @property
    def slenderness(self) -> list[float]:
        """About y, and the greater of that about z and in torsion."""
        x = [self.columns[axis].slenderness if self.columns else 0.0 for axis in self.member.axes]
        return [x[0], max(x[1], self.columns["T"].slenderness) if "T" in self.columns else x[1]]


def check_member(design: Design, member: Stability, sheet: Sheet) -> None:
    sheet.topic = "The member's section"
    resisting = member_section(design, member, sheet)
    sheet.section_class, added = resisting.section_class, resisting.added_moments()
    columns = check_column(resisting, member) if member.N > 0 else {}
    own = list(resisting.moments.values())
    moments = [with_shift(M, added[axis]) for axis, M in resisting.moments.items()]
    beams = [
        check_beam(resisting, member, axis, M) if M else Mode(0.0, 1.0, math.inf)
        for axis, M in zip(member.axes, moments, strict=True)
    ]
    n_y = member.N / columns[member.axes[0]].resistance if columns else 0.0
    n_z = max(
        (member.N / m.resistance for key, m in columns.items() if key != member.axes[0]),
        default=0.0,
    )
    m_y, m_z = (abs(M) / beam.resistance for M, beam in zip(moments, beams, strict=True))
    # N e is uniform along the member, so it takes no part in C_m.
    shares = [
        min(abs(a / M), 1.0) if M and a * M > 0 else 0.0 for a, M in zip(own, moments, strict=True)
    ]
    keys = zip((*member.axes, "LT"), (*shares, shares[0]), strict=True)
    C_m = [1 - share * (1 - member.C_m[key]) for key, share in keys]
    terms = _Terms(resisting, member, columns, beams, moments, n_y, n_z, m_y, m_z, C_m)
    sheet.topic = "Buckling under combined actions"
    if (columns and (m_y or m_z)) or (m_y and m_z and min(beam.chi for beam in beams) < 1):
        sheet.given(n_y=n_y, n_z=n_z, m_y=m_y, m_z=m_z)
        sheet.given(lambda_y=terms.slenderness[0], lambda_z=terms.slenderness[1])
        _show_terms(terms, sheet)
        (_stainless if design.rules.stainless else _carbon)(terms, sheet)
    if member.B and not design.closed and (columns or m_y):
        _with_torsion(terms, sheet)


def _show_terms(terms: _Terms, sheet: Sheet) -> None:
    sheet.given(N_Ed=max(terms.member.N, 0.0))
    for symbol, n in (("n_y", terms.n_y), ("n_z", terms.n_z)):
        if n:
            sheet.step(symbol, n, "", "", "{N_Ed} / {N_b,Rd}", **{"N_b,Rd": terms.member.N / n})
    for symbol, m, M in zip(("m_y", "m_z"), (terms.m_y, terms.m_z), terms.moments, strict=True):
        if m:
            sheet.step(
                symbol, m, "", "", "{M_Ed} / {M_b,Rd}", M_Ed=abs(M), **{"M_b,Rd": abs(M) / m}
            )


def _stainless(terms: _Terms, sheet: Sheet) -> None:
    """P413 6.5.2."""
    design, factors = terms.resisting.design, []
    D = (
        _HOLLOW.get((design.section.shape, design.material.family))
        if design.rules.name == "p413"
        else None
    )
    for axis, n, m in (("y", terms.n_y, terms.m_y), ("z", terms.n_z, terms.m_z)):
        index, n = axis == "z", min(n, 1.0)
        x = terms.columns[terms.member.axes[index]].slenderness if terms.columns else 0.0
        sheet.given(n=n, **{"lambda": x})
        if D:
            k, clause = 1 + D[0] * (min(x, D[2]) - D[1]) * n, f"P413 eq. 6.{63 + index}"
            formula = f"1 + {D[0]} * (min({{lambda}}, {D[2]}) - {D[1]}) * {{n}}"
        else:
            k, clause = (
                min(max(1 + 2 * (x - 0.5) * n, 1.2), 1.2 + 2 * n),
                f"P413 eq. 6.{61 + index}",
            )
            formula = "1 + 2 * ({lambda} - 0.5) * {n}, from 1.2 to 1.2 + 2 * {n}"
        factors.append(sheet.step(f"k_{axis}", k, "", clause, formula) if m else 0.0)
    (k_y, k_z), chi = factors, terms.beams[0].chi
    sheet.given(k_y=k_y, k_z=k_z, chi_LT=chi)
    lateral = k_z * terms.m_z
    clause = (
        "P413 eq. 6.59"
        if terms.m_y and terms.m_z
        else "P413 eq. 6.56"
        if terms.m_y
        else "P413 eq. 6.58"
    )
    value = max(terms.n_y, terms.n_z) + k_y * chi * terms.m_y + lateral
    formula = "max({n_y}, {n_z}) + {k_y} * {chi_LT} * {m_y} + {k_z} * {m_z}"
    sheet.interaction("beam-column", clause, value, formula)
    if terms.m_y and terms.beams[0].slenderness > (0.4 if design.closed else 0):
        clause = "P413 eq. 6.60" if terms.m_z else "P413 eq. 6.57"
        value, formula = terms.n_z + terms.m_y + lateral, "{n_z} + {m_y} + {k_z} * {m_z}"
        sheet.interaction("beam-column, lateral-torsional", clause, value, formula)


def _carbon(terms: _Terms, sheet: Sheet) -> None:
    design, n = terms.resisting.design, max(terms.n_y, terms.n_z)
    if design.rules.interaction == "power":
        value, formula = (
            n**0.8 + (terms.m_y + terms.m_z) ** 0.8,
            "max({n_y}, {n_z})^0.8 + ({m_y} + {m_z})^0.8",
        )
        return sheet.interaction("beam-column", "EN 1993-1-3 eq. 6.36", value, formula)
    if design.rules.interaction == "simple":
        if terms.resisting.section_class == 4 or not all(
            (shape.linear and shape.psi <= -0.11 + 0.11 * (key == "y") + 0.735 * (key == "z"))
            or not shape.peak
            for key in "yz"
            for shape in terms.member.shapes[key]
        ):
            sheet.warnings.append(
                "The rule for simple construction is meant for class 1 to 3 columns with linear "
                "moment diagrams that fall to about zero."
            )
        value, formula = n + terms.m_y + 1.5 * terms.m_z, "max({n_y}, {n_z}) + {m_y} + 1.5 * {m_z}"
        return sheet.interaction("beam-column", "SCI P364, simple construction", value, formula)
    if not design.doubly_symmetric:
        sheet.note("The section is not doubly symmetric: the elastic interaction factors are used.")
    annex_a = design.rules.interaction == "annex_a" and terms.columns and design.doubly_symmetric
    if design.rules.interaction == "annex_a" and not annex_a:
        sheet.note("Annex A needs compression and a doubly symmetric section: Annex B is used.")
    k_yy, k_yz, k_zy, k_zz = (_annex_a if annex_a else _annex_b)(terms, sheet)
    for axis, number, n, k_y, k_z in (
        ("y", 61, terms.n_y, k_yy, k_yz),
        ("z", 62, terms.n_z, k_zy, k_zz),
    ):
        sheet.interaction(
            f"beam-column about {terms.member.axes[axis == 'z']}", f"EN 1993-1-1 eq. 6.{number}",
            n + k_y * terms.m_y + k_z * terms.m_z,
            f"{{n_{axis}}} + {{k_{axis}y}} * {{m_y}} + {{k_{axis}z}} * {{m_z}}",
        )  # fmt: skip


def _annex_b(terms: _Terms, sheet: Sheet) -> tuple[float, float, float, float]:
    design, (x_y, x_z), (C_y, C_z, C_LT) = terms.resisting.design, terms.slenderness, terms.C_m
    plastic = terms.resisting.section_class < 3 and design.doubly_symmetric
    n_y, n_z, clause = min(terms.n_y, 1.0), min(terms.n_z, 1.0), "EN 1993-1-1 Table B.1"
    for symbol, value in zip(("C_my", "C_mz", "C_mLT"), terms.C_m, strict=True):
        sheet.step(symbol, value, "", "EN 1993-1-1 Table B.3")
    if plastic:
        g_y, y = min(x_y - 0.2, 0.8), "min({lambda_y} - 0.2, 0.8)"
        g_z, z = min(x_z - 0.2, 0.8), "min({lambda_z} - 0.2, 0.8)"
        if not design.closed:
            g_z, z = min(2 * x_z - 0.6, 1.4), "min(2 * {lambda_z} - 0.6, 1.4)"
    else:
        g_y, y = 0.6 * min(x_y, 1), "0.6 * min({lambda_y}, 1)"
        g_z, z = 0.6 * min(x_z, 1), "0.6 * min({lambda_z}, 1)"
    k_yy = sheet.step("k_yy", C_y * (1 + g_y * n_y), "", clause, f"{{C_my}} * (1 + {y} * {{n_y}})")
    k_zz = sheet.step("k_zz", C_z * (1 + g_z * n_z), "", clause, f"{{C_mz}} * (1 + {z} * {{n_z}})")
    share = 0.6 if plastic else 1
    k_yz = sheet.step("k_yz", share * k_zz, "", clause, f"{share} * {{k_zz}}")
    if terms.beams[0].chi == 1 and (design.closed or not terms.beams[0].slenderness):
        share = 0.6 if plastic else 0.8
        return k_yy, k_yz, sheet.step("k_zy", share * k_yy, "", clause, f"{share} * {{k_yy}}"), k_zz
    rate = 0.1 if plastic else 0.05
    k_zy = 1 - rate * min(x_z, 1) * n_z / (C_LT - 0.25)
    formula = f"1 - {rate} * min({{lambda_z}}, 1) * {{n_z}} / ({{C_mLT}} - 0.25)"
    if plastic and x_z < 0.4 and terms.columns:
        k_zy, formula = min(k_zy, 0.6 + x_z), f"min({formula}, 0.6 + {{lambda_z}})"
    return k_yy, k_yz, sheet.step("k_zy", k_zy, "", "EN 1993-1-1 Table B.2", formula), k_zz


def _annex_a(terms: _Terms, sheet: Sheet) -> tuple[float, float, float, float]:
    design, member, p, clause = (
        terms.resisting.design,
        terms.member,
        terms.resisting.p,
        "EN 1993-1-1 Table A.1",
    )
    N = member.N / max(terms.n_y, terms.n_z, 1.0)  # past N_b,Rd the formulae lose their meaning
    r_y, r_z, r_T = (N / member.N_cr.get(key, math.inf) for key in "yzT")
    A, W_y = terms.resisting.area(), terms.resisting.modulus("y", terms.moments[0] or 1).W
    x_z, x_max = terms.columns["z"].slenderness, max(terms.columns[key].slenderness for key in "yz")

    def step(symbol: str, value: float, formula: str = "") -> float:
        return sheet.step(symbol, value, "", clause, formula)

    sheet.given(r_y=r_y, r_z=r_z, chi_y=terms.columns["y"].chi, chi_z=terms.columns["z"].chi)
    mu_y = step(
        "mu_y",
        (1 - r_y) / (1 - terms.columns["y"].chi * r_y),
        "(1 - {r_y}) / (1 - {chi_y} * {r_y})",
    )
    mu_z = step(
        "mu_z",
        (1 - r_z) / (1 - terms.columns["z"].chi * r_z),
        "(1 - {r_z}) / (1 - {chi_z} * {r_z})",
    )
    a_LT = step("a_LT", max(1 - p.It / p.Iy, 0), "max(1 - I_t/I_y, 0)")
    x_0 = step(
        "lambda_0", math.sqrt(W_y * design.fy / member.M_cr_uniform), "lambda_LT for uniform moment"
    )
    C_y, C_z = (
        annex_a_uniform(member.shapes.get(key, []), r) for key, r in (("y", r_y), ("z", r_z))
    )
    C_LT = 1.0
    if x_0 > 0.2 * math.sqrt(member.C1) * ((1 - r_z) * (1 - r_T)) ** 0.25:
        elastic = W_y if terms.resisting.section_class == 4 else p.Wel_y
        root = math.sqrt(abs(terms.moments[0]) / member.N * A / elastic) * a_LT
        C_y += (1 - C_y) * root / (1 + root)
        C_LT = max(C_y**2 * a_LT / math.sqrt((1 - r_z) * (1 - r_T)), 1.0)
    C_y, C_z, C_LT = step("C_my", C_y), step("C_mz", C_z), step("C_mLT", C_LT)
    C_yy = C_yz = C_zy = C_zz = to_z = to_y = 1.0
    if terms.resisting.section_class < 3:
        w_y, w_z = min(p.Wpl_y / p.Wel_y, 1.5), min(p.Wpl_z / p.Wel_z, 1.5)
        n, to_z, to_y = (
            N * design.rules.gamma_M1 / (A * design.fy),
            0.6 * math.sqrt(w_z / w_y),
            0.6 * math.sqrt(w_y / w_z),
        )
        m_y, m_z = (
            m * design.rules.gamma_M0 / design.rules.gamma_M1 for m in (terms.m_y, terms.m_z)
        )
        b_LT, c_LT = 0.5 * a_LT * x_0**2 * m_y * m_z, 10 * a_LT * x_0**2 / (5 + x_z**4) * m_y / C_y
        e_LT = 1.7 * a_LT * x_0 / (0.1 + x_z**4) * m_y / C_y
        d_LT = e_LT * 2 / 1.7 * m_z / C_z
        direct = 1.6 * (x_max + x_max**2)
        C_yy = max(1 + (w_y - 1) * ((2 - direct * C_y**2 / w_y) * n - b_LT), p.Wel_y / p.Wpl_y)
        C_yz = max(
            1 + (w_z - 1) * ((2 - 14 * (C_z * x_max) ** 2 / w_z**5) * n - c_LT),
            to_z * p.Wel_z / p.Wpl_z,
        )
        C_zy = max(
            1 + (w_y - 1) * ((2 - 14 * (C_y * x_max) ** 2 / w_y**5) * n - d_LT),
            to_y * p.Wel_y / p.Wpl_y,
        )
        C_zz = max(1 + (w_z - 1) * ((2 - direct * C_z**2 / w_z) * n - e_LT), p.Wel_z / p.Wpl_z)
        for symbol, value in (("C_yy", C_yy), ("C_yz", C_yz), ("C_zy", C_zy), ("C_zz", C_zz)):
            step(symbol, value)
    sheet.given(C_yy=C_yy, C_yz=C_yz, C_zy=C_zy, C_zz=C_zz, w_zy=to_z, w_yz=to_y)
    major, minor = C_y * C_LT / (1 - r_y), C_z / (1 - r_z)
    return (
        step("k_yy", major * mu_y / C_yy, "{C_my} * {C_mLT} * {mu_y} / (1 - {r_y}) / {C_yy}"),
        step("k_yz", minor * mu_y * to_z / C_yz, "{C_mz} * {mu_y} / (1 - {r_z}) * {w_zy} / {C_yz}"),
        step(
            "k_zy",
            major * mu_z * to_y / C_zy,
            "{C_my} * {C_mLT} * {mu_z} / (1 - {r_y}) * {w_yz} / {C_zy}",
        ),
        step("k_zz", minor * mu_z / C_zz, "{C_mz} * {mu_z} / (1 - {r_z}) / {C_zz}"),
    )


def _with_torsion(terms: _Terms, sheet: Sheet) -> None:
    """EN 1993-6 Annex A with its factors at their largest, and with any other terms added."""
    resisting, member = terms.resisting, terms.member
    design, clause = resisting.design, "EN 1993-6 Annex A"
    b = bimoment_use(design, member.B, resisting.area() / resisting.p.A, sheet)
    combined = [check.utilisation for check in sheet.checks if check.name.startswith("beam-column")]
    others = max([*combined, max(terms.n_y, terms.n_z) + terms.m_y + terms.m_z])
    nearness = 1 / member.alpha_cr.get(member.axes[0], math.inf)
    nearness += max((member.N / N_cr for N_cr in member.N_cr.values()), default=0.0)
    formula = "1 / (1 - {M_Ed/M_cr + N_Ed/N_cr})"
    k = sheet.step(
        "k_alpha",
        1 / max(1 - nearness, 0.01),
        "",
        clause,
        formula,
        **{"M_Ed/M_cr + N_Ed/N_cr": nearness},
    )
    value, formula = others + 0.7 * k * b, "{U_NM} + 0.7 * {k_alpha} * {b}"
    sheet.interaction("buckling with torsion", clause, value, formula, U_NM=others, b=b)
