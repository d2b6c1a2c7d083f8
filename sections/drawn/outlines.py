"""A section from the outline of its solid, checked against that outline."""

import math
from dataclasses import replace

import numpy as np

from ...core.arrays import Floats, components, ring_area
from ...core.errors import InputError
from ..geometry import Plate, Plated
from ..outline import outline, require_possible
from ..polyline import MAX_POINTS, polyline_section
from ..section import Section
from ..shapes import chs, ehs, require_sizes
from ..solid import Moments, moments
from ..standard import standard_section
from ..walls import MOST_SIDES
from .hems import with_hems_slit
from .midline import mid_line
from .strokes import turns_round

MAX_OUTLINE_POINTS = 20_000
_CLOSE, _TOO_FAR = 0.01, 0.03  # the walls' constants beside the outline's: a warning, and an error
_NOT_THIN = "the outline is not thin-walled"
_SEVERAL = (
    "the outline is of several sections that touch. For a pair, draw one and give back_to_back; "
    'if it is one solid all along, give forming = "welded"'
)


def _cleaned(ring: Floats) -> Floats:
    """Without repeated points, or those that lie on a straight edge."""
    reach = 1e-6 * np.ptp(ring, axis=0).max()
    ring = ring[np.hypot(*(ring - np.roll(ring, 1, axis=0)).T) > reach]
    if len(ring) > 2:
        ring = ring[np.abs(turns_round(ring)) > 5e-4]
    if len(ring) < 3 or not ring_area(ring):
        raise InputError("a closed line of the outline has no area")
    return ring


def _distinct(loops: list[Floats]) -> list[Floats]:
    """A loop that is drawn twice counts once, wherever it starts."""
    size = np.ptp(np.concatenate(loops), axis=0).max()
    places = [
        np.unique(np.round(loop / size * 1e5 + 0.123).astype(np.int64), axis=0) for loop in loops
    ]
    return list({place.tobytes(): loop for place, loop in zip(places, loops, strict=True)}.values())


def solid_rings(loops: list[Floats], welded: bool) -> list[Floats]:
    """The outer face, anticlockwise, and then the holes.

    Plates that touch are made one solid. Whole sections are only if they are said to be welded.
    """
    import shapely

    if sum(map(len, loops)) > MAX_OUTLINE_POINTS:
        raise InputError(f"the outline has over {MAX_OUTLINE_POINTS} points, which is the limit")
    loops = sorted(_distinct([*map(_cleaned, loops)]), key=lambda loop: -abs(ring_area(loop)))
    areas = [shapely.make_valid(shapely.Polygon(loop), method="structure") for loop in loops]
    for loop, area in zip(loops, areas, strict=True):
        if not math.isclose(area.area, abs(ring_area(loop)), rel_tol=5e-3):
            raise InputError("the outline crosses itself")
    within = shapely.STRtree(areas).query(areas, "covered_by")[0]
    holes = np.bincount(within, minlength=len(loops)) % 2 == 0  # each lies within itself too
    if (~holes).sum() > 1:
        reach = 1e-5 * float(np.ptp(np.concatenate(loops), axis=0).max())
        solid = shapely.Polygon()
        for area, hole in zip(areas, holes, strict=True):
            solid = solid.difference(area) if hole else solid.union(area)
        solid = solid.buffer(reach, join_style="mitre").buffer(-reach, join_style="mitre")
        if not isinstance(solid, shapely.Polygon) or solid.is_empty:
            raise InputError(
                "the outline has separate parts; draw one section, choose its layer, or give one "
                "part with back_to_back"
            )
        shaped = [
            a
            for a, hole in zip(areas, holes, strict=True)
            if a.area < 0.9 * a.convex_hull.area and not hole
        ]
        if (len(shaped) > 1 or holes.sum() > 1) and not welded:
            raise InputError(_SEVERAL)
        loops = [_cleaned(np.array(ring.coords)) for ring in (solid.exterior, *solid.interiors)]
    return [
        loop if (ring_area(loop) > 0) == (number == 0) else loop[::-1]
        for number, loop in enumerate(loops)
    ]


def _ellipse(ring: Floats) -> tuple[Floats, Floats] | None:
    """The centre and semi-axes of the upright ellipse that a ring's points lie on."""
    m = moments([ring if ring_area(ring) > 0 else ring[::-1]])
    centre, axes = np.array([m.yc, m.zc]), 2 * np.sqrt(np.array([m.Iz, m.Iy]) / m.A)
    on_it = np.ptp(np.hypot(*((ring - centre) / axes).T)) < 0.015
    longest = np.hypot(*((ring - np.roll(ring, 1, axis=0)) / axes).T).max()
    return (centre, axes) if on_it and longest < math.tau / (MOST_SIDES + 1) else None


def _tube(rings: list[Floats], t: float | None, forming: str) -> tuple[Section, Moments] | None:
    """A round or elliptical tube of thickness ``t``, and its constants as it is drawn."""
    if len(rings) != 2 or not ((outer := _ellipse(rings[0])) and (inner := _ellipse(rings[1]))):
        return None
    walls = outer[1] - inner[1]
    drawn = float(walls.mean())
    if math.dist(outer[0], inner[0]) > 0.02 * drawn or np.ptp(walls) > 0.1 * drawn:
        return None
    if outer[1].min() < 2 * drawn:
        raise InputError(f"{_NOT_THIN}: the tube's wall is over a quarter of its diameter")

    def of(thickness: float) -> Section:
        b, h = (float(f"{size:.4g}") for size in outer[1] + inner[1] + thickness)
        if math.isclose(b, h, rel_tol=2e-3):
            return chs(h, thickness, forming=forming)
        return ehs(h, b, thickness, forming=forming)

    drawn = float(f"{drawn:.3g}")
    return of(_thickness(drawn, drawn, t) or drawn), of(drawn).properties._moments


def _thickness(least: float, greatest: float, t: float | None) -> float | None:
    """A given t replaces the drawn one of a single sheet, as a core thickness does the nominal."""
    if t is not None and not 0.8 * least <= t <= 1.02 * greatest:
        drawn = f"{least:g}" if least == greatest else f"{least:g} to {greatest:g}"
        raise InputError(
            f"the drawing is an outline with walls {drawn} mm thick, but t = {t:g} mm; "
            "leave t out, or give the drawing's units"
        )
    return t if least == greatest else None


def _with_radii_that_fit(shape: Plated) -> Plated:
    """No bend is tighter than its inner face allows, or longer than its walls."""
    half = np.array([shape.thickness[plates].mean() / 2 for plates in shape.meeting])
    half = half if shape.spread is None else np.full(len(half), shape.spread)
    bent = (shape.radii > 0) & (shape.turns != 0)
    shape = replace(shape, radii=np.where(bent, np.maximum(shape.radii, half), 0.0))
    room = shape.lengths / np.maximum(shape.lengths - shape.flats, shape.lengths)
    radii = shape.radii * [room[plates].min() for plates in shape.meeting]
    return replace(shape, radii=np.where(radii > 0.99 * half, radii, 0.0))


def _in_order(shape: Plated) -> Plated:
    """With the plates named in the order of a walk from the lowest free edge or corner."""
    places = [(len(m) > 1, z, y) for m, (y, z) in zip(shape.meeting, shape.points, strict=True)]
    reached, plates, left = [places.index(min(places))], [], set(range(len(shape.plates)))
    while reached:
        point = reached[-1]
        if not (onward := [index for index in shape.meeting[point] if index in left]):
            reached.pop()
            continue
        left.remove(onward[0])
        plate = shape.plates[onward[0]]
        if plate.start != point:
            taper = plate.taper and (-plate.taper[0], plate.taper[2], plate.taper[1])
            plate = Plate(plate.end, plate.start, plate.t, taper=taper)
        plates.append(replace(plate, name=f"segment {len(plates) + 1}"))
        reached.append(plate.end)
    return replace(shape, plates=tuple(plates))


def _walls(rings: list[Floats]) -> Plated:
    shape = mid_line(with_hems_slit(rings))
    if shape is None or components(len(shape.points), shape.ends).max():
        raise InputError(f"{_NOT_THIN}: it has no walls with parallel faces")
    if len(shape.points) > MAX_POINTS:
        raise InputError(f"the outline's mid-line has over {MAX_POINTS} points")
    if shape.lengths.sum() < 4 * shape.thickness.max():
        raise InputError(f"{_NOT_THIN}: its walls are under 4 times as long as they are thick")
    require_sizes(t=float(shape.thickness.min()))
    shape = _with_radii_that_fit(_in_order(shape))
    try:
        require_possible(shape)
    except InputError:
        raise InputError(
            f"{_NOT_THIN}, or has a part that walls cannot follow. Give it as a polyline instead"
        ) from None
    return shape


def _forming(shape: Plated) -> str:
    if shape.root and not shape.radii.any() and shape.thickness.max() >= 3:
        return "hot_rolled"
    branched = any(len(plates) > 2 for plates in shape.meeting)
    return "welded" if branched or shape.weld or np.ptp(shape.thickness) else "cold_rolled"


def _has_two_plies(shape: Plated) -> bool:
    """Whether a wall is twice as thick as all the others, and parts into two of them."""
    t = shape.thickness / shape.thickness.min()
    doubled = np.abs(t - 2) < 0.05
    if not (doubled | (t < 1.025)).all():
        return False
    return any(len(plates) == 3 and doubled[plates].sum() == 1 for plates in shape.meeting)


def _compared(found: Moments, drawn: Moments, allowance: float) -> str:
    """How far the walls' constants are from the outline's; ``allowance`` is for any welds."""
    ratios = {key: getattr(found, key) / getattr(drawn, key) for key in ("A", "Iy", "Iz")}
    ratios["Iv"] = found.principal[1] / drawn.principal[1]
    key = max(ratios, key=lambda each: abs(ratios[each] - 1))
    if not -_TOO_FAR - allowance < (off := ratios[key] - 1) < _TOO_FAR:
        raise InputError(
            f"{_NOT_THIN}, or has a part that walls cannot follow: they give {ratios[key]:.3f} "
            f"times its {key}. Give it as a polyline instead"
        )
    if abs(off) > _CLOSE:
        return f"As drawn, {key} is {ratios[key]:.3f} times the outline's: look at section --plot."
    percent = max(math.ceil(1000 * abs(off)), 1) / 10
    return f"As drawn, A, Iy and Iz are within {percent:g} % of the outline's."


def _described(section: Section) -> str:
    shape = section._geometry
    if section.shape != "polyline" or not isinstance(shape, Plated):
        return section.name
    words = [f"{len(shape.plates)} walls", f"t = {_range(shape.thickness)} mm"]
    if shape.radii.any():
        half = shape.spread or shape.thickness.max() / 2
        words.append(
            f"inner radius {_range(np.maximum(shape.radii[shape.radii > 0] - half, 0))} mm"
        )
    if shape.root:
        words.append(f"root radius {shape.root:.4g} mm")
    return ", ".join(words)


def _range(values: Floats) -> str:
    low, high = (f"{round(float(value), 3):.4g}" for value in (values.min(), values.max()))
    return low if low == high else f"{low} to {high}"


def from_outline(rings: list[Floats], t: float | None, forming: str | None) -> Section:
    """``rings`` are those of ``solid_rings``, in mm. A note says what was understood."""
    allowance, notes = 0.0, []
    if tube := _tube(rings, t, forming or "cold_rolled"):
        section, found = tube
    else:
        shape = _walls(rings)
        if _has_two_plies(shape) and forming not in ("welded", "hot_rolled"):
            raise InputError(_SEVERAL)
        found, allowance = moments(outline(shape)), 0.05 if shape.weld else 0.0
        if given := _thickness(float(shape.thickness.min()), float(shape.thickness.max()), t):
            plates = tuple(replace(plate, t=given, taper=None) for plate in shape.plates)
            shape = _with_radii_that_fit(replace(shape, plates=plates))
            require_possible(shape)
        elif t is not None:
            notes.append("The walls differ in thickness, so they are as drawn, and t is not used.")
        section = polyline_section(shape, forming or _forming(shape))
        section = standard_section(section) or section
    agreement = _compared(found, moments(rings), allowance)
    made = section.forming.replace("_", " ") + ("" if forming else " unless forming is given")
    note = f"The outline is read as {_described(section)}; {made}. {agreement}"
    return replace(section, _notes=(note, *notes))
