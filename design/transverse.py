"""A web under a concentrated force or a reaction, and the stiffeners that relieve it."""

import math
from dataclasses import dataclass

from .curves import Curve
from .design import Design
from .result import Sheet
from .shear import ROOT_3, Web, web_slenderness, webs


@dataclass(frozen=True)
class Bearing:
    """A force on a flange over a stiff length ``s_s``.

    Attributes:
        to_end: the clear distance from the bearing to the member's nearer end.
        opposed: whether it passes straight through the web to another force.
        panel: the distance between the web's stiffeners.
        direct: the section's elastic utilisation there, by N and M.
    """

    name: str
    force: float
    s_s: float
    to_end: float
    opposed: bool
    panel: float
    direct: float


def check_bearing(design: Design, bearing: Bearing, sheet: Sheet) -> None:
    section = design.section
    if section.cold_formed and section.shape in ("channel", "lipped_channel", "zed", "hat", "rhs"):
        _crippling(design, bearing, sheet)
    elif section.shape in ("i", "channel", "rhs"):
        _patch(design, bearing, sheet)
    else:
        sheet.gaps.append(
            f"{bearing.name}: there is no rule for the web of the shape {section.shape}"
        )


def _patch(design: Design, bearing: Bearing, sheet: Sheet) -> None:
    """EN 1993-1-5 section 6, which P413 6.4.4 repeats."""
    size, clause, found = design.section.dimensions, design.rules.clause("patch"), webs(design, "z")
    t_w, fy = found[0].t, design.material.fy
    t_f = min(size.get("tf", t_w), size.get("tf_bottom", math.inf))
    h_w, b_f = (
        size["h"] - t_f - size.get("tf_bottom", t_f),
        min(size["b"], size.get("b_bottom", math.inf)),
    )
    if design.section.shape != "i":
        b_f = min(b_f / (2 if design.closed else 1), 15 * design.epsilon * t_f + t_w)
    s_s, c = min(bearing.s_s, h_w), bearing.to_end
    sheet.given(s_s=s_s, c=c, h_w=h_w, t_w=t_w, t_f=t_f, b_f=b_f, a=bearing.panel, f_yw=fy)
    at_end = s_s + c < 2 * h_w / 3
    base = 3.5 if bearing.opposed else 6
    k_F, formula = base + 2 * (h_w / bearing.panel) ** 2, f"{base} + 2 * ({{h_w}}/{{a}})^2"
    if at_end:
        k_F, formula = (
            min(2 + 6 * (s_s + c) / h_w, base),
            f"min(2 + 6 * ({{s_s}} + {{c}})/{{h_w}}, {base})",
        )
    sheet.step("k_F", k_F, "", clause, formula)
    F_cr = sheet.step(
        "F_cr",
        0.9 * k_F * design.E * t_w**3 / h_w,
        "N",
        clause,
        "0.9 * {k_F} * {E} * {t_w}^3 / {h_w}",
    )
    m_1 = sheet.step("m_1", b_f / t_w, "", clause, "{b_f} / {t_w}")
    l_e = min(k_F * design.E * t_w**2 / (2 * fy * h_w), s_s + c)

    def loaded(m_2: float) -> float:
        inner = min(s_s + 2 * t_f * (1 + math.sqrt(m_1 + m_2)), bearing.panel)
        reach = min(math.sqrt(m_1 / 2 + (l_e / t_f) ** 2 + m_2), math.sqrt(m_1 + m_2))
        return min(inner, l_e + t_f * reach) if at_end else inner

    # Where both assumptions for m_2 hold, the lower is taken.
    m_2 = 0.02 * (h_w / t_f) ** 2 if loaded(0) * t_w * fy / F_cr > 0.25 else 0.0
    sheet.step("m_2", m_2, "", clause, "0.02 * ({h_w}/{t_f})^2" if m_2 else "since lambda_F <= 0.5")
    formula = "{s_s} + 2 * {t_f} * (1 + sqrt({m_1} + {m_2}))"
    if at_end:
        formula = "{l_e} + {t_f} * sqrt(min({m_1}/2 + ({l_e}/{t_f})^2, {m_1}) + {m_2})"
    l_y = sheet.step("l_y", loaded(m_2), "mm", clause, formula, l_e=l_e)
    x = sheet.step(
        "lambda_F",
        math.sqrt(l_y * t_w * fy / F_cr),
        "",
        clause,
        "sqrt({l_y} * {t_w} * {f_yw} / {F_cr})",
    )
    chi = sheet.step("chi_F", min(0.5 / x, 1), "", clause, "min(0.5 / {lambda_F}, 1)")
    resistance = sheet.step(
        "F_Rd", len(found) * chi * l_y * t_w * fy / design.rules.gamma_M1, "N", clause,
        "{webs} * {chi_F} * {l_y} * {t_w} * {f_yw} / {gamma_M1}", webs=len(found),
    )  # fmt: skip
    eta_2 = sheet.check(bearing.name, clause, bearing.force, resistance, "N")
    _with_moment(bearing, "EN 1993-1-5 7.2", eta_2, 0.8, 1.4, sheet)


def _with_moment(
    bearing: Bearing, clause: str, used: float, weight: float, limit: float, sheet: Sheet
) -> None:
    if bearing.direct > 1e-6:
        formula = f"{{eta_2}} + {weight} * {{eta_1}}"
        total = sheet.step(
            "sum",
            used + weight * bearing.direct,
            "",
            clause,
            formula,
            eta_2=used,
            eta_1=bearing.direct,
        )
        sheet.check(f"{bearing.name}, with bending", clause, total, limit)


def _crippling(design: Design, bearing: Bearing, sheet: Sheet) -> None:
    """EN 1993-1-3 6.1.7.2 for one web, and 6.1.7.3 for two."""
    section, size, fy = design.section, design.section.dimensions, design.material.fy
    t, r, h_w, phi = size["t"], size["r"], size["h"] - size["t"], size.get("web_angle", 90.0)
    several, near_end = section.shape in ("hat", "rhs"), bearing.to_end <= 1.5 * h_w
    clause = "EN 1993-1-3 6.1.7.3" if several else "EN 1993-1-3 6.1.7.2"
    slender = h_w / t > 200 * math.sin(math.radians(phi)) or r / t > (10 if several else 6)
    if slender or not 45 <= phi <= 90 or (bearing.opposed and not several):
        sheet.gaps.append(
            f"{bearing.name}: the web or its loading is outside the limits of {clause}"
        )
        return
    sheet.given(t=t, r=r, h_w=h_w, s_s=bearing.s_s, phi=phi, f_yb=fy)
    if several:
        # The shears on either side are not compared, so the shortest bearing length is used.
        alpha, l_a = (0.057, 10.0) if near_end or bearing.opposed else (0.115, 10.0)
        per_web = multiple_web_crippling(design, alpha, l_a, sheet, phi)
    else:
        k, ratio = fy / 228, bearing.s_s / t
        if near_end:
            factor = (1.33 - 0.33 * k) * min(max(1.15 - 0.15 * r / t, 0.5), 1)
            lipped = bool(design.stiffeners)
            depth = (9.04, 60) if lipped else (5.92, 132)
            length = (1, 0.01) if lipped or ratio <= 60 else (0.71, 0.015)
        else:
            factor = (1.22 - 0.22 * k) * min(1.06 - 0.06 * r / t, 1)
            depth, length = (14.7, 49.5), (1, 0.007) if ratio <= 60 else (0.75, 0.011)
        sheet.step("k_w", factor, "", clause, "k_1 k_2 k_3" if near_end else "k_3 k_4 k_5")
        per_web = sheet.step(
            "R_w,Rd",
            factor
            * (depth[0] - h_w / t / depth[1])
            * (length[0] + length[1] * ratio)
            * t**2
            * fy
            / design.rules.gamma_M1,
            "N",
            clause,
            f"{{k_w}} * ({depth[0]} - {{h_w}}/{{t}}/{depth[1]}) * ({length[0]} + {length[1]} "
            f"* {{s_s}}/{{t}})"
            " * {t}^2 * {f_yb} / {gamma_M1}",
        )
    used = sheet.check(bearing.name, clause, bearing.force, per_web * len(webs(design, "z")), "N")
    _with_moment(bearing, "EN 1993-1-3 6.1.11", used, 1, 1.25, sheet)


def multiple_web_crippling(
    design: Design, alpha: float, l_a: float, sheet: Sheet, phi: float
) -> float:
    """R_w,Rd of each of two or more webs: EN 1993-1-3 eq. 6.18."""
    size, fy = design.section.dimensions, design.material.fy
    t, r = size["t"], size["r"]
    shape = (
        (1 - 0.1 * math.sqrt(r / t)) * (0.5 + math.sqrt(0.02 * l_a / t)) * (2.4 + (phi / 90) ** 2)
    )
    return sheet.step(
        "R_w,Rd", alpha * t**2 * math.sqrt(fy * design.E) * shape / design.rules.gamma_M1, "N",
        "EN 1993-1-3 eq. 6.18",
        "{alpha} * {t}^2 * sqrt({f_yb} * {E}) * (1 - 0.1 * sqrt({r}/{t})) * (0.5 + sqrt(0.02 "
        "* {l_a}/{t}))"
        " * (2.4 + ({phi}/90)^2) / {gamma_M1}",
        alpha=alpha, l_a=l_a, t=t, r=r, phi=phi, f_yb=fy,
    )  # fmt: skip


@dataclass(frozen=True)
class WebStiffener:
    """A pair of flats, one on each side of the web, with the panels ``before`` and ``after`` it."""

    b: float
    t: float
    force: float
    shear: float
    before: float
    after: float


def check_web_stiffener(design: Design, plate: WebStiffener, sheet: Sheet) -> None:
    """As a strut with a strip of web, in torsion, and for rigidity if it parts two panels."""
    (web,), rules, fy = webs(design, "z"), design.rules, design.material.fy
    clause, reach = (
        rules.clause("web stiffener"),
        (11 if rules.stainless else 15) * design.epsilon * web.t,
    )
    strip = sum(min(reach, panel / 2) for panel in (plate.before, plate.after))
    across = min(
        2 * plate.b + web.t, max(design.section.dimensions[key] for key in ("b", "b_bottom"))
    )
    sheet.given(b=across, t_s=plate.t, l_w=strip, t_w=web.t, h_w=web.depth, f_yw=fy)
    A = sheet.step(
        "A_st", across * plate.t + strip * web.t, "mm2", clause, "{b} * {t_s} + {l_w} * {t_w}"
    )
    formula = "({t_s} * {b}^3 + {l_w} * {t_w}^3) / 12"
    I = sheet.step("I_st", (plate.t * across**3 + strip * web.t**3) / 12, "mm4", clause, formula)
    x = 0.75 * web.depth / math.pi * math.sqrt(A * fy / (design.E * I))
    sheet.step(
        "lambda_st", x, "", clause, "0.75 * {h_w}/pi * sqrt({A_st} * {f_yw} / ({E} * {I_st}))"
    )
    chi = Curve(0.49, source=clause).reduction(x, "st", clause, sheet)
    gamma = max(rules.gamma_M0, rules.gamma_M1)
    resistance = sheet.step(
        "N_st,Rd",
        chi * A * fy / gamma,
        "N",
        clause,
        "{chi_st} * {A_st} * {f_yw} / {gamma}",
        gamma=gamma,
    )
    force = plate.force + (
        _tension_field(design, web, plate, sheet) if plate.before and plate.after else 0
    )
    sheet.check("web stiffener", clause, force, resistance, "N")
    sheet.note("Both ends of each web stiffener are held sideways by the flanges.")
    limit = math.sqrt(design.E / (5.3 * fy))
    sheet.step("b/t limit", limit, "", "EN 1993-1-5 9.2.1(8)", "sqrt({E} / (5.3 * {f_yw}))")
    if plate.b / plate.t > limit:
        sheet.check(
            "web stiffener, torsional buckling", "EN 1993-1-5 9.2.1(8)", plate.b / plate.t, limit
        )
    if a := min(plate.before, plate.after):
        needed = max(1.5 * web.depth**3 / a**2, 0.75 * web.depth) * web.t**3
        sheet.step(
            "I_st,min",
            needed,
            "mm4",
            clause,
            "max(1.5 * {h_w}^3/{a}^2, 0.75 * {h_w}) * {t_w}^3",
            a=a,
        )
        if needed > I:
            sheet.check("web stiffener, rigidity", clause, needed, I, "mm4")


def _tension_field(design: Design, web: Web, plate: WebStiffener, sheet: Sheet) -> float:
    """The shear beyond that which buckles the web without this stiffener."""
    x, fy = web_slenderness(design, web, plate.before + plate.after)[0], design.material.fy
    force = max(plate.shear - fy * web.depth * web.t / (x**2 * ROOT_3 * design.rules.gamma_M1), 0.0)
    formula = "max({V_Ed} - {f_yw} * {h_w} * {t_w} / ({lambda_w}^2 * sqrt(3) * {gamma_M1}), 0)"
    return sheet.step(
        "N_st,V",
        force,
        "N",
        design.rules.clause("web stiffener"),
        formula,
        V_Ed=plate.shear,
        lambda_w=x,
    )
