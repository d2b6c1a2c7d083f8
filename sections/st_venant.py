"""The torsion constant of a shape: close to the solid's, and not above it.

The sum of b t^3/3 along the centre line is too high at each free edge, and too low at most joints.
Both effects die out within a thickness or two, so each is a number times t^4. The numbers are those
of a solid with long walls, by Prandtl's stress function on a fine mesh, rounded down.
"""

import math

import numpy as np

from ..core.arrays import Floats
from .geometry import Geometry, Plated, Tube
from .meshed import prandtl_constant
from .outline import outline, without_contact

FREE_EDGE = -0.1051  # St Venant's rectangle has b t^3/3 - 0.210 t^4
# Joints at a right angle, in the thicker wall's t^4, where the other has 0, 0.1 ... 1 of its t.
_RATIOS = np.linspace(0, 1, 11)
_CORNER = (FREE_EDGE, -0.089, -0.072, -0.056, -0.038, -0.02, -0.001, 0.018, 0.038, 0.056, 0.072)
_THIN_STEM = (-0.001, 0.001, 0.006, 0.014, 0.025, 0.039, 0.055, 0.072, 0.091, 0.108, 0.124)
_THICK_STEM = (FREE_EDGE, -0.089, -0.073, -0.056, -0.037, -0.017, 0.006, 0.031, 0.059, 0.09, 0.124)
_TOLERANCE = 1e-6


def torsion_constant(shape: Geometry, thin_walled: float) -> float:
    """It, from the thin-walled value where formulae cover every joint, and else from a mesh."""
    if isinstance(shape, Tube):  # this is exact for a circle
        perimeter = math.pi * ((shape.h + shape.b) / 2 - shape.t)
        return thin_walled - perimeter * shape.t**3 / 12
    if shape.root or shape.toe or any(plate.taper for plate in shape.plates):
        It = None
    elif len(shape.plates) < len(shape.points):
        It = _open(shape, thin_walled)
    else:
        It = _closed(shape, thin_walled)
    if It is not None:
        return It
    area = float(shape.lengths @ shape.thickness)
    return prandtl_constant(
        outline(without_contact(shape)), max(shape.thickness.max() ** 2 / 20, area / 1000)
    )


def _mitres(shape: Plated) -> Floats:
    """tan(turn/2) at each sharp fold, and 0 at every other point."""
    return np.where(shape.radii > 0, 0.0, np.tan(np.abs(shape.turns) / 2))


def _folds(shape: Plated) -> Floats:
    """What each sharp fold adds, as a share of what a right-angled one between long walls does."""
    mitres, t = _mitres(shape), shape.thickness
    inner_faces = shape.flats - t / 2 * mitres[shape.ends].sum(axis=1)
    room = np.array([(inner_faces / t)[plates].min() for plates in shape.meeting])
    mitres = np.minimum(mitres, 5)
    return np.minimum(mitres**2, mitres**1.5) * np.clip(room / 1.5, 0, 1)


def _open(shape: Plated, thin_walled: float) -> float | None:
    It, folds = thin_walled, _folds(shape)
    for point, plates in enumerate(shape.meeting):
        t = shape.thickness[plates]
        if len(plates) == 1:
            factor = FREE_EDGE
        elif len(plates) == 2 and t[0] == t[1]:
            factor = _CORNER[-1] * folds[point]
        elif (factor := _square_joint(shape, point)) is None:
            return None
        It += factor * t.max() ** 4
    # The formula needs a wall that is longer than it is thick.
    return float(It) if shape.flats.sum() > 3 * shape.thickness.max() else None


def _square_joint(shape: Plated, point: int) -> float | None:
    """The factor of a sharp L or T at a right angle, whose walls are long enough to have one."""
    plates = shape.meeting[point]
    t = shape.thickness[plates]
    if shape.radii[point] or len(plates) > 3 or shape.flats[plates].min() < 2 * t.max():
        return None
    away = np.array([shape.away(plate, point) for plate in plates])
    square = np.abs(away @ away.T) < _TOLERANCE
    stem = int(square.sum(axis=1).argmax())
    others = np.delete(t, stem)
    if square[stem].sum() < len(others) or others[0] != others[-1]:
        return None
    if len(plates) == 2:
        table = _CORNER
    elif t[stem] < others[0]:
        table = _THIN_STEM
    else:
        table = _THICK_STEM
    return float(np.interp(t.min() / t.max(), _RATIOS, table))


def _closed(shape: Plated, thin_walled: float) -> float | None:
    """Bredt's 4 A^2 t / s for one cell of one thickness.

    The shear flow keeps to the inside of each corner, which shortens s and lessens A. Rounded
    corners are never credited with more than the product standards give them.
    """
    t, mitres = float(shape.thickness[0]), _mitres(shape)
    one_ring = all(len(plates) == 2 for plates in shape.meeting)
    if not one_ring or np.ptp(shape.thickness) or mitres.max() > 1 + _TOLERANCE:
        return None
    bends = np.where(shape.radii > 0, np.abs(shape.turns), 0.0)
    s = shape.flats.sum() + bends @ shape.radii
    walls = s * t**3 / 3
    A = math.sqrt((thin_walled - walls) * s / (4 * t))
    A -= t**2 * (0.11 * mitres.sum() + bends.sum() / 20)
    s -= t * (0.44 * _folds(shape).sum() + bends @ (t / (12 * shape.radii + 6 * t)))
    It = float(4 * A**2 * t / s + walls)
    return It if mitres.any() else min(It, thin_walled)
