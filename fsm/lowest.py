"""The lowest mode at every half-wavelength, with proof that none lies below it.

Inverse iteration gives an upper bound on the load factor. A Cholesky factorisation at a shift
just under that bound gives a lower one, or by failing shows that a lower mode exists. All lengths
advance together, so that each LAPACK call serves them all.
"""

from collections.abc import Callable, Iterator
from types import ModuleType

import numpy as np

from ..core.arrays import Floats, Ints
from ..core.errors import SolverError
from .assembly import Assembly
from .factor import ILL_CONDITIONED, NOISE_LIMIT, factoriser, is_long
from .fast import kernel_for
from .pencil import HalfWaves
from .threads import one_thread

TOLERANCE = 1e-6  # the gap between the bounds, which rounding may widen to NOISE_LIMIT
_CHUNK = 250_000  # band entries handled at once, which keeps them in the cache
_CANCELLATION = 1e8  # below this, rounding costs a load factor less than 2e-8
_SCOUTS_APART = 0.5  # in ln(length)

Seeds = tuple[Floats, Floats, Floats]  # solved lengths in rising order, their factors and modes


def chunks(assembly: Assembly, lengths: Floats) -> Iterator[Ints]:
    """Groups of lengths to solve together; long waves are kept apart from the others."""
    long = assembly.noise(lengths) > NOISE_LIMIT
    for group in (np.flatnonzero(~long), np.flatnonzero(long)):
        count = -(-len(group) * assembly.count * assembly.width // _CHUNK)
        yield from np.array_split(group, min(count, len(group))) if count else ()


def ceiling(assembly: Assembly) -> float:
    """A load factor beyond which a mode is said not to exist: stresses of 100 E."""
    return 100 * float(assembly.model.elastic[:, 1].max() / assembly.model.stress.max())


@one_thread
def lowest_modes(
    assembly: Assembly, lengths: Floats, seeds: Seeds | None = None
) -> tuple[Floats, Floats]:
    """Load factors (infinite where nothing buckles) and modes, by length.

    A few scout lengths are solved from nothing, and the others start from their neighbours.
    """
    factors, modes = np.empty(len(lengths)), np.empty((len(lengths), assembly.count))

    def solve(which: Ints, seeds: Seeds | None) -> None:
        for chunk in chunks(assembly, lengths[which]):
            some = which[chunk]
            start = _start(assembly, lengths[some], seeds)
            factors[some], modes[some] = _converge(HalfWaves(assembly, lengths[some]), *start)

    rest = np.argsort(lengths)
    if kernel := kernel_for(len(lengths) * assembly.count * assembly.width):
        short = rest[assembly.noise(lengths[rest]) <= NOISE_LIMIT]
        factors[:] = np.nan
        if len(short):
            factors[short], modes[short] = _compiled(kernel, assembly, lengths[short], seeds)
        rest = rest[np.isnan(factors[rest])]
        if not len(rest):
            return factors, modes
    if seeds is None:
        bins = np.log(lengths[rest]) // _SCOUTS_APART
        chosen = np.r_[True, np.diff(bins) > 0]
        short = assembly.noise(lengths[rest]) <= NOISE_LIMIT
        short |= (~short).sum() > 15  # a few long waves are global ones, and converge unaided
        chosen[short.sum() - 1] = True
        chosen = short & (chosen | (short.sum() < 2 * (chosen & short).sum()))
        scouts, rest = rest[chosen], rest[~chosen]
        solve(scouts, None)
        seeds = lengths[scouts], factors[scouts], modes[scouts]
    solve(rest, seeds)
    return factors, modes


def _compiled(
    kernel: ModuleType, assembly: Assembly, lengths: Floats, seeds: Seeds | None
) -> tuple[Floats, Floats]:
    """For rising lengths. A load factor that the kernel could not prove is NaN."""
    pencil, scatter = HalfWaves(assembly, lengths), _scatter(assembly.count)
    tolerances = np.maximum(TOLERANCE, assembly.noise(lengths))
    guesses, modes = _start(assembly, lengths, seeds)
    scatter /= np.sqrt(assembly.count)
    factors, work = kernel.lowest(pencil._bands, pencil.k, tolerances, scatter, guesses, modes)
    proven = np.flatnonzero(factors < ceiling(assembly))
    polished = np.full(len(lengths), np.nan)
    if len(proven):
        polished[proven] = _polished(
            pencil, proven, modes[proven, None], factors[proven], work[proven]
        )
    return np.where(np.abs(polished / factors - 1) <= 1e-3, polished, np.nan), modes


def _scatter(count: int) -> Floats:
    """A fixed vector with no symmetry, so that it has a part in every mode."""
    return np.sin(np.arange(1.0, count + 1) ** 2) + 0.3


def _start(assembly: Assembly, lengths: Floats, seeds: Seeds | None) -> tuple[Floats, Floats]:
    if seeds is None or not np.isfinite(seeds[1]).any():
        return np.zeros(len(lengths)), np.tile(_scatter(assembly.count), (len(lengths), 1))
    known, factors, modes = (array[np.isfinite(seeds[1])] for array in seeds)
    place = np.interp(np.log(lengths), np.log(known), np.arange(len(known)))
    before, after = np.floor(place).astype(int), np.ceil(place).astype(int)
    part = place - before
    guess = factors[before] ** (1 - part) * factors[after] ** part
    span = np.log(known[after] / known[before])
    sign = np.where(np.einsum("ln,ln->l", modes[before], modes[after]) < 0, -1.0, 1.0)
    x = modes[before] * (1 - part[:, None]) + modes[after] * (sign * part)[:, None]
    # Near a minimum the curve hangs below its chord, by up to this much.
    guess *= np.exp(-2.2 * span**2 * part * (1 - part) - 1e-3)
    beyond = (lengths < known[0]) | (lengths > known[-1])
    guess[beyond], x[beyond] = 0.0, _scatter(assembly.count)
    return guess, x


def _converge(pencil: HalfWaves, shifts: Floats, x: Floats) -> tuple[Floats, Floats]:
    count, factorise, top = len(shifts), factoriser(pencil), ceiling(pencil.assembly)
    noise = 0.0 if is_long(pencil) else pencil.assembly.noise(pencil.lengths)
    tolerance = np.maximum(np.full(count, TOLERANCE), noise)
    low, high, upper = np.zeros(count), np.full(count, np.inf), np.full(count, np.inf)
    active, stir = np.arange(count), 0.05 * _scatter(pencil.size) / np.sqrt(pencil.size)
    x, iterated, failed = x[:, None], np.zeros(count), np.zeros(count, dtype=bool)
    for _ in range(120):
        s, tol = shifts[active], tolerance[active]
        factor = factorise(active, s)
        ok = factor.ok
        if not (ok | (s > 0)).all():
            raise SolverError(ILL_CONDITIONED)
        lo = low[active] = np.where(ok, s, low[active])
        hi = high[active] = np.where(ok, high[active], s)
        rho = upper[active]
        # Where rounding blurs the test, a closed bracket stands in for the proof.
        closed = (iterated[active] >= hi * (1 - tol)) & (rho <= hi * (1 + 100 * tol))
        done = (lo >= rho * (1 - tol)) | closed | (lo >= top)
        moving, wanted = ok & ~done, np.full(len(s), np.inf)
        if len(some := active[moving]):
            factor.keep(moving)
            # After a failure the vector may lack the lower mode altogether, so stir some in.
            start = x[some] + failed[some, None, None] * stir if failed.any() else x[some]
            x[some], distance, step = _iterate(pencil, factor.solve, some, start)
            iterated[some], failed[some] = s[moving], False
            rho[moving] = upper[some] = s[moving] + distance
            wanted[moving] = s[moving] + step
        failed[active[~ok & np.isfinite(rho)]] = True
        shifts[active] = _next_shift(lo, hi, rho, wanted, tol)
        active = active[~done]
        if not len(active):
            break
    exists = np.flatnonzero(low < top)
    factors = np.full(count, np.inf)
    if len(exists) and not len(active):
        work = _dot(x[exists], pencil.geometric(exists, x[exists]))
        factors[exists] = _polished(pencil, exists, x[exists], upper[exists], work)
    if len(active) or (np.abs(low[exists] / factors[exists] - 1) > 1e-3).any():
        raise SolverError(ILL_CONDITIONED)
    return factors, x[:, 0]


def _polished(pencil: HalfWaves, which: Ints, x: Floats, factors: Floats, work: Floats) -> Floats:
    """Where x'Kx has lost digits by cancellation, take the energy as a sum of squares instead."""
    blurred = _dot(x, pencil.diagonal(which)[:, None] * x) > _CANCELLATION * factors * work
    if blurred.any():
        factors[blurred] = pencil.energy(which[blurred], x[blurred])[:, 0, 0] / work[blurred]
    return factors


def _dot(a: Floats, b: Floats) -> Floats:
    return np.einsum("lcn,lcn->l", a, b)


def _iterate(
    pencil: HalfWaves, solve: Callable[[Floats], Floats], which: Ints, x: Floats
) -> tuple[Floats, Floats, Floats]:
    """Inverse iteration: the vector, its load factor less the shift, and a safe step up."""
    load = pencil.geometric(which, x)
    moments = []  # x'Gx and x'(K - sG)x in turn; each ratio of neighbours nears lambda - s
    for _ in range(3):
        x = solve(load)
        moments.append(_dot(x, load))
        load = pencil.geometric(which, x)
        moments.append(_dot(x, load))
    a, b, c, d = moments[-4:]
    with np.errstate(all="ignore"):
        distance = np.where(d > 0, c / d, np.inf)
        change = np.abs(b / c - distance)
        step = np.where(change < 0.1 * distance, distance - 2 * change, 0.75 * np.sqrt(a / c))
        return x / np.sqrt(_dot(x, x))[:, None, None], distance, step


def _next_shift(low: Floats, high: Floats, upper: Floats, wanted: Floats, tol: Floats) -> Floats:
    """The wanted shift if it is still in the bracket, or else a bisection."""
    with np.errstate(invalid="ignore"):
        wanted = np.minimum(wanted, upper * (1 - tol / 2))
        # A mode missed is most often a near twin of the one found: halve the log of the gap.
        twin = upper - np.sqrt((upper - high) * (upper - low))
        halved = np.where(low > 0, (low + high) / 2, 0.7 * high)
        bisected = np.where((upper > high) & (upper < 2 * high), twin, halved)
    shifts = np.where((low < wanted) & (wanted < high), wanted, bisected)
    return np.where(np.isfinite(shifts), shifts, 4 * low + 1e-30)
