"""A job's member as a shell model, beside what the strip and beam solvers make of it."""

import math
from dataclasses import replace

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError, ScopeError, located
from ..fe.beam.buckling import Buckled, buckle_beam
from ..fe.beam.mesh import PHI, V, W, key_places
from ..fe.beam.statics import peak
from ..fe.shell.deck import ShellModel
from ..fe.shell.holes import Hole
from ..fe.shell.mesh import ShellMesh, shell_mesh
from ..fe.shell.setup import set_up
from ..fsm import Critical, critical_stresses, strip_model
from ..fsm.mode import across_strips
from ..fsm.waves import shapes
from ..sections.centreline import CentreLine, centre_line
from ..sections.geometry import Plated
from .beam import job_beam, member_of
from .buckling import strip_ends
from .cards import material_curves
from .fields import numbered
from .job import Job
from .places import Places


class ShellJob:
    """``estimates`` are load factors by other means: the named strip modes, and the beam's."""

    def __init__(self, job: Job, case: str, notes: list[str]) -> None:
        self.job, self.notes, self.spec, member = job, notes, job._spec.fe, member_of(job)
        if member.segments:
            raise ScopeError("a shell model is of one section; member.segments is not supported")
        given = job._cases[case]
        if given.Vy or given.Vz or given.T or given.B:
            raise ScopeError("a shell model takes N, My, Mz and member.loads, not Vy, Vz, T or B")
        if job._spec.buckling.model_fields_set or member.stiffeners or job._spec.holes:
            notes.append("[buckling], [holes] and web stiffeners are not in the shell model.")
        if member.Lcr_y or member.Lcr_z or member.Lcr_T:
            notes.append("The shell model uses the member's restraints, not its buckling lengths.")
        self.beam = beam = job_beam(job, case)
        self.buckled = buckle_beam(beam)
        self.diagrams = d = self.buckled.statics.diagrams()
        if not (beam.N or d.My.any() or d.Mz.any()):
            raise InputError("the member has no load; give [actions] or member.loads")
        model = strip_model(job.section, job._elastic, N=beam.N, My=peak(d.My), Mz=peak(d.Mz))
        self.plain = not (member.restraints or member.supports or beam.loads)
        self.plain &= beam.My[0] == beam.My[1] and beam.Mz[0] == beam.Mz[1]
        model = replace(model, ends=strip_ends(job, []) if self.plain else "S-S")
        self.first_yield = 1 / float(np.abs(model.stress).max())  # for a unit strength
        self.named = critical_stresses(model, beam.length if self.plain else None)._named
        self.estimates = {name: found.load_factor for name, found in self.named.items() if found}
        if self.buckled.factor < math.inf:
            self.estimates["beam"] = self.buckled.factor

    def _holes(self, line: CentreLine) -> list[Hole]:
        places, holes = Places(self.job.section, 1.0, []), []
        for key, spec in numbered("fe.holes", self.spec.holes):
            with located(key):
                plates = places.plates(spec.on)
                length, width = (
                    spec.diameter or spec.length or 0.0,
                    spec.diameter or spec.width or 0.0,
                )
                for plate in plates:
                    if not len(own := line.strips[line.plate == plate]):
                        raise InputError(f"the {spec.on} has no flat part")
                    span = line.nodes[own[-1, 1]] - line.nodes[own[0, 0]]
                    forward = span[np.abs(span).argmax()] > 0 or len(plates) > 1
                    s = float(np.hypot(*span)) * (spec.position if forward else 1 - spec.position)
                    radius = 0.0 if spec.shape == "rectangular" else min(length, width) / 2
                    centres = [
                        x + i * (spec.spacing or 0) for x in spec.at for i in range(spec.count)
                    ]
                    holes += [Hole(plate, x, s, length, width, radius) for x in centres]
        return holes

    def _mesh(self) -> ShellMesh:
        section, holed = self.job.section, bool(self.spec.holes)
        line = centre_line(section._geometry, self.spec.refine * (1 + holed), 4 if holed else 2, 2)
        widest = 2 * float(np.hypot(*np.diff(line.nodes[line.strips], axis=1)[:, 0].T).max())
        local = self.named["local"]
        wave = local.half_wavelength / 4 / self.spec.refine if local else math.inf
        size = self.spec.size or min(max(min(wave, 2 * widest), widest / 2), self.beam.length / 8)
        with located("fe"):
            return shell_mesh(
                line, self.beam.length, size, key_places(self.beam).tolist(), self._holes(line)
            )

    def _default_amplitude(self, name: str, found: Critical | None) -> float:
        shape, t = self.job.section._geometry, self.job.section.thickness
        if name != "local" or found is None:
            return self.beam.length / 1000 if name == "global" else t
        if not isinstance(shape, Plated):
            return t / 10
        moves = np.hypot(*found.mode._peaks()[0][:, :2].T)
        model = found.mode.model
        at_edge = np.bincount(model.strips.ravel())[moves.argmax()] == 1
        plates = self.job.section._centre_line().plate[: len(model.strips)]
        plate = max(plates[(model.strips == moves.argmax()).any(axis=1)])
        return float(shape.lengths[plate] if plate >= 0 else shape.lengths.max()) / (
            50 if at_edge else 200
        )

    def _imperfect(self, mesh: ShellMesh) -> tuple[Floats, dict[str, float]]:
        points, amplitudes, given = (
            mesh.points.copy(),
            {},
            self.spec.imperfections.model_dump(by_alias=True),
        )
        for name, found in self.named.items():
            if found:
                moves = _strip_shape(found, mesh)
            elif name == "global" and self.buckled.factor < math.inf:
                moves = _beam_shape(self.buckled, mesh, self.job)
            elif given[name]:
                raise InputError(f"fe.imperfections.{name}: the member has no {name} mode")
            else:
                continue
            amplitudes[name] = (
                self._default_amplitude(name, found) if given[name] is None else given[name]
            )
            sign = np.sign(moves.flat[np.argmax(np.abs(moves) > 0.999 * np.abs(moves).max())])
            points[:, 1:] += moves * sign * amplitudes[name] / np.hypot(*moves.T).max()
        return points, amplitudes

    def model(self, collapse: bool) -> tuple[ShellModel, dict[str, float]]:
        """Also the amplitudes of the imperfections."""
        job, beam, d, mesh = self.job, self.beam, self.diagrams, self._mesh()
        setup = set_up(mesh, beam, self.spec.ends == "pinned", lumped=collapse)
        if not (self.estimates and setup.forces):
            raise InputError("the member cannot buckle under these loads")
        p, shape, critical = (
            job.section.properties,
            job.section._geometry,
            min(self.estimates.values()),
        )
        bending = (p.Iz * d.My**2 - 2 * p.Iyz * d.My * d.Mz + p.Iy * d.Mz**2) / (
            p.Iy * p.Iz - p.Iyz**2
        )
        work = float(np.trapezoid(beam.N**2 / p.A + bending, d.x)) / beam.E
        points, amplitudes = self._imperfect(mesh) if collapse else (mesh.points, {})
        # CalculiX finds the factors just above 1, so the loads must lie well below the lowest.
        scale = min(self.first_yield * job.material.fy, 2 * critical) if collapse else critical / 5
        walls = [plate.name for plate in shape.plates] if isinstance(shape, Plated) else []
        curves = material_curves(job) if collapse else {}
        return ShellModel(
            job.title, mesh, points, walls, setup, job._elastic, curves, scale, work
        ), amplitudes


def _strip_shape(found: Critical, mesh: ShellMesh) -> Floats:
    """A strip mode's (y, z) at the mesh's nodes, with a crest at mid-length."""
    from scipy.spatial import KDTree

    mode, length = found.mode, float(mesh.stations[-1])
    if (mode.ends, mode.terms) == ("S-S", (1,)):
        mode = replace(mode, terms=(2 * int(length / mode.length / 2) + 1,))
    places, moves = across_strips(mode.model, mode.amplitudes, 17)
    nearest = KDTree(places.reshape(-1, 2)).query(mesh.points[:, 1:])[1]
    along = shapes(mode.ends, mode.terms, mesh.points[:, 0] / length)
    return np.einsum("nt,tnd->nd", along, moves.reshape(len(mode.terms), -1, 3)[:, nearest, :2])


def _beam_shape(buckled: Buckled, mesh: ShellMesh, job: Job) -> Floats:
    """The beam's mode, for a member whose restraints or loads finite strips cannot take."""
    beam, p = buckled.statics.mesh, job.section.properties
    v, w, phi = (np.interp(mesh.points[:, 0], beam.nodes, buckled.shape[:, f]) for f in (V, W, PHI))
    y, z = (mesh.points[:, 1:] - [p.yc + p.ys, p.zc - beam.at_nodes["centroid"][0]]).T
    return np.c_[v - phi * z, w + phi * y]
