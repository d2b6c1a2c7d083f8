"""The standard shape that a polyline or an outline turns out to be."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..core.errors import InputError
from .geometry import Plated
from .section import Section
from .shapes import angle, channel, chs, i_section, rhs, tee

_SAME = 0.05  # of the least thickness: outlines this close to each other are one


@dataclass(frozen=True)
class _Flat:
    """Plates in one line: their outside width and thickness, and any taper towards the tips."""

    width: float
    t: float
    slope: float
    at_tip: float

    def thickness(self, from_tip: float) -> float:
        return round(float(self.at_tip + self.slope * from_tip), 3) if self.slope else self.t


def _flats(shape: Plated, along: int) -> list[_Flat]:
    """Those along y (0) or z (1), from the bottom or the left."""
    own = np.flatnonzero(np.abs(shape.directions[:, 1 - along]) < 1e-3)
    levels = shape.points[shape.ends[own], 1 - along].mean(axis=1)
    own, levels = own[np.argsort(levels)], np.sort(levels)
    flats = []
    for group in np.split(own, np.flatnonzero(np.diff(levels) > shape.thickness.min() / 2) + 1):
        if len(group):
            plate = shape.plates[group[0]]
            tip, root = sorted(plate.taper[1:]) if plate.taper else (plate.t, plate.t)
            width = round(float(np.ptp(shape.points[shape.ends[group], along])), 3)
            flats.append(
                _Flat(width, plate.t, round((root - tip) / shape.lengths[group[0]], 4), tip)
            )
    return flats


def _candidates(section: Section, shape: Plated) -> Iterator[Callable[..., Section]]:
    b, h = np.round(np.ptp(np.concatenate(section.outline), axis=0), 3).tolist()
    flanges, webs, t = _flats(shape, 0), _flats(shape, 1), section.thickness
    if len(shape.plates) == len(shape.points):
        if shape.flats.max() < 0.1 * t:
            yield partial(chs, h, t)
        inner = float(shape.radii.max()) - (shape.spread or t / 2)
        yield partial(rhs, h, b, t, round(max(inner, 0.0), 3))
    if section.cold_formed or len(webs) != 1 or not flanges:
        return
    tw, low, top = webs[0].t, flanges[0], flanges[-1]
    corners = {"r": shape.root, "weld": shape.weld}
    if len(flanges) == 1:
        yield partial(tee, h, b, tw, top.t, **corners)
        yield partial(angle, h, b, t, shape.root, r_toe=shape.toe)
        return
    rolled = {**corners, "r_toe": shape.toe, "flange_slope": top.slope}
    bottom = {"b_bottom": low.width, "tf_bottom": low.thickness(low.width / 4)}
    yield partial(i_section, h, top.width, tw, top.thickness(top.width / 4), **rolled, **bottom)
    tf = top.thickness(b / 2 if h <= 300 else (b - tw) / 2)
    yield partial(channel, h, b, tw=tw, tf=tf, **rolled)


def _solid(section: Section) -> Any:
    """Its area as a shapely geometry, from the corner of its bounding box."""
    import shapely

    corner = np.concatenate(section.outline).min(axis=0)
    outer, *holes = sorted(section.outline, key=lambda ring: -np.ptp(ring, axis=0).sum())
    return shapely.make_valid(shapely.Polygon(outer - corner, [ring - corner for ring in holes]))


def standard_section(section: Section) -> Section | None:
    """The tube, or the welded or rolled shape, that has a polyline's outline, as it stands."""
    shape = section._geometry
    if section.shape != "polyline" or section.paired or not isinstance(shape, Plated):
        return None
    own, reach = _solid(section), _SAME * shape.thickness.min()
    for candidate in _candidates(section, shape):
        with suppress(InputError):  # its dimensions make no such shape
            its = _solid(found := candidate(forming=section.forming))
            alike = math.isclose(its.area, own.area, rel_tol=5e-3)
            if alike and own.buffer(reach).covers(its) and its.buffer(reach).covers(own):
                return found
    return None
