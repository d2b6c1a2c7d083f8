"""Elastic bending stresses."""

import math

from ..core.errors import InputError, require_choice
from .solid import Moments

BENDINGS = ("free", "restrained", "principal")


def stress_gradient(gross: Moments, My: float, Mz: float, bending: str) -> tuple[float, float]:
    """How fast compression grows with y and with z.

    In ``free`` bending an unsymmetric section bends about both principal axes. ``restrained``
    bending is about the moment's own axis. With ``principal``, My and Mz are Mu and Mv.
    """
    require_choice("kind of bending", bending, BENDINGS)
    turn = 0.0 if bending == "restrained" else gross.alpha
    c, s = math.cos(turn), math.sin(turn)
    if bending == "free":
        My, Mz = c * My - s * Mz, s * My + c * Mz
    inertias = (gross.Iy, gross.Iz) if bending == "restrained" else gross.principal
    rates = []
    for moment, inertia in zip((My, Mz), inertias, strict=True):
        flat = inertia < 1e-12 * sum(inertias)
        if flat and abs(moment) > 1e-9 * math.hypot(My, Mz):
            raise InputError("a single flat plate has no depth to carry a moment about its plane")
        rates.append(0.0 if flat else moment / inertia)
    return c * rates[1] - s * rates[0], s * rates[1] + c * rates[0]


def free_moments(gross: Moments, My: float, Mz: float, bending: str) -> tuple[float, float]:
    """The My and Mz that give the same stresses with no restraint."""
    by_y, by_z = stress_gradient(gross, My, Mz, bending)
    return gross.Iy * by_z + gross.Iyz * by_y, gross.Iz * by_y + gross.Iyz * by_z
