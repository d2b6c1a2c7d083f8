"""Strains of strips and springs, scaled so that strain energy is a plain sum of squares.

Across a strip (s), the membrane displacements u and v are linear and the deflection w is cubic.
Along the member, u and w vary as a wave Y, and v as Y'/k. Every strain is therefore a sum of
(a matrix acting on the nodal freedoms) times (one of the five functions below).
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Ints
from .model import Model

# (order of the derivative of Y, power of the wave number k that divides it)
Wave = tuple[int, int]
Y, DY, DY_K, DDY, DDY_K = (0, 0), (1, 0), (1, 1), (2, 0), (2, 1)


@dataclass(frozen=True, eq=False)
class Strains:
    """Strains that are squared together.

    Attributes:
        freedoms: the eight freedoms of each element, as 4 x node + freedom.
        operators: indexed by element, strain, wave and freedom.
        at: the position of discrete springs, as a fraction of the length.
        weights: the stress that multiplies each square, in the work of the loads.
    """

    freedoms: Ints
    operators: Floats
    waves: tuple[Wave, ...]
    at: float | None = None
    weights: Floats | None = None


def _gauss(count: int) -> tuple[Floats, Floats]:
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def shape_functions(xi: Floats, order: int) -> Floats:
    """The derivative of (u, v, w) at points across a unit strip, by freedom (u, w, v, theta)."""
    coefficients = np.zeros((4, 3, 8))
    coefficients[:2, 0, [0, 4]] = coefficients[:2, 1, [2, 6]] = [[1, 0], [-1, 1]]
    hermite = [[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]]
    coefficients[:, 2, [1, 3, 5, 7]] = hermite
    polynomial = np.polynomial.polynomial
    return np.moveaxis(polynomial.polyval(xi, polynomial.polyder(coefficients, order)), 2, 1)


_XI, _WEIGHT = _gauss(4)
_SHAPES = np.array([shape_functions(_XI, order) for order in range(3)])
_ROOTED = (_SHAPES * np.sqrt(_WEIGHT)[:, None]).reshape(-1, 8)


def to_local(model: Model) -> Floats:
    """For each strip, the matrix from its nodes' freedoms to those of a unit strip."""
    c, s = (model._vectors / model._widths[:, None]).T
    turn = np.zeros((len(c), 8, 8))
    for i in (0, 4):
        turn[:, i, i], turn[:, i, i + 1], turn[:, i + 1, i], turn[:, i + 1, i + 1] = c, s, -s, c
        turn[:, i + 2, i + 2], turn[:, i + 3, i + 3] = 1, model._widths
    return turn


def _freedoms(pairs: Ints) -> Ints:
    return (4 * pairs[:, :, None] + np.arange(4)).reshape(-1, 8)


def strip_strains(model: Model) -> tuple[list[Strains], list[Strains]]:
    """The strains that store energy, and the slopes through which the stresses do work."""
    m = len(model.strips)
    b, t = model._widths[:, None, None], model.thickness[:, None, None]
    values = (_ROOTED @ to_local(model)).reshape(m, 3, 3, 4, 8).transpose(1, 2, 0, 3, 4)
    (u, v, w), (du, dv, dw), ddw = values[0], values[1] / b, values[2, 2] / b**2

    # Plane stress as two squares: E1 (e_s + nu E2/E1 e_x)^2 + (E2 - nu^2 E2^2/E1) e_x^2.
    Ex, Ey, nux, nuy, G = model.elastic.T[:, :, None, None]
    E1, E2 = Ex / (1 - nux * nuy), Ey / (1 - nux * nuy)
    across, coupled = np.sqrt(E1), nux * E2 / np.sqrt(E1)
    along, shear = np.sqrt(E2 - coupled**2), np.sqrt(G)
    membrane, bending = np.sqrt(b * t), np.sqrt(b * t**3 / 12)

    normal = np.zeros((m, 4, 4, 3, 8))  # waves Y, Y''/k, Y''
    normal[:, 0, :, 0], normal[:, 0, :, 1] = membrane * across * du, membrane * coupled * v
    normal[:, 1, :, 1] = membrane * along * v
    normal[:, 2, :, 0], normal[:, 2, :, 2] = bending * across * ddw, bending * coupled * w
    normal[:, 3, :, 2] = bending * along * w
    shearing = np.zeros((m, 2, 4, 2, 8))  # waves Y', Y'/k
    shearing[:, 0, :, 0], shearing[:, 0, :, 1] = membrane * shear * u, membrane * shear * dv
    shearing[:, 1, :, 0] = 2 * bending * shear * dw

    freedoms = _freedoms(model.strips)
    force = model.stress[model.strips] @ [1 - _XI, _XI] * (b * t)[:, 0]
    elastic = [
        Strains(freedoms, normal.reshape(m, 16, 3, 8), (Y, DDY_K, DDY)),
        Strains(freedoms, shearing.reshape(m, 8, 2, 8), (DY, DY_K)),
    ]
    geometric = [
        Strains(freedoms, np.hstack([u, w])[:, :, None], (DY,), weights=np.tile(force, 2)),
        Strains(freedoms, v[:, :, None], (DDY_K,), weights=force),
    ]
    return elastic, geometric


def spring_strains(model: Model) -> list[Strains]:
    """The springs' extensions, grouped by their position along the member."""
    groups = defaultdict(list)
    for spring in model.springs:
        c, s = np.cos(np.radians(spring.angle)), np.sin(np.radians(spring.angle))
        rows = np.array([[c, s, 0, 0], [-s, c, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]])
        stiffness = [spring.horizontal, spring.vertical, spring.rotation, spring.longitudinal]
        rows = rows * np.sqrt(stiffness)[:, None]
        grounded = spring.other is None
        pair = (spring.node, spring.node if grounded else spring.other)
        groups[spring.at].append((pair, np.hstack([rows, rows * (0 if grounded else -1)])))
    strains = []
    for at, springs in groups.items():
        freedoms = _freedoms(np.array([pair for pair, _ in springs]))
        rows = np.array([rows for _, rows in springs])[:, :, None]
        strains += [Strains(freedoms, rows[:, :3], (Y,), at)]
        strains += [Strains(freedoms, rows[:, 3:], (DY_K,), at)]
    return strains
