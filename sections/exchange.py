"""Sections from the geometries of sectionproperties."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.errors import InputError
from .drawn.outlines import from_outline, solid_rings
from .section import Section

if TYPE_CHECKING:
    from sectionproperties.pre.geometry import Geometry


def from_sectionproperties(geometry: "Geometry", *, forming: str | None = None) -> Section:
    """The thin-walled section that has a ``Geometry``'s outline, which is in mm.

    Its ``warnings`` say what was understood. ``forming`` is as in ``read_dxf``.
    """
    import shapely

    solid: Any = getattr(geometry, "geom", None)
    if not isinstance(solid, shapely.Polygon | shapely.MultiPolygon) or solid.is_empty:
        raise InputError(
            f"a Geometry of sectionproperties is needed, not {type(geometry).__name__}"
        )
    parts = getattr(geometry, "geoms", [geometry])
    if len({part.material.elastic_modulus for part in parts}) > 1:
        raise InputError("the geometry has several materials; a section is of one steel")
    loops = [np.array(ring.coords)[:, :2] for ring in shapely.get_rings(shapely.get_parts(solid))]
    if not all(np.isfinite(loop).all() for loop in loops):
        raise InputError("a point of the geometry is NaN or infinite")
    if (size := np.ptp(np.concatenate(loops), axis=0).max()) < 10:
        raise InputError(f"the geometry is only {size:g} across; it must be in mm")
    return from_outline(solid_rings(loops, forming == "welded"), None, forming)
