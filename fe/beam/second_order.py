"""The moment that an axial force adds through a beam's deflection in its plane."""

import numpy as np

from ...core.arrays import Floats
from ...fsm.factor import Stacked
from .mesh import Mesh, W, at_nodes, by_element
from .model import Beam
from .statics import STATIONS, Statics, diagram_mesh


def _solved(mesh: Mesh, stiffness: Floats, forces: Floats) -> Floats | None:
    """Each element's movements under forces on the elements; None if the beam buckles."""
    factor = Stacked(mesh.band(stiffness, mesh.springs, pad=True)[None])
    if not factor.ok[0]:
        return None
    return by_element(mesh.expand(factor.solve(mesh.restrict(at_nodes(forces))[None, None])))


def added_moments(beam: Beam) -> Floats:
    """My of second order less that of first order, at the places of the first-order diagrams.

    It is zero at or over the critical load, where no such moment exists.
    """
    mesh = diagram_mesh(beam)
    given = np.interp(mesh.x, [0, beam.length], beam.My)
    curved = _solved(mesh, mesh.stiffness, np.einsum("eg,egf->ef", given * mesh.weights, mesh.w[2]))
    first = by_element(Statics(mesh).moves) + (0.0 if curved is None else curved)
    geometric = beam.N * np.einsum("eg,egi,egj->eij", mesh.weights, mesh.w[1], mesh.w[1])
    stiffness, pushed = mesh.stiffness - geometric, np.einsum("eij,ej->ei", geometric, first)
    if (more := _solved(mesh, stiffness, pushed)) is None:
        return np.zeros(len(first) * len(STATIONS))
    ends = np.einsum("eij,ej->ei", stiffness, more) - pushed
    return ((ends[:, [W + 1, W + 7]] * [-1, 1]) @ [1 - STATIONS, STATIONS]).ravel()
