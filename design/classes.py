"""Classification of a section, part by part, under its actual axial force and moments."""

import math
from dataclasses import replace

import numpy as np

from ..core.errors import ScopeError
from ..sections.solid import Profile
from ..sections.stresses import free_moments, stress_gradient
from .actions import Actions
from .design import Design
from .plastic import plastic_normal
from .plates import Part, buckling_factor
from .result import Sheet
from .stress import direct_stress

# Of the section's largest stress: a part with less lies along the neutral axis, in class 3, and in
# the plastic classes.
_IDLE, _TRACE = 0.1, 0.01


def limits(
    part: Part, stainless: bool, alpha: float, tip: bool, k: float, psi: float
) -> list[float]:
    """The largest c / (t epsilon) in classes 1, 2 and 3. ``tip`` is whether it is compressed."""
    alpha = max(alpha, 1e-6)
    if part.outstand:
        return [*(n / alpha ** (1 if tip else 1.5) for n in (9, 10)), max(14, 21 * math.sqrt(k))]
    stocky, slender = ((396, 420), (36, 38)) if stainless else ((396, 456), (36, 41.5))
    plastic = (
        [n / (13 * alpha - 1) for n in stocky] if alpha > 0.5 else [n / alpha for n in slender]
    )
    if stainless:
        return [*plastic, 90 if psi == -1 else 18.5 * math.sqrt(k)]
    return [*plastic, 42 / (0.67 + 0.33 * psi) if psi > -1 else 62 * (1 - psi) * math.sqrt(-psi)]


def _plastic_depths(design: Design, actions: Actions) -> list[np.ndarray]:
    """How far each part's two ends lie on the compressed side of the plastic neutral axis."""
    p = design.section.properties
    gradient = np.array(stress_gradient(p._moments, actions.My, actions.Mz, actions.bending))
    if not gradient.any():
        return [np.ones(2) for _ in design.parts]
    return _depths_along(design, actions, gradient / np.hypot(*gradient))


def _depths_along(design: Design, actions: Actions, normal: np.ndarray) -> list[np.ndarray]:
    p = design.section.properties
    profile = Profile(design.section.outline, p._gross, (normal[0], normal[1]))
    axis = profile.level_with((p._gross.A + actions.N / (design.k_y * design.fy)) / 2)
    return [np.round((part.ends - [p.yc, p.zc]) @ normal - axis, 6) for part in design.parts]


def _compressed_share(depths: np.ndarray) -> float:
    return float(np.maximum(depths, 0).sum() / (np.abs(depths).sum() or 1))


def _alphas(design: Design, actions: Actions, depths: list[np.ndarray]) -> list[float]:
    """The web of an I keeps the alpha of N and My alone, as under Table 5.2, whatever Mz is.

    In another shape the plastic axis turns from the elastic one, and the larger alpha is taken.
    """
    alphas = [*map(_compressed_share, depths)]
    if not (actions.My and actions.Mz) or design.stiffeners or design.rules.thin_gauge:
        return alphas
    if design.form != "i" and not design.section.paired:
        p, area = design.section.properties, actions.N / (design.k_y * design.fy)
        My, Mz = free_moments(p._moments, actions.My, actions.Mz, actions.bending)
        if (normal := plastic_normal(design.section, area, np.array([Mz, My]))) is None:
            return alphas
        turned = map(_compressed_share, _depths_along(design, actions, normal))
        return [max(pair) for pair in zip(alphas, turned, strict=True)]
    upright = _plastic_depths(design, replace(actions, Mz=0.0))
    return [
        alpha if part.outstand else max(alpha, _compressed_share(own))
        for part, alpha, own in zip(design.parts, alphas, upright, strict=True)
    ]


def _relief(stress: float, peak: float, idle: float = _IDLE) -> float:
    """On epsilon, as in EN 1993-1-1 5.5.2(9): a trace of N cannot make an idle part slender."""
    return math.sqrt(idle * peak / min(max(stress, 1e-6 * peak), idle * peak))


def classify(design: Design, actions: Actions, sheet: Sheet) -> int:
    """The limit of class 3 takes the stress ratio of the actions as they are, so a column does
    not escape class 4 through a small moment. Classes 1 and 2 take the plastic axis under N.
    Tension never improves the class (P413 6.5.1).
    """
    actions = replace(actions, N=max(actions.N, 0.0))
    if design.k_y != design.k_E:
        formula = "{epsilon_20} * sqrt({k_E,theta} / {k_y,theta})"
        factors = {"epsilon_20": design.epsilon, "k_E,theta": design.k_E, "k_y,theta": design.k_y}
        sheet.step("epsilon_theta", design.class_epsilon, "", "P413 eq. 8.6", formula, **factors)
    if design.tube:
        return _tube_class(design, actions, sheet)
    section, rules, clause = design.section, design.rules, design.rules.clause("class")
    sheet.step("epsilon", design.epsilon, "", clause, "sqrt(235/{f_y} * {E}/210000)")
    stresses = [direct_stress(section.properties._moments, actions, p.ends) for p in design.parts]
    peak = max((np.abs(edges).max() for edges in stresses), default=0.0)
    floor = 1e-6 * peak
    worst: dict[str, tuple[int, float, float, float, float]] = {}
    plastic = _plastic_depths(design, actions)
    alphas = _alphas(design, actions, plastic)
    for part, edges, depths, alpha in zip(design.parts, stresses, plastic, alphas, strict=True):
        if not peak or (edges.max() <= floor and alpha == 0):
            continue
        k, psi = buckling_factor(part.outstand, *edges) if edges.max() > floor else (1e6, -1e3)
        bounds = limits(part, rules.stainless, round(alpha, 6), depths[1] > 0, k, round(psi, 6))
        bounds = [
            bound * design.class_epsilon * _relief(float(np.abs(edges).max()), peak, idle)
            for bound, idle in zip(bounds, (_TRACE, _TRACE, _IDLE), strict=True)
        ]
        ratio = part.width / part.t
        found = 4 if ratio > bounds[2] else next(n for n, b in enumerate(bounds, 1) if ratio <= b)
        row = found, ratio, bounds[min(found, 3) - 1], alpha, psi
        worst[part.name] = max(worst.get(part.name, row), row, key=lambda r: (r[0], r[1] / r[2]))
    for name, (found, ratio, bound, alpha, psi) in worst.items():
        formula = f"c/t = {ratio:.1f} {'>' if found == 4 else '<='} {bound:.1f}, for "
        formula += f"alpha = {alpha:.3f}" if found < 3 else f"psi = {psi:.3f}"
        sheet.step(f"class, {name}", found, "", clause, formula)
    found = max((row[0] for row in worst.values()), default=1)
    if design.form == "angle":
        found = max(found, _angle_class(design, actions.N / section.properties.A, peak, sheet))
    return max(found, 3) if design.stiffeners or rules.thin_gauge else found


def _hot(design: Design, formula: str) -> str:
    return formula if design.k_y == design.k_E else formula.replace("epsilon", "epsilon_theta")


def _angle_class(design: Design, pressure: float, peak: float, sheet: Sheet) -> int:
    """The limits for an angle in compression. ``pressure`` is N / A."""
    t = design.section.thickness
    b, h = (design.plated.lengths[:2] + t / 2).tolist()
    if pressure <= 0:
        return 3
    epsilon = design.class_epsilon * _relief(pressure, peak)
    slender = max(h, b) / t > 15 * epsilon or (h + b) / (2 * t) > 11.5 * epsilon
    formula = (
        "3 if max({h}, {b})/{t} <= 15 * {epsilon} and ({h} + {b})/(2 * {t}) <= 11.5 * {epsilon}"
    )
    formula = _hot(design, formula)
    return int(
        sheet.step(
            "class, angle", 3 + slender, "", design.rules.clause("class"), formula, h=h, b=b, t=t
        )
    )


def equivalent_diameter(design: Design, actions: Actions) -> float:
    """Of an ellipse, the largest for the actions that are present (P413 Table 5.2)."""
    size = design.section.dimensions
    if "d" in size:
        return size["d"]
    b, h = sorted((size["b"], size["h"]))
    major, minor = (actions.My, actions.Mz) if size["h"] >= size["b"] else (actions.Mz, actions.My)
    diameters = (
        [h**2 / b] if minor else [b**2 / h if h / b <= 1.36 else 0.4 * h**2 / b] * bool(major)
    )
    if actions.N > 0:
        diameters.append(h * (1 + max(1 - 2.3 * (size["t"] / h) ** 0.6, 0) * (h / b - 1)))
    return max(diameters, default=0.0)


def _tube_class(design: Design, actions: Actions, sheet: Sheet) -> int:
    if actions.N <= 0 and not (actions.My or actions.Mz):
        return 1
    d, t, clause = (
        equivalent_diameter(design, actions),
        design.section.thickness,
        design.rules.clause("class"),
    )
    bent_only = design.rules.stainless and actions.N <= 0 and d <= 240
    for found, limit in enumerate((50, 70, 280 if bent_only else 90), 1):
        if d / t <= limit * design.class_epsilon**2:
            formula = _hot(design, f"{{d_e}}/{{t}} <= {limit} * {{epsilon}}^2")
            return int(sheet.step("class, tube", found, "", clause, formula, d_e=d, t=t))
    remedy = ""
    if design.rules.name == "p413" and design.rules.method != "csm" and design.k_E == 1:
        remedy = '; method = "csm" covers a CHS\'s cross-section'
    raise ScopeError(
        f"{design.section.name} is class 4 (d/t = {d / t:.1f}), which {clause} refers to "
        f"EN 1993-1-6{remedy}"
    )
