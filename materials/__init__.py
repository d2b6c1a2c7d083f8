"""Steel grades and stress-strain models."""

from .curves import StressStrain, stress_strain
from .fitting import CouponFit, fit_coupon
from .material import Material
from .steel import steel

__all__ = ["CouponFit", "Material", "StressStrain", "fit_coupon", "steel", "stress_strain"]
