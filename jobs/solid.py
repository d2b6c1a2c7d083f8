"""A job's section as a solid in sectionproperties, beside the thin-walled constants."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..core.display import Table, Tabular, figure, with_unit
from ..core.errors import InputError, located
from ..design.sheeting import WIDTH
from ..fe.beam.statics import first_order, peak
from ..sections.properties import CONSTANTS, unit_of
from ..sections.solid_model import SolidModel, SolidStresses
from ..sections.stresses import free_moments
from .beam import job_beam
from .job import Job

_SHEAR_AREAS = {"Av_y": "elastic shear area along y", "Av_z": "elastic shear area along z"}


@dataclass(frozen=True, eq=False)
class SolidSection(Tabular):
    job: Job
    notes: list[str]

    @cached_property
    def _model(self) -> SolidModel:
        with located(self.job._path):
            return SolidModel(self.job.section._geometry, self.job.section.thickness)

    def actions(self, case: str | None) -> dict[str, float]:
        """The largest of each along the member, in free bending."""
        job, (name, passed_over) = self.job, self.job._case(case)
        given, member = job._cases[name], job._spec.member
        found = {"N": given.N, "Vy": given.Vy, "Vz": given.Vz, "T": given.T}
        found |= {"My": max(given.My, key=abs), "Mz": max(given.Mz, key=abs)}
        self.notes.extend(passed_over)
        if member and (member.loads or member.end_moments):
            diagrams = first_order(job_beam(job, name))
            for key in ("My", "Mz", "Vy", "Vz", "T"):
                found[key] = max(found[key], peak(getattr(diagrams, key)), key=abs)
            self.notes.append("The largest of each action along the member are drawn together.")
        if not any(found.values()):
            raise InputError("there are no stresses to draw; give a job with [actions] or loads")
        if found["T"] or given.B:
            self.notes.append("The stresses have all the torque as St Venant's, and no bimoment.")
        gross = job.section.properties._gross
        found["My"], found["Mz"] = free_moments(gross, found["My"], found["Mz"], given.bending)
        if job.section.shape == "sheeting":  # the actions are for a metre's width
            return {k: v * job.section.dimensions["pitch"] / WIDTH for k, v in found.items()}
        return found

    def stresses(self, actions: dict[str, float]) -> SolidStresses:
        return self._model.stresses(**actions)

    def to_dict(self) -> dict[str, Any]:
        section = self.job.section
        ours = {"thin_walled": section.properties.to_dict(), "warnings": self.notes}
        return {"name": section.name, **self._model.constants, **ours}

    def _tables(self) -> list[Table]:
        solid, ours = self._model.constants, self.job.section.properties
        rows = []
        for name, value in ours.to_dict().items():
            # What is zero by symmetry is left with the mesh's noise.
            size = ours.A ** (CONSTANTS[name][0] / 2)
            found = 0.0 if not value and abs(solid[name]) < 1e-3 * size else solid[name]
            words = CONSTANTS[name][1] + ours._mark(name)
            rows.append((name, with_unit(found), figure(value), unit_of(name), words))
        rows += [(key, figure(solid[key]), "", "mm2", text) for key, text in _SHEAR_AREAS.items()]
        columns = ("constant", "sectionproperties", "Stripwise", "unit", "")
        return [Table(self.job.section._tables()[0].title, columns, rows)]


def solid_section(job: Job) -> SolidSection:
    notes = [*job._warnings]
    if job.section.paired:
        notes.append("The solid has the pair joined all over its backs, which raises It.")
    return SolidSection(job, notes)
