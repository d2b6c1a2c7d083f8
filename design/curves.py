"""The one buckling curve, and the choice of its parameters."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from ..core.errors import ScopeError
from .design import Design
from .form import outside_size
from .result import Sheet
from .rules import HOLLOW
from .stiffeners import layout_of

IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


@dataclass(frozen=True)
class Curve:
    alpha: float
    plateau: float = 0.2
    beta: float = 1.0
    source: str = ""

    def reduction(self, slenderness: float, tag: str, clause: str, sheet: Sheet) -> float:
        """chi, with its working."""
        x, own = slenderness, "{beta} * " * (self.beta != 1)
        sheet.step(f"alpha_{tag}", self.alpha, "", self.source)
        sheet.given(alpha=self.alpha, lambda_0=self.plateau, beta=self.beta, **{"lambda": x})
        if x <= self.plateau:
            return sheet.step(f"chi_{tag}", 1.0, "", clause, "{lambda} <= {lambda_0}")
        phi = 0.5 * (1 + self.alpha * (x - self.plateau) + self.beta * x**2)
        formula = f"0.5 * (1 + {{alpha}} * ({{lambda}} - {{lambda_0}}) + {own}{{lambda}}^2)"
        sheet.step(f"Phi_{tag}", phi, "", clause, formula)
        chi = min(1 / (phi + math.sqrt(phi**2 - self.beta * x**2)), 1.0, 1 / x**2)
        formula = f"1 / ({{Phi}} + sqrt({{Phi}}^2 - {own}{{lambda}}^2))"
        return sheet.step(f"chi_{tag}", chi, "", clause, formula, Phi=phi)


def lowest_curve(curves: Iterable[Curve]) -> Curve:
    return max(curves, key=lambda curve: (curve.alpha, -curve.plateau))


def _lettered(letter: str, source: str, plateau: float = 0.2, beta: float = 1.0) -> Curve:
    return Curve(IMPERFECTION[letter], plateau, beta, f"{source}, curve {letter}")


def _lipped(design: Design) -> bool:
    """Whether it is a lipped channel whose lips count (EN 1993-1-3 5.2)."""
    if design.form not in ("lipped_channel", "sigma"):
        return False
    return not any(lip.short for lip in layout_of(design.section).lips)


def _stainless(design: Design, major: bool) -> Curve:
    section, ferritic = design.section, design.material.family == "ferritic"
    hollow, cold = design.form in HOLLOW, section.cold_formed
    source = "P413 Table 6.1" if design.rules.name == "p413" else "P413 Table 6.2"
    if not hollow and not cold:
        return Curve(0.49 if major else 0.76, source=source)
    if not hollow and not design.one_sheet:  # welded, but of no form that the tables have
        return Curve(0.76, source=source)
    # Table 6.2 is not for tubes that are annealed after they are made.
    if design.rules.name == "en1993-1-4" and section.forming == "hot_rolled":
        source = "P413 Table 6.1"
    elif design.rules.name == "en1993-1-4":
        return Curve(0.49, 0.4, source=source)
    if not hollow:  # an open shape that the table lacks gets its lowest curve
        return Curve(0.49 if _lipped(design) else 0.76, source=source)
    if section.forming == "hot_rolled" and ferritic:
        return Curve(0.34, source=source)
    return Curve(
        0.49, 0.3 if design.form == "rhs" and cold and not ferritic else 0.2, source=source
    )


def _carbon(design: Design, first: bool) -> str:
    """EN 1993-1-1 Table 6.2."""
    section, size = design.section, design.section.dimensions
    grade = re.match(r"S(\d{3})", design.material.name)  # the table goes by it, not by a given fy
    high = (int(grade[1]) if grade else design.material.fy) >= 460
    if design.form in HOLLOW:  # a welded box gets the curve for thick welds
        return ("a0" if high else "a") if section.forming == "hot_rolled" else "c"
    if section.shape == "polyline" and section.thickness > 40:
        return "d"  # it may be a welded I on its side
    if section.shape != "i":
        return "b" if design.form == "angle" and not section.cold_formed else "c"
    tf = max(size["tf"], size["tf_bottom"])
    if section.forming != "hot_rolled":
        pair = ("b", "c") if tf <= 40 else ("c", "d")
    elif tf > 100:
        pair = ("c", "c") if high else ("d", "d")
    elif size["h"] / max(size["b"], size["b_bottom"]) > 1.2 + 1e-9 and tf <= 40:
        pair = ("a0", "a0") if high else ("a", "b")
    else:
        pair = ("a", "a") if high else ("b", "c")
    return pair[not first]


def column_curve(design: Design, mode: str, Q: float) -> Curve:
    """For buckling about y, z, u or v, or in torsion (T). ``Q`` is A_eff / A."""
    section, rules, p = design.section, design.rules, design.section.properties
    if rules.stainless:
        if mode == "T":
            return Curve(0.34, source="P413 6.3.4")
        return _stainless(design, mode == "u" or (mode == "y" and p.Iy >= p.Iz))
    if not rules.thin_gauge:
        return _lettered(_carbon(design, mode in "yu"), "EN 1993-1-1 Table 6.2")
    if (psi := rules.erosion) is not None and mode != "T":
        alpha = psi**2 / (1 - psi) * math.sqrt(Q) / (1 - 0.2 * math.sqrt(Q))
        return Curve(alpha, source=f"Dubina's ECBL, psi = {psi:g}, Q = {Q:.3f}")
    # The table's curve b for a box is for one built up from two parts, not for a tube.
    letter = "b" if _lipped(design) else "c"
    if section.paired and _lipped(design) and design.form == "lipped_channel" and mode == "y":
        letter = "a"
    return _lettered(letter, "EN 1993-1-3 Table 6.3")


def beam_curve(design: Design) -> Curve:
    """For lateral-torsional buckling."""
    section, rules, size = design.section, design.rules, design.section.dimensions
    if rules.stainless:
        return Curve(
            0.34 if design.one_sheet or design.form in HOLLOW else 0.76,
            0.4,
            source="P413 6.4.2",
        )
    if rules.thin_gauge and not design.one_sheet:
        return _lettered("d", "EN 1993-1-1 Table 6.4, since the walls branch")
    if rules.thin_gauge:
        return _lettered("b", "EN 1993-1-3 6.2.4")
    ratio = size["h"] / min(size["b"], size.get("b_bottom", math.inf)) if "h" in size else 1.0
    if design.form in HOLLOW:  # whichever way up it stands
        ratio = max(outside_size(section)) / min(outside_size(section))
    rolled, deep, is_i = section.forming == "hot_rolled", ratio > 2, section.shape == "i"
    if rules.ltb == "general":
        letter = ("ab" if rolled else "cd")[deep] if is_i else "d"
        return _lettered(letter, "EN 1993-1-1 Table 6.4")
    if rules.annex != "uk":
        if not is_i:
            raise ScopeError(f'ltb = "rolled" is for I-sections, not for the shape {section.shape}')
        return _lettered(("bc" if rolled else "cd")[deep], "EN 1993-1-1 Table 6.5", 0.4, 0.75)
    listed = (is_i and design.doubly_symmetric) or design.form in HOLLOW
    letter = ("bc" if rolled else "cd")[deep] if listed and ratio <= 3.1 else "d"
    plateau = rolled or (design.form in HOLLOW and section.forming != "welded")
    return _lettered(letter, "UK NA to EN 1993-1-1", *((0.4, 0.75) if plateau else (0.2, 1.0)))
