"""The stress-strain curves of a job's material."""

from dataclasses import replace

from ..core.errors import located
from ..core.working import Working
from ..design.cold_work import enhanced_strength
from ..materials import StressStrain, stress_strain
from .job import Job


def material_curves(job: Job, model: str | None = None) -> dict[str, StressStrain]:
    """One curve, called ``material``; or with ``cold_work``, Annex B's ``flat`` and ``corner``."""
    with located(job._path):
        material, model = job.material, model or job._material_spec.model
        if not job._spec.design.cold_work:
            return {"material": stress_strain(material, model)}
        enhanced, curves = enhanced_strength(job.section, material, Working()), {}
        for region in ("flat", "corner"):
            formed = replace(
                material, name=f"{material.name} {region}", basis=f"P413 Annex B; {material.basis}",
                fy=min(getattr(enhanced, region), 0.98 * material._ultimate()),
                m=None, eps_u=None, _test=None, _corners=None, _model=None,
            )  # fmt: skip
            curves[region] = stress_strain(formed, model)
        return curves
