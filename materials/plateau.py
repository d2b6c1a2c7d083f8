"""A test with a yield plateau, as Yun and Gardner's (2017) four straight lines."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.arrays import Floats

_FLAT = 0.02  # of its own stress: how far a plateau may rise or fall
_SHORTEST = 0.004  # the strain that it lasts for, past the proof stress


@dataclass(frozen=True)
class Plateau:
    """Its stress, which is the lower yield strength, and the strain at which hardening begins."""

    stress: float
    eps_sh: float


def find_plateau(strain: Floats, stress: Floats, E: float, proof: float) -> Plateau | None:
    """A flat stretch after a sharp knee, beyond which the steel hardens or the record ends."""
    start = 0.002 + proof / E
    if strain[-1] < start + _SHORTEST:
        return None
    early = np.interp(np.linspace(start, start + _SHORTEST, 21), strain, stress)
    level = float(np.median(early))
    if early[-5:].mean() - early[:5].mean() > 0.75 * _FLAT * level:
        return None
    flat = np.flatnonzero((strain > start) & (stress < (1 + _FLAT / 2) * level))
    end = float(strain[flat[-1]]) if len(flat) else start + _SHORTEST
    if end < strain[-1]:
        # A cold-formed steel that hardly hardens is flat too, but it never gets steeper.
        later = np.interp(end + 0.01, strain, stress) - np.interp(end, strain, stress)
        if later < _FLAT * level and strain[-1] > end + 0.01:
            return None
    mean = float(np.interp(np.linspace(start, end, 101), strain, stress).mean())
    return Plateau(min(proof, mean), end)


def quad_linear(
    strain: Floats, stress: Floats, E: float, plateau: Plateau, fu: float, eps_u: float
) -> tuple[Floats, Floats]:
    """The corners' strains and stresses. That between the two hardening lines is fitted."""
    from scipy.optimize import least_squares

    fy, eps_sh = plateau.stress, plateau.eps_sh
    at = np.linspace(eps_sh, eps_u, 200)
    measured = np.interp(at, strain, stress)

    def corners(shares: Floats) -> tuple[Floats, Floats]:
        eps_1, f_1 = eps_sh + shares[0] * (eps_u - eps_sh), fy + shares[1] * (fu - fy)
        return np.array([fy / E, eps_sh, eps_1, eps_u]), np.array([fy, fy, f_1, fu])

    best: Any = least_squares(
        lambda shares: np.interp(at, *corners(shares)) - measured, [0.25, 0.625], bounds=(0.05, 1)
    )
    return corners(np.minimum(best.x, [0.95, 1.0]))
