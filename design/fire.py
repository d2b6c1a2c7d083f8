"""Cross-sections and members in fire: P413 8.3.

Each resistance is the one at 20 degrees times a reduction factor, so the ordinary rules serve,
with gamma_M,fi / k as their partial factor.
"""

import math
from dataclasses import dataclass, replace
from functools import partial

from ..core.errors import ScopeError
from ..materials.fire import Factors
from .actions import Actions
from .beam_columns import check_with_torsion
from .cross_section import Place, check_cross_section
from .design import Design
from .form import outside_size
from .members import Modes, Stability, check_modes
from .moduli import Resisting
from .result import Check, Sheet
from .stress import on_design_axes


@dataclass(frozen=True)
class Fire:
    """A uniform steel temperature. ``kappa_1`` is of Table 8.2."""

    temperature: float
    factors: Factors
    gamma: float
    kappa_1: float

    @property
    def k_2(self) -> float:
        if self.factors.k_2 is None:
            raise ScopeError(
                f"P413 Table 8.1 has no k_2 for this steel at {self.temperature:.0f} C"
            )
        return self.factors.k_2

    def k_y(self, design: Design, actions: Actions) -> float:
        """By which the section is classified: k_p0.2 in compression and k_2 in bending. The second
        takes over as the moments grow to a quarter of the stress.
        """
        p, k_p = design.section.properties, self.factors.k_p02
        bending = abs(actions.My) / p.Wel_y + abs(actions.Mz) / p.Wel_z
        if actions.N > 0 and not bending:
            return k_p
        share = 4 * bending / (bending + actions.N / p.A) if actions.N > 0 else 1.0
        return k_p + min(share, 1.0) * (self.k_2 - k_p)

    def strength(self, design: Design, actions: Actions) -> float:
        """k_p0.2 if the section is class 4 under these actions, and otherwise k_2."""
        hot = self.heated(design, self.k_y(design, actions))
        found = Resisting(hot, *on_design_axes(design.section, actions), hot.sheet()).section_class
        return self.factors.k_p02 if found == 4 else self.k_2

    def heated(self, design: Design, k: float, k_y: float | None = None) -> Design:
        """With the strength factor ``k``, and classified by ``k_y`` if that is another."""
        rules = replace(
            design.rules, method="classes", f_factor=False, gamma_M0=self.gamma / k,
            gamma_M1=self.gamma / k, gamma_M2=design.rules.gamma_M2 / self.factors.k_u,
            eta=1.0 if self.temperature > 400 else design.rules.eta,
        )  # fmt: skip
        hot = replace(design, rules=rules, k_y=k_y or k, k_E=self.factors.k_E)
        object.__setattr__(hot, "_done", design._done)  # effective sections are those at 20 C
        return hot

    def sheet(self, hot: Design, topic: str, at: float | None = None) -> Sheet:
        sheet, k = hot.sheet(topic, at), self.gamma / hot.rules.gamma_M0
        name = "k_p0.2,theta" if math.isclose(k, self.factors.k_p02) else "k_2,theta"
        given = {"gamma_M,fi": self.gamma, name: k}
        formula = f"{{gamma_M,fi}} / {{{name}}}, in place of gamma_M0 and gamma_M1"
        sheet.step("gamma_theta", hot.rules.gamma_M0, "", "P413 8.3", formula, **given)
        return sheet


def _shear_strength(design: Design, fire: Fire, actions: Actions) -> float:
    """Eqs 8.18 and 8.19. The class is that under the moments which a shear brings with it."""
    (b, h), strengths = outside_size(design.section), []
    for sign in (1, -1):
        My = max(actions.My, sign * (abs(actions.Vz) * h + abs(actions.T)), key=abs)
        Mz = max(actions.Mz, sign * (abs(actions.Vy) * b + abs(actions.T)), key=abs)
        strengths.append(fire.strength(design, replace(actions, My=My, Mz=Mz)))
    return min(strengths)


def check_hot_section(
    design: Design, fire: Fire, actions: Actions, place: Place, at: float | None
) -> Sheet:
    """Compression and class 4 go by the proof strength, and all else by that at 2 % strain."""
    k_p, pressed_only = fire.factors.k_p02, actions.N > 0 and not replace(actions, N=0.0)
    k = k_p if pressed_only else fire.strength(design, actions)
    # kappa_1 is for beams: its gain is gone once N is a tenth of the squash load.
    n = abs(actions.N) / (k_p * design.section.properties.A * design.fy)
    gain = min(1 / fire.kappa_1, max(1 / k, 1))
    factors = {"My": 1 + (gain - 1) * max(1 - 10 * n, 0.0)}
    if actions.N:
        factors["N"] = (k_p if actions.N > 0 else fire.k_2) / k
    if actions.Vy or actions.Vz or actions.T or actions.T_w:
        factors["V"] = _shear_strength(design, fire, actions) / k
    hot = fire.heated(design, k, fire.k_y(design, actions))
    sheet = fire.sheet(hot, "Cross-section" + ("" if at is None else f" at {at:.0f} mm"), at)
    if factors.get("V", 1) < 1:
        sheet.note("In shear the section counts as class 4, as in bending, and takes k_p0.2.")
    check_cross_section(hot, actions, replace(place, factors=factors), sheet)
    return sheet


def _beta(member: Stability, key: str, sheet: Sheet) -> float:
    """Table 8.3, for the worst length between braces; uniform moment if the braces are unknown."""
    betas = []
    for shape in member.shapes[key] if key not in member.unsure else ():
        if shape.peak:
            by_ends = 1.8 - 0.7 * shape.psi
            by_load = 1.3 + 0.1 * shape.concentrated - 0.2 * shape.level
            betas.append(by_ends + min(shape.lateral, 1) * (by_load - by_ends))
    beta = min(betas, default=1.1)
    if given := member.given_C_m[key]:  # with psi eliminated between Tables B.3 and 8.3
        sheet.note("In fire a given C_m counts only where it is less favourable than Table 8.3.")
        beta = min(beta, max(2.85 - 1.75 * given, 1.1))
    return sheet.step(f"beta_M,{key}", beta, "", "P413 Table 8.3")


def check_hot_member(design: Design, fire: Fire, cold: Stability) -> Sheet:
    """Each mode goes by k_p0.2. In their interaction the moments and the class go by k_2."""
    k_p, k_E = fire.factors.k_p02, fire.factors.k_E
    hot = fire.heated(design, k_p)
    sheet, member = fire.sheet(hot, "The member's section"), cold.stiffer(k_E / k_p)
    formula = "{k_E,theta} / {k_p0.2,theta}, on each critical load"
    sheet.step("k_cr", k_E / k_p, "", "P413 eqs 8.14, 8.25", formula, **{"k_E,theta": k_E})
    check_modes(hot, member, partial(_together, fire), sheet)
    peaks = [max(member.moments[axis], key=abs) for axis in member.axes]
    if (any(peaks) and (member.N > 0 or member.B or member.by_twist)) or all(peaks):
        hot = fire.heated(design, k_p, fire.k_y(design, Actions(member.N, peaks[0], peaks[1])))
        stricter = fire.sheet(hot, "The member's section")
        check_modes(hot, member, partial(_together, fire), stricter)
        if stricter.section_class != sheet.section_class or _combined(stricter) > _combined(sheet):
            stricter.checks = _interactions(stricter)
            sheet.include(stricter)
            sheet.section_class = stricter.section_class
    return sheet


def _interactions(sheet: Sheet) -> list[Check]:
    return [c for c in sheet.checks if c.name.startswith(("beam-column", "buckling with torsion"))]


def _combined(sheet: Sheet) -> float:
    return max((c.utilisation for c in _interactions(sheet)), default=0)


def _together(fire: Fire, modes: Modes) -> None:
    resisting = modes.resisting
    resisting.sheet.topic, gain = "Actions together", 1.0
    if any(modes.moments.values()) and resisting.section_class < 4:
        if not (modes.combined or modes.member.B or modes.member.by_twist):
            return
        gain = fire.k_2 / fire.factors.k_p02
    if modes.combined:
        _beam_column(modes, gain)
        if gain > 1:
            _elastic_limit(modes, fire.factors.k_p02)
    # The twist and its growth go by the hot stiffness alone.
    twist = {axis: M / fire.factors.k_E for axis, M in modes.member.by_twist.items()}
    hot = replace(modes.member.stiffer(fire.factors.k_p02), by_twist=twist)
    check_with_torsion(replace(modes, member=hot), max(map(modes.m, modes.member.axes)) / gain)


def _elastic_limit(modes: Modes, k_p: float) -> None:
    """Eq. 8.27 takes chi_LT from k_p0.2 and the moment resistance from k_2, so alone it would pass
    a slender member above its hot critical load: (M/Mcr)^2 = (1 - N/Ncr,z)(1 - N/Ncr,T).
    """
    member, (y, z) = modes.member, modes.order
    if member.N <= 0 or not modes.beams[y].slenderness:
        return
    n_z, n_T = (member.N / (k_p * member.N_cr.get(key, math.inf)) for key in (z, "T"))
    m = 1 / (k_p * member.alpha_cr.get(y, math.inf))
    value = (n_z + n_T) / 2 + math.sqrt((n_z - n_T) ** 2 / 4 + m**2)
    formula = "({N/Ncr,z} + {N/Ncr,T}) / 2 + sqrt(({N/Ncr,z} - {N/Ncr,T})^2 / 4 + {M/Mcr}^2)"
    given = {"N/Ncr,z": n_z, "N/Ncr,T": n_T, "M/Mcr": m}
    name = "beam-column, elastic buckling"
    modes.resisting.sheet.interaction(name, "elastic theory", value, formula, **given)


def _whole_shift(modes: Modes, axis: str, symbol: str, k: float) -> float:
    """Eqs 8.34 and 8.35 have k M + N e, so a k under 1 does not lessen the moment's share N e."""
    if k >= 1 or not (modes.moments[axis] and (shift := modes.member.shift.get(axis))):
        return k
    share, formula = min(abs(shift / modes.moments[axis]), 1.0), "{k} + (1 - {k}) * {Ne/M}"
    given = {"k": k, "Ne/M": share}
    return modes.resisting.sheet.step(
        symbol, k + (1 - k) * share, "", "P413 eqs 8.34, 8.35", formula, **given
    )


def _beam_column(modes: Modes, gain: float) -> None:
    """Eqs 8.26 to 8.35. ``gain`` takes the moment resistances from k_p0.2 to their own factor."""
    member, sheet = modes.member, modes.resisting.sheet
    y, z = modes.order
    x_y, x_z, chi = modes.columns[y].slenderness, modes.columns[z].slenderness, modes.beams[y].chi
    m_y, m_z = modes.m(y) * chi / gain, modes.m(z) / gain
    sheet.given(lambda_z=x_z, n_y=modes.n(y), n_z=modes.n(z), m_y=m_y, m_z=m_z, chi_LT=chi)
    k = {"y": 1.0, "z": 1.0}
    sheet.given(k_y=1.0, k_z=1.0)
    for name, axis, (a, c), x, clause in (
        ("y", y, (1.2, 3), x_y, "P413 eqs 8.30, 8.31"),
        ("z", z, (2, 5), min(modes.slenderness(z), 1.1), "P413 eqs 8.32, 8.33"),
    ):
        if modes.moments[axis]:
            beta = _beta(member, axis, sheet)
            sheet.given(beta=beta, **{"lambda": x})
            formula = f"min(({a} * {{beta}} - {c}) * {{lambda}} + 0.44 * {{beta}} - 0.29, 0.8)"
            mu = min((a * beta - c) * x + 0.44 * beta - 0.29, 0.8)
            sheet.step(f"mu_{name}", mu, "", clause, formula)
            formula = f"min(1 - {{mu_{name}}} * {{n_{name}}}, 3)"
            twists = name == "z" and member.off_axis and mu < 0
            k[name] = min(1 - mu * min(modes.n(z, "T") if twists else modes.n(axis), 1), 3)
            if name == "z" and modes.tips_by_minor:
                k[name], formula = max(k[name], 1.0), f"max({formula}, 1)"
            sheet.step(f"k_{name}", k[name], "", clause, formula)
            k[name] = _whole_shift(modes, axis, f"k_{name}", k[name])
    value = modes.n() + k["y"] * m_y + k["z"] * m_z
    formula = "{n_max} + {k_y} * {m_y} + {k_z} * {m_z}"
    sheet.interaction("beam-column", "P413 eq. 8.26", value, formula, n_max=modes.n())
    if modes.beams[y].slenderness:
        beta = _beta(member, "LT", sheet)
        clause, formula = "P413 eqs 8.28, 8.29", "min(0.15 * {lambda_z} * {beta_M,LT} - 0.15, 0.9)"
        mu = sheet.step("mu_LT", min(0.15 * x_z * beta - 0.15, 0.9), "", clause, formula)
        k_LT = min(1 - mu * min(modes.n(z), 1), 1)
        sheet.step("k_LT", k_LT, "", clause, "min(1 - {mu_LT} * {n_z}, 1)")
        k_LT = _whole_shift(modes, y, "k_LT", k_LT)
        value = modes.n(z, "T") + k_LT * m_y / chi + k["z"] * m_z
        formula = "{n_1} + {k_LT} * {m_y} / {chi_LT} + {k_z} * {m_z}"
        name = "beam-column, lateral-torsional"
        sheet.interaction(name, "P413 eq. 8.27", value, formula, n_1=modes.n(z, "T"))
