"""Counting the load factors below a value, by Sylvester's law of inertia."""

import numpy as np
from scipy.linalg import LinAlgError, cholesky, solve_triangular

from ..core.arrays import Floats


def _columns(band: Floats, start: int, count: int, rows: int) -> Floats:
    """Some columns of the lower triangle, from the diagonal of the first one downwards."""
    width = band.shape[1]
    sheared = np.zeros((count, max(rows, width + count) + 1))
    sheared[:, :width] = band[start : start + count]
    return sheared.ravel()[:-count].reshape(count, -1)[:, :rows].T


def inertia(band: Floats, border: Floats) -> tuple[int, Floats]:
    """The number of negative eigenvalues of a band matrix A, and border A^-1 border'.

    A is factored block by block. Most pivot blocks are positive definite, and take a Cholesky
    factor; the few others are diagonalised.
    """
    n, size = len(band), max(band.shape[1], 48)
    negatives, condensed = 0, np.zeros((len(border), len(border)))
    carried = np.zeros((min(size, n), min(size, n) + len(border)))
    for start in range(0, n, size):
        count, rows = min(size, n - start), min(2 * size, n - start)
        columns = _columns(band, start, count, rows)
        pivot = columns[:count] - carried[:, :count]  # only its lower triangle is read
        rest = np.hstack(
            [columns[count:].T, border[:, start : start + count].T - carried[:, count:]]
        )
        try:
            root = cholesky(pivot, lower=True, check_finite=False)
            half = solve_triangular(root, rest, lower=True, check_finite=False)
            update = half.T @ half
        except LinAlgError:
            scale = np.abs(np.diag(columns)) ** -0.5
            values, vectors = np.linalg.eigh(pivot * scale * scale[:, None])
            half = (vectors.T * scale) @ rest
            update = (half.T / values) @ half
            negatives += int((values < 0).sum())
        carried = update[: rows - count]
        condensed += update[rows - count :, rows - count :]
    return negatives, condensed
