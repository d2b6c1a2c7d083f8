"""The lowest elastic critical load of a beam."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg.blas import dsbmv  # pyright: ignore[reportAttributeAccessIssue]

from ...core.arrays import Floats
from ...core.errors import InputError, SolverError
from ...fsm.factor import Stacked
from .mesh import MAX_ELEMENTS, PHI, XI, Mesh, V, W, by_element, nodes_of
from .model import RIGID, Beam, level
from .statics import ILL_CONDITIONED, Statics

CONVERGED = 5e-4  # the change in the load factor when the elements are halved


@dataclass(frozen=True, eq=False)
class Buckled:
    """``factor`` is infinite if nothing can buckle. ``shape`` is by (node, freedom)."""

    statics: Statics
    factor: float
    shape: Floats
    change: float | None = None

    @property
    def kind(self) -> str:
        """The mode's name, from the parts of its strain energy."""
        mesh, (My, Mz) = self.statics.mesh, self.statics.moments(XI)
        strains = np.einsum("erf,ef->er", mesh.roots, by_element(self.shape))
        energy = (strains[:, :16].reshape(-1, 4, 4) ** 2).sum(axis=(0, 2))
        twisting = energy[2:].sum() / energy.sum()
        if twisting < 1e-4:
            if mesh.here["Iyz"].any():
                return "flexural about the minor axis"
            return "flexural about z" if energy[0] > energy[1] else "flexural about y"
        if My.any() or Mz.any():
            return "lateral-torsional"
        return "torsional" if twisting > 1 - 1e-4 else "torsional-flexural"


def _products(mesh: Mesh, factor: Floats | float, a: Floats, b: Floats) -> Floats:
    """The element matrices of the integral of factor a b."""
    product = (a * (factor * mesh.weights)[:, :, None]).transpose(0, 2, 1) @ b
    return (product + product.transpose(0, 2, 1)) / 2


def _direct_work(mesh: Mesh, N: float, My: Floats, Mz: Floats) -> tuple[Floats, float]:
    """Wagner's term for stresses with these resultants about the centroid, and their size."""
    p = mesh.here
    determinant = p["Iy"] * p["Iz"] - p["Iyz"] ** 2
    by_y, by_z = (
        (Mz * p["Iy"] - My * p["Iyz"]) / determinant,
        (My * p["Iz"] - Mz * p["Iyz"]) / determinant,
    )
    # The integral of stress times squared distance from the shear centre, then from the reference.
    wagner = N * ((p["Iy"] + p["Iz"]) / p["A"] + p["ys"] ** 2 + p["zs"] ** 2)
    wagner -= 2 * (by_z * p["Iy"] * p["zj"] + by_y * p["Iz"] * p["yj"])
    wagner += p["shear_centre"] * (2 * (My - N * p["zs"]) + N * p["shear_centre"])
    stress = abs(N) / p["A"] + np.hypot(by_y, by_z) * np.sqrt((p["Iy"] + p["Iz"]) / p["A"])
    return _products(mesh, wagner, mesh.phi[1], mesh.phi[1]), float(stress.max())


def _axial_work(statics: Statics) -> tuple[Floats, float]:
    mesh, N = statics.mesh, statics.mesh.beam.N
    v, w, phi, thrust = mesh.v[1], mesh.w[1], mesh.phi[1], statics.thrust(mesh.x)
    work, stress = _direct_work(mesh, N, N * (thrust - mesh.here["centroid"]), 0 * thrust)
    work += _products(mesh, N, v, v) + _products(mesh, N, w, w)
    work -= 2 * (_products(mesh, N * thrust, v, phi) + _products(mesh, N * mesh.here["ys"], w, phi))
    slope = np.diff(statics.thrust(mesh.nodes[[0, -1]]))[0] / mesh.beam.length
    return work - 2 * _products(mesh, N * slope, v, mesh.phi[0]), stress


def _bending_work(statics: Statics) -> tuple[Floats, Floats, float]:
    """Of the moments, and of every vertical force as its point of application drops."""
    mesh, beam, (My, Mz) = statics.mesh, statics.mesh.beam, statics.moments(XI)
    work, stress = _direct_work(mesh, 0.0, My, Mz)
    work += 2 * (
        _products(mesh, My, mesh.phi[0], mesh.v[2]) - _products(mesh, Mz, mesh.phi[0], mesh.w[2])
    )
    lever = np.zeros(len(mesh.nodes))
    for load in beam.loads:
        if load.sideways or load.couple:
            continue
        if load.end is None:
            node = mesh.node(load.start)
            lever[node] += load.values[0] * level(load.height, mesh.at_nodes)[node]
        else:
            q = load.intensity(mesh.x) * mesh.covered(load)[:, None]
            work += _products(mesh, q * level(load.height, mesh.here), mesh.phi[0], mesh.phi[0])
    supports = {mesh.node(r.start): r for r in beam.restraints if r.stiffness.get("vertical")}
    for node, support in supports.items():
        lever[node] -= statics.support[node] * level(support.height, mesh.at_nodes)[node]
    # An imposed diagram stands for shear forces at the ends, which act at the shear centre.
    shear = (beam.My[1] - beam.My[0]) / beam.length
    lever[[0, -1]] += shear * mesh.at_nodes["shear_centre"][[0, -1]] * [-1, 1]
    nodal = np.zeros((len(mesh.nodes), 6, 6))
    nodal[:, PHI, PHI] = lever
    return work, nodal, stress


def buckle_mesh(mesh: Mesh, hold_N: bool = False) -> Buckled:
    """Bisect on whether K - s G has a Cholesky factor, which cannot miss the lowest mode."""
    statics = Statics(mesh)
    (axial, axial_stress), (work, nodal, stress) = _axial_work(statics), _bending_work(statics)
    K, held = mesh.band(mesh.stiffness, mesh.springs, pad=True), mesh.band(axial, 0 * nodal)
    G = mesh.band(work, nodal)
    if hold_N:
        K = K - held
    else:
        G, held, stress = G + held, 0 * held, stress + axial_stress

    def factored(shift: float) -> Stacked:
        return Stacked((K - shift * G)[None])

    if hold_N and not factored(0).ok[0]:
        raise InputError("the held axial force buckles the member by itself")
    high = 10 * mesh.beam.E / stress if stress else math.inf
    if not stress or factored(high).ok[0]:
        return Buckled(statics, math.inf, np.zeros((len(mesh.nodes), 6)))
    low = high * 1e-14
    while high > low * (1 + 1e-6):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if factored(middle).ok[0] else (low, middle)

    def times(band: Floats, x: Floats) -> Floats:
        return dsbmv(11, 1.0, band.T, x, lower=1)

    factor, x = factored(low), np.sin(np.arange(len(K)) ** 2.0)
    for _ in range(3):
        x = factor.solve(times(G, x / np.abs(x).max())[None, None])[0, 0]
    shape = mesh.expand(x)
    energy = (np.einsum("erf,ef->er", mesh.roots, by_element(shape)) ** 2).sum()
    energy += np.einsum("ni,nij,nj->", shape, mesh.springs, shape) - x @ times(held, x)
    value = float(energy / (x @ times(G, x)))
    if not factor.ok[0] or abs(value / low - 1) > 0.02:
        raise SolverError(ILL_CONDITIONED)
    return Buckled(statics, value, shape / np.abs(shape[:, [V, W, PHI]]).max())


def first_count(beam: Beam) -> int:
    """Enough elements for the waves that a stiff continuous restraint allows."""
    p, count = beam.along(np.zeros(1)), 16.0
    for restraint in (each for each in beam.restraints if each.end is not None):
        for name, rigidity in (("lateral", p["Iz"][0]), ("twist", p["Iw"][0])):
            if rigidity > 0 and (stiffness := restraint.stiffness.get(name, 0)) < RIGID:
                count = max(count, beam.length * (stiffness / beam.E / rigidity) ** 0.25)
    return min(math.ceil(count), MAX_ELEMENTS // 8)


def buckle_beam(beam: Beam, hold_N: bool = False, elements: int | None = None) -> Buckled:
    """With a given number of elements, or with ever more of them until the factor settles."""
    count, least = elements or first_count(beam), 1 if elements else 3
    mesh = Mesh(beam, nodes_of(beam, count, least))
    mesh.require_stable()
    found = buckle_mesh(mesh, hold_N)
    while not elements:
        count, least = 2 * count, 2 * least
        if len(nodes := nodes_of(beam, count, least)) > MAX_ELEMENTS / 2 and found.change:
            break
        finer = buckle_mesh(Mesh(beam, nodes), hold_N)
        change = 0.0 if finer.factor == found.factor else abs(found.factor / finer.factor - 1)
        found = replace(finer, change=change)
        if change < CONVERGED:
            break
    return found
