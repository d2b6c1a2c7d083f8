"""Torsion constants of rolled shapes, whose root fillets a centre line cannot show."""

import numpy as np

from .geometry import Plated
from .outline import outline


def solid_torsion(shape: Plated) -> dict[str, float]:
    """It, Iw and the shear centre, from the warping analysis of sectionproperties."""
    from sectionproperties.analysis.section import Section
    from sectionproperties.pre.geometry import Geometry
    from shapely import Polygon

    polygon = Polygon(outline(shape, 12)[0])
    geometry = Geometry(polygon)  # with no material, so that nothing is multiplied by E
    geometry.create_mesh(mesh_sizes=max(float(shape.thickness.max()) ** 2 / 5, polygon.area / 1000))
    analysis = Section(geometry)
    analysis.calculate_geometric_properties()
    analysis.calculate_warping_properties()
    ys, zs = map(float, np.subtract(analysis.get_sc_t(), analysis.get_c()))
    return {"It": float(analysis.get_j()), "Iw": float(analysis.get_gamma()), "ys": ys, "zs": zs}
