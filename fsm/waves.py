"""The longitudinal shape functions of each end condition, on a member from xi = 0 to 1.

    S-S  sin(m pi xi)                                   simply supported at both ends
    C-C  sin(m pi xi) sin(pi xi)                        clamped at both ends
    S-C  sin((m + 1) pi xi) + (m + 1)/m sin(m pi xi)    simply supported at 0, clamped at 1
    C-F  1 - cos((m - 1/2) pi xi)                       clamped at 0, free at 1
    C-G  sin((m - 1/2) pi xi) sin(pi xi / 2)            clamped at 0, guided at 1

Each is the sum of two cosines, which makes every derivative one formula.
"""

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Floats


def cosines(ends: str, terms: Sequence[int]) -> Floats:
    """By (term, cosine): a, w and p of a cos(pi (w xi + p))."""
    return np.array(
        [
            {
                "S-S": [(1, m, -0.5), (0, 0, 0)],
                "C-C": [(0.5, m - 1, 0), (-0.5, m + 1, 0)],
                "S-C": [(1, m + 1, -0.5), ((m + 1) / m, m, -0.5)],
                "C-F": [(1, 0, 0), (-1, m - 0.5, 0)],
                "C-G": [(0.5, m - 1, 0), (-0.5, m, 0)],
            }[ends]
            for m in terms
        ],
        dtype=float,
    )


def shapes(ends: str, terms: Sequence[int], xi: Floats, order: int = 0) -> Floats:
    """A derivative of each term with respect to xi, by (point, term)."""
    a, w, p = cosines(ends, terms).transpose(2, 0, 1)
    angle = np.pi * (w * xi[:, None, None] + p + order / 2)
    return (a * (np.pi * w) ** order * np.cos(angle)).sum(axis=2)
