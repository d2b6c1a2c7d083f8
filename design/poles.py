"""A polygonal tube of so many sides that its folds buckle as a round shell does."""

import math

import numpy as np

from ..sections.geometry import Plated
from .design import Design
from .result import Sheet

_GENTLE = math.radians(22)  # the folds of a pole with over 16 sides
SHELL_GAP = "shell buckling of a slender pole of over 16 sides: see EN 1993-1-6"
_CLAUSE = "EN 1993-1-6 8.5.2, D.1.2"


def shell_folds(shape: Plated) -> dict[int, float]:
    """The radius that the wall has on average at each such fold."""
    if not shape.is_polygon or len(shape.plates) < 12:
        return {}
    turns = np.abs(shape.turns)
    return {
        point: float(shape.lengths[plates].mean() / turns[point])
        for point, plates in enumerate(shape.meeting)
        if 0 < turns[point] < _GENTLE
    }


def is_slender_shell(design: Design) -> bool:
    """Whether such a pole would be class 4 if it were round."""
    if design.tube or not (radii := shell_folds(design.plated)):
        return False
    t = float(design.plated.thickness.min())
    return (2 * max(radii.values()) + t) / t > 90 * design.class_epsilon**2


def shell_factor(design: Design, radius: float, sheet: Sheet) -> float:
    """Meridional buckling of a long cylinder of fabrication quality C, with gamma_M1 = 1.1."""
    t = float(design.plated.thickness.min())
    sheet.given(r=radius, t=t)
    critical = 0.605 * 0.6 * design.E * t / radius
    sheet.step("sigma_x,Rcr", critical, "MPa", _CLAUSE, "0.605 * {C_x} * {E} * {t} / {r}", C_x=0.6)
    alpha = 0.62 / (1 + 1.91 * (math.sqrt(radius / t) / 16) ** 1.44)
    sheet.step("alpha_x", alpha, "", _CLAUSE, "0.62 / (1 + 1.91 * (sqrt({r} / {t}) / 16)^1.44)")
    x, plastic = math.sqrt(design.fy / critical), math.sqrt(alpha / 0.4)
    sheet.step("lambda_x", x, "", _CLAUSE, "sqrt({f_y} / {sigma_x,Rcr})")
    if x >= plastic:
        chi, formula = alpha / x**2, "{alpha_x} / {lambda_x}^2"
    else:
        chi = min(1 - 0.6 * (x - 0.2) / (plastic - 0.2), 1.0)
        formula = "min(1, 1 - 0.6 * ({lambda_x} - 0.2) / (sqrt({alpha_x} / 0.4) - 0.2))"
    sheet.step("chi_x", chi, "", _CLAUSE, formula)
    sheet.note("A pole of over 16 sides buckles as a long round shell, of fabrication quality C.")
    return chi * min(design.rules.gamma_M0 / 1.1, 1.0)


def shell_thinning(design: Design, folds: frozenset[int], sheet: Sheet) -> float | None:
    """What shell buckling leaves of the thickness at some folds; None if they are no shell's."""
    radii = shell_folds(design.plated)
    if radii.keys().isdisjoint(folds):
        return None
    if not is_slender_shell(design):
        return 1.0
    if design.rules.stainless:
        sheet.gaps.append(SHELL_GAP)
    radius = float(f"{max(radii.values()):.4g}")
    return design.once(
        "shell", "Shell buckling", lambda own: shell_factor(design, radius, own), sheet
    )
