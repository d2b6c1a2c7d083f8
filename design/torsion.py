"""Torsion: St Venant's shear, warping shear, and the bimoment's direct stress."""

import math

import numpy as np

from .actions import Actions
from .design import Design
from .result import Sheet
from .shear import ROOT_3


def _st_venant_modulus(design: Design) -> float:
    """Torque per unit of the largest shear stress."""
    section = design.section
    if not design.closed:
        return section.properties.It / section.thickness
    thin = section._thin
    cells = np.abs(thin.warping()[2]) / thin.thickness
    return section._thin_torsion.It / float(np.maximum(cells, thin.thickness).max())


def check_torsion(design: Design, actions: Actions, sheet: Sheet) -> float:
    """Check the shear stresses of a torque, and give the share of V_pl,Rd that they leave."""
    if not (actions.T or actions.T_w):
        return 1.0
    clause, fy = design.rules.clause("torsion"), design.material.fy
    warps = not design.closed and design.section._thin_torsion.Iw > 0
    T_w, W_t = actions.T_w * warps, _st_venant_modulus(design)
    f_v = fy / ROOT_3 / design.rules.gamma_M0
    sheet.step("f_v", f_v, "MPa", clause, "{f_yw} / (sqrt(3) * {gamma_M0})", f_yw=fy)
    T_t = abs(actions.T - T_w)
    tau_t, tau_w = (
        sheet.step("tau_t", T_t / W_t, "MPa", clause, "{T_t} / {W_t}", T_t=T_t, W_t=W_t),
        0.0,
    )
    if design.closed and not design.tube:  # the walls of a box can buckle in shear
        widest = float((design.plated.lengths / design.plated.thickness).max()) - 1
        plateau = 0.65 if design.rules.stainless else 0.83
        f_v *= min(1.0, plateau * 86.4 * design.epsilon / widest)
        sheet.step("f_v", f_v, "MPa", clause, "reduced for the shear buckling of the widest wall")
    if T_w:
        S_t, Iw = design.section._thin.warping_extremes()[1], design.section._thin_torsion.Iw
        formula = "{T_w} * {S_per_t} / {I_w}"
        tau_w = sheet.step(
            "tau_w", abs(T_w) * S_t / Iw, "MPa", clause, formula, T_w=abs(T_w), S_per_t=S_t, I_w=Iw
        )
        sheet.check("torsion", clause, tau_t + tau_w, f_v, "MPa")
    else:
        sheet.check("torsion", clause, T_t, W_t * f_v, "N mm")
        if not design.closed and not actions.B:
            sheet.note(
                "Where no bimoment is known, the torque is carried by St Venant shear alone."
            )
    if design.closed:
        left, formula = 1 - tau_t / f_v, "1 - {tau_t}/{f_v}"
    else:
        tau_w *= design.section.shape != "i"  # an I-section's web has no warping shear
        left = math.sqrt(max(1 - tau_t / (1.25 * f_v), 0)) - tau_w / f_v
        formula = "sqrt(1 - {tau_t}/(1.25 * {f_v})) - {tau_w}/{f_v}"
    return sheet.step("V_pl,T,Rd/V_pl,Rd", max(left, 0.01), "", clause, formula, tau_w=tau_w)


def bimoment_use(design: Design, B: float, effective_share: float, sheet: Sheet) -> float:
    """The bimoment over its elastic resistance. A closed section's may be ignored (6.2.7(7))."""
    if not B or design.closed:
        return 0.0
    Iw, clause = design.section._thin_torsion.Iw, design.rules.clause("torsion")
    if not Iw:
        return 0.0
    omega = design.section._thin.warping_extremes()[0]
    resistance = sheet.step(
        "B_Rd", effective_share * Iw / omega * design.fy / design.rules.gamma_M0, "N mm2", clause,
        "{share} * {I_w}/{omega} * {f_y}/{gamma_M0}", share=effective_share, I_w=Iw, omega=omega,
    )  # fmt: skip
    return abs(B) / resistance
