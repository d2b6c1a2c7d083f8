"""A material model from a tensile test: case 4 of P413 Table C.1."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import Floats
from ..core.display import Table, Tabular, with_unit
from ..core.errors import InputError, located
from ..core.files import PathLike
from .coupon import Record, read_record
from .curves import two_stage
from .material import Material
from .plateau import find_plateau, quad_linear
from .steel import steel

_KEYS = {"E": "MPa", "fy": "MPa", "fu": "MPa", "eps_u": "", "n": "", "m": ""}
_KEYS |= {"f_001": "MPa", "f_005": "MPa", "f_1": "MPa", "eps_sh": "", "area": "mm2", "error": ""}
_WORDS = ("model", "load_column", "strain_column")
_POOR = 0.03  # a model's error above which a card takes the test itself


@dataclass(frozen=True, eq=False)
class CouponFit(Tabular):
    """Stresses are in MPa. What the test cannot tell is ``None``.

    Attributes:
        fy, f_001, f_005, f_1: the 0.2 %, 0.01 %, 0.05 % and 1 % proof stresses.
        eps_sh: the strain at the end of a yield plateau, where there is one.
        area: of the coupon, where the file has forces.
        load_column, strain_column: the headings of the columns that were read.
        error: the root mean square of the model's error in stress, over fy.
        strain, stress: the test, without its toe, its loops and what follows fu.
    """

    name: str
    E: float
    fy: float
    fu: float | None
    eps_u: float | None
    n: float
    m: float | None
    f_001: float | None
    f_005: float | None
    f_1: float | None
    error: float
    warnings: list[str]
    strain: Floats = field(repr=False)
    stress: Floats = field(repr=False)
    _raw: tuple[Floats, Floats] = field(repr=False)
    eps_sh: float | None = None
    area: float | None = None
    load_column: str = ""
    strain_column: str = ""
    _corners: tuple[Floats, Floats] | None = field(default=None, repr=False)

    @property
    def model(self) -> str:
        """The one that was fitted: ``quad_linear`` with a plateau, else ``ramberg_osgood``."""
        return "ramberg_osgood" if self.eps_sh is None else "quad_linear"

    @property
    def _columns_used(self) -> str:
        return f"The test's columns are {self.load_column!r} and {self.strain_column!r}."

    def material(self, grade: str | None = None, **given: Any) -> Material:
        """The tested steel; a grade or a ``family`` says what kind it is. See ``steel``."""
        own = {key: getattr(self, key) for key in ("E", "fy", "fu", "eps_u", "n", "m")}
        found = steel(
            grade, **own | {key: value for key, value in given.items() if value is not None}
        )
        basis = f"measured on {self.name}" + f"; fu not measured ({found.basis})" * (
            self.fu is None
        )
        unchanged = all(getattr(found, key) == own[key] for key in ("E", "fy", "fu", "eps_u"))
        whole = self.m is not None or (self._corners is not None and not found.stainless)
        return replace(
            found,
            basis=basis,
            _test=(self.strain, self.stress),
            _corners=self._corners if unchanged else None,
            _model=self.model if whole and self.error <= _POOR else "measured",
        )

    def _modelled(self) -> tuple[Floats, Floats]:
        """The fitted curve, as far as it was fitted."""
        if self.eps_sh is not None:
            corners = self._corners or ([self.fy / self.E, self.eps_sh], [self.fy] * 2)
            return np.r_[0, corners[0]], np.r_[0, corners[1]]
        stress = np.linspace(0, self.fu if self.fu and self.m else self.fy, 2000)
        return two_stage(
            stress,
            self.E,
            self.fy,
            self.n,
            self.fu or 2 * self.fy,
            self.eps_u or 1.0,
            self.m or 1.0,
        ), stress

    def to_dict(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in (*_KEYS, *_WORDS, "warnings")}

    def _tables(self) -> list[Table]:
        rows = [(key, with_unit(getattr(self, key), unit)) for key, unit in _KEYS.items()]
        rows += [(key.replace("_", " "), getattr(self, key)) for key in _WORDS]
        return [Table(self.name, ("property", "value"), rows)]


def _loading(strain: Floats, stress: Floats) -> tuple[Floats, Floats]:
    """The points on the first loading: unloading loops and the start's slack are left out."""
    kept, highest, farthest, unloaded = [], -np.inf, -np.inf, False
    for index, (e, s) in enumerate(zip(strain.tolist(), stress.tolist(), strict=True)):
        if e >= farthest and not (unloaded and s < 0.97 * highest and e < farthest + 0.002):
            kept.append(index)
            highest, farthest, unloaded = max(highest, s), e, False
        elif s < 0.9 * highest:
            unloaded = True
    return strain[kept], stress[kept]


def _proof(strain: Floats, stress: Floats, E: float, offset: float) -> float | None:
    """Where the plastic strain passes an offset for the last time."""
    plastic = strain - stress / E
    before = np.flatnonzero(plastic < offset)
    if not len(before) or (i := before[-1]) == len(plastic) - 1:
        return None
    return float(np.interp(offset, plastic[i : i + 2], stress[i : i + 2]))


def _elastic_line(strain: Floats, stress: Floats) -> tuple[float, float, float]:
    """E, the strain at zero stress, and fy; by a line from 10 to 40 % of fy, as in ISO 6892-1."""
    fy, E, origin = 0.5 * float(stress.max()), 0.0, 0.0
    for _ in range(8):
        window = np.flatnonzero((stress >= 0.1 * fy) & (np.maximum.accumulate(stress) <= 0.4 * fy))
        if len(window) < 2:
            window = np.flatnonzero((stress >= 0) & (np.maximum.accumulate(stress) <= 0.7 * fy))
        if len(window) < 2 or np.ptp(stress[window]) == 0:
            raise InputError("the elastic part has too few readings to give a modulus")
        slope, origin = np.polyfit(stress[window], strain[window], 1).tolist()
        if slope <= 0:
            raise InputError(
                "the strain does not grow with the load; are the columns the right ones?"
            )
        E = 1 / slope
        if (found := _proof(strain - origin, stress, E, 0.002)) is None:
            raise InputError("the strain record ends before the 0.2 % proof stress")
        fy = found
    return E, origin, fy


def _ultimate(strain: Floats, stress: Floats, E: float) -> tuple[float | None, float | None]:
    """fu, if the load is seen to pass it while the coupon stretches; and eps_u, if measured."""
    top = int(stress.argmax())
    fu, after, reach = float(stress[top]), slice(top, None), np.fmax.accumulate(strain)
    lost = not np.isfinite(strain[after]).any() or (
        np.ptp(np.nan_to_num(strain[max(top - 10, 0) :][:20])) < 2e-5
    )
    falling = (stress[after] < 0.995 * fu) & (stress[after] > 0.5 * fu)
    if lost:  # without strain, only a gradual fall tells necking from unloading
        return (
            fu
            if (stress[after] < 0.9 * fu).any() and (stress[after] > 0.97 * fu).sum() > 5
            else None
        ), None
    if (falling & (strain[after] > 1.03 * reach[top])).any() and reach[top] - fu / E > 0.005:
        return fu, float(reach[top])
    return None, None


def _exponent(model: Any, strain: Floats, stress: Floats, low: float, high: float) -> float:
    """The exponent whose curve is nearest in stress, at strains evenly spaced along the test."""
    from scipy.optimize import minimize_scalar

    first, last = np.interp([low, high], np.maximum.accumulate(stress), strain).tolist()
    levels, at = np.linspace(low, high, 1500), np.linspace(first, last, 300)
    measured = np.interp(at, strain, stress)

    def misfit(log_exponent: float) -> float:
        return float(
            ((np.interp(at, model(levels, np.exp(log_exponent)), levels) - measured) ** 2).sum()
        )

    best: Any = minimize_scalar(misfit, bounds=np.log([1.01, 199]), method="bounded")
    return float(np.exp(best.x))


def _rising(strain: Floats, stress: Floats) -> tuple[Floats, Floats]:
    """The first loading, up to the highest load."""
    if not len(stress) or stress.max() <= 0 or stress.max() < -stress.min():
        raise InputError("the load is not tensile; tension must be positive")
    rising = np.isfinite(strain) & (np.arange(len(strain)) <= stress.argmax())
    if rising.sum() < 10:
        raise InputError("fewer than 10 readings come before the highest load")
    return _loading(strain[rising], stress[rising])


def _without_upper_yield(strain: Floats, stress: Floats) -> Floats:
    """An upper yield point above the ultimate strength would pass for the end of the test."""
    later = stress[strain > 0.03]
    if len(later) < 10 or not strain[stress.argmax()] < 0.01 or later.max() < 0.9 * stress.max():
        return stress
    return np.where(strain < 0.01, np.minimum(stress, 0.999 * later.max()), stress)


def _require_one_test(strain: Floats, stress: Floats) -> None:
    """A second specimen starts again from no strain, and is loaded past yield once more."""
    measured = np.isfinite(strain)
    strain, stress = strain[measured], stress[measured]
    reached = np.maximum.accumulate(strain)
    afresh = (
        (reached > 0.02) & (np.abs(strain) < 0.05 * reached) & (np.abs(stress) < 0.1 * stress.max())
    )
    later = slice(int(afresh.argmax()), None)
    if afresh.any() and ((stress[later] > 0.7 * stress.max()) & (strain[later] > 0.01)).any():
        raise InputError(
            "the strain starts again from zero, as in a second test; keep one in a file"
        )


def _is_per_cent(record: Record) -> bool:
    """Whether a strain with no unit is over ten times what steel's would be."""
    strain, stress = _rising(record.strain, record.stress)
    low, high = (strain[np.argmax(stress > share * stress.max())] for share in (0.1, 0.3))
    return record.unitless and bool(high - low > 10 * 0.2 * stress.max() / 2e5)


def _error(fit: CouponFit) -> float:
    """Half over the knee, and half over the whole model."""
    strain, stress = fit._modelled()
    at = np.r_[np.linspace(0, 0.002 + fit.fy / fit.E, 100), np.linspace(0, strain[-1], 100)]
    misses = np.interp(at, strain, stress) - np.interp(at, fit.strain, fit.stress)
    return float(np.sqrt(np.mean(misses**2)) / fit.fy)


def fit_coupon(
    path: PathLike,
    *,
    area: float | None = None,
    gauge_length: float | None = None,
    load_column: str | None = None,
    strain_column: str | None = None,
) -> CouponFit:
    """Fit a model to a test in a CSV, text or XLSX file: two-stage Ramberg-Osgood, or with a
    yield plateau the quad-linear one.

    Args:
        area, gauge_length: in mm2 and mm, where the file lacks them or has them wrong.
        load_column, strain_column: a heading or a number from 1, with an optional unit in square
            brackets, where the file's headings do not settle it.
    """
    with located(path):
        record = read_record(path, area, gauge_length, load_column, strain_column)
        notes = record.notes
        if per_cent := _is_per_cent(record):
            notes.append(
                "The strain has no unit. It is read as per cent, since only that suits steel."
            )
        raw, stress = record.engineering(0.01 if per_cent else 1.0)
        stress = _without_upper_yield(raw, stress)
        strain, loading = _rising(raw, stress)
        _require_one_test(raw, stress)
        E, origin, fy = _elastic_line(strain, loading)
        if not (2e4 < E < 5e5 and 20 < fy < 2500):
            raise InputError(
                f"the test gives E = {E:.4g} and fy = {fy:.4g} MPa, which are no metal's; "
                "check the area, the gauge length and the columns' units"
            )
        raw, kept = raw - origin, np.maximum.accumulate(loading) >= 0.1 * fy
        strain, loading = np.r_[0, strain[kept] - origin], np.r_[0, loading[kept]]
        fu, eps_u = _ultimate(raw, stress, E)
    if fu is not None and fu < 1.005 * fy:
        fu = eps_u = None
    n = _exponent(lambda s, n: two_stage(s, E, fy, n, 2 * fy, 1.0, 1.0), strain, loading, 0.0, fy)
    plateau, m, corners = find_plateau(strain, loading, E, fy), None, None
    if plateau and fu and eps_u and eps_u > plateau.eps_sh:
        corners = quad_linear(strain, loading, E, plateau, fu, eps_u)
    elif fu and eps_u and not plateau:
        second = partial(two_stage, E=E, fy=fy, n=n, fu=fu, eps_u=eps_u)
        m = _exponent(lambda s, m: second(s, m=m), strain, loading, fy, fu)
    fit = CouponFit(
        name=Path(path).name,
        E=E,
        fy=plateau.stress if plateau else fy,
        fu=fu,
        eps_u=eps_u,
        n=n,
        m=m,
        f_001=_proof(strain, loading, E, 1e-4),
        f_005=_proof(strain, loading, E, 5e-4),
        f_1=_proof(strain, loading, E, 1e-2),
        error=0.0,
        warnings=notes,
        strain=strain,
        stress=loading,
        _raw=(raw, stress),
        eps_sh=plateau.eps_sh if plateau else None,
        area=record.area,
        load_column=record.columns[0],
        strain_column=record.columns[1],
        _corners=corners,
    )
    fit = replace(fit, error=_error(fit))
    return replace(fit, warnings=[*notes, *_doubts(fit)])


def _doubts(fit: CouponFit) -> Iterator[str]:
    if not 1.75e5 <= fit.E <= 2.25e5:
        yield (
            f"The modulus of {fit.E / 1e3:.0f} GPa is implausible for steel, and fy depends on "
            "it: check the extensometer."
        )
    if fit.fu is None:
        yield "The test stops before the ultimate strength, so it gives no fu."
    elif fit.eps_u is None:
        yield "The strain record ends before fu, so it gives no eps_u or m."
    if fit.eps_sh is not None:
        yield (
            f"The curve has a yield plateau up to {100 * fit.eps_sh:.2g} % strain, so the "
            "quad_linear model is fitted, and n describes only its knee."
        )
    if fit.error > _POOR:
        yield (
            f"The model fits poorly: its error is {100 * fit.error:.0f} % of fy. A card takes the "
            "measured curve in its place. If the stress is true, see that its heading says true."
        )
