"""Flexural, torsional and lateral-torsional buckling of a member."""

import math
from dataclasses import dataclass, field

from .actions import Actions
from .curves import beam_curve, column_curve
from .design import Design
from .moduli import Resisting
from .moment_shape import Shape
from .result import Sheet


@dataclass
class Stability:
    """A member's actions and its elastic critical loads, about its design ``axes``.

    Attributes:
        moments: the largest positive and negative moment about each axis.
        N_cr: about each axis, and for T, the lower of the torsional and torsional-flexural loads.
        alpha_cr: the factor on each axis's moments at which the member buckles laterally.
        C1: the moment gradient's gain that may be counted on a second time, through f.
        C_m: about each axis and for LT, with the ``shapes`` of the diagrams that they come from.
        unsure: those keys of ``shapes`` whose diagrams need not span the buckling length.
        off_axis: whether restraints may force the member to twist about some other line.
    """

    N: float
    axes: str
    bending: str
    moments: dict[str, tuple[float, float]]
    B: float = 0.0
    N_cr: dict[str, float] = field(default_factory=dict)
    alpha_cr: dict[str, float] = field(default_factory=dict)
    M_cr_uniform: float = math.inf
    C1: float = 1.0
    C_m: dict[str, float] = field(default_factory=dict)
    shapes: dict[str, list[Shape]] = field(default_factory=dict)
    unsure: set[str] = field(default_factory=set)
    off_axis: bool = False


@dataclass(frozen=True)
class Mode:
    """One way of buckling: its slenderness, its reduction factor and its design resistance."""

    slenderness: float
    chi: float
    resistance: float


def member_section(design: Design, member: Stability, sheet: Sheet) -> Resisting:
    """The section under N and, about each axis, the moment whose sign is the worse."""

    def under(moments: list[float], on: Sheet) -> Resisting:
        return Resisting(
            design, Actions(member.N, *moments, bending=member.bending), member.axes, on
        )

    chosen = [max(member.moments[axis], key=abs) for axis in member.axes]
    for index, axis in enumerate(member.axes):
        if all(member.moments[axis]) and not design.doubly_symmetric:
            use = {
                M: abs(M)
                / under([*chosen[:index], M, *chosen[index + 1 :]], design.sheet())
                .modulus(axis, M)
                .W
                for M in member.moments[axis]
            }
            chosen[index] = max(use, key=use.__getitem__)
    return under(chosen, sheet)


def check_column(resisting: Resisting, member: Stability) -> dict[str, Mode]:
    """Each mode of ``member.N_cr``. ``resisting`` is the section under all the actions."""
    design, sheet, rules = resisting.design, resisting.sheet, resisting.design.rules
    sheet.topic = "Buckling in compression"
    A, modes = resisting.area(), {}
    for mode, N_cr in member.N_cr.items():
        clause = rules.clause("torsional" if mode == "T" else "flexural")
        formula = "sqrt({A} * {f_y} / {N_cr})"
        x = sheet.step(
            f"lambda_{mode}", math.sqrt(A * design.fy / N_cr), "", clause, formula, A=A, N_cr=N_cr
        )
        curve = column_curve(
            design, member.axes[1] if mode == "T" and member.off_axis else mode, A / resisting.p.A
        )
        chi = curve.reduction(x, mode, clause, sheet)
        formula = f"{{chi_{mode}}} * {{A}} * {{f_y}} / {{gamma_M1}}"
        resistance = sheet.step(
            f"N_b,{mode},Rd", chi * A * design.fy / rules.gamma_M1, "N", clause, formula
        )
        name = (
            "torsional or torsional-flexural buckling"
            if mode == "T"
            else f"flexural buckling about {mode}"
        )
        sheet.check(name, clause, member.N, resistance, "N")
        modes[mode] = Mode(x, chi, resistance)
    sheet.values["N_b_Rd"] = min(mode.resistance for mode in modes.values())
    return modes


def check_beam(resisting: Resisting, member: Stability, axis: str, moment: float) -> Mode:
    """Lateral-torsional buckling under the moments about one axis, where it can occur.

    ``moment`` may include N e, and is then taken to be distributed as the loads' own.
    """
    design, sheet, rules = resisting.design, resisting.sheet, resisting.design.rules
    sheet.topic = "The member's section"
    W, own = resisting.modulus(axis, moment).W, abs(resisting.moments[axis])
    whole = W * design.fy / rules.gamma_M1
    if not own or member.alpha_cr.get(axis, math.inf) == math.inf:
        return Mode(0.0, 1.0, whole)
    sheet.topic, clause, M_cr = (
        "Lateral-torsional buckling",
        rules.clause("ltb"),
        member.alpha_cr[axis] * own,
    )
    x = math.sqrt(W * design.fy / M_cr)
    sheet.step("lambda_LT", x, "", clause, "sqrt({W} * {f_y} / {M_cr})", W=W, M_cr=M_cr)
    chi = beam_curve(design).reduction(x, "LT", clause, sheet)
    if rules.f_factor and chi < 1:
        k_c = sheet.step(
            "k_c", max(member.C1**-0.5, 0.6), "", clause, "max(1/sqrt({C_1}), 0.6)", C_1=member.C1
        )
        formula = "min(1, 1 - 0.5 * (1 - {k_c}) * (1 - 2 * ({lambda_LT} - 0.8)^2))"
        f = sheet.step(
            "f", min(1, 1 - 0.5 * (1 - k_c) * (1 - 2 * (x - 0.8) ** 2)), "", clause, formula
        )
        formula = "min({chi_LT}/{f}, 1, 1/{lambda_LT}^2)"
        chi = sheet.step("chi_LT,mod", min(chi / f, 1, 1 / x**2), "", clause, formula)
    resistance = sheet.step(
        "M_b,Rd", chi * whole, "N mm", clause, "{chi} * {W} * {f_y} / {gamma_M1}", chi=chi
    )
    first = "M_b_Rd" not in sheet.values
    if first:
        sheet.values |= {"Mcr": M_cr, "M_b_Rd": resistance}
    name = "lateral-torsional buckling" + ("" if axis in "yu" else f" under M{axis}")
    sheet.check(name, clause, own, resistance, "N mm")
    return Mode(x, chi, resistance)


def check_general(
    design: Design, alpha_ult: float, alpha_op: float, N: float, sheet: Sheet
) -> None:
    """EN 1993-1-1 6.3.4, with the lower of the column's and the beam's reduction factor."""
    sheet.topic, clause = "The general method", "EN 1993-1-1 6.3.4"
    sheet.step(
        "alpha_ult,k", alpha_ult, "", clause, "the factor that exhausts the member in its plane"
    )
    chi = 1.0
    if alpha_op < math.inf:
        sheet.step("alpha_cr,op", alpha_op, "", clause, "beam finite elements")
        formula = "sqrt({alpha_ult,k} / {alpha_cr,op})"
        x = sheet.step("lambda_op", math.sqrt(alpha_ult / alpha_op), "", clause, formula)
        chi = beam_curve(design).reduction(x, "LT", clause, sheet)
        if N > 0:
            chi = min(chi, column_curve(design, "z", 1.0).reduction(x, "z", clause, sheet))
    value, formula = (
        design.rules.gamma_M1 / (chi * alpha_ult),
        "{gamma_M1} / ({chi_op} * {alpha_ult,k})",
    )
    sheet.interaction("member, general method", clause, value, formula, chi_op=chi)
