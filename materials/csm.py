"""The elastic, linear hardening material of the Continuous Strength Method (P413 D.2)."""

from dataclasses import dataclass

from ..core.errors import ScopeError
from .material import Material

# P413 Table D.1: C1, C2, C3.
_COEFFICIENTS = {
    "austenitic": (0.10, 0.16, 1.00),
    "duplex": (0.10, 0.16, 1.00),
    "ferritic": (0.40, 0.45, 0.60),
}


@dataclass(frozen=True)
class CsmMaterial:
    E: float
    fy: float
    fu: float
    C1: float
    C2: float
    C3: float

    @property
    def eps_y(self) -> float:
        return self.fy / self.E

    @property
    def eps_u(self) -> float:
        return self.C3 * (1 - self.fy / self.fu)

    @property
    def E_sh(self) -> float:
        """Eq. D.1. Where the strain limit C1 eps_u lies below yield there is no hardening."""
        if self.C1 * self.eps_u <= self.eps_y:
            return 0.0
        return (self.fu - self.fy) / (self.C2 * self.eps_u - self.eps_y)


def csm_material(material: Material, fy: float | None = None) -> CsmMaterial:
    """The CSM model of a stainless steel. ``fy`` puts an enhanced strength in place of its own."""
    if not material.stainless:
        raise ScopeError(
            f"the CSM of P413 Annex D is for stainless steel, and {material.name} is carbon steel"
        )
    coefficients = _COEFFICIENTS[material.family]
    return CsmMaterial(material.E, fy or material.fy, material._ultimate(), *coefficients)
