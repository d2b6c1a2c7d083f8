"""First-order forces and deflections of a beam."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...core.arrays import Floats
from ...core.errors import SolverError
from ...fsm.factor import Stacked
from .mesh import PHI, Mesh, V, W, at_nodes, by_element, hermite, nodes_of
from .model import Beam, level

ILL_CONDITIONED = "the beam's stiffness is too ill-conditioned; look for an extremely soft support"
STATIONS = np.linspace(0, 1, 5)


@dataclass(frozen=True, eq=False)
class Diagrams:
    """Forces and movements at the places ``x``, in N, mm and radians. A jump repeats its place.

    Attributes:
        My, Mz: positive when they compress the top, and the right-hand side.
        Vz, Vy: the slopes of those moments.
        T, B: the whole torque, and the bimoment.
        deflection: positive downward.
        reactions: the place and the upward force of each vertical support.
    """

    x: Floats
    My: Floats
    Mz: Floats
    Vz: Floats
    Vy: Floats
    T: Floats
    B: Floats
    deflection: Floats
    sway: Floats
    twist: Floats
    reactions: list[tuple[float, float]]
    _twist_rate: Floats = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        keys = ("x", "My", "Mz", "Vz", "Vy", "T", "B", "deflection")
        reactions = [{"at": x, "force": force} for x, force in self.reactions]
        return {"reactions": reactions, "diagrams": {k: getattr(self, k).tolist() for k in keys}}


def peak(values: Floats) -> float:
    """The value farthest from zero; of two equal ones, the positive."""
    high, low = float(values.max()), float(values.min())
    return high if high >= -low * (1 - 1e-9) else low


class Statics:
    """The solution on one mesh. Forces come from equilibrium, so they are exact at the nodes.

    Where the centroid leaves the line of N, the beam curves, and redundant supports resist that.
    ``apart`` leaves this out, for an N that is not scaled with the loads.
    """

    def __init__(self, mesh: Mesh, apart: bool = False) -> None:
        self.mesh = mesh
        spread, self.nodal = self._loads()
        if not (apart or mesh.beam.prismatic):
            moment = mesh.beam.N * self._offset(mesh.x, mesh.here)
            spread += np.einsum("eg,egf->ef", moment * mesh.weights, mesh.w[2])
        factor = Stacked(mesh.band(mesh.stiffness, mesh.springs, pad=True)[None])
        if not factor.ok[0]:
            raise SolverError(ILL_CONDITIONED)
        self.moves, self.ends = np.zeros_like(self.nodal), -spread
        for _ in range(3):  # the later passes recover the digits that a fine mesh loses
            left = (
                self.nodal - at_nodes(self.ends) - np.einsum("nij,nj->ni", mesh.springs, self.moves)
            )
            self.moves += mesh.expand(factor.solve(mesh.restrict(left)[None, None]))
            strains = np.einsum("erf,ef->er", mesh.roots, by_element(self.moves))
            self.ends = np.einsum("erf,er->ef", mesh.roots, strains) - spread
        self.support = (at_nodes(self.ends) - self.nodal)[:, W]
        forces = np.abs(np.r_[spread[:, [V, W]].ravel(), self.nodal[:, [V, W]].ravel()])
        couples = np.abs(self.nodal[:, [V + 1, W + 1]])
        self._noise = 1e-7 * (forces.sum() * mesh.beam.length + couples.sum())

    def _loads(self) -> tuple[Floats, Floats]:
        mesh = self.mesh
        spread, nodal = np.zeros((len(mesh.sizes), 12)), np.zeros((len(mesh.nodes), 6))
        for load in mesh.beam.loads:
            if load.end is None:
                node, value = mesh.node(load.start), load.values[0]
                z = level(load.height, mesh.at_nodes)[node]
                if load.couple:
                    nodal[node, (V if load.sideways else W) + 1] -= value
                elif load.sideways:
                    nodal[node, [V, PHI]] += value, -value * z
                else:
                    nodal[node, [W, PHI]] -= value, value * load.eccentricity
                continue
            q = load.intensity(mesh.x) * mesh.covered(load)[:, None] * mesh.weights
            q *= (load.end - load.start) / mesh.sizes[mesh.covered(load)].sum()  # undo the snapping
            if load.sideways:
                moved = mesh.v[0] - level(load.height, mesh.here)[:, :, None] * mesh.phi[0]
            else:
                moved = -mesh.w[0] - load.eccentricity * mesh.phi[0]
            spread += np.einsum("eg,egf->ef", q, moved)
        return spread, nodal

    def thrust(self, x: Floats) -> Floats:
        """The level of the axial force: straight between the end centroids, or from a free end."""
        mesh = self.mesh
        levels = mesh.at_nodes["centroid"][[0, -1]]
        free = mesh.basis[[0, -1], W].any(axis=1) & (mesh.springs[[0, -1], W, W] == 0)
        return np.interp(
            x, mesh.nodes[[0, -1]], levels[free][[0, 0]] if free.sum() == 1 else levels
        )

    def _offset(self, x: Floats, here: dict[str, Floats]) -> Floats:
        """From the centroid up to the axial force."""
        offset = self.thrust(x) - here["centroid"]
        return np.where(np.abs(offset) > 1e-6, offset, 0.0)

    def moments(self, xi: Floats, order: int = 0) -> tuple[Floats, Floats]:
        """My and Mz from the loads and imposed diagrams, or their slopes, by (element, point)."""
        mesh, beam = self.mesh, self.mesh.beam
        x, shapes = mesh.nodes[:-1, None] + mesh.sizes[:, None] * xi, hermite(xi, mesh.sizes, order)
        found = []
        for f, (first, last) in ((W, beam.My), (V, beam.Mz)):
            ends = self.ends[:, [f + 1, f, f + 7, f + 6]] * [-1, 1, 1, -1]
            ends *= np.abs(ends * [1, beam.length, 1, beam.length]).max() > self._noise
            imposed = (last - first) / beam.length
            imposed = imposed if order else first + imposed * x
            found.append(np.einsum("egf,ef->eg", shapes, ends) + imposed)
        return found[0], found[1]

    def diagrams(self) -> Diagrams:
        mesh, beam, moves = self.mesh, self.mesh.beam, by_element(self.moves)
        x = mesh.nodes[:-1, None] + mesh.sizes[:, None] * STATIONS
        here = beam.along(x, near=x.mean(axis=1, keepdims=True))

        def moved(f: int, order: int = 0) -> Floats:
            shapes = hermite(STATIONS, mesh.sizes, order)
            return np.einsum("egf,ef->eg", shapes, moves[:, [f, f + 1, f + 6, f + 7]])

        def about_shear_centre(order: int, signs: list[int]) -> Floats:
            """The torque or the bimoment, straight between each element's end values."""
            ends = self.ends[:, [PHI + order, PHI + order + 6]]
            ends = (
                ends + here["shear_centre"][:, [0, -1]] * self.ends[:, [V + order, V + order + 6]]
            )
            ends *= np.abs(ends).max() > self._noise * beam.length**order / 100
            return (ends * signs) @ [1 - STATIONS, STATIONS]

        (My, Mz), (Vz, Vy) = self.moments(STATIONS), self.moments(STATIONS, 1)
        by_N = beam.N * self._offset(x, here)
        My, Vz = My + by_N, Vz + (by_N[:, -1:] - by_N[:, :1]) / mesh.sizes[:, None]
        held = sorted({mesh.node(r.start) for r in beam.restraints if r.stiffness.get("vertical")})
        fields = (x, My, Mz, Vz, Vy, about_shear_centre(0, [-1, 1]), about_shear_centre(1, [-1, 1]))
        fields += (-moved(W), moved(V) - here["shear_centre"] * moved(PHI), moved(PHI))
        return Diagrams(
            *(values.ravel() + 0.0 for values in fields),
            reactions=[(float(mesh.nodes[i]), float(self.support[i])) for i in held],
            _twist_rate=moved(PHI, 1).ravel(),
        )


def diagram_mesh(beam: Beam) -> Mesh:
    mesh = Mesh(beam, nodes_of(beam, 48, 4, beam.stiffeners))
    mesh.require_stable()
    return mesh


def first_order(beam: Beam) -> Diagrams:
    return Statics(diagram_mesh(beam)).diagrams()
