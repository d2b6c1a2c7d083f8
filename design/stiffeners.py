"""Which folds of a section are firm supports, and which belong to stiffeners that may distort.

This follows from the geometry alone. A fold is firm only where EN 1993-1-3 takes it so: at the
corners of an angle or a box, and at the two ends of an open section's web.
"""

import math
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from ..core.arrays import cross
from ..sections import Section
from ..sections.geometry import Plated
from .chains import SHALLOW, Chain, Groove, chains, grooves
from .plates import whole_walls

SHALLOWEST = 2  # thicknesses: the least depth of a groove or a step that stiffens its wall


@dataclass(frozen=True)
class Stiffener:
    """Plates that stiffen their ``neighbours``, through the ``folds`` (points) that they share.

    An edge stiffener has one neighbour, and an intermediate one has two. Any other fold that is
    not firm stands for itself, with no plates and no neighbours.
    """

    plates: tuple[int, ...]
    neighbours: tuple[int, ...]
    folds: frozenset[int]


@dataclass(frozen=True)
class Lip:
    """A fold along the edge of a flange, with the outside dimensions of EN 1993-1-3 Table 5.1.

    Attributes:
        plates: the lip, and whatever lies beyond it.
        flange: the flat next to it, which runs from the point ``root`` to the point ``fold``.
        b: of the whole flange, across any groove.
        angle: of the fold, in degrees.
        kind: ``single`` if it turns in from a flange that is firmly held, as in a channel;
            ``double`` if another fold follows that, and ``return`` for that other fold; ``brim``
            if it turns out, as in a hat; ``hem`` for each fold of an edge that is turned right
            back, which stiffen nothing; and otherwise ``other``.
    """

    plates: tuple[int, ...]
    flange: int
    root: int
    fold: int
    c: float
    b: float
    angle: float
    kind: str

    @property
    def least(self) -> float:
        """The c/b under which it is ignored: EN 1993-1-3 5.2(2)."""
        return 0.1 if self.kind == "return" else 0.2

    @property
    def short(self) -> bool:
        return self.kind == "hem" or self.c / self.b < self.least - 1e-9


@dataclass
class Layout:
    """``corners`` are the folds of a convex tube: they may distort, but stiffen nothing.

    A ``standard`` section is a channel, a zed, a hat or a sigma, however it was described.
    ``ribs`` are the points where a web ends in a mere rib or bulb, each with that web.
    """

    shape: Plated
    stiffeners: list[Stiffener] = field(default_factory=list)
    corners: list[Stiffener] = field(default_factory=list)
    lips: list[Lip] = field(default_factory=list)
    firm: set[int] = field(default_factory=set)
    ribs: dict[int, int] = field(default_factory=dict)
    standard: bool = False

    @property
    def hems(self) -> set[int]:
        """Their plates."""
        return {plate for lip in self.lips if lip.kind == "hem" for plate in lip.plates}


def _simple(chain: Chain) -> bool:
    """Whether it is an angle, a channel, a zed or a hat, with lips or without."""
    if not all(chain.free) or len(chain) > 5:
        return False
    if len(chain) <= 3:
        return True
    turns, lengths = chain.turns, chain.lengths
    for i in range(1, len(chain) - 1):
        if turns[i] * turns[i + 1] < 0 and 3 * lengths[i] < min(lengths[i - 1], lengths[i + 1]):
            return False  # a step in a wall
    if len(chain) == 5 and turns[1] * turns[2] < 0 and turns[3] * turns[4] < 0:
        return bool(turns[2] * turns[3] > 0)  # a hat, however flat
    if len(chain) == 5 and not (turns[1] * turns[2] > 0 and turns[3] * turns[4] > 0):
        return False
    return bool(np.abs(turns[2:-2]).min() >= SHALLOW)


def _web_ends(chain: Chain, corners: list[int]) -> list[int]:
    """Among the corners of an open section, those that are firm. All are places in the chain."""
    along = np.r_[0, np.cumsum(chain.lengths)][[0, *corners, len(chain)]]
    sides = np.diff(along).tolist()
    if len(sides) <= 2:
        return corners
    if len(sides) == 3:  # a channel or a zed, unless one flange is a leg and the other a short lip
        first, web, last = sides
        grooved = len(chain) > 3
        return [
            corner
            for corner, own, other in ((corners[0], first, last), (corners[1], last, first))
            if own >= 0.2 * web or not (grooved or other > 0.6 * web)
        ]
    if len(sides) == 4:  # a lipped angle, unless one end is the plain flange of a channel
        plain = [
            corner
            for corner, (own, web, flange, lip) in ((corners[0], sides), (corners[2], sides[::-1]))
            if own > lip and lip <= 0.6 * flange and (own > 0.6 * flange or web > 2 * flange)
        ]
        return [corners[1], *plain]
    if len(sides) == 5:
        return corners[1:3]
    middle = [i for i in range(len(sides)) if along[i] + 1e-6 < along[-1] / 2 < along[i + 1] - 1e-6]
    if not middle or not 0 < middle[0] < len(sides) - 1:
        return []
    i = middle[0]
    step = chain.turns[corners[i - 1]] * chain.turns[corners[i]] < 0
    return [] if step and sides[i] < max(sides[i - 1], sides[i + 1]) else corners[i - 1 : i + 1]


def _firm(chain: Chain, found: list[Groove]) -> set[int]:
    """The firm folds of a section that is one chain."""
    grooved = {point for groove in found for point in groove.folds}
    places = [i for i in range(not chain.ring, len(chain)) if chain.points[i] not in grooved]
    sharp = [i for i in places if abs(chain.turns[i]) >= SHALLOW]
    if chain.ring:
        return {chain.points[i] for i in sharp} if len(sharp) <= 4 else set()
    corners = [i for i in places if _simple(chain) or i in sharp or i in (1, len(chain) - 1)]
    return {chain.points[i] for i in _web_ends(chain, corners) if i in sharp}


def _flange_junctions(shape: Plated, branches: list[Chain]) -> set[int]:
    """The junctions of an I, a tee or a cross, with lips or without. Any other may distort."""
    inner = [chain for chain in branches if not any(chain.free)]
    junctions = {point for point, plates in enumerate(shape.meeting) if len(plates) > 2}
    if len(inner) > 1 + bool(shape.ties) or any(len(chain) > 1 for chain in inner):
        return set()
    for chain in branches:
        lengths = chain.lengths if chain.free[0] else chain.lengths[::-1]
        if len(chain) > 2 or (len(chain) == 2 and lengths[0] > 0.6 * lengths[1]):
            return set()
    return junctions


def _is_flange(web: Chain, point: int) -> bool:
    """Whether a web ends at a junction, in a flange that is more than a rib or a bulb."""
    shape, plate = web.shape, web.plates[0]
    others = [other for other in shape.meeting[point] if other != plate]
    across = np.abs(cross(shape.directions[others], shape.directions[plate]))
    return bool(across.min() > 0.1 and shape.lengths[others] @ across >= 0.1 * web.lengths[0])


def _folded_edge(chain: Chain, count: int, kind: str) -> list[Lip]:
    """A lip at each fold of a chain's first walls, all measured as the whole edge is."""
    if not count:
        return []
    c, b = chain.outside(0, count), chain.outside(count, count + 1)
    plates, points = chain.plates, chain.points
    return [
        Lip(plates[:i], plates[i], points[i + 1], points[i], c, b, 90, kind)
        for i in range(count, 0, -1)
    ]


def _lips(chain: Chain, firm: set[int], found: list[Groove]) -> list[Lip]:
    """At the start of a chain that begins at a free edge."""
    in_line = {point for groove in found if groove.in_line for point in groove.folds}

    def lip(fold: int, kind: str, c: float, b: float) -> Lip:
        angle = math.degrees(abs(chain.turns[fold]))
        ends = chain.points[fold + 1], chain.points[fold]
        return Lip(chain.plates[:fold], chain.plates[fold], *ends, c, b, angle, kind)

    def held(fold: int) -> int | None:
        """The far end of the flange that starts at a fold, if it is firm."""
        far = next(i for i in range(fold + 1, len(chain) + 1) if chain.points[i] not in in_line)
        return far if chain.points[far] in firm else None

    turns, c = chain.turns, chain.outside(0, 1)
    if (far := held(1)) is not None:
        kind = "single" if turns[1] * turns[far] > 0 else "brim" if turns[far] else "other"
        return [lip(1, kind if len(chain) > 3 else "other", c, chain.outside(1, far))]
    if len(chain) > 3 and chain.points[2] not in in_line and (far := held(2)) is not None:
        first, b = chain.outside(1, 2), chain.outside(2, far)
        if turns[1] * turns[2] > 0 and turns[2] * turns[far] > 0 and first <= 0.6 * b:
            return [lip(2, "double", first, b), lip(1, "return", c, b)]
    if (count := chain.past_nose()) > 1:  # facets of its fold are no flange to measure it by
        faceted = _folded_edge(chain, count, "other")
        if faceted[0].short:
            return faceted
    return [lip(1, "other", c, chain.outside(1, 2))]


def _intermediate(groove: Groove) -> list[Stiffener]:
    if not groove.sigma:
        return [Stiffener(groove.plates, groove.neighbours, frozenset(groove.folds))]
    walls = (groove.neighbours[0], *groove.plates, groove.neighbours[1])
    return [
        Stiffener((walls[i + 1],), (walls[i], walls[i + 2]), frozenset(groove.folds[i : i + 2]))
        for i in (0, 2)
    ]


def _plain_flange(chain: Chain, layout: Layout, found: list[Groove]) -> list[Stiffener]:
    """A flange with no lip that counts is the edge stiffener of a web that has a stiffener of its
    own: the two distort together.
    """
    first = int(any(lip.short and lip.plates == chain.plates[:1] for lip in layout.lips))
    if len(chain) < first + 2 or chain.points[first + 1] not in layout.firm:
        return []
    flange, web = chain.plates[first : first + 2]
    if not any(web in groove.neighbours for groove in found):
        return []
    return [Stiffener((flange,), (web,), frozenset([chain.points[first + 1]]))]


@lru_cache(64)
def layout_of(section: Section) -> Layout:
    """Of a section made of plates."""
    assert isinstance(section._geometry, Plated)
    layout = Layout(shape := whole_walls(section._geometry))
    if section.shape == "sheeting":  # one pitch of many, whose stiffeners have rules of their own
        return layout
    whole = chains(shape)
    layout.lips += [
        lip
        for chain in whole
        for end in (chain, chain.reversed())
        for lip in _folded_edge(end, end.hem(), "hem")
    ]
    every = [chain.without_hems() for chain in whole]
    branched = any(len(plates) > 2 for plates in shape.meeting)
    if branched:
        layout.firm = _flange_junctions(shape, every)
        for web in (chain for chain in every if layout.firm and not any(chain.free)):
            ribs = {point for point in web.points if not _is_flange(web, point)}
            layout.ribs |= dict.fromkeys(ribs, web.plates[0])
        layout.firm -= layout.ribs.keys()
    for chain in every:
        found = [] if _simple(chain) else grooves(chain)
        if not branched:
            layout.firm |= _firm(chain, found)
            sigma = len(chain) == 9 and any(groove.sigma for groove in found)
            layout.standard = len(layout.firm) > 1 and (_simple(chain) or sigma)
        layout.stiffeners += [each for groove in found for each in _intermediate(groove)]
        taken = layout.firm | {point for groove in found for point in groove.folds}
        for end in (chain, chain.reversed()):
            if end.free[0] and len(end) > 1 + end.free[1] and end.points[1] not in taken:
                fold = frozenset([end.points[1]])
                layout.stiffeners.append(Stiffener(end.plates[:1], end.plates[1:2], fold))
                layout.lips += _lips(end, layout.firm, found)
            if found and end.free[0] and len(layout.firm) > 1:
                layout.stiffeners += _plain_flange(end, layout, found)
    taken = layout.firm.union(*(stiffener.folds for stiffener in layout.stiffeners))
    convex = every[0].ring and (np.all(every[0].turns > 0) or np.all(every[0].turns < 0))
    for point, plates in enumerate(shape.meeting):
        if len(plates) > 1 and point not in taken:
            shallow = len(plates) == 2 and abs(shape.turns[point]) < SHALLOW
            fold = Stiffener((), tuple(plates) if shallow else (), frozenset([point]))
            (layout.corners if convex and not shallow else layout.stiffeners).append(fold)
    return layout


@lru_cache(64)
def without_short_lips(section: Section) -> Section:
    """The section as EN 1993-1-3 5.2 has it analysed."""
    single = section._single or section
    layout = layout_of(single)
    short = {plate for lip in layout.lips if lip.short for plate in lip.plates}
    if not short:
        return section
    shape = layout.shape
    kept = [plate for index, plate in enumerate(shape.plates) if index not in short]
    used = sorted({point for plate in kept for point in (plate.start, plate.end)})
    plates = tuple(replace(p, start=used.index(p.start), end=used.index(p.end)) for p in kept)
    bare = replace(shape, points=shape.points[used], plates=plates, radii=shape.radii[used])
    bare = replace(bare, radii=np.where(bare.turns == 0, 0.0, bare.radii))
    single = replace(single, _geometry=bare, _given={})
    return single.back_to_back() if section.paired else single


def find_stiffeners(section: Section) -> list[Stiffener]:
    """With the lips that are too short to count, which ``Lip.short`` tells."""
    return layout_of(section).stiffeners if isinstance(section._geometry, Plated) else []


def is_dent(shape: Plated, stiffener: Stiffener) -> bool:
    """Whether it is a groove, a step or a fold under 2 t deep, which hardly stiffens its wall.

    A fold does no harm in a wall too stocky to buckle, or within 3 t of the wall's edge.
    """
    if len(stiffener.neighbours) != 2:
        return False
    wall = stiffener.neighbours[0]
    if not stiffener.plates:
        (fold,), t = stiffener.folds, shape.thickness[wall]
        a, b = shape.lengths[[*stiffener.neighbours]]
        depth = a * b / (a + b) * abs(shape.turns[fold])
        return bool(depth < SHALLOWEST * t and min(a, b) > 3 * t and a + b > 30 * t)
    depths = cross(shape.points[list(stiffener.folds)], shape.directions[wall])
    return bool(np.ptp(depths) < SHALLOWEST * shape.thickness[wall] - 1e-9)


def lip_factor(ratio: float) -> float:
    """k_sigma of a lip, by its width over the flange's: EN 1993-1-3 eqs 5.13b and 5.13c."""
    return 0.5 if ratio <= 0.35 else 0.5 + 0.83 * (ratio - 0.35) ** (2 / 3)


def distortional_factor(slenderness: float) -> float:
    """EN 1993-1-3 eq. 5.12."""
    if slenderness <= 0.65:
        return 1.0
    return min(1.47 - 0.723 * slenderness, 1.0) if slenderness < 1.38 else 0.66 / slenderness
