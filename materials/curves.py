"""Stress-strain curves, as the few points that an FE program needs."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from ..core.arrays import Floats
from ..core.display import Table, Tabular, figure
from ..core.errors import InputError, ScopeError, require_choice
from .csm import csm_material
from .material import Material

MODELS = ("ramberg_osgood", "quad_linear", "csm", "measured")
MAX_POINTS = 100
# The plastic strain at which a rounded curve is taken to leave the elastic line. P413 allows
# 1e-4, but that is a tenth of the strain there, and stiffens the knee that buckling depends on.
_PROPORTIONAL_LIMIT = 1e-5


@dataclass(frozen=True, eq=False)
class StressStrain(Tabular):
    """Engineering strain and stress (MPa), from the end of the elastic line to ``fu``."""

    material: Material
    model: str
    strain: Floats
    stress: Floats

    @property
    def true_strain(self) -> Floats:
        return np.log1p(self.strain)

    @property
    def true_stress(self) -> Floats:
        return self.stress * (1 + self.strain)

    @property
    def plastic_strain(self) -> Floats:
        """True plastic strain, zero at the first point. P413 eq. C.14 misprints this."""
        plastic = self.true_strain - self.true_stress / self.material.E
        plastic[0] = 0.0
        return plastic

    def _renamed(self, name: str) -> "StressStrain":
        return replace(self, material=replace(self.material, name=name))

    def to_dict(self) -> dict[str, Any]:
        m, rounded = self.material, self.model == "ramberg_osgood"
        arrays = ("strain", "stress", "true_strain", "true_stress", "plastic_strain")
        return {
            **{key: getattr(m, key) for key in ("name", "family", "E", "nu", "fy", "fu", "basis")},
            "model": self.model,
            "eps_u": ultimate_strain(m) if rounded else float(self.strain[-1]),
            "n": m.n if rounded else None,
            "m": second_exponent(m) if rounded else None,
            **{key: getattr(self, key).tolist() for key in arrays},
        }

    def _tables(self) -> list[Table]:
        columns = ("strain", "stress, MPa", "true stress, MPa", "true plastic strain")
        data = zip(self.strain, self.stress, self.true_stress, self.plastic_strain, strict=True)
        rows = [[figure(value) for value in row] for row in data]
        return [Table(f"{self.material.name}, {self.model}", columns, rows)]


def ultimate_strain(material: Material) -> float:
    """The measured eps_u, or P413 eqs C.6 and C.7, which cold-formed carbon steel shares."""
    if material.eps_u is not None:
        return material.eps_u
    factor = 1.0 if material.family in ("austenitic", "duplex") else 0.6
    return factor * (1 - material.fy / material._ultimate())


def second_exponent(material: Material) -> float:
    """The measured m, or P413 eq. C.8, or Gardner and Yun's (2018) for carbon steel."""
    if material.m is not None:
        return material.m
    return 1 + (2.8 if material.stainless else 3.3) * material.fy / material._ultimate()


def two_stage(
    stress: Floats, E: float, fy: float, n: float, fu: float, eps_u: float, m: float,
    closed: bool = True,
) -> Floats:  # fmt: skip
    """Strain by P413 eqs C.1 and C.2. As printed, C.2 reaches fu a little beyond eps_u; the
    ``closed`` form meets it exactly.
    """
    E_y = E / (1 + 0.002 * n * E / fy)
    if closed:  # a steep first stage can leave no room for the second one's curvature
        left = eps_u - 0.002 - fy / E
        E_y = max(E_y, (fu - fy) / left) if left > 0 else E_y
        eps_u = max(left - (fu - fy) / E_y, 0.0)
    first, excess = np.minimum(stress, fy), np.maximum(stress - fy, 0.0)
    return first / E + 0.002 * (first / fy) ** n + excess / E_y + eps_u * (excess / (fu - fy)) ** m


def ramberg_osgood(material: Material, stress: Floats) -> Floats:
    """The printed form for stainless steel whose eps_u is an estimate, and else the closed one."""
    m, closed = material, material.eps_u is not None or not material.stainless
    return two_stage(
        stress, m.E, m.fy, m.n, m._ultimate(), ultimate_strain(m), second_exponent(m), closed
    )


def stress_strain(material: Material, model: str | None = None, points: int = 40) -> StressStrain:
    """A material's curve.

    Args:
        model: ``ramberg_osgood`` (the default for stainless and cold-formed steel),
            ``quad_linear`` (the default for hot-rolled carbon steel), ``csm``, or ``measured``
            (the default for a test that the rounded model fits badly or only in part).
        points: how many points a rounded curve gets, from 10 to 100.
    """
    if model is None:
        rounded = material.stainless or material.cold_formed
        model = material._model or ("ramberg_osgood" if rounded else "quad_linear")
    require_choice("material model", model, MODELS)
    if not 10 <= points <= MAX_POINTS:
        raise InputError(f"points must be from 10 to {MAX_POINTS}, not {points}")
    if model == "ramberg_osgood":
        strain_at, fu = partial(ramberg_osgood, material), material._ultimate()
        strain, stress = chord_points(strain_at, material.fy, material.n, fu, points)
    elif model == "measured":
        strain, stress = _measured(material, points)
    else:
        corners = _bilinear(material) if model == "csm" else _quad_linear(material)
        # A straight line in engineering values is curved in true ones, so long ones are divided.
        pieces = [np.linspace(a, b, int((b - a) / 0.015) + 2)[1:] for a, b in pairwise(corners[0])]
        strain = np.concatenate([corners[0][:1], *pieces])
        stress = np.interp(strain, *corners)
    return StressStrain(material, model, strain, stress)


def chord_points(
    strain_at: Callable[[Floats], Floats], fy: float, n: float, fu: float, points: int
) -> tuple[Floats, Floats]:
    """Space the points so that every chord misses the curve by the same fraction of the stress."""
    start = fy * (_PROPORTIONAL_LIMIT / 0.002) ** (1 / n)
    stress = np.r_[np.linspace(start, fy, 1000)[:-1], np.linspace(fy, fu, 2000)]
    strain = strain_at(stress)
    curvature = np.abs(np.gradient(np.gradient(stress, strain), strain))
    # The second term keeps points on straight stretches, which bend in true stress and strain.
    density = np.sqrt(curvature / stress + 0.1)
    along = np.r_[0.0, np.cumsum(np.diff(strain) * (density[1:] + density[:-1]) / 2)]
    below = int(np.clip(round((points - 1) * along[999] / along[-1]), 3, points - 4))
    marks = np.r_[
        np.linspace(0, along[999], below + 1)[:-1],
        np.linspace(along[999], along[-1], points - below),
    ]
    chosen = np.interp(marks, along, stress)
    return strain_at(chosen), chosen


def _measured(material: Material, points: int) -> tuple[Floats, Floats]:
    """The test without its noise and its upper yield point, by the points that matter most."""
    from scipy.optimize import isotonic_regression

    if material._test is None:
        raise InputError("the model measured needs a tensile test: give material.file")
    strain, stress = material._test[0], np.asarray(isotonic_regression(material._test[1]).x)
    plastic = strain - stress / material.E
    # Only points beyond which the plastic strain never falls back can go into a table.
    later = np.r_[np.minimum.accumulate(plastic[::-1])[::-1][1:], np.inf]
    usable = (
        (plastic < later - 1e-7)
        & (plastic > 3 * _PROPORTIONAL_LIMIT)
        & (stress > 0.2 * material.fy)
    )
    strain, stress = strain[usable], stress[usable]
    chosen = [0, len(strain) - 1]
    while len(chosen) < points:
        miss = np.abs(np.interp(strain, strain[chosen], stress[chosen]) / stress - 1)
        if miss.max() < 1e-3:
            break
        chosen = sorted([*chosen, int(miss.argmax())])
    return strain[chosen], stress[chosen]


def _bilinear(material: Material) -> tuple[Floats, Floats]:
    csm = csm_material(material)
    if csm.E_sh == 0:
        raise ScopeError("fu is too close to fy for the CSM material model to harden")
    return np.array([csm.eps_y, csm.C2 * csm.eps_u]), np.array([csm.fy, csm.fu])


def _quad_linear(material: Material) -> tuple[Floats, Floats]:
    """Yun and Gardner (2017): a yield plateau, then two hardening slopes."""
    if material.stainless:
        raise ScopeError("the quad_linear model has a yield plateau, which stainless steel lacks")
    if material._corners is not None:  # fitted to a test
        return material._corners
    fy, fu = material.fy, material._ultimate()
    eps_u = material.eps_u or max(0.6 * (1 - fy / fu), 0.06)
    eps_sh = min(max(0.1 * fy / fu - 0.055, 0.015), 0.03)
    if eps_u <= eps_sh:
        raise ScopeError(f"eps_u = {eps_u:g} ends before the yield plateau does, at {eps_sh:g}")
    eps_1 = eps_sh + 0.25 * (eps_u - eps_sh)
    f_1 = fy + (fu - fy) * 0.25 / 0.4
    return np.array([fy / material.E, eps_sh, eps_1, eps_u]), np.array([fy, fy, f_1, fu])
