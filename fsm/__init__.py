"""Elastic buckling of a cross-section by the finite strip method."""

from .critical import Buckling, critical_stresses
from .cufsm import read_cufsm
from .curve import Curve, signature_curve
from .loading import strip_model
from .mode import Mode
from .model import Constraint, Model, Spring
from .naming import Critical
from .writing import write_csv, write_cufsm, write_vtu

__all__ = [
    "Buckling",
    "Constraint",
    "Critical",
    "Curve",
    "Mode",
    "Model",
    "Spring",
    "critical_stresses",
    "read_cufsm",
    "signature_curve",
    "strip_model",
    "write_csv",
    "write_cufsm",
    "write_vtu",
]
