"""Shear: the plastic resistance, and the buckling of webs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import combinations

import numpy as np

from ..core.arrays import Bools, components
from ..sections.geometry import Plated, Tube
from .chains import chains
from .design import Design
from .form import outside_size
from .result import Sheet
from .shear_flow import in_parallel, least_slope, mean_stresses, shares_of
from .stiffeners import layout_of

ROOT_3 = math.sqrt(3)
# A long outstand buckles in shear (k = 0.66) like a web (k = 5.34) this many times as deep.
_OUTSTAND = 2.8


@dataclass(frozen=True)
class Web:
    """``depth`` is along the shear force, and ``slant`` is what counts for its buckling.

    ``share`` is its part of the force.
    """

    depth: float
    slant: float
    t: float
    plates: tuple[int, ...] = field(default=(), compare=False)
    share: float = field(default=1.0, compare=False)


@dataclass(frozen=True)
class Panel:
    """The distance between a web's transverse stiffeners, what holds its ends, and the largest
    My between them.
    """

    length: float = math.inf
    rigid_end_post: bool = False
    stiffened_support: bool = False
    moment: float = 0.0


@lru_cache(64)
def webs(design: Design, axis: str) -> list[Web]:
    """The walls that carry a shear force along y or z. Grooves count as part of their wall."""
    if design.tube:
        return []
    shape, column, size = design.plated, "yz".index(axis), design.section.dimensions
    if axis == "z" and design.section.shape == "i":
        h_w = size["h"] - size["tf"] - size["tf_bottom"]
        return [Web(h_w, h_w, size["tw"], (0,))]
    along = np.abs(shape.directions[:, column]) > least_slope(shape, column)
    for stiffener in design.stiffeners:
        if len(stiffener.neighbours) == 2:
            along[[*stiffener.plates]] = along[[*stiffener.neighbours]].all()
    along[_side_branches(shape, along)] = False
    along[[*layout_of(design.section).hems]] = False
    own = np.flatnonzero(along)
    group = components(len(shape.points), shape.ends[own])[shape.ends[own, 0]]
    found: dict[bool, list[Web]] = {False: [], True: []}
    for plates in (own[group == each] for each in np.unique(group)):
        for run in _runs(design, plates, column, sharp=False):
            flats = [_web(design, flat, column) for flat in _runs(design, np.array(run), column)]
            held = [web for web, free in flats if not free]
            found[False] += _by_shear_flow(design, held, column) if len(held) > 1 else held
            found[True] += [web for web, free in flats if free]
    lips = design.stiffeners and found[False]
    kept = found[False] if lips else found[False] + found[True]
    shares = shares_of(shape, [web.plates for web in kept], column)
    return [replace(web, share=share) for web, share in zip(kept, shares, strict=True) if share]


def _side_branches(shape: Plated, along: Bools) -> list[int]:
    """The plates that leave a web which runs straight on: a stiffener's, which carry no shear."""
    leaving = set[int]()
    for point, meeting in enumerate(shape.meeting):
        own = [plate for plate in meeting if along[plate]]
        for one, other in combinations(own, 2):
            if shape.away(one, point) @ shape.away(other, point) < -0.999:
                leaving |= {*own} - {one, other}
    branches = [chain for chain in chains(shape) if leaving & {*chain.plates}] if leaving else []
    return [plate for chain in branches for plate in chain.plates]


def _together(found: list[Web], strengths: Mapping[Web, float]) -> float:
    return in_parallel([strengths[web] for web in found], [web.share for web in found])


def _web(design: Design, plates: list[int], column: int) -> tuple[Web, bool]:
    """Some plates as one web, and whether it has a free edge."""
    shape = design.plated
    points = shape.ends[plates].ravel()
    short = {lip.fold for lip in layout_of(design.section).lips if lip.short}
    edges = [point for point in points.tolist() if np.count_nonzero(points == point) == 1]
    free = sum(len(shape.meeting[point]) == 1 or point in short for point in edges)
    slant, t = float(shape.lengths[plates].sum()), float(shape.thickness[plates].min())
    if free:
        slant *= _OUTSTAND / free
    elif not design.rules.thin_gauge:
        slant -= t
    depth = float(np.ptp(shape.points[points, column]))
    if not design.section.cold_formed:  # h_w is clear between the flanges
        depth -= sum(_half_flange(shape, point, column) for point in edges)
    return Web(max(depth, 0.0), slant, t, tuple(plates)), bool(free)


def _half_flange(shape: Plated, point: int, column: int) -> float:
    """Half the thickness of any wall that lies square to the force at a sharp corner."""
    square = [p for p in shape.meeting[point] if abs(shape.directions[p, column]) < 0.1]
    return 0.0 if shape.radii[point] else float(shape.thickness[square].max(initial=0.0)) / 2


def _by_shear_flow(design: Design, flats: list[Web], column: int) -> list[Web]:
    """The flats of a polygon's side do not reach their strength together. Each counts for its
    share of the elastic shear stress in the flat that has the most.
    """
    means = mean_stresses(design.plated, [web.plates for web in flats], column)
    return [
        replace(web, depth=web.depth * mean / max(means))
        for web, mean in zip(flats, means, strict=True)
    ]


def _supports(design: Design) -> set[int]:
    """The folds of 45 degrees or more that hold a wall's edge: corners, and lips that count."""
    layout = layout_of(design.section)
    folds = layout.firm | {point for corner in layout.corners for point in corner.folds}
    folds |= {lip.fold for lip in layout.lips if not lip.short}
    return {point for point in folds if abs(design.plated.turns[point]) >= math.radians(44.9)}


def _runs(design: Design, plates: np.ndarray, column: int, sharp: bool = True) -> list[list[int]]:
    """Split connected plates wherever the wall turns back, as the two sides of a vee do, and at
    each ``sharp`` fold, which supports the plates on either side of it.
    """
    shape, links = design.plated, []
    grooves = {point for s in design.stiffeners if len(s.neighbours) == 2 for point in s.folds}
    supports = _supports(design) if sharp else set()
    for point, meeting in enumerate(shape.meeting):
        pair = [int(np.flatnonzero(plates == p)[0]) for p in meeting if p in plates]
        if len(pair) > 2:  # where a wall forks, the straightest way on is one web
            away = {i: shape.away(int(plates[i]), point) for i in pair}
            pair = [*min(combinations(pair, 2), key=lambda two: away[two[0]] @ away[two[1]])]
        if len(pair) == 2:
            one, other = (shape.away(int(plates[i]), point)[column] for i in pair)
            if point in grooves or (one * other < 0 and point not in supports):
                links.append(pair)
    run = components(len(plates), np.array(links, dtype=int).reshape(-1, 2))
    return [plates[run == each].tolist() for each in np.unique(run)]


def shear_area(design: Design, axis: str) -> tuple[float, str]:
    """A_v and its formula: P413 Table 5.5 and EN 1993-1-1 6.2.6."""
    section, eta = design.section._single or design.section, design.rules.eta
    size, A, count = section.dimensions, design.section.properties.A, 1 + design.section.paired
    b, h = outside_size(section)
    r = size.get("r", 0) if section.forming == "hot_rolled" else 0  # a weld is no root fillet
    b = size["b"] if section.shape == "i" else b
    square = design.tube or np.abs(design.plated.directions).min(axis=1).max() < 1e-3
    side = h if axis == "z" else b
    if section.shape == "chs":
        return 2 * A / math.pi, "2 A / pi"
    if section.shape == "ehs":
        return 2 * (side - size["t"]) * size["t"], "2 (h - t) t"
    if design.form == "rhs" and design.plated.radii.any():
        return A * side / (b + h), f"A {'h' if axis == 'z' else 'b'} / (b + h)"
    if design.form == "angle" and square:
        return 2 / 3 * count * side * size["t"], "2/3 of the leg, since its shear is parabolic"
    if section.shape == "tee":
        if axis == "y":
            return b * size["tf"], "b t_f"
        if r:
            return A - b * size["tf"] + (size["tw"] + 2 * r) * size[
                "tf"
            ] / 2, "A - b t_f + (t_w + 2 r) t_f / 2"
        return size["tw"] * (h - size["tf"] / 2), "t_w (h - t_f / 2)"
    if section.shape in ("i", "channel") and not section.cold_formed:
        tw, tf = size.get("tw", size.get("t", 0)), size.get("tf", size.get("t", 0))
        low = size.get("tf_bottom", tf)
        flanges, web = b * tf + size.get("b_bottom", b) * low, (h - tf - low) * tw
        if axis == "y":  # a force through the shear centre goes by their stiffness
            plates = (b, tf), (size.get("b_bottom", b), low)
            stiffness = [width**3 * t for width, t in plates]
            shares = [each / sum(stiffness) for each in stiffness]
            return count * in_parallel([*map(math.prod, plates)], shares), "the flanges"
        if not r:
            return count * web * (eta if section.shape == "i" else 1), "eta h_w t_w"
        if section.shape == "channel":
            return A - count * (flanges - (tw + r) * tf), "A - 2 b t_f + (t_w + r) t_f"
        rolled = A - flanges + (tw + 2 * r) * (tf + low) / 2
        return max(rolled, eta * web), "A - 2 b t_f + (t_w + 2 r) t_f, at least eta h_w t_w"
    found = webs(design, axis)
    folded = section.cold_formed and design.form in ("channel", "lipped_channel", "zed")
    if folded and len(found) == count:
        return sum((web.depth + web.t) * web.t for web in found), "h t"
    return _together(found, {web: web.depth * web.t for web in found}), "the webs' h t"


def plastic_shear(design: Design, axis: str, sheet: Sheet) -> tuple[float, float]:
    """V_pl,Rd and A_v. The webs' flats gain little from cold work, so the basic fy is used."""
    clause, (area, formula) = design.rules.clause("shear"), shear_area(design, axis)
    sheet.step(f"A_v,{axis}", area, "mm2", clause, formula)
    resistance = sheet.step(
        f"V_pl,{axis},Rd", area * design.material.fy / ROOT_3 / design.rules.gamma_M0, "N", clause,
        "{A_v} * {f_yw} / (sqrt(3) * {gamma_M0})", A_v=area, f_yw=design.material.fy,
    )  # fmt: skip
    if design.tube:
        buckling = area * math.pi / 4 * tube_buckling_strength(design, 0.78, sheet)
        if buckling < resistance:
            how = "pi/4 A_v times the shear stress that buckles a long tube"
            resistance = sheet.step(f"V_b,{axis},Rd", buckling, "N", clause, how)
    return resistance, area


def tube_buckling_strength(design: Design, factor: float, sheet: Sheet) -> float:
    """The design shear stress of a long tube: elastic, with AISC 360's ``factor`` of 0.78 in shear
    and 0.60 in torsion, and by EN 1993-1-6 if the tube is of class 4 in compression.

    A polygon counts as the round tube of the same perimeter.
    """
    shape, thin, gamma = design.section._geometry, design.section._thin, design.rules.gamma_M1
    t, mean = float(thin.thickness.min()), float((thin.areas / thin.thickness).sum()) / math.pi
    r = shape.largest_radius if isinstance(shape, Tube) else mean / 2
    elastic = factor * design.E * (t / (2 * r + t)) ** 1.5 / gamma
    d = design.section.dimensions["d"] if design.section.shape == "chs" else mean + t
    if d / t <= 90 * design.class_epsilon**2:
        return elastic
    clause, f_v = "EN 1993-1-6 D.1.4, 8.5.2", design.material.fy / ROOT_3
    tau_cr = 0.25 * design.E * (t / r) ** 1.5
    sheet.step("tau_cr", tau_cr, "MPa", clause, "0.25 * {E} * ({t}/{r})^1.5", t=t, r=r)
    x = math.sqrt(f_v / tau_cr)
    sheet.step("lambda_tau", x, "", clause, "sqrt({tau_y} / {tau_cr})", tau_y=f_v)
    alpha, beta, x_0 = 0.65, 0.6, 0.4
    x_p = math.sqrt(alpha / (1 - beta))
    chi = alpha / x**2 if x >= x_p else min(1 - beta * (x - x_0) / (x_p - x_0), 1.0)
    sheet.step("chi_tau", chi, "", clause, "for a long cylinder of quality class B")
    return min(chi * f_v / max(gamma, 1.1), elastic)


def buckling_strength(
    design: Design, slant: float, t: float, stiffened: bool, sheet: Sheet
) -> tuple[float, float]:
    """f_bv and lambda_w of EN 1993-1-3 Table 6.1. The web may be ``stiffened`` at its support."""
    fy, clause = design.material.fy, "EN 1993-1-3 6.1.5"
    x = 0.346 * slant / t * math.sqrt(fy / design.E)
    sheet.step("lambda_w", x, "", clause, "0.346 * {s_w}/{t} * sqrt({f_y}/{E})", s_w=slant, t=t)
    if x <= 0.83:
        share, formula = 0.58, "0.58 * {f_y}"
    elif x < 1.4 or stiffened:
        share, formula = 0.48 / x, "0.48 * {f_y} / {lambda_w}"
    else:
        share, formula = 0.67 / x**2, "0.67 * {f_y} / {lambda_w}^2"
    return sheet.step("f_bv", share * fy, "MPa", clause, formula), x


def folded_web_shear(design: Design, axis: str, panel: Panel, sheet: Sheet) -> float:
    """V_b,Rd of EN 1993-1-3 6.1.5, which covers yield and buckling alike."""
    strengths, clause = dict[Web, float](), design.rules.clause("shear")
    for web in dict.fromkeys(found := webs(design, axis)):
        f_bv = buckling_strength(design, web.slant, web.t, panel.stiffened_support, sheet)[0]
        strengths[web] = web.depth * web.t * f_bv
    total = _together(found, strengths)
    formula = "the sum of h_w t f_bv over the webs, until the first is used up, / {gamma_M0}"
    return sheet.step(f"V_b,{axis},Rd", total / design.rules.gamma_M0, "N", clause, formula)


def web_slenderness(design: Design, web: Web, length: float) -> tuple[float, float]:
    """lambda_w and k_tau of a panel."""
    aspect = web.slant / length
    k_tau = 5.34 + 4 * aspect**2 if aspect <= 1 else 4 + 5.34 * aspect**2
    epsilon = design.epsilon * math.sqrt(design.fy / design.material.fy)
    return web.slant / (37.4 * web.t * epsilon * math.sqrt(k_tau)), k_tau


def web_buckling(design: Design, axis: str, panel: Panel, sheet: Sheet) -> float | None:
    """V_bw,Rd, or None if every web is too stocky to buckle."""
    rules, fy, clause = design.rules, design.material.fy, design.rules.clause("shear buckling")
    found, plateau = webs(design, axis), 0.65 if rules.stainless else 0.83
    slenderness = {web: web_slenderness(design, web, panel.length) for web in found}
    if all(x <= plateau / rules.eta for x, _ in slenderness.values()):
        return None
    areas = dict[Web, float]()
    for web, (x, k_tau) in slenderness.items():
        sheet.step("k_tau", k_tau, "", clause, f"for h_w/a = {web.slant / panel.length:.3f}")
        formula = "{h_w} / (37.4 * {t_w} * {epsilon} * sqrt({k_tau}))"
        sheet.step("lambda_w", x, "", clause, formula, h_w=web.slant, t_w=web.t)
        if rules.stainless and x >= 0.65:
            a, b = (1.56, 0.91) if panel.rigid_end_post else (1.19, 0.54)
        else:
            a, b = (1.37, 0.7) if panel.rigid_end_post and x >= 1.08 else (plateau, 0)
        formula = f"min({{eta}}, {a} / ({b} + {{lambda_w}}))"
        chi = sheet.step("chi_w", min(rules.eta, a / (b + x)), "", clause, formula)
        areas[web] = chi * min(web.depth, web.slant) * web.t
    total = _together(found, areas)
    resistance = total * fy / ROOT_3 / rules.gamma_M1
    formula = "{sum_chi_h_t} * {f_yw} / (sqrt(3) * {gamma_M1})"
    return sheet.step("V_bw,Rd", resistance, "N", clause, formula, sum_chi_h_t=total, f_yw=fy)
