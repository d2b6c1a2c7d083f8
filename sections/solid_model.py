"""The solid section in sectionproperties: its geometry, its constants and its stresses."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.arrays import Floats, Ints, ring_area
from ..core.errors import InputError
from .geometry import Geometry, Plated
from .outline import outline, without_contact

if TYPE_CHECKING:
    from sectionproperties.pre import geometry as pre

_ELEMENTS = 2000  # about the most that the mesh's size is set for


def solid_geometry(shape: Geometry) -> "pre.Geometry":
    """The parts of a pair become one solid where they touch; the leaves of a hem stay apart."""
    import shapely
    from sectionproperties.pre import geometry as pre

    if isinstance(shape, Plated) and not shape.ties:
        shape = without_contact(shape)
    rings = outline(shape, 16)
    is_outer = [ring_area(ring) > 0 for ring in rings]
    areas = [shapely.make_valid(shapely.Polygon(np.round(ring, 9))) for ring in rings]
    solid = shapely.union_all([a for a, outer in zip(areas, is_outer, strict=True) if outer])
    holes = shapely.union_all([a for a, outer in zip(areas, is_outer, strict=True) if not outer])
    solid = solid.difference(holes) if not holes.is_empty else solid
    parts = [part for part in shapely.get_parts(solid) if isinstance(part, shapely.Polygon)]
    if len(parts) > 1:
        return pre.CompoundGeometry([pre.Geometry(part) for part in parts])
    return pre.Geometry(parts[0])


@dataclass(frozen=True, eq=False)
class SolidStresses:
    """At the nodes of a mesh, in MPa. ``direct`` is positive in compression."""

    nodes: Floats
    triangles: Ints
    direct: Floats
    shear: Floats

    @property
    def von_mises(self) -> Floats:
        return np.sqrt(self.direct**2 + 3 * self.shear**2)


class SolidModel:
    """No material is attached, since it would multiply It and Iw by E."""

    def __init__(self, shape: Geometry, thickness: float) -> None:
        from sectionproperties.analysis.section import Section

        geometry = solid_geometry(shape)
        if hasattr(geometry, "geoms"):
            raise InputError("the section's parts do not touch, so they are not one solid")
        size = max(thickness**2 / 2, geometry.calculate_area() / _ELEMENTS)
        self._model: Any = Section(geometry.create_mesh(size))
        self._model.calculate_geometric_properties()
        self._model.calculate_warping_properties()

    @cached_property
    def constants(self) -> dict[str, Any]:
        """Those of ``Properties``, and the shear areas of elasticity, for deflection."""
        model = self._model
        (yc, zc), (ys, zs), moduli = model.get_c(), model.get_sc_t(), model.get_z()
        (Iy, Iz, Iyz), beta = model.get_ic(), model.get_beta()
        found = {"A": model.get_area(), "Iy": Iy, "Iz": Iz, "Iyz": Iyz}
        found |= zip(("Iu", "Iv"), model.get_ip(), strict=True)
        found["alpha"] = 90 - (90 - round(model.get_phi(), 6)) % 180
        found |= zip(("iy", "iz"), model.get_rc(), strict=True)
        found |= {"Wel_y": min(moduli[:2]), "Wel_z": min(moduli[2:])}
        found |= zip(("Wpl_y", "Wpl_z"), self._plastic_moduli(), strict=True)
        found |= {"It": model.get_j(), "Iw": model.get_gamma(), "yc": yc, "zc": zc}
        ys, zs = ys - yc, zs - zc
        # Its monosymmetry constants are twice ours, and lack the product moment's term.
        found |= {"ys": ys, "zs": zs}
        found |= {"yj": beta[2] / 2 + zs * Iyz / Iz, "zj": beta[0] / 2 + ys * Iyz / Iy}
        found |= zip(("Av_y", "Av_z"), model.get_as(), strict=True)
        return {key: None if value is None else float(value) for key, value in found.items()}

    def _plastic_moduli(self) -> tuple[float | None, float | None]:
        """None where its search for a plastic axis fails, as it may across a narrow slit."""
        try:
            self._model.calculate_plastic_properties()
        except (ZeroDivisionError, RuntimeError, ValueError):
            return None, None
        return self._model.get_s()

    def stresses(
        self, N: float, My: float, Mz: float, Vy: float, Vz: float, T: float
    ) -> SolidStresses:
        """In free bending, with all the torque as St Venant's."""
        post = self._model.calculate_stress(n=N, mxx=My, myy=-Mz, vx=Vy, vy=Vz, mzz=T)
        found = post.get_stress()[0]
        nodes, six = np.array(self._model.mesh_nodes), np.array(self._model.mesh_elements)
        quarters = six[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]].reshape(-1, 3)
        return SolidStresses(nodes, quarters, found["sig_zz"], found["sig_zxy"])
