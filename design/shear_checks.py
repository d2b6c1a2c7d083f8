"""The checks of a cross-section in shear, and what a high shear leaves of its other resistances."""

import math
from dataclasses import dataclass, field

import numpy as np

from ..core.arrays import Floats
from . import girders, shear
from .actions import Actions
from .design import Design
from .moduli import Resisting
from .plastic import Surface, plastic_surface, unit_forces
from .result import Sheet
from .shear_flow import elastic_stresses
from .torsion import Twisting


@dataclass
class Sheared:
    """What the shear along each of y and z does to the section.

    Attributes:
        rho: the share of its yield stress that the shear area has lost. Under "yz" is what the
            walls that carry both shears lose besides.
        lost: rho times that area.
        buckled: eta_3, the shear in the webs over V_bw,Rd, where they buckle.
    """

    rho: dict[str, float] = field(default_factory=dict)
    lost: dict[str, float] = field(default_factory=lambda: {"y": 0.0, "z": 0.0})
    buckled: dict[str, float] = field(default_factory=dict)

    def surface(self, design: Design) -> Surface:
        """Only the walls that carry the shear are weakened; in a tube that is all of it."""
        if design.tube or not self.rho:
            return plastic_surface(design.section)
        areas = design.plated.lengths * design.plated.thickness
        weakened = np.zeros(len(areas))
        for axis, rho in self.rho.items():
            webs = np.zeros(len(areas), dtype=bool)
            webs[[*_walls(design, axis)]] = True
            weakened[webs] += rho
            # A rolled shear area reaches into the flanges. Eq. 6.30 spares those of an I alone.
            if design.form != "i" and not webs.all():
                beyond = max(self.lost[axis] - rho * areas[webs].sum(), 0.0)
                weakened[~webs] += beyond / areas[~webs].sum()
        return plastic_surface(design.section, tuple(np.minimum(weakened, 0.99).tolist()))

    def left(self, design: Design, axes: str) -> list[float]:
        """The shares that are left of the resistances to N and to a moment about each axis."""
        if design.tube or not self.rho:
            return [max(1 - sum(self.rho.values()), 0.01)] * 3
        whole, weakened = plastic_surface(design.section), self.surface(design)
        units = [np.array([1.0, 0.0, 0.0]), *(unit_forces(design.section, axis) for axis in axes)]
        N, first, second = (min(whole.use(unit) / weakened.use(unit), 1.0) for unit in units)
        by_area = 1 - sum(self.lost.values()) / design.section.properties.A
        return [max(min(N, by_area), 0.01), first, second]


def _walls(design: Design, axes: str) -> set[int]:
    """The plates that carry a shear along each of some axes."""
    along = [{plate for web in shear.webs(design, axis) for plate in web.plates} for axis in axes]
    return set.intersection(*along)


def check_shear(
    design: Design,
    resisting: Resisting | None,
    actions: Actions,
    twisting: Twisting,
    panel: shear.Panel,
    factor: float,
    sheet: Sheet,
) -> Sheared:
    """Each shear force: alone, with the torque, and with the other. ``factor`` is on V_Rd."""
    sheared, clause = Sheared(), design.rules.clause("shear")
    used, yielding, buckling = dict[str, float](), dict[str, float](), dict[str, float]()
    leaves = 1.0 if twisting.adds else twisting.leaves
    # The flow round a cell joins eta_3 below. In an open section the torque lowers the resistance.
    beside_torque = 1.0 if twisting.in_cell else twisting.leaves
    for axis, V in (("z", abs(actions.Vz)), ("y", abs(actions.Vy))):
        if not V:
            continue
        if design.rules.thin_gauge:
            resistance, area = shear.folded_web_shear(design, axis, panel, sheet), 0.0
        else:
            resistance, area = shear.plastic_shear(design, axis, sheet)
        resistance *= factor
        sheet.values[f"V{axis}_Rd"] = resistance * leaves
        used[axis] = sheet.check(f"shear along {axis}", clause, V, resistance * leaves, "N")
        if design.rules.thin_gauge:
            buckling[axis] = min(V / (resistance * beside_torque), max(used[axis], 1.0))
            continue
        yielding[axis] = V / (resistance * twisting.leaves)
        if rho := _rho(design, yielding[axis], sheet):
            sheared.rho[axis], sheared.lost[axis] = rho, rho * area
        if resisting and (
            found := _check_buckling(resisting, axis, panel, factor * twisting.leaves, V)
        ):
            buckling[axis] = found[0] * twisting.leaves / beside_torque
            used[axis] = max(used[axis], found[1] * twisting.leaves / leaves)
    v, formula = _in_worst_wall(design, used)
    if formula:
        sheet.interaction("shear along y and z", clause, v, formula, v_y=used["y"], v_z=used["z"])
        _join(design, sheared, yielding, sheet)
        buckling = dict.fromkeys(buckling, _in_worst_wall(design, used | buckling)[0])
    if v and twisting.adds:
        clause, total = design.rules.clause("torsion"), v + twisting.used
        sheet.interaction("shear and torsion", clause, total, "{v} + {t}", v=v, t=twisting.used)
    sheared.buckled = buckling
    for axis in "zy":
        across = _in_flanges(design, actions, axis, factor, sheet)
        if (twisting.in_cell or across) and (tau_b := _buckling_stress(design, axis, panel)):
            eta_3 = buckling.get(axis, 0.0) + (twisting.in_cell + across) / (factor * tau_b)
            sheared.buckled[axis] = eta_3
            if across and eta_3 > 0.5:
                formula = "the flange's whole shear stress over that which buckles it"
                sheet.interaction(
                    "shear buckling of a flange", "EN 1993-1-5 7.1(5)", eta_3, formula
                )
    return sheared


def _at_edges(middles: Floats) -> float:
    """The largest stress in a plate, from those in the middles of its equal strips."""
    if len(middles) < 2:
        return float(middles.max(initial=0.0))
    edges = 1.5 * middles[[0, -1]] - 0.5 * middles[[1, -2]]
    return float(max(middles.max(), edges.max()))


def _in_flanges(design: Design, actions: Actions, axis: str, factor: float, sheet: Sheet) -> float:
    """The stress that buckles a box's walls along an axis, from the shear force across them: the
    mean, and at least half the largest (EN 1993-1-5 7.1(5)). Where the thickness varies, they must
    not yield either.
    """
    across = {"Vy": 0.0, "Vz": actions.Vz} if axis == "y" else {"Vy": actions.Vy, "Vz": 0.0}
    if design.tube or not any(across.values()):
        return 0.0
    flanges = np.abs(design.plated.directions[:, "yz".index(axis)]) > 0.95
    stepped = design.section.shape == "polyline" and np.ptp(design.plated.thickness)
    if not flanges.any() or not (design.boxed or stepped):
        return 0.0
    plates, _, stresses = elastic_stresses(design.plated, **across)
    own = stresses[np.isin(plates, np.flatnonzero(flanges))]
    largest = max(_at_edges(stresses[plates == plate]) for plate in np.flatnonzero(flanges))
    if stepped:
        f_v = factor * design.material.fy / shear.ROOT_3 / design.rules.gamma_M0
        sheet.check("shear in a flange", design.rules.clause("yield"), largest, f_v, "MPa")
    if not design.boxed or _walls(design, "yz"):
        return 0.0
    return max(largest / 2, float(own.mean()))


def _rho(design: Design, v: float, sheet: Sheet) -> float:
    if v <= 0.5:
        return 0.0
    rho, clause = min((2 * v - 1) ** 2, 0.99), design.rules.clause("bending and shear")
    return sheet.step("rho_V", rho, "", clause, "(2 * {v} - 1)^2", v=v)


def _in_worst_wall(design: Design, used: dict[str, float]) -> tuple[float, str]:
    """The use of the walls by both shears, with a formula if a wall carries some of each."""
    if len(used) < 2 or not (design.tube or _walls(design, "yz")):
        return max(used.values(), default=0.0), ""
    if design.tube or (design.closed and len(_walls(design, "y") | _walls(design, "z")) > 4):
        return math.hypot(*used.values()), "sqrt({v_y}^2 + {v_z}^2)"
    return sum(used.values()), "{v_y} + {v_z}"


def _join(design: Design, sheared: Sheared, yielding: dict[str, float], sheet: Sheet) -> None:
    """Weaken the walls that carry both shears by what the two do together."""
    more = _rho(design, _in_worst_wall(design, yielding)[0], sheet) - sum(sheared.rho.values())
    if more <= 0:
        return
    area = design.section.properties.A
    if not design.tube:
        area = float(
            (design.plated.lengths * design.plated.thickness)[[*_walls(design, "yz")]].sum()
        )
    sheared.rho["yz"], sheared.lost["yz"] = more, more * area


def _buckling_stress(design: Design, axis: str, panel: shear.Panel) -> float | None:
    """The mean shear stress in the webs at V_bw,Rd; None if they are too stocky to buckle."""
    rule = shear.folded_web_shear if design.rules.thin_gauge else shear.web_buckling
    if (V_bw := rule(design, axis, panel, design.sheet())) is None:
        return None
    return V_bw / sum(web.depth * web.t for web in shear.webs(design, axis))


def _check_buckling(
    resisting: Resisting, axis: str, panel: shear.Panel, factor: float, V: float
) -> tuple[float, float] | None:
    """V over V_bw,Rd and over V_b,Rd; or None if the webs are too stocky to buckle."""
    design, sheet = resisting.design, resisting.sheet
    if (V_bw := shear.web_buckling(design, axis, panel, sheet)) is None:
        return None
    V_b = (
        girders.with_flanges(resisting, V_bw, panel) if design.form == "i" and axis == "z" else V_bw
    )
    sheet.values[f"V{axis}_b_Rd"] = V_b * factor
    clause = design.rules.clause("shear buckling")
    used = sheet.check(f"shear buckling along {axis}", clause, V, V_b * factor, "N")
    if not panel.stiffened_support:
        sheet.note(
            "Shear buckling assumes that the web is stiffened or held upright at the supports."
        )
    return V / (V_bw * factor), used
