"""Cross-sections and members in fire: P413 8.3.

Each resistance is the one at 20 degrees times a reduction factor, so the ordinary rules serve,
with gamma_M,fi / k as their partial factor.
"""

import math
from dataclasses import dataclass, replace

from ..core.errors import ScopeError
from ..materials.fire import Factors
from .actions import Actions
from .cross_section import Place, check_cross_section
from .design import Design
from .members import Mode, Stability, check_beam, check_column, member_section
from .moduli import Resisting, with_shift
from .result import Sheet
from .stress import on_design_axes
from .torsion import bimoment_use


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


def check_hot_section(
    design: Design, fire: Fire, actions: Actions, place: Place, at: float | None
) -> Sheet:
    """Compression and class 4 go by the proof strength, and all else by that at 2 % strain."""
    k_p = fire.factors.k_p02
    k = k_y = k_p if actions.N > 0 and not replace(actions, N=0.0) else fire.k_2
    hot = fire.heated(design, k)
    if Resisting(hot, *on_design_axes(design.section, actions), hot.sheet()).section_class == 4:
        hot = fire.heated(design, k := k_p, k_y)
    factors = {"N": k_p / k if actions.N > 0 else 1.0, "My": min(1 / fire.kappa_1, max(1 / k, 1))}
    sheet = fire.sheet(hot, "Cross-section" + ("" if at is None else f" at {at:.0f} mm"), at)
    check_cross_section(hot, actions, replace(place, factors=factors), sheet)
    return sheet


def _beta(member: Stability, key: str, sheet: Sheet) -> float:
    """Table 8.3, for the worst length between braces; uniform moment if the braces are unknown."""
    betas = []
    for shape in (each for each in member.shapes[key] if each.peak and key not in member.unsure):
        by_ends, by_load = 1.8 - 0.7 * shape.psi, 1.4 if shape.concentrated else 1.3
        betas.append(by_ends + min(shape.lateral, 1) * (by_load - by_ends))
    return sheet.step(f"beta_M,{key}", min(betas, default=1.1), "", "P413 Table 8.3")


def check_hot_member(design: Design, fire: Fire, cold: Stability) -> Sheet:
    k_p, bent = fire.factors.k_p02, any(map(any, cold.moments.values()))
    hot = fire.heated(design, k_p, fire.k_2 if bent and cold.N > 0 else k_p)
    sheet = fire.sheet(hot, "The member's section")
    gain = sheet.step(
        "k_cr", fire.factors.k_E / k_p, "", "P413 eqs 8.14, 8.25",
        "{k_E,theta} / {k_p0.2,theta}, on each critical load", **{"k_E,theta": fire.factors.k_E},
    )  # fmt: skip
    member = replace(
        cold,
        N_cr={key: gain * load for key, load in cold.N_cr.items()},
        alpha_cr={key: gain * factor for key, factor in cold.alpha_cr.items()},
    )
    resisting = member_section(hot, member, sheet)
    sheet.section_class, added = resisting.section_class, resisting.added_moments()
    columns = check_column(resisting, member) if member.N > 0 else {}
    moments = [with_shift(M, added[axis]) for axis, M in resisting.moments.items()]
    beams = [
        check_beam(resisting, member, axis, M) if M else Mode(0.0, 1.0, math.inf)
        for axis, M in zip(member.axes, moments, strict=True)
    ]
    sheet.topic = "Actions together"
    b = bimoment_use(hot, member.B, resisting.area() / resisting.p.A if member.B else 1.0, sheet)
    ratios = [abs(M) / beam.resistance for M, beam in zip(moments, beams, strict=True)]
    if columns and (any(moments) or b):
        strength = fire.k_2 / k_p if resisting.section_class < 4 else 1.0
        _beam_column(member, columns, beams, [m / strength for m in ratios], b, sheet)
    elif sum(map(bool, (*ratios, b))) > 1 and any(beam.chi < 1 for beam in beams):
        terms = {"m_y": ratios[0], "m_z": ratios[1], "b": b}
        sheet.interaction(
            "buckling in bending", "P413 eq. 8.27", sum(terms.values()), "{m_y} + {m_z} + {b}",
            **terms,
        )  # fmt: skip
    return sheet


def _beam_column(
    member: Stability, columns: dict[str, Mode], beams: list[Mode], ratios: list[float], b: float,
    sheet: Sheet,
) -> None:  # fmt: skip
    """``ratios`` are each moment over chi_LT M_fi,Rd."""
    first, second = member.axes
    y, z, n = (
        columns[first],
        columns[second],
        {k: member.N / m.resistance for k, m in columns.items()},
    )
    sheet.given(lambda_y=y.slenderness, lambda_z=z.slenderness, n_y=n[first], n_z=n[second], b=b)
    sheet.given(m_y=ratios[0] * beams[0].chi, m_z=ratios[1], chi_LT=beams[0].chi)
    k = {"y": 1.0, "z": 1.0}
    for name, axis, ratio, (a, c), x, clause in (
        ("y", first, ratios[0], (1.2, 3), y.slenderness, "P413 eqs 8.30, 8.31"),
        ("z", second, ratios[1], (2, 5), min(z.slenderness, 1.1), "P413 eqs 8.32, 8.33"),
    ):
        sheet.given(**{f"k_{name}": 1.0})
        if ratio:
            beta = _beta(member, axis, sheet)
            formula = f"min(({a} * {{beta}} - {c}) * {{x}} + 0.44 * {{beta}} - 0.29, 0.8)"
            mu = min((a * beta - c) * x + 0.44 * beta - 0.29, 0.8)
            sheet.step(
                f"mu_{name}",
                mu,
                "",
                clause,
                formula.replace("{x}", "{lambda}"),
                beta=beta,
                **{"lambda": x},
            )
            formula = f"min(1 - {{mu_{name}}} * {{n_{name}}}, 3)"
            k[name] = sheet.step(f"k_{name}", min(1 - mu * min(n[axis], 1), 3), "", clause, formula)
    rest, tail = k["z"] * ratios[1] + b, " + {k_z} * {m_z}" * bool(ratios[1]) + " + {b}" * bool(b)
    value = max(n.values()) + k["y"] * ratios[0] * beams[0].chi + rest
    formula = "{n_max} + {k_y} * {m_y}" + tail
    sheet.interaction("beam-column", "P413 eq. 8.26", value, formula, n_max=max(n.values()))
    if beams[0].chi < 1 or (beams[0].slenderness and "T" in columns):
        beta, clause = _beta(member, "LT", sheet), "P413 eqs 8.28, 8.29"
        formula = "min(0.15 * {lambda_z} * {beta_M,LT} - 0.15, 0.9)"
        mu = sheet.step("mu_LT", min(0.15 * z.slenderness * beta - 0.15, 0.9), "", clause, formula)
        k_LT = min(1 - mu * min(n[second], 1), 1)
        sheet.step("k_LT", k_LT, "", clause, "min(1 - {mu_LT} * {n_z}, 1)")
        n_1 = max(value for key, value in n.items() if key != first)
        sheet.interaction(
            "beam-column, lateral-torsional", "P413 eq. 8.27", n_1 + k_LT * ratios[0] + rest,
            "{n_1} + {k_LT} * {m_y} / {chi_LT}" + tail, n_1=n_1,
        )  # fmt: skip
