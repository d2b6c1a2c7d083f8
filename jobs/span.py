"""A member under one load case, as the design checks see it: its forces, place by place."""

import math
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError
from ..design.actions import Actions
from ..design.cross_section import Place
from ..design.design import Design
from ..design.form import outside_size
from ..design.limits import require_proportions
from ..design.shear import Panel
from ..design.torsion import warps
from ..design.wide_flanges import Lag
from ..fe.beam.mesh import SNAP, key_places
from ..fe.beam.model import RIGID, Segment
from ..fe.beam.statics import Diagrams, first_order
from ..sections import i_section
from .beam import job_beam, member_of, within
from .job import Job
from .shared import design_of


def _with_twist(moment: float, added: float, unsigned: bool) -> float:
    """Relief by the twist is not counted on. The twist of a given torque has no known sign."""
    if unsigned and moment:
        added = math.copysign(added, moment)
    return max(moment, moment + added, key=abs)


class Span:
    def __init__(self, job: Job, case: str, design: Design) -> None:
        self.job, self.case, self.design = job, case, design
        self.member, self.given = member_of(job), job._cases[case]
        self.beam = job_beam(job, case)
        self.near = 2 * SNAP * self.member.length
        self.bending = "restrained" if self.given.bending == "restrained" else "free"
        self.stiffeners = sorted(
            (
                (within(x, self.member.length), each)
                for each in self.member.stiffeners
                for x in each.at
            ),
            key=lambda pair: pair[0],
        )
        if self.stiffeners and design.section.shape != "i":
            raise InputError("member.stiffeners: web stiffeners go with the shape i")
        self._designs: dict[tuple[float, ...], Design] = {}

    @cached_property
    def diagrams(self) -> Diagrams:
        d, given = first_order(self.beam), self.given
        skew = bool(self.design.section.properties.Iyz)
        sideways = any(load.sideways for load in self.beam.loads)
        if self.bending == "restrained" and self.design.inclined and sideways:
            raise InputError('sideways loads do not go with bending = "restrained"')
        # What holds a restrained section takes the sideways effects of its vertical loads. Those of
        # a section that is all but symmetric are too small to count.
        if (self.bending == "restrained" or (skew and not self.design.inclined)) and not sideways:
            if skew and given.bending != "principal":
                Mz = np.interp(d.x, [0, self.beam.length], given.Mz)
                Vy = np.full_like(Mz, (given.Mz[1] - given.Mz[0]) / self.beam.length)
                added = np.subtract(self.beam.My, given.My)  # by the restraint of a given Mz
                My = d.My - np.interp(d.x, [0, self.beam.length], added)
                Vz = d.Vz - (added[1] - added[0]) / self.beam.length
                d = replace(d, My=My, Mz=Mz, Vy=Vy, Vz=Vz)
            if not any(load.eccentricity for load in self.beam.loads):
                d = replace(d, T=0 * d.T, B=0 * d.B, _twist_rate=0 * d.T)
        return d

    @cached_property
    def moments_by_twist(self) -> tuple[Floats, Floats]:
        """The My and Mz that a twisted section takes from the other moment.

        A given torque twists it by St Venant torsion, from the nearest place that holds it.
        """
        d, torque = self.diagrams, self.given.T
        twist = d.twist if d.T.any() else 0 * d.twist
        if torque:
            holds = [r for r in self.beam.restraints if r.stiffness.get("twist") == RIGID]
            free = [np.maximum(r.start - d.x, d.x - (r.end or r.start)).clip(0) for r in holds]
            reach = np.min(free, axis=0) if holds else np.full_like(d.x, self.beam.length)
            rate = abs(torque) / (self.beam.G * self.design.section.properties.It)
            twist = twist + np.copysign(rate * reach, twist)
        return -twist * d.Mz, twist * d.My

    @cached_property
    def bimoments(self) -> Floats:
        """Their size. A given torque with no given bimoment has that of each place where the
        warping is held, which dies away along the member.
        """
        d, given, p = self.diagrams, self.given, self.design.section.properties
        own = np.abs(d.B) + abs(given.B)
        if given.B or not (given.T and warps(self.design) and (clamps := self.held("warping"))):
            return own
        a = math.sqrt(self.beam.E * p.Iw / (self.beam.G * p.It))
        away = np.abs(d.x[:, None] - clamps).min(axis=1)
        return own + abs(given.T) * a * math.tanh(self.beam.length / a) * np.exp(-away / a)

    def held(self, *names: str) -> list[float]:
        """The places at which all these freedoms are rigidly held."""
        points = [r for r in self.beam.restraints if r.end is None]
        sets = [{r.start for r in points if r.stiffness.get(name) == RIGID} for name in names]
        return sorted(set.intersection(*sets))

    def supported(self, name: str) -> list[float]:
        """The places at which a freedom is held, rigidly or by a spring."""
        points = [r for r in self.beam.restraints if r.end is None]
        return sorted({r.start for r in points if r.stiffness.get(name)})

    def lengths_between(self, places: list[float]) -> list[np.ndarray]:
        """The diagram's points in each length that some places cut the member into."""
        x, cuts = self.diagrams.x, sorted({0.0, self.beam.length, *places})
        middles = np.repeat(x.reshape(-1, 5).mean(axis=1), 5)
        which = np.searchsorted(cuts, middles)
        return [np.flatnonzero(which == each) for each in np.unique(which)]

    @cached_property
    def stations(self) -> list[int]:
        """Where to check the section: at every peak, on both sides of every change, and between."""
        d = self.diagrams
        forces = (d.My, d.Mz, d.Vz, d.Vy, d.T, d.B, self.bimoments, *self.moments_by_twist)
        fields = [f for f in forces if np.ptp(f) > 1e-9 * np.abs(f).max()]
        if not fields and self.beam.prismatic and not self.stiffeners:
            return [len(d.x) // 2]
        chosen = [int(pick(f)) for f in fields for pick in (np.argmax, np.argmin)]
        places = [*key_places(self.beam).tolist(), *(x for x, _ in self.stiffeners)]
        p = self.design.section.properties
        corners = [d.My / p._elastic("y") + sign * d.Mz / p._elastic("z") for sign in (1, -1)]
        for own in self.lengths_between(places):
            chosen += [int(own[0]), int(own[-1])]
            for moment in (d.My[own], d.Mz[own], corners[0][own], corners[1][own]):
                chosen += [int(own[moment.argmax()]), int(own[moment.argmin()])]
        for segment in self.beam.segments:
            if segment.sections[0] is not segment.sections[-1]:
                along = np.linspace(segment.start, segment.end, 13)[1:-1]
                chosen += [self.index_at(x, d.My) for x in along]
        for own in self.lengths_between(self.supported("vertical")):
            chosen += own[2 :: max(len(own) // 16, 1)].tolist()
        return list(dict.fromkeys(chosen))

    def _segment_at(self, index: int) -> Segment:
        middle = self.diagrams.x[index // 5 * 5 + 2]
        return next(each for each in self.beam.segments if middle <= each.end)

    def _shear_by_taper(self, index: int) -> float:
        """What sloping flanges add to the web's shear: their force M/h times the depth's fall."""
        if not (taper := self._segment_at(index).taper):
            return 0.0
        size = self.design_at(index).section.dimensions
        lever = size["h"] - (size["tf"] + size["tf_bottom"]) / 2
        return -float(self.diagrams.My[index]) / lever * taper

    def actions(self, index: int, k_E: float = 1.0) -> Actions:
        """``k_E`` is what a fire leaves of the stiffness against twist."""
        d, given = self.diagrams, self.given

        def at(values: Floats) -> float:
            return float(values[index]) if abs(values[index]) > 1e-7 * np.abs(values).max() else 0.0

        T = at(d.T)
        T_w = (
            T - self.beam.G * self.design_at(index).section.properties.It * at(d._twist_rate)
            if d.T.any()
            else 0.0
        )
        My, Mz = (
            _with_twist(at(own), at(added) / k_E, bool(given.T))
            for own, added in zip((d.My, d.Mz), self.moments_by_twist, strict=True)
        )
        # A sloping flange's force is along its slope, and only its level part carries the moment.
        slope = self._segment_at(index).taper / (2 if self.beam.align == "centroid" else 1)
        My *= math.hypot(1, slope)
        by_taper = self._shear_by_taper(index)
        Vz = max(at(d.Vz), math.copysign(given.Vz, at(d.Vz) or by_taper or given.Vz), key=abs)
        Vz = max(Vz, Vz + by_taper, at(d.Vz) + by_taper, key=abs)
        return Actions(
            N=given.N, My=My, Mz=Mz, bending=self.bending,
            Vz=Vz, Vy=max(at(d.Vy), given.Vy, key=abs),
            T=T + math.copysign(given.T, T - T_w), T_w=T_w, B=at(self.bimoments),
        )  # fmt: skip

    def x_at(self, index: float) -> float:
        """The place of a point of the diagrams, or of one between two of them."""
        x = self.diagrams.x
        return float(np.interp(index, np.arange(len(x)), x))

    def actions_between(self, index: float, k_E: float = 1.0) -> Actions:
        """As ``actions``, for an index that need not be whole."""
        first, share = self.actions(int(index), k_E), index % 1
        if not share:
            return first
        last = self.actions(int(index) + 1, k_E)
        keys = ("My", "Mz", "Vy", "Vz", "T", "T_w", "B")
        mixed = {
            key: (1 - share) * getattr(first, key) + share * getattr(last, key) for key in keys
        }
        return replace(first, **mixed)

    def design_at(self, index: float) -> Design:
        """With the section at a point of the diagrams, or between two."""
        if self.beam.prismatic and self.beam.segments[0].sections[0] is self.design.section:
            return self.design
        x, segment = self.x_at(index), self._segment_at(int(index))
        first, last = segment.sections[0], segment.sections[-1]
        h = np.interp(
            x, [segment.start, segment.end], [first.dimensions["h"], last.dimensions["h"]]
        )
        size = {**first.dimensions, "h": float(h)}
        if (key := tuple(size.values())) not in self._designs:
            section = first if first is last else i_section(**size, forming=first.forming)
            material = self.job._steel(section)
            self._designs[key] = design_of(section, material, self.design.rules)
            require_proportions(self._designs[key])
        return self._designs[key]

    def is_stiffened(self, x: float) -> bool:
        return any(abs(x - at) <= self.near for at, _ in self.stiffeners)

    def panel_ends(self, x: float) -> tuple[float, float]:
        """The stiffeners on either side of a place; infinitely far if there is none."""
        places = [at for at, _ in self.stiffeners]
        return max((at for at in places if at <= x), default=-math.inf), min(
            (at for at in places if at > x), default=math.inf
        )

    def _lengths_at_supports(self, axis: str) -> dict[float, float]:
        """L_e at each inner support: twice an overhang, or (L1 + L2)/4 (EN 1993-1-5 Figure 3.1)."""
        supports = self.supported("vertical" if axis == "y" else "lateral")
        cuts, found = sorted({0.0, *supports, self.beam.length}), {}
        depth = outside_size(self.design.section)[axis == "y"]
        for previous, at, following in zip(cuts, cuts[1:], cuts[2:], strict=False):
            overhangs = [abs(end - at) for end in (previous, following) if end not in supports]
            if not overhangs:
                found[at] = (following - previous) / 4
            elif min(overhangs) > self.near:
                found[at] = 2 * max(min(overhangs), depth)
        return found

    def lag_of_peak(self, axis: str) -> Lag:
        """Of one given moment beside a given shear, which may be at a support or a clamp."""
        lengths = [*self._lengths_at_supports(axis).values()]
        if "free" in self.member.ends:
            lengths.append(2 * self.beam.length)
        elif self.supported("rotation" if axis == "y" else "lateral_rotation"):
            lengths.append(self.beam.length / 2)
        return Lag(min(lengths), False) if lengths else Lag(self.beam.length)

    def lag(self, index: int, axis: str = "y") -> Lag:
        """L_e is between the zeros of a moment round a point, and twice that from a peak at an
        end. It is at least a tenth of the span, but no more than that of a support close by.
        """
        x, M = self.diagrams.x, self.diagrams.My if axis == "y" else self.diagrams.Mz
        if np.ptp(M) <= 1e-3 * np.abs(M).max():  # only a given shear can bring lag
            sheared = self.given.Vz if axis == "y" else self.given.Vy
            return self.lag_of_peak(axis) if sheared else Lag()
        other = np.flatnonzero(M * np.sign(M[index]) < 1e-6 * np.abs(M).max())
        before, after = other[other < index], other[other > index]
        first, last = before[-1] if len(before) else 0, after[0] if len(after) else len(x) - 1
        ends = [end for end, zeros in ((first, before), (last, after)) if not len(zeros)]
        highest = np.abs(M[first : last + 1]).max()
        at_end = any(abs(M[end]) >= 0.99 * highest for end in ends)
        supports = self.supported("vertical" if axis == "y" else "lateral")
        spans = pairwise(sorted({0.0, *supports, self.beam.length}))
        beside = [b - a for a, b in spans if a - self.near <= x[index] <= b + self.near]
        length = max(float(x[last] - x[first]) * (2 if at_end else 1), max(beside) / 10)
        over = {at: abs(M[self.index_at(at, M)]) for at in supports if x[first] <= at <= x[last]}
        in_span = max(over.values(), default=0.0) < 0.5 * highest
        for at, own in self._lengths_at_supports(axis).items():
            close = abs(x[index] - at) <= own / 2 and over.get(at, 0.0) >= abs(M[index])
            if close or over.get(at, 0.0) >= 0.99 * highest:
                length, in_span = min(length, own), False
        return Lag(length, bool(in_span))

    def place(self, index: int) -> Place:
        d = self.diagrams
        start, end = self.panel_ends(float(d.x[index // 5 * 5 + 2]))
        supports = self.supported("vertical")
        moment = float(np.abs(d.My[(d.x >= start) & (d.x <= end)]).max(initial=0.0))
        stiffened = bool(supports) and all(map(self.is_stiffened, supports))
        panel = Panel(end - start, self.member.end_post == "rigid", stiffened, moment)
        return Place(panel, {axis: self.lag(index, axis) for axis in "yz"}, self.job._holes)

    def index_at(self, x: float, values: Floats) -> int:
        """The point of the diagrams at a place, on the side where ``values`` is the larger."""
        away = np.abs(self.diagrams.x - x)
        near = np.flatnonzero(away <= away.min() + 1e-9)
        return int(near[np.abs(values[near]).argmax()])
