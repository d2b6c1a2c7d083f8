"""Steel grades and stress-strain models."""

from .curves import StressStrain, stress_strain
from .material import Material
from .steel import steel

__all__ = ["Material", "StressStrain", "steel", "stress_strain"]
