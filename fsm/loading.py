"""The strip model of a section under actions."""

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError, require_finite
from ..materials import Material
from ..materials.material import require_elastic
from ..sections import Section
from ..sections.stresses import stress_gradient
from ..sections.thin_walled import ThinWalled
from .model import FREEDOMS, Constraint, Model, isotropic

PAIR_NOTE = (
    "The two parts are taken as tied all along the middle of their webs. Widely spaced fasteners "
    "give lower distortional and global stresses."
)


def strip_model(
    section: Section,
    material: Material | tuple[float, float],
    *,
    N: float = 0.0,
    My: float = 0.0,
    Mz: float = 0.0,
    B: float = 0.0,
    bending: str = "free",
    stresses: Sequence[float] | Floats | None = None,
    refine: float = 1.0,
) -> Model:
    """Mesh a section and put stresses on it, in N, mm and MPa.

    Args:
        material: a material, or just (E, nu).
        N: positive in compression.
        My, Mz: positive when they compress the top, and the right-hand side.
        B: a bimoment, which gives the compression B omega / Iw; omega grows anticlockwise.
        bending: ``free``; ``restrained``, where the section is held so that it bends about the
            moment's own axis; or ``principal``, where My and Mz act about the principal axes.
        stresses: a stress for each node, in place of the actions.
        refine: multiplies the number of strips.
    """
    E, nu = (material.E, material.nu) if isinstance(material, Material) else material
    require_elastic(E, nu)
    require_finite(N=N, My=My, Mz=Mz, B=B, refine=refine)
    if not 0.25 <= refine <= 32:
        raise InputError(f"refine must be from 0.25 to 32, not {refine:g}")
    line = section._centre_line(refine)
    if stresses is None:
        thin = ThinWalled(line.nodes, line.strips, line.thickness, line.tie)
        along_y, along_z = stress_gradient(thin.moments, My, Mz, bending)
        stress = N / thin.moments.A + along_y * thin.y + along_z * thin.z
        if B:
            if not (Iw := thin.torsion().Iw):
                raise InputError(f"{section.name} does not warp, so it cannot carry a bimoment")
            stress = stress + B * thin.warping()[0] / Iw
        stresses = stress
    elif N or My or Mz or B:
        raise InputError("give either actions or nodal stresses, not both")
    elif len(stresses) != len(line.nodes):
        raise InputError(f"the model has {len(line.nodes)} nodes but {len(stresses)} stresses")
    solid, ties = ~line.tie, line.strips[line.tie].tolist()
    links = [link for a, b in ties for link in tied(line.nodes, b, a)]
    if section.shape == "sheeting":  # each pitch moves as its neighbours do
        left, right = int(line.nodes[:, 0].argmin()), int(line.nodes[:, 0].argmax())
        links += [Constraint(right, name, left, name) for name in FREEDOMS]
    return Model(
        nodes=line.nodes,
        strips=line.strips[solid],
        thickness=line.thickness[solid],
        stress=np.asarray(stresses),
        elastic=isotropic(E, nu),
        constraints=links,
        walls=section._walls(line)[solid],
        title=section.name,
        warnings=[PAIR_NOTE] if ties else [],
    )


def tied(nodes: Floats, follower: int, leader: int, slip: bool = False) -> list[Constraint]:
    """A rigid link between two nodes, along the whole member.

    Without ``slip`` they share their longitudinal displacement. The gap between them adds no
    lever arm to that, so two webs do not bend locally as one thick plate.
    """
    dy, dz = (nodes[follower] - nodes[leader]).tolist()
    freedoms = [name for name in FREEDOMS if not (slip and name == "longitudinal")]
    return [
        *(Constraint(follower, name, leader, name) for name in freedoms),
        Constraint(follower, "horizontal", leader, "rotation", -dz),
        Constraint(follower, "vertical", leader, "rotation", dy),
    ]
