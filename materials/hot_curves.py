"""Stress-strain curves at temperature: P413 eqs 8.46 to 8.48."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

import numpy as np

from ..core.display import Table, Tabular, figure
from ..core.errors import InputError
from .curves import StressStrain, chord_points, second_exponent, two_stage, ultimate_strain
from .fire import FireSteel, conductivity, expansion, fire_steel, specific_heat
from .material import Material

MAX_TEMPERATURES = 40


@dataclass(frozen=True, kw_only=True)
class _Hot(Material):
    def __post_init__(self) -> None:
        """Hot steel is weaker than any that a user may give."""


@dataclass(frozen=True, eq=False)
class HotCurves(Tabular):
    """A steel at rising ``temperatures`` in degrees Celsius, with one of each other item for each.

    Attributes:
        expansion: the mean coefficient from 20 degrees.
        conductivity, specific_heat: in W/m K and J/kg K.
    """

    temperatures: list[float]
    curves: list[StressStrain]
    expansion: list[float]
    conductivity: list[float]
    specific_heat: list[float]

    def to_dict(self) -> dict[str, Any]:
        data = {each.name: getattr(self, each.name) for each in fields(self)}
        return data | {"curves": [curve.to_dict() for curve in self.curves]}

    def _tables(self) -> list[Table]:
        rows = [
            [figure(value) for value in (theta, m.E, m.fy, m._ultimate())]
            for theta, m in zip(self.temperatures, (c.material for c in self.curves), strict=True)
        ]
        return [Table(self.curves[0].material.name, ("C", "E, MPa", "fy, MPa", "fu, MPa"), rows)]


def _curve(steel: FireSteel, theta: float) -> StressStrain:
    """Through f_2 by eq. 8.47, or by eq. 8.48 where there is no f_2 that it can pass through."""
    cold, k = steel.material, steel.factors(theta)
    E, fu = k.k_E * cold.E, k.k_u * cold._ultimate()
    fy, f_2 = min(k.k_p02 * cold.fy, 0.99 * fu), (k.k_2 or 0.0) * cold.fy
    basis = f"P413 8.5, {steel.group}{', cold-worked' * steel.cold_worked}; {cold.basis}"
    keys = {key: getattr(cold, key) for key in ("name", "family", "nu", "n", "density")}
    hot = _Hot(**keys, E=E, fy=fy, fu=fu, basis=basis)
    E_y, m = E / (1 + 0.002 * cold.n * E / fy), second_exponent(hot)
    reach, top, equation = 0.018 - fy / E - (f_2 - fy) / E_y, f_2, "8.47"
    if f_2 <= 1.01 * fy or reach <= 0:
        reach, top, equation = min(ultimate_strain(hot), ultimate_strain(cold)), fu, "8.48"
    strain_at = partial(two_stage, E=E, fy=fy, n=cold.n, fu=top, eps_u=reach, m=m, closed=False)
    trial = np.linspace(fy, fu, 2000)  # the curve ends at the cold eps_u, if that comes first
    last = float(np.interp(max(ultimate_strain(cold), 0.02), strain_at(trial), trial))
    return StressStrain(
        hot, f"eq. {equation} at {theta:g} C", *chord_points(strain_at, fy, cold.n, last, 40)
    )


def hot_curves(
    material: Material, temperatures: Sequence[float] | None = None, *, group: str | None = None,
    cold_worked: bool | None = None,
) -> HotCurves:  # fmt: skip
    """A stainless steel's curves and thermal properties, by default at each row of Table 8.1.

    Args:
        group: such as ``"austenitic I"``, for a steel that is not one of the table's grades.
        cold_worked: whether ``fy`` relies on cold work, as that of a CP grade does.
    """
    steel = fire_steel(material, group, cold_worked)
    chosen = sorted({*map(float, steel.temperatures if temperatures is None else temperatures)})
    if not 0 < len(chosen) <= MAX_TEMPERATURES:
        raise InputError(f"give from 1 to {MAX_TEMPERATURES} temperatures")
    curves = [_curve(steel, theta) for theta in chosen]
    thermal = (expansion, conductivity, specific_heat)
    return HotCurves(chosen, curves, *([f(material.family, t) for t in chosen] for f in thermal))
