"""A material model from a tensile test: case 4 of P413 Table C.1."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import Floats
from ..core.display import Table, Tabular, with_unit
from ..core.errors import InputError, located
from ..core.files import PathLike
from .coupon import read_record
from .curves import two_stage
from .material import Material
from .steel import steel

_KEYS = {"E": "MPa", "fy": "MPa", "fu": "MPa", "eps_u": "", "n": "", "m": ""}
_KEYS |= {"f_001": "MPa", "f_005": "MPa", "f_1": "MPa", "error": ""}


@dataclass(frozen=True, eq=False)
class CouponFit(Tabular):
    """Stresses are in MPa. What the test cannot tell is ``None``.

    Attributes:
        fy, f_001, f_005, f_1: the 0.2 %, 0.01 %, 0.05 % and 1 % proof stresses.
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

    def material(self, grade: str | None = None, **given: Any) -> Material:
        """The tested steel; a grade or a ``family`` says what kind it is. See ``steel``."""
        own = {key: getattr(self, key) for key in ("E", "fy", "fu", "eps_u", "n", "m")}
        found = steel(
            grade, **own | {key: value for key, value in given.items() if value is not None}
        )
        basis = f"measured on {self.name}" + f"; fu not measured ({found.basis})" * (
            self.fu is None
        )
        poor = self.m is None or self.error > 0.03
        return replace(
            found,
            basis=basis,
            _test=(self.strain, self.stress),
            _model="measured" if poor else "ramberg_osgood",
        )

    def _modelled(self) -> tuple[Floats, Floats]:
        """The fitted curve, as far as it was fitted."""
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
        return {key: getattr(self, key) for key in (*_KEYS, "warnings")}

    def _tables(self) -> list[Table]:
        rows = [(key, with_unit(getattr(self, key), unit)) for key, unit in _KEYS.items()]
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
        np.ptp(np.nan_to_num(strain[top - 10 :][:20])) == 0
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


def fit_coupon(
    path: PathLike, *, area: float | None = None, gauge_length: float | None = None,
    load_column: str | None = None, strain_column: str | None = None,
) -> CouponFit:  # fmt: skip
    """Fit the two-stage Ramberg-Osgood model to a test in a CSV, text or XLSX file.

    Args:
        area, gauge_length: in mm2 and mm, where the file lacks them or has them wrong.
        load_column, strain_column: a heading or a number from 1, with an optional unit in square
            brackets, where the file's headings do not settle it.
    """
    with located(path):
        record = read_record(path, area, gauge_length, load_column, strain_column)
        raw, stress, notes = record.strain, record.stress, record.notes
        if stress.max() <= 0 or stress.max() < -stress.min():
            raise InputError("the load is not tensile; tension must be positive")
        rising = np.isfinite(raw) & (np.arange(len(raw)) <= stress.argmax())
        if rising.sum() < 10:
            raise InputError("fewer than 10 readings come before the highest load")
        strain, loading = _loading(raw[rising], stress[rising])
        early = (
            strain[np.argmax(loading > 0.3 * loading.max())]
            - strain[np.argmax(loading > 0.1 * loading.max())]
        )
        if record.unitless and early > 10 * 0.2 * loading.max() / 2e5:
            raw, strain = raw / 100, strain / 100
            notes.append(
                "The strain has no unit. It is read as per cent, since only that suits steel."
            )
        E, origin, fy = _elastic_line(strain, loading)
        if not (2e4 < E < 5e5 and 20 < fy < 2500):
            raise InputError(
                f"the test gives E = {E:.4g} and fy = {fy:.4g} MPa, which are no metal's; "
                "check the "
                "area, the gauge length and the columns' units"
            )
        raw, kept = raw - origin, np.maximum.accumulate(loading) >= 0.1 * fy
        strain, loading = np.r_[0, strain[kept] - origin], np.r_[0, loading[kept]]
        fu, eps_u = _ultimate(raw, stress, E)
    if fu is not None and fu < 1.005 * fy:
        fu = eps_u = None
    n = _exponent(lambda s, n: two_stage(s, E, fy, n, 2 * fy, 1.0, 1.0), strain, loading, 0.0, fy)
    m = (
        fu
        and eps_u
        and _exponent(lambda s, m: two_stage(s, E, fy, n, fu, eps_u, m), strain, loading, fy, fu)
    )
    proofs = [_proof(strain, loading, E, offset) for offset in (1e-4, 5e-4, 1e-2)]
    fit = CouponFit(
        Path(path).name,
        E,
        fy,
        fu,
        eps_u,
        n,
        m,
        proofs[0],
        proofs[1],
        proofs[2],
        0.0,
        notes,
        strain,
        loading,
        (raw, stress),
    )
    model_strain, model_stress = fit._modelled()
    at = np.r_[np.linspace(0, 0.002 + fy / E, 100), np.linspace(0, model_strain[-1], 100)]
    error = float(
        np.sqrt(
            np.mean(
                (np.interp(at, model_strain, model_stress) - np.interp(at, strain, loading)) ** 2
            )
        )
        / fy
    )
    return replace(fit, error=error, warnings=notes + _doubts(fit))


def _doubts(fit: CouponFit) -> list[str]:
    doubts = {
        f"The modulus of {fit.E / 1e3:.0f} GPa is implausible for steel, and fy depends on "
        "it: check "
        "the extensometer.": not 1.75e5 <= fit.E <= 2.25e5,
        "The test stops before the ultimate strength, so it gives no fu.": fit.fu is None,
        "The strain record ends before fu, so it gives no eps_u or m.": fit.fu and not fit.eps_u,
        "The curve has a yield plateau, which the Ramberg-Osgood model cannot follow.": fit.f_1
        and fit.f_1 < 1.01 * fit.fy,
    }
    return [text for text, applies in doubts.items() if applies]
