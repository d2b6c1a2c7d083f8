"""The lowest mode at many half-wavelengths, compiled by Numba, with the proof of ``lowest``.

Each lane of a vector takes a run of neighbouring lengths, and starts each from the last. A length
is done only when K - s G has positive pivots at an s just under its Rayleigh quotient. What the
kernel cannot prove, it leaves as NaN for LAPACK.

Matrices are stored by rows: entry (i, j) is at ``start[i] + j``, for j from ``first[i]`` to i.
"""

import math
from typing import Any

import numpy as np
from numba import njit

from ..core.arrays import Floats, Ints
from .lanes import LANES, load, spread, store

_compiled: Any = njit(cache=True, error_model="numpy")
_ROUNDS = 40


@_compiled
def _by_rows(bands: Floats) -> tuple[Ints, Ints, Floats]:
    """``first``, ``start`` and the entries of five lower bands, less each row's leading zeros."""
    _, n, width = bands.shape
    first, start, count = np.arange(n), np.empty(n, np.int64), 0
    entries = np.empty((n * width, 5))
    for i in range(n):
        for j in range(i, max(i - width, -1), -1):
            for term in range(5):
                if bands[term, j, i - j] != 0:
                    first[i] = j
        start[i] = count - first[i]
        for j in range(first[i], i + 1):
            for term in range(5):
                entries[count, term] = bands[term, j, i - j]
            count += 1
    return first, start, entries[:count]


@_compiled
def _sparse(band: Floats) -> tuple[Ints, Ints, Floats]:
    """A symmetric band as compressed rows."""
    n, width = band.shape
    pointers, columns = np.zeros(n + 1, np.int64), np.empty(2 * n * width, np.int64)
    values, count = np.empty(2 * n * width), 0
    for i in range(n):
        for j in range(max(i - width + 1, 0), min(i + width, n)):
            columns[count], values[count] = j, band[min(i, j), abs(i - j)]
            count += values[count] != 0
        pointers[i + 1] = count
    return pointers, columns, values


@_compiled
def _factor(
    first: Ints, start: Ints, entries: Floats, powers: Floats, L: Floats, U: Floats
) -> None:
    """L D L', with 1/D on the diagonal of L. ``U`` holds a row of L D."""
    k1, k2, k4, shifted = load(powers, 0), load(powers, 1), load(powers, 2), load(powers, 3)
    for i in range(len(first)):
        lost = spread(0.0)
        for j in range(first[i], i + 1):
            at = np.uint64(start[i] + j)
            a = spread(entries[at, 0]) + k1 * spread(entries[at, 1]) + k2 * spread(entries[at, 2])
            a = a + k4 * spread(entries[at, 3]) - shifted * spread(entries[at, 4])
            if j == i:
                store(L, start[i] + i, spread(1.0) / (a - lost))
                break
            row = start[j]
            for m in range(max(first[i], first[j]), j):
                a = a - load(U, m) * load(L, row + m)
            store(U, j, a)
            below = a * load(L, row + j)
            store(L, start[i] + j, below)
            lost = lost + a * below


@_compiled
def _solve(first: Ints, start: Ints, L: Floats, loads: Floats, x: Floats, work: Floats) -> None:
    for i in range(len(first)):
        a, row = load(loads, i), start[i]
        for j in range(first[i], i):
            a = a - load(L, row + j) * load(work, j)
        store(work, i, a)
        store(x, i, a * load(L, row + i))
    for i in range(len(first) - 1, 0, -1):
        a, row = load(x, i), start[i]
        for j in range(i - 1, first[i] - 1, -1):
            store(x, j, load(x, j) - load(L, row + j) * a)


@_compiled
def _times(pointers: Ints, columns: Ints, values: Floats, x: Floats, product: Floats) -> None:
    for i in range(len(pointers) - 1):
        a = spread(0.0)
        for at in range(np.uint64(pointers[i]), np.uint64(pointers[i + 1])):
            a = a + spread(values[at]) * load(x, columns[at])
        store(product, i, a)


@_compiled
def _dot(a: Floats, b: Floats, into: Floats, row: int) -> None:
    total = spread(0.0)
    for i in range(len(a)):
        total = total + load(a, i) * load(b, i)
    store(into, row, total)


@_compiled
def _put(vector: Floats, x: Floats, lane: int) -> None:
    for i in range(len(vector)):
        x[i, lane] = vector[i]


@_compiled
def _next_shift(low: float, high: float, upper: float, wanted: float, tolerance: float) -> float:
    wanted = min(wanted, upper * (1 - tolerance / 2))
    if low < wanted < high:
        return wanted
    if high == math.inf:
        return 4 * low
    if high < upper < 2 * high and low > 0:
        return upper - math.sqrt((upper - high) * (upper - low))
    return (low + high) / 2 if low > 0 else 0.7 * high


@_compiled
def _guess(k: Floats, factors: Floats, index: int, run: int) -> float:
    """Just under the line, in log-log, through the last of the ``run`` lengths before this one."""
    if run == 0 or not factors[index - 1] > 0:
        return 0.0
    step, slope = math.log(k[index - 1] / k[index]), -2.0
    if step > 0.5:
        return 0.0
    if run > 1 and factors[index - 2] > 0 and k[index - 2] > k[index - 1]:
        slope = math.log(factors[index - 1] / factors[index - 2])
        slope = min(max(slope / math.log(k[index - 2] / k[index - 1]), -2.0), 2.0)
    return factors[index - 1] * math.exp(slope * step - 1e-3 - step**2)


@_compiled
def lowest(
    bands: Floats, k: Floats, tolerances: Floats, scatter: Floats, guesses: Floats, modes: Floats,
) -> tuple[Floats, Floats]:  # fmt: skip
    """Load factors and x'Gx, for wave numbers ``k`` in falling order. ``modes`` is filled in;
    where there are positive ``guesses``, it comes with vectors to start from.
    """
    (first, start, entries), (pointers, columns, values) = _by_rows(bands), _sparse(bands[4])
    n, count, works = len(first), len(k), np.zeros(len(k))
    factors, L = np.full(count, np.nan), np.empty((len(entries), LANES))
    x, y, loads, work = (
        np.ones((n, LANES)),
        np.empty((n, LANES)),
        np.empty((n, LANES)),
        np.empty((n, LANES)),
    )
    powers, sums = np.ones((4, LANES)), np.empty((7, LANES))
    bounds = (np.arange(LANES + 1) * count) // LANES
    index, rounds, moving = bounds[:-1].copy(), np.zeros(LANES, np.int64), np.zeros(LANES, np.bool_)
    shift, low, high, upper = np.zeros(LANES), np.zeros(LANES), np.zeros(LANES), np.zeros(LANES)
    while (index < bounds[1:]).any():
        for lane in range(LANES):
            at = index[lane]
            if at == bounds[lane + 1]:
                continue
            if rounds[lane] == 0:
                low[lane], high[lane], upper[lane] = 0.0, math.inf, math.inf
                shift[lane] = _guess(k, factors, at, at - bounds[lane])
                if guesses[at] > 0:
                    shift[lane] = guesses[at]
                    _put(modes[at], x, lane)
                elif shift[lane] == 0:
                    _put(scatter, x, lane)
            powers[0, lane], powers[1, lane], powers[2, lane] = k[at], k[at] ** 2, k[at] ** 4
            powers[3, lane] = shift[lane] * k[at] ** 2
        _factor(first, start, entries, powers, L, work)
        for lane in range(LANES):
            moving[lane] = False
            at = index[lane]
            if at == bounds[lane + 1]:
                continue
            positive = True
            for i in range(n):
                positive &= L[start[i] + i, lane] > 0
            rounds[lane] += 1
            bracket = low if positive else high
            bracket[lane] = shift[lane]
            proven = abs(low[lane] / upper[lane] - 1) <= tolerances[at]
            if proven or rounds[lane] > _ROUNDS or high[lane] == 0:
                factors[at] = upper[lane] if proven else np.nan
                for i in range(n):
                    modes[at, i] = x[i, lane]
                index[lane], rounds[lane] = at + 1, 0
            elif positive:
                moving[lane] = True
            else:  # the vector may lack the lower mode altogether, so stir some in
                for i in range(n if upper[lane] < math.inf else 0):
                    x[i, lane] += 0.05 * scatter[i]
                shift[lane] = _next_shift(
                    low[lane], high[lane], upper[lane], math.inf, tolerances[at]
                )
        if not moving.any():
            continue
        _times(pointers, columns, values, x, loads)
        for turn in range(3):
            _solve(first, start, L, loads, y, work)
            _dot(y, loads, sums, 2 * turn)
            _times(pointers, columns, values, y, loads)
            _dot(y, loads, sums, 2 * turn + 1)
        _dot(y, y, sums, 6)
        for lane in range(LANES):
            if not moving[lane]:
                continue
            a, b, c, d = sums[2, lane], sums[3, lane], sums[4, lane], sums[5, lane]
            distance = c / d if d > 0 else math.inf
            change, scale = abs(b / c - distance), sums[6, lane] ** -0.5
            step = distance - 2 * change if change < 0.1 * distance else 0.75 * math.sqrt(a / c)
            for i in range(n):
                x[i, lane] = y[i, lane] * scale
            upper[lane] = shift[lane] + distance / powers[1, lane]
            works[index[lane]] = d * scale**2 * powers[1, lane]
            wanted = shift[lane] + step / powers[1, lane]
            shift[lane] = _next_shift(
                low[lane], high[lane], upper[lane], wanted, tolerances[index[lane]]
            )
    return factors, works
