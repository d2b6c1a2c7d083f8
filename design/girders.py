"""What the flanges of a girder add to a buckled web, and what they ask of it."""

import math

import numpy as np

from .actions import Actions
from .design import Design
from .effective import effective_section
from .moduli import Resisting, unit_moment
from .result import Sheet
from .shear import ROOT_3, Panel, webs
from .torsion import bimoment_use


def _flanges(design: Design, moment: float, sheet: Sheet) -> tuple[float, float, float]:
    """The effective areas of an I-section's compressed and other flange, and their distance."""
    size, name = design.section.dimensions, "top flange" if moment >= 0 else "bottom flange"
    areas = [size["b"] * size["tf"], size["b_bottom"] * size["tf_bottom"]][
        :: 1 if moment >= 0 else -1
    ]
    losses = effective_section(design, unit_moment("y", moment, "free"), design.sheet()).losses
    lost = sum(loss.area for loss in losses if loss.part.name == name)
    return areas[0] - lost, areas[1], size["h"] - (size["tf"] + size["tf_bottom"]) / 2


def _plate_modulus(first: float, second: float, web: float, distance: float) -> float:
    """The plastic modulus of two flanges and a web, from their areas."""
    share = min(max((second + web - first) / (2 * web), 0.0), 1.0)  # of the web, on first's side
    return distance * (first * share + second * (1 - share) + web * (0.5 - share + share**2))


def _sideways(resisting: Resisting) -> float:
    """The share of an I-section's flanges that Mz and the bimoment use up."""
    design, actions = resisting.design, resisting.actions
    quiet = resisting.on(design.sheet())
    W = quiet.modulus("z", actions.Mz).W if actions.Mz else math.inf
    return abs(actions.Mz) / W * design.rules.gamma_M0 / design.fy + bimoment_use(quiet, actions.B)


def flange_moment(resisting: Resisting, axis: str) -> tuple[float, float]:
    """M_f,Rd, reduced for N, and M_pl,Rd with effective flanges; about the first or second axis."""
    design, actions, sheet = resisting.design, resisting.actions, resisting.sheet
    strength, p, moment = design.fy / design.rules.gamma_M0, resisting.p, resisting.moments[axis]
    if design.section.shape == "i" and axis == "y":
        pressed, other, distance = _flanges(design, moment, sheet)
        size = design.section.dimensions
        lost = size["b"] * size["tf"] + size["b_bottom"] * size["tf_bottom"] - pressed - other
        left = max(1 - abs(actions.N) / ((pressed + other) * strength) - _sideways(resisting), 0.0)
        (web,) = webs(design, "z")
        whole, effective = (
            _plate_modulus(area, other, web.t * web.depth, distance)
            for area in (pressed + lost, pressed)
        )
        W_f, W_pl = min(pressed, other) * distance, p.Wpl_y - (whole - effective)
        return W_f * strength * left, W_pl * strength
    # For any other shape, a safe estimate: the modulus in use, less the webs' plastic one.
    own = sum(web.t * web.depth**2 / 4 for web in webs(design, "z" if axis in "yu" else "y"))
    unit = unit_moment(axis, moment, actions.bending)
    W = Resisting(design, unit, resisting.axes, design.sheet()).modulus(axis, moment).W
    left = max(1 - 2 * abs(actions.N) / (p.A * strength), 0.0)
    W_f = min(max(W - own, 0.0), _couple_of_flanges(design, "z" if axis in "yu" else "y"))
    return W_f * strength * left, p._plastic(axis) * strength


def _couple_of_flanges(design: Design, along: str) -> float:
    """The lesser area on the two sides of the webs, times the depth. One flange makes no couple."""
    shape = design.plated
    levels = shape.points[shape.ends, "yz".index(along)]
    areas = shape.lengths * shape.thickness
    areas[[plate for web in webs(design, along) for plate in web.plates]] = 0.0
    above = levels.mean(axis=1) > (levels.max() + levels.min()) / 2
    return float(min(areas[above].sum(), areas[~above].sum()) * np.ptp(levels))


def with_flanges(resisting: Resisting, V_bw: float, panel: Panel) -> float:
    """V_b,Rd of an I-girder's panel."""
    design, sheet, size = resisting.design, resisting.sheet, resisting.design.section.dimensions
    rules, fy, clause = design.rules, design.material.fy, design.rules.clause("shear buckling")
    (web,) = webs(design, "z")
    M_f, largest = flange_moment(resisting, "y")[0], panel.moment
    if panel.length == math.inf or largest >= M_f:
        return V_bw
    b_f, t_f = min((size["b"], size["tf"]), (size["b_bottom"], size["tf_bottom"]), key=math.prod)
    b_f = min(b_f, 30 * design.epsilon * t_f + web.t)
    base, rate = (0.17, 3.5) if rules.stainless else (0.25, 1.6)
    share = base + rate * b_f * t_f**2 / (web.t * web.depth**2)
    sheet.given(a=panel.length, b_f=b_f, t_f=t_f, t_w=web.t, h_w=web.depth, M_Ed=largest, f_yf=fy)
    c = sheet.step(
        "c", panel.length * (min(share, 0.65) if rules.stainless else share), "mm", clause,
        f"{{a}} * ({base} + {rate} * {{b_f}} * {{t_f}}^2 / ({{t_w}} * {{h_w}}^2))",
    )  # fmt: skip
    sheet.step("M_f,Rd", M_f, "N mm", clause, "of the effective flanges alone")
    V_bf = sheet.step(
        "V_bf,Rd",
        b_f * t_f**2 * fy / (c * rules.gamma_M1) * (1 - (largest / M_f) ** 2),
        "N",
        clause,
        "{b_f} * {t_f}^2 * {f_yf} / ({c} * {gamma_M1}) * (1 - ({M_Ed}/{M_f,Rd})^2)",
    )
    cap = rules.eta * fy * web.depth * web.t / ROOT_3 / rules.gamma_M1
    formula = "min({V_bw,Rd} + {V_bf,Rd}, {V_max})"
    return sheet.step("V_b,Rd", min(V_bw + V_bf, cap), "N", clause, formula, V_max=cap)


def _web_pressed(resisting: Resisting, axis: str, direct: float) -> float:
    """From 0 to 1, at which the whole of the webs is in compression: because N would squash them,
    or because its stress is above that of the moment. The latter fades out at half of it.

    A box's web is a flange for the other moment, which counts as the N of the same use, and at
    least for its share of the ``direct`` use: alone, it makes the wall a flange of 7.1(5).
    """
    design, other = resisting.design, resisting.axes.replace(axis, "")
    area = sum(web.t * web.depth for web in webs(design, "z" if axis in "yu" else "y"))
    N, as_flange = max(resisting.actions.N, 0.0), 0.0
    if design.boxed and (moment := resisting.moments[other]):
        W = resisting.on(design.sheet()).modulus(other, moment).W
        N += abs(moment) / W * resisting.p.A
        as_flange = abs(moment) * design.rules.gamma_M0 / (W * design.fy) / direct
    p, squashed = resisting.p, N * design.rules.gamma_M0 / (area * design.fy)
    bending = abs(resisting.moments[axis]) / p._elastic(axis)
    elastic = 2 * max(resisting.actions.N, 0.0) / p.A / max(bending, 1e-9) - 1
    return min(max(squashed, as_flange, elastic), 1.0)


def check_buckled_web(
    resisting: Resisting, axis: str, eta_3: float, direct: float, share: float
) -> None:
    """Bending with more than half the web's shear resistance.

    ``direct`` is N and M's own use, and ``share`` is what shear lag leaves of the moduli.
    """
    design, sheet, moment = resisting.design, resisting.sheet, abs(resisting.moments[axis])
    if eta_3 <= 0.5 or not direct:
        return
    M_f, M_pl = (share * M for M in flange_moment(resisting, axis))
    axial = abs(resisting.actions.N) * design.rules.gamma_M0 / (resisting.p.A * design.fy)
    girder = design.section.shape == "i" and axis == "y"
    eta_1 = moment / M_pl + axial + _sideways(resisting) if girder else direct
    eta_1 = max(eta_1, moment / M_pl)  # the CSM's resistance is above the plastic one
    if not design.rules.thin_gauge and (pressed := _web_pressed(resisting, axis, direct)):
        how = "the share of the web that N takes; at 1, M_f,Rd = 0 and eta_1 is the section's own"
        sheet.step("s_w", pressed, "", "EN 1993-1-5 7.1(4), (5)", how)
        eta_1, M_f = (1 - pressed) * eta_1 + pressed * max(direct, eta_1), (1 - pressed) * M_f
    if design.rules.thin_gauge or eta_1 >= M_f / M_pl:
        sheet.interaction(
            "bending and shear", design.rules.clause("buckled web"),
            eta_1 + (1 - M_f / M_pl) * (2 * eta_3 - 1) ** 2,
            "{eta_1} + (1 - {M_f,Rd}/{M_pl,Rd}) * (2 * {eta_3} - 1)^2",
            eta_1=eta_1, eta_3=eta_3, **{"M_f,Rd": M_f, "M_pl,Rd": M_pl},
        )  # fmt: skip


def doubt_welds(design: Design, Vz: float, buckled: bool, sheet: Sheet) -> None:
    """EN 1993-1-5 9.3.5(1): the fillets of a welded I must carry V / h_w, and the web's whole
    strength once it has ``buckled``.
    """
    size = design.section.dimensions
    if design.section.forming != "welded":
        return
    if not (design.section.shape == "i" and size.get("weld") and design.material.fu):
        sheet.note("The welds between the section's plates are taken to be strong enough.")
        return
    fy = math.inf if design.rules.stainless else design.material.fy
    beta_w = 0.8 if fy <= 235 else 0.85 if fy <= 275 else 0.9 if fy <= 355 else 1.0
    strength = design.material.fu / (ROOT_3 * beta_w * 1.25)  # EN 1993-1-8 eq. 4.4
    (web,), rules = webs(design, "z"), design.rules
    flow = abs(Vz) / web.depth
    if buckled:
        flow = rules.eta * design.material.fy * design.k_y * web.t / (ROOT_3 * rules.gamma_M1)
    if flow > 2 * size["weld"] / math.sqrt(2) * strength * design.k_y:
        sheet.gaps.append("the welds of web to flange: fillets of this size do not carry the shear")
    else:
        sheet.note("The welds carry the web's shear flow; forces on a flange are not added to it.")


def _web_and_flange(
    design: Design, axis: str, M: float, sheet: Sheet
) -> tuple[float, float, float] | None:
    """The webs' largest h_w/t_w, their area, and that of the compressed flange.

    A section of one thickness has none: its limits on proportions are the stricter.
    """
    shape, size = design.section.shape, design.section.dimensions
    if axis == "y" and (shape == "i" or (shape == "channel" and "tf" in size)):
        h_w, t_w = size["h"] - size["tf"] - size.get("tf_bottom", size["tf"]), size["tw"]
        A_fc = _flanges(design, M, sheet)[0] if shape == "i" else size["b"] * size["tf"]
        return h_w / t_w, h_w * t_w, A_fc
    if shape != "polyline" or not np.ptp(design.plated.thickness):
        return None
    plated, found = design.plated, webs(design, "z" if axis == "y" else "y")
    heights = plated.points[plated.ends, int(axis == "y")].mean(axis=1)
    pressed = (heights - (heights.max() + heights.min()) / 2) * M > 0
    pressed[[plate for web in found for plate in web.plates]] = False
    if not found or not pressed.any():
        return None
    A_fc = float((plated.lengths * plated.thickness)[pressed].sum())
    return max(w.depth / w.t for w in found), sum(w.depth * w.t for w in found), A_fc


def check_flange_induced(resisting: Resisting, actions: Actions) -> None:
    """EN 1993-1-5 section 8: the compressed flange must not buckle into a slender web."""
    for axis, M in (("y", actions.My), ("z", actions.Mz)):
        if M and (found := _web_and_flange(resisting.design, axis, M, resisting.sheet)):
            _limit_web(resisting, *found)


def _limit_web(resisting: Resisting, ratio: float, A_w: float, area: float) -> None:
    design, sheet, clause = resisting.design, resisting.sheet, "EN 1993-1-5 8"
    k = 0.4 if resisting.section_class < 3 else 0.55  # for the plastic moment, or the elastic
    limit = k * design.E / design.fy * math.sqrt(A_w / area)
    if ratio > 0.3 * limit:
        formula = f"{k} * {{E}}/{{f_y}} * sqrt({{A_w}} / {{A_fc}})"
        sheet.step("h_w/t_w limit", limit, "", clause, formula, A_w=A_w, A_fc=area)
    if ratio > limit:  # a limit on proportions, which uses up no resistance
        sheet.check("flange-induced buckling", clause, ratio, limit)
