"""The effective section under uniform compression or one moment, for any shape and rule set.

The effective section is the gross one, with its real corners, less some strips of its plates:
wholly where they buckle locally, and in part where a stiffener distorts.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..sections.geometry import Plated
from ..sections.solid import Moments
from ..sections.stresses import stress_gradient
from .actions import Actions
from .design import Design
from .limits import beyond_limits
from .losses import Loss as Loss
from .losses import standing as standing
from .losses import with_extra_thickness, without
from .plates import buckling_factor
from .poles import shell_thinning
from .result import Sheet
from .springs import coupling, has_spring, opposite, spring_stress
from .stiffeners import Lip, Stiffener, distortional_factor, is_dent, layout_of, lip_factor


@dataclass(frozen=True)
class Effective:
    moments: Moments
    losses: list[Loss]


def reduction(stainless: bool, outstand: bool, slenderness: float, psi: float) -> tuple[float, str]:
    """rho and its formula. The printed 'at most 1' is not enough: the curves fall again."""
    x = slenderness
    if outstand:
        rho, formula, plateau = (x - 0.188) / x**2, "({lambda_p} - 0.188) / {lambda_p}^2", 0.748
    elif stainless:
        rho, formula, plateau = (
            0.772 / x - 0.079 / x**2,
            "0.772/{lambda_p} - 0.079/{lambda_p}^2",
            0.6,
        )
    else:
        psi, formula = max(psi, -3), "({lambda_p} - 0.055 * (3 + {psi})) / {lambda_p}^2"
        rho, plateau = (x - 0.055 * (3 + psi)) / x**2, 0.5 + math.sqrt(0.085 - 0.055 * psi)
    return (1.0, "") if x <= plateau or rho >= 1 else (rho, formula)


class _Pass:
    """One round: widths and stiffeners under the stresses about one neutral axis.

    ``stress`` is at the two ends of each part, as a share of the greatest.
    """

    def __init__(self, design: Design, actions: Actions, about: Moments, sheet: Sheet) -> None:
        self.design, self.actions, self.sheet = design, actions, sheet
        self.layout = layout = layout_of(design.section)
        self.parts = {part.plate: part for part in design.parts}
        self.ignored = {plate for lip in layout.lips if lip.short for plate in lip.plates}
        for lip in layout.lips:
            if lip.short and lip.flange in self.parts:
                self.parts[lip.flange] = self.parts[lip.flange].rooted_at(lip.root)
        gross = design.section.properties._moments
        gradient = stress_gradient(gross, actions.My, actions.Mz, actions.bending)
        stress = {
            i: actions.N + (p.ends - [about.yc, about.zc]) @ gradient for i, p in self.parts.items()
        }
        peak = max(max((edges.max() for edges in stress.values()), default=0.0), 1e-300)
        self.stress = {i: np.round(edges / peak, 9) for i, edges in stress.items()}
        self.lip_factors: dict[int, float] = {}
        for lip in layout.lips:
            self._take_lip(lip)
        unheld = {lip.fold for lip in layout.lips if lip.plates[-1] in self.ignored}
        self.stiffeners = [s for s in layout.stiffeners + layout.corners if not s.folds & unheld]
        self.holes = {i: self._hole(i, sheet) for i in self.parts}
        self._unrefined = {each: self._stretches(each) for each in self.stiffeners}
        self._extreme = max(map(self._standing_stress, self.parts), default=1.0)

    def _take_lip(self, lip: Lip) -> None:
        """Its k_sigma; and where it is compressed, whether it counts and is within the limits."""
        plate = lip.plates[-1]
        if plate not in self.parts or lip.flange not in self.parts:
            return
        if lip.kind == "single" and not lip.short:
            grooved = lip.root not in self.layout.firm
            ratio = self.parts[plate].width / (lip.b if grooved else self.parts[lip.flange].width)
            self.lip_factors[plate] = lip_factor(min(ratio, 0.6))
        if self.stress[plate].max() <= 1e-6:
            return
        if lip.kind == "hem":
            self.sheet.note("A hem is ignored where it is compressed, and stiffens nothing.")
        elif lip.short:
            self.sheet.warnings.append(
                f"A lip under {lip.least} of its flange is ignored (EN 1993-1-3 5.2)."
            )
        # A hat's web, bent in its own plane, is no flange that its brim has to stiffen.
        web = lip.kind == "brim" and not lip.short and self.stress[lip.flange].min() < 0
        if not web and (beyond := beyond_limits(self.design, lip)):
            self.sheet.gaps.append(f"the effective section: {beyond}")

    def _hole(self, plate: int, sheet: Sheet | None, scale: float = 1.0) -> tuple[float, float]:
        """The stretch of a part that buckles, or the place where one would begin."""
        part, edges, design = self.parts[plate], self.stress[plate], self.design
        width = part.width
        if edges.max() <= 1e-6:
            return (width, width) if part.outstand else (width / 2, width / 2)
        k, psi = buckling_factor(part.outstand, *edges)
        pressed = width / (1 - min(psi, 0))
        if plate in self.ignored:
            return (0.0, pressed) if edges[0] >= edges[1] else (width - pressed, width)
        k = self.lip_factors.get(plate, k)
        slenderness = scale * width / part.t / (28.4 * design.epsilon * math.sqrt(k))
        rho, formula = reduction(design.rules.stainless, part.outstand, slenderness, psi)
        clause, symbol = design.rules.clause("width"), f"rho, {part.name}"
        if sheet and rho < 1 and not any((s.symbol, s.value) == (symbol, rho) for s in sheet.steps):
            sheet.step(f"k_sigma, {part.name}", k, "", clause, f"for psi = {psi:.3f}", psi=psi)
            sheet.step(
                f"lambda_p, {part.name}", slenderness, "", clause,
                "{b}/{t} / (28.4 * {epsilon} * sqrt({k_sigma}))", b=width, t=part.t, k_sigma=k,
            )  # fmt: skip
            sheet.step(symbol, rho, "", clause, formula, lambda_p=slenderness)
        kept = rho * pressed
        if part.outstand:  # what is lost is the compressed stretch nearest to the tip
            far = width if edges[1] >= edges[0] else pressed
            return far - (pressed - kept), far
        start = kept * (2 / (5 - psi) if psi >= 0 else 0.4)
        hole = start, start + pressed - kept
        return hole if edges[0] >= edges[1] else (width - hole[1], width - hole[0])

    def _standing_stress(self, plate: int) -> float:
        """The greatest compression in a part, short of a tip that it has lost."""
        part, (root, tip) = self.parts[plate], self.stress[plate].tolist()
        hole = Loss(part, *self.holes[plate])
        if hole.takes_tip:
            tip = root + (tip - root) * hole.start / part.width
        return max(root, tip)

    def _stretches(self, stiffener: Stiffener) -> list[Loss]:
        """A stiffener's effective area: its own plates, and the near part of each other one."""
        stretches = []
        for plate, part in self.parts.items():
            start, end = self.holes[plate]
            for point, (a, b) in zip(part.points, ((0, start), (end, part.width)), strict=True):
                if b > a and (plate in stiffener.plates or point in stiffener.folds):
                    stretches.append(Loss(part, a, b))
        return stretches

    def _level(self, stiffener: Stiffener) -> float:
        """The stiffener's greatest compression, as a share of the section's."""
        return max(
            (
                float(stress)
                for plate, part in self.parts.items()
                for point, stress in zip(part.points, self.stress[plate], strict=True)
                if plate in stiffener.plates or point in stiffener.folds
            ),
            default=0.0,
        )

    def _by_spring(self, stiffener: Stiffener, sheet: Sheet) -> float:
        coupled, other = None, opposite(self.layout, stiffener, self.stiffeners)
        if other and self._level(other) > 0 and self._unrefined[other]:
            own, theirs = self._unrefined[stiffener], self._unrefined[other]
            coupled = coupling(self.layout, own, other, theirs)
        stretches = self._stretches(stiffener)
        return spring_stress(self.design, self.layout, stiffener, stretches, coupled, sheet)

    def _by_strips(self, stiffener: Stiffener, sheet: Sheet) -> float:
        """The stress in the stiffener when the section distorts: EN 1993-1-3 5.5.1(7)."""
        design, clause, level = self.design, "EN 1993-1-3 5.5.1", self._level(stiffener)
        if design.rules.distortional == "spring":
            self.sheet.note(
                "The spring model covers the lips of a channel or a zed, and one groove in a wall; "
                "any other stiffener takes its critical stress from finite strips."
            )
        stress = design.strips("distortional", self.actions)[0]
        if stress == math.inf and stiffener not in self.layout.corners:
            stress = design.strips("local", self.actions)[0]
            self.sheet.note(
                "The strips show no distortional mode, so the stiffeners take the local stress."
            )
        if stress == math.inf:
            return stress
        if level == 1:
            return sheet.step("sigma_cr,s", stress, "MPa", clause, "finite strips")
        sheet.step("sigma_cr", stress, "MPa", clause, "finite strips, at the most compressed fibre")
        formula = "{share} * {sigma_cr}"
        return sheet.step("sigma_cr,s", level * stress, "MPa", clause, formula, share=level)

    def _refine(self, stiffener: Stiffener, chi: float) -> None:
        """Eq. 5.16: a stiffener's widths under the stress chi f_y."""
        for plate in filter(self.parts.__contains__, stiffener.plates + stiffener.neighbours):
            start, end = self._hole(plate, None, math.sqrt(chi))
            if plate in stiffener.neighbours:  # only the width next to the stiffener grows
                if self.parts[plate].points[0] in stiffener.folds:
                    end = self.holes[plate][1]
                    start = min(start, end)
                else:
                    start = self.holes[plate][0]
                    end = max(start, end)
            self.holes[plate] = start, end

    def _thinning(self, stiffener: Stiffener) -> float:
        """What is left of a stiffener's thickness."""
        design, rules, level = self.design, self.design.rules, self._level(stiffener)
        if (as_shell := shell_thinning(design, stiffener.folds, self.sheet)) is not None:
            return (
                as_shell  # in tension too, since it is the gross section's stress that is limited
            )
        if level <= 1e-6 or not self._stretches(stiffener):
            return 1.0
        shape, ribs = self.layout.shape, self.layout.ribs
        webs = [ribs[fold] for fold in stiffener.folds if fold in ribs]
        if any(shape.lengths[web] > 14 * design.epsilon * shape.thickness[web] for web in webs):
            self.sheet.gaps.append(
                "the effective section: a rib or a bulb may not hold the edge of a slender wall; "
                "check the section without it"
            )
        if is_dent(shape, stiffener):
            self.sheet.gaps.append(
                "the effective section: a groove, step or fold under 2 t deep does not divide its "
                "wall; draw the wall flat"
            )
        spring = rules.distortional == "spring" and has_spring(self.layout, stiffener)
        chi, scratch, clause = 1.0, design.sheet(self.sheet.topic), rules.clause("stiffener")
        for turn in range(8 if spring and rules.thin_gauge and rules.iterate else 1):
            if turn:
                scratch = design.sheet(self.sheet.topic)
                self._refine(stiffener, chi)
            stress = (self._by_spring if spring else self._by_strips)(stiffener, scratch)
            if stress == math.inf:
                return 1.0
            slenderness = math.sqrt(design.fy / stress)
            scratch.step("lambda_d", slenderness, "", clause, "sqrt({f_y} / {sigma_cr,s})")
            before, chi = chi, distortional_factor(slenderness)
            formula = (
                "0.66 / {lambda_d}" if slenderness >= 1.38 else "min(1, 1.47 - 0.723 * {lambda_d})"
            )
            scratch.step("chi_d", chi, "", clause, formula)
            if abs(chi - before) < 1e-5:
                break
        if not any(
            step.symbol == "chi_d" and math.isclose(step.value, chi) for step in self.sheet.steps
        ):
            self.sheet.steps += scratch.steps
        # Eq. 5.17. It is the effective section's extreme fibre that reaches f_y, not a lost tip.
        return min(chi * max(self._extreme / level, 1.0), 1.0)

    def losses(self, flanges_only: bool) -> list[Loss]:
        left = [self._thinning(stiffener) for stiffener in self.stiffeners]
        losses = [Loss(self.parts[plate], *hole) for plate, hole in self.holes.items()]
        for stiffener, kept in zip(self.stiffeners, left, strict=True):
            losses += [replace(s, fraction=1 - kept) for s in self._stretches(stiffener)]
        webs = {i for i, edges in self.stress.items() if flanges_only and edges.min() < 0}
        losses = [
            x for x in losses if x.area > 1e-9 and not (x.fraction == 1 and x.part.plate in webs)
        ]
        drawn = self.design.section._geometry
        return with_extra_thickness(drawn, losses) if isinstance(drawn, Plated) else losses


def effective_section(design: Design, actions: Actions, sheet: Sheet) -> Effective:
    """``actions`` is a unit N or a unit moment. Its working goes on the sheet once."""
    what = "compression" if actions.N else "bending"
    what += "" if actions.N else f" about {'y' if actions.My else 'z'}"
    what = what.replace(" y", " u").replace(" z", " v") if actions.bending == "principal" else what
    what += ", negative" * (actions.My + actions.Mz < 0)
    return design.once(
        actions, f"Effective section in {what}", lambda own: _solve(design, actions, own), sheet
    )


def _solve(design: Design, actions: Actions, sheet: Sheet) -> Effective:
    """The webs' stresses come first from the effective flanges, and then, if the rules iterate,
    from the whole effective section.
    """
    gross = about = design.section.properties._moments
    depth = math.sqrt((gross.Iy + gross.Iz) / gross.A)
    for turn in range(0 if actions.N else 30 if design.rules.iterate else 1):
        moved = without(gross, _Pass(design, actions, about, design.sheet()).losses(turn == 0))
        settled = turn and math.hypot(moved.yc - about.yc, moved.zc - about.zc) < 1e-5 * depth
        about = moved
        if settled:
            break
    losses = _Pass(design, actions, about, sheet).losses(False)
    return Effective(without(gross, losses), losses)
