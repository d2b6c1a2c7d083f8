"""Steel grades and stress-strain models."""

from .curves import StressStrain, stress_strain
from .fitting import CouponFit, fit_coupon
from .hot_curves import HotCurves, hot_curves
from .material import Material
from .steel import steel

__all__ = [
    "CouponFit",
    "HotCurves",
    "Material",
    "StressStrain",
    "fit_coupon",
    "hot_curves",
    "steel",
    "stress_strain",
]
