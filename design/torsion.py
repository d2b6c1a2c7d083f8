"""Torsion: St Venant's shear, warping shear, and the bimoment's direct stress."""

import math
from dataclasses import dataclass

import numpy as np

from .actions import Actions
from .design import Design
from .moduli import Resisting
from .result import Sheet
from .shear import ROOT_3, buckling_strength, tube_buckling_strength, webs
from .shear_flow import elastic_stresses
from .stiffeners import layout_of
from .stress import direct_stress


@dataclass(frozen=True)
class Twisting:
    """What a torque does to the section.

    Attributes:
        used: its shear stress over the shear strength.
        leaves: the share of the resistance to a shear force that is left.
        adds: whether that is because the two shear stresses simply add.
        in_cell: the stress of its flow round a cell with flat walls, which can buckle them.
    """

    used: float = 0.0
    leaves: float = 1.0
    adds: bool = False
    in_cell: float = 0.0


def warps(design: Design) -> bool:
    """Whether the section carries a torque by warping: an angle, a tee or a tube does not."""
    return not design.closed and design.form != "angle" and design.section._thin_torsion.Iw > 0


def _st_venant_modulus(design: Design) -> float:
    """Torque per unit of the largest shear stress."""
    section = design.section
    if not design.has_cell:
        return section.properties.It / section.thickness
    thin = section._thin
    cells = np.abs(thin.warping()[2]) / thin.thickness
    It = section._thin_torsion.It
    if design.closed and not section.paired:  # Bredt's 2 A t, with the cells' flow alone
        It -= float(thin.areas @ thin.thickness**2) / 3
    return It / float(np.maximum(cells, thin.thickness).max())


def _widest_wall(design: Design) -> float:
    """Its width over its thickness, between firm supports: a groove or a shallow fold is none."""
    shape = design.plated
    walls = [[*web.plates] for axis in "yz" for web in webs(design, axis)]
    walls += [[plate] for plate in range(len(shape.plates))]
    return max(float(shape.lengths[own].sum() / shape.thickness[own].min()) for own in walls)


def _goes_oval(design: Design) -> bool:
    """Whether it is a polygon whose folds are not all firm, and so buckles as a whole too."""
    pole = design.plated.is_polygon and len(design.plated.plates) > 8
    return pole or bool(layout_of(design.section).corners)


def _shear_strength(design: Design, factor: float, sheet: Sheet) -> float:
    """The walls of a closed section can buckle under its shear flow."""
    clause, fy, gamma = design.rules.clause("torsion"), design.material.fy, design.rules.gamma_M0
    formula = "{f_yw} / (sqrt(3) * {gamma_M0})" + ("" if factor == 1 else " * {k_V}")
    f_v = sheet.step(
        "f_v", factor * fy / ROOT_3 / gamma, "MPa", clause, formula, f_yw=fy, k_V=factor
    )
    if not design.has_cell:
        return f_v
    buckling, gamma_M1 = math.inf, design.rules.gamma_M1
    if design.tube or _goes_oval(design):
        buckling = tube_buckling_strength(design, 0.60, sheet) * factor
    if design.rules.thin_gauge and not design.tube:
        f_bv = buckling_strength(design, _widest_wall(design), 1.0, False, design.sheet())[0]
        buckling = min(buckling, f_bv * factor / gamma)
    elif not design.tube:
        plateau = 0.65 if design.rules.stainless else 0.83
        chi_w = plateau * 86.4 * design.epsilon / (_widest_wall(design) - 1)
        if chi_w < design.rules.eta:
            buckling = min(buckling, chi_w * f_v * gamma / gamma_M1)
    if buckling >= f_v:
        return f_v
    return sheet.step("f_v", buckling, "MPa", clause, "reduced for the shear buckling of the wall")


def check_torsion(design: Design, actions: Actions, factor: float, sheet: Sheet) -> Twisting:
    """Check the shear stresses of a torque. ``factor`` is on the shear strength."""
    if not (actions.T or actions.T_w):
        return Twisting()
    clause, f_v = design.rules.clause("torsion"), _shear_strength(design, factor, sheet)
    T_w, W_t = actions.T_w if warps(design) else 0.0, _st_venant_modulus(design)
    T_t, tau_w = abs(actions.T - T_w), 0.0
    tau_t = sheet.step("tau_t", T_t / W_t, "MPa", clause, "{T_t} / {W_t}", T_t=T_t, W_t=W_t)
    if T_w:
        S_t, Iw = design.section._thin.warping_extremes[1], design.section._thin_torsion.Iw
        sheet.given(T_w=abs(T_w), S_per_t=S_t, I_w=Iw)
        tau_w = sheet.step("tau_w", abs(T_w) * S_t / Iw, "MPa", clause, "{T_w} * {S_per_t} / {I_w}")
        used = sheet.check("torsion", clause, tau_t + tau_w, f_v, "MPa")
    else:
        used = sheet.check("torsion", clause, T_t, W_t * f_v, "N mm")
        if not design.closed and not actions.B:
            sheet.note(
                "Where no bimoment is known, the torque is carried by St Venant shear alone."
            )
    in_cell = tau_t if design.has_cell and not design.tube else 0.0
    # EN 1993-1-1 eqs 6.26 to 6.28 are for I-sections, channels and hollow sections.
    if design.rules.thin_gauge or not (design.closed or design.form in ("i", "channel")):
        return Twisting(used, max(1 - used, 0.01), adds=True, in_cell=in_cell)
    if design.closed:
        left, formula = 1 - tau_t / f_v, "1 - {tau_t}/{f_v}"
    else:
        if design.form == "i" and not actions.Vy:  # only its flanges have warping shear
            tau_w = 0.0
        left = math.sqrt(max(1 - tau_t / (1.25 * f_v), 0)) - tau_w / f_v
        formula = "sqrt(1 - {tau_t}/(1.25 * {f_v})) - {tau_w}/{f_v}"
    left = sheet.step("V_pl,T,Rd/V_pl,Rd", max(left, 0.01), "", clause, formula, tau_w=tau_w)
    return Twisting(used, left, in_cell=in_cell)


def check_total_stress(
    design: Design, actions: Actions, direct: float, twisting: Twisting, sheet: Sheet
) -> None:
    """EN 1993-1-3 eq. 6.11c, with the shear forces' stress too, where the three are worst together.

    ``direct`` is the use by the direct stresses. A trace of torque brings in a trace of the shear.
    """
    if design.tube or not (actions.Vy or actions.Vz):
        return
    _, points, tau = elastic_stresses(design.plated, actions.Vy, actions.Vz)
    sigma = np.abs(direct_stress(design.section.properties._moments, actions, points))
    shares = sigma / sigma.max() if sigma.any() and not actions.B else np.ones_like(sigma)
    v = tau * ROOT_3 * design.rules.gamma_M0 / design.material.fy * min(10 * twisting.used, 1)
    worst = int(np.hypot(direct * shares, twisting.used + v).argmax())
    sheet.interaction(
        "torsion, shear and direct stress",
        "EN 1993-1-3 eq. 6.11c",
        math.hypot(direct * shares[worst], twisting.used + v[worst]) / 1.1,
        "sqrt({U_sigma}^2 + ({t} + {v})^2) / 1.1",
        U_sigma=direct * float(shares[worst]),
        t=twisting.used,
        v=float(v[worst]),
    )


def bimoment_use(resisting: Resisting, B: float, plastic: bool = False) -> float:
    """The bimoment over its resistance, which is elastic unless an I's flanges may be ``plastic``.

    A bimoment bends an I's flanges as Mz does. In another shape it can compress any wall.
    """
    design, sheet = resisting.design, resisting.sheet
    if not B or not warps(design):
        return 0.0
    if design.form == "i":
        bent = Resisting(design, Actions(Mz=1.0), "yz", design.sheet())
        share = min(bent.modulus("z", 1.0).W / bent.p.Wel_z, 1.0)
        share = 1.5 if plastic and max(bent.section_class, resisting.section_class) < 3 else share
    else:
        pressed = Resisting(design, Actions(N=1.0), resisting.axes, design.sheet())
        share = pressed.area() / pressed.p.A
    Iw, omega = design.section._thin_torsion.Iw, design.section._thin.warping_extremes[0]
    sheet.given(share=share, I_w=Iw, omega=omega)
    resistance = share * Iw / omega * design.fy / design.rules.gamma_M0
    formula = "{share} * {I_w}/{omega} * {f_y}/{gamma_M0}"
    return abs(B) / sheet.step("B_Rd", resistance, "N mm2", design.rules.clause("torsion"), formula)
