"""Closed forms for the elastic critical loads of a member with fork ends."""

import math

import numpy as np
from scipy.linalg import eigh

from ..sections import Properties

# P413 Table E.1: C1 for end moments in the ratio psi.
_PSI = np.linspace(-1, 1, 9)
_C1 = [2.76, 2.49, 2.24, 2.00, 1.77, 1.56, 1.36, 1.17, 1.00]
# C1 and C2 from P413 Table E.2. C3 is from memory of EN 1999-1-1 Annex I.
LOAD_FACTORS = {"udl": (1.13, 0.454, 0.525), "point": (1.35, 0.630, 0.411)}


def end_moment_factor(psi: float) -> float:
    return float(np.interp(psi, _PSI, _C1))


def three_factor(
    p: Properties, E: float, G: float, length: float, *, C1: float = 1.0, C2: float = 0.0,
    C3: float = 1.0, zg: float = 0.0, sagging: bool = True,
) -> float:  # fmt: skip
    """Mcr. With zj = 0 this is P413 eq. E.1. ``zg`` is positive for a destabilising load."""
    euler = math.pi**2 * E * (p.Iz - p.Iyz**2 / p.Iy) / length**2
    lever = C2 * zg - C3 * p.zj * (1 if sagging else -1)
    torsion = (G * p.It + math.pi**2 * E * p.Iw / length**2) / euler
    return C1 * euler * (math.sqrt(torsion + lever**2) - lever)


def column_loads(
    p: Properties, E: float, G: float, L_y: float, L_z: float, L_T: float
) -> dict[str, float]:
    """Ncr about y and z, in torsion, and the lowest torsional-flexural load (P413 6.3.4).

    Where the principal axes are inclined, y and z stand for the major and the minor one, and the
    longer of their two lengths serves for both.
    """
    I_y, I_z, ys, zs = p.Iy, p.Iz, p.ys, p.zs
    if p.Iyz:
        c, s = math.cos(math.radians(p.alpha)), math.sin(math.radians(p.alpha))
        I_y, I_z, ys, zs = p.Iu, p.Iv, c * ys + s * zs, c * zs - s * ys
        L_y, L_z = max(L_y, L_z), max(L_y, L_z)
    r2 = (I_y + I_z) / p.A + ys**2 + zs**2
    loads = [math.pi**2 * E * I_y / L_y**2, math.pi**2 * E * I_z / L_z**2]
    loads.append((G * p.It + math.pi**2 * E * p.Iw / L_T**2) / r2)
    coupled = [i for i, offset in enumerate((ys, zs, math.inf)) if abs(offset) > 1e-3 * r2**0.5]
    work = np.array([[1, 0, ys], [0, 1, zs], [ys, zs, r2]])[np.ix_(coupled, coupled)]
    together = eigh(np.diag(np.multiply(loads, [1, 1, r2])[coupled]), work, eigvals_only=True)[0]
    return dict(zip(("Ncr_y", "Ncr_z", "Ncr_T", "Ncr_TF"), [*loads, float(together)], strict=True))
