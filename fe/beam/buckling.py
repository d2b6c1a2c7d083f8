"""The lowest elastic critical load of a beam."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg.blas import dsbmv  # pyright: ignore[reportAttributeAccessIssue]

from ...core.arrays import Floats
from ...core.errors import InputError, SolverError
from ...fsm.factor import Stacked
from .mesh import MAX_ELEMENTS, PHI, XI, Mesh, V, W, by_element, nodes_of
from .model import RIGID, Beam
from .restraints import eased_at_kinks, held_on_a_wall, on_web_springs, web_spring
from .statics import ILL_CONDITIONED, Statics
from .work import HELD_ALONE, axial_work, bending_work

CONVERGED = 5e-4  # the change in the load factor when the elements are halved
# Unless a flange's twist is held, beam theory stands while it is no more than this too high.
NEGLIGIBLE = 0.02


@dataclass(frozen=True, eq=False)
class Buckled:
    """``factor`` is infinite if nothing can buckle. ``shape`` is by (node, freedom).

    Where the bending of the section lowers the factor, ``rigid_factor`` is that of beam theory, and
    ``bent_share`` is the part of the mode's strain energy that bends the walls across their width.
    """

    statics: Statics
    factor: float
    shape: Floats
    change: float | None = None
    rigid_factor: float | None = None
    bent_share: float = 0.0

    @property
    def converged(self) -> bool:
        """A section that bends round a point restraint settles slowly, and is allowed more."""
        return (self.change or 0) < CONVERGED * (1 if self.rigid_factor is None else 6)

    @property
    def kind(self) -> str:
        """The mode's name, from the parts of its strain energy."""
        if self.bent_share > 0.05:
            return "lateral-distortional"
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


def buckle_mesh(mesh: Mesh, hold_N: bool = False) -> Buckled:
    """Bisect on whether K - s G has a Cholesky factor, which cannot miss the lowest mode."""
    statics = Statics(mesh, apart=hold_N)
    (axial, axial_stress), (work, nodal, stress) = axial_work(statics), bending_work(statics)
    K, held = mesh.band(mesh.stiffness, mesh.springs, pad=True), mesh.band(axial, 0 * nodal)
    G = mesh.band(work, nodal)
    if hold_N:
        K = K - held
    else:
        G, held, stress = G + held, 0 * held, stress + axial_stress

    def factored(shift: float) -> Stacked:
        return Stacked((K - shift * G)[None])

    if hold_N and not factored(0).ok[0]:
        raise InputError(HELD_ALONE)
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


def _is_braced(beam: Beam) -> bool:
    """Whether the restraints hold all that is compressed, so that only the section's own modes
    are left. Then beam theory finds no mode, or one far above that of the reversed loads.
    """
    forward = on_web_springs(beam)
    backward = replace(
        forward,
        N=-beam.N,
        My=(-beam.My[0], -beam.My[1]),
        Mz=(-beam.Mz[0], -beam.Mz[1]),
        loads=[replace(x, values=(-x.values[0], -x.values[1])) for x in beam.loads],
    )
    nodes = nodes_of(forward, first_count(forward), 3)
    factor = buckle_mesh(Mesh(forward, nodes)).factor
    return factor == math.inf or factor > 10 * buckle_mesh(Mesh(backward, nodes)).factor


def with_distortion(rigid: Buckled, hold_N: bool = False) -> Buckled:
    """The lower of a mode by beam theory, and the one in which the section bends too."""
    from .distortion import buckle_distorting

    bent = buckle_distorting(rigid.statics, hold_N)
    twisted = held_on_a_wall(rigid.statics.mesh.beam, "twist")
    factor = bent.factor if twisted else bent.factor * (1 + NEGLIGIBLE)
    if factor >= rigid.factor * (1 - 1e-6):
        return rigid
    shape = bent.shape / np.abs(bent.shape[:, [V, W, PHI]]).max()
    return Buckled(rigid.statics, factor, shape, None, rigid.factor, bent.share)


def slender_web_loss(found: Buckled, hold_N: bool = False) -> float:
    """The share of a mode's load that a rolled or welded web would lose by bending, where no
    restraint holds a flange. It is worked out only if twisting is a strain on the web.
    """
    mesh, beam = found.statics.mesh, found.statics.mesh.beam
    if found.rigid_factor is not None or beam.segments[0].sections[0].cold_formed:
        return 0.0
    shape = by_element(found.shape)
    twisting = (np.einsum("erf,ef->er", mesh.roots[:, 8:16], shape) ** 2).sum()
    turned = (mesh.weights * np.einsum("egf,ef->eg", mesh.phi[0], shape) ** 2).sum()
    if "flexural" in found.kind.split() or twisting <= 0.4 * web_spring(beam) * turned:
        return 0.0
    lowered = with_distortion(found, hold_N)
    return 0.0 if lowered is found else 1 - lowered.factor / (1 + NEGLIGIBLE) / found.factor


def first_count(beam: Beam) -> int:
    """Enough elements for the waves that a stiff continuous restraint allows."""
    p, count = beam.along(np.zeros(1)), 16.0
    for restraint in (each for each in beam.restraints if each.end is not None):
        for name, rigidity in (("lateral", p["Iz"][0]), ("twist", p["Iw"][0])):
            if rigidity > 0 and (stiffness := restraint.stiffness.get(name, 0)) < RIGID:
                count = max(count, beam.length * (stiffness / beam.E / rigidity) ** 0.25)
    return min(math.ceil(count), MAX_ELEMENTS // 8)


def _has_turning_couple(beam: Beam) -> bool:
    """Whether a couple, applied or from a clamp, acts where the twist is not rigidly held."""
    places = [load.start for load in beam.loads if load.couple]
    places += [
        x for x, *given in zip((0.0, beam.length), beam.My, beam.Mz, strict=True) if any(given)
    ]
    if beam.loads:
        clamps = ("rotation", "lateral_rotation")
        places += [
            r.start for r in beam.restraints if r.end is None and any(map(r.stiffness.get, clamps))
        ]
    held = [r for r in beam.restraints if r.stiffness.get("twist") == RIGID]
    return any(not any(r.start <= x <= (r.end or r.start) for r in held) for x in places)


def buckle_beam(beam: Beam, hold_N: bool = False, elements: int | None = None) -> Buckled:
    """A couple that turns with the member does work that depends on the forces which make it.
    The job does not say what those are, so the worse of the two kinds counts.
    """
    kinds = [beam, replace(beam, axial_couples=True)] if _has_turning_couple(beam) else [beam]
    return min((_buckle(each, hold_N, elements) for each in kinds), key=lambda found: found.factor)


def _buckle(beam: Beam, hold_N: bool, elements: int | None) -> Buckled:
    """With a given number of elements, or with ever more of them until the factor settles."""
    beam = eased_at_kinks(beam)
    on_walls = held_on_a_wall(beam, "twist") or held_on_a_wall(beam, "lateral")
    count = elements or first_count(on_web_springs(beam) if on_walls else beam)
    least, stiffeners = 1 if elements else 3, beam.stiffeners if on_walls else ()
    mesh = Mesh(beam, nodes_of(beam, count, least, stiffeners))
    mesh.require_stable()
    bends = on_walls and not _is_braced(replace(beam, N=max(beam.N, 0.0)) if hold_N else beam)
    most = MAX_ELEMENTS / (8 if bends else 2)

    def solved(mesh: Mesh) -> Buckled:
        rigid = buckle_mesh(mesh, hold_N)
        return with_distortion(rigid, hold_N) if bends else rigid

    found = solved(mesh)
    while not elements:
        count, least = 2 * count, 2 * least
        if len(nodes := nodes_of(beam, count, least, stiffeners)) > most and found.change:
            break
        finer = solved(Mesh(beam, nodes))
        change = 0.0 if finer.factor == found.factor else abs(found.factor / finer.factor - 1)
        found = replace(finer, change=change)
        if found.converged:
            break
    return found
