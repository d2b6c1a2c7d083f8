"""Stainless steel at temperature: P413 8.2 and 8.4. Temperatures are in degrees Celsius."""

import csv
import math
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError, ScopeError, require_choice, require_finite
from .grades import nominal
from .material import Material

GROUPS = {
    "austenitic I": ("1.4301", "1.4307", "1.4318"),
    "austenitic II": ("1.4401", "1.4404", "1.4541"),
    "austenitic III": ("1.4571",),
    "duplex I": ("1.4362", "1.4062", "1.4482"),
    "duplex II": ("1.4462", "1.4162", "1.4662"),
    "ferritic I": ("1.4509", "1.4521", "1.4621"),
    "ferritic II": ("1.4003", "1.4016"),
}
# Table 8.4: the mean from 20 degrees to 100, 200, and so on, in 1e-6 per degree.
_EXPANSION = {
    "duplex": (13.2, 13.9, 14.3, 14.7, 15.1, 15.4, 15.9, 16.3, 16.7, 17.1, 17.5),
    "ferritic": (10.3, 10.7, 11.1, 11.5, 11.8, 12.0, 12.4, 12.9, 13.4, 14.0),
}


@cache
def _table(group: str) -> Floats:
    text = Path(__file__).with_name("fire_factors.csv").read_text(encoding="utf-8")
    return np.array([row[1:] for row in csv.reader(text.splitlines()) if row[0] == group], float)


@dataclass(frozen=True)
class Factors:
    """Reduction factors. ``k_2`` is ``None`` where Table 8.1 has none."""

    k_p02: float
    k_2: float | None
    k_u: float
    k_E: float


@dataclass(frozen=True)
class FireSteel:
    material: Material
    group: str
    cold_worked: bool

    @property
    def temperatures(self) -> list[float]:
        """Those of the table's rows."""
        return _table(self.group)[:, 0].tolist()

    def factors(self, temperature: float, fy: float | None = None) -> Factors:
        """Straight lines between the rows. ``fy`` is what they will multiply, if that is enhanced.

        P413 gives cold-worked steel no rule from 700 to 800 degrees, where the line between those
        rows serves, or below 200, where k_2 is not let above its line from 1 at 20 degrees.
        """
        require_finite(temperature=temperature)
        rows, p02, two, u, E = _table(self.group).T.copy()
        if not rows[0] <= temperature <= rows[-1]:
            raise ScopeError(
                f"a steel temperature of {temperature:.0f} C is outside P413 Table 8.1, which "
                f"covers {self.group} from {rows[0]:g} to {rows[-1]:g} C"
            )
        if self.cold_worked:
            p02[rows >= 800] *= 0.8
            two[rows >= 800] *= 0.9
            two[:2] = np.minimum(two[:2], np.interp(rows[:2], [20, 200], [1, two[2]]))
        k_p02, k_2, k_u, k_E = (float(np.interp(temperature, rows, k)) for k in (p02, two, u, E))
        most = k_u * self.material._ultimate() / (fy or self.material.fy)  # eq. 8.2
        return Factors(min(k_p02, most), None if math.isnan(k_2) else min(k_2, most), k_u, k_E)


def fire_steel(
    material: Material, group: str | None = None, cold_worked: bool | None = None
) -> FireSteel:
    if not material.stainless:
        raise ScopeError(f"the fire rules are P413's, for stainless steel, not {material.name}")
    own = next((key for key, grades in GROUPS.items() if material.name[:6] in grades), None)
    if group is not None:
        require_choice("group", group, GROUPS)
        if own not in (None, group) or not group.startswith(material.family):
            raise InputError(f"{material.name} is {own or material.family}, not {group}")
    if (group := group or own) is None:
        raise ScopeError(
            f"{material.name} is in no group of P413 Table 8.1; give a grade that is, or "
            "fire.group if tests show that it belongs to one"
        )
    worked = bool(re.search(r"\bCP?\d{3}", material.name))
    if worked and cold_worked is False:
        raise InputError(f"{material.name} is cold-worked; leave cold_worked out")
    return FireSteel(material, group, worked or bool(cold_worked))


def above_annealed(steel: FireSteel) -> bool:
    """Whether its strength is more than 5 % above any that its grade, or its group, is given."""
    name = steel.material.name[:6]
    grades = [name] if name in GROUPS[steel.group] else GROUPS[steel.group]
    return steel.material.fy > 1.05 * max(nominal(each, None, None, None).fy for each in grades)


def specific_heat(family: str, theta: float) -> float:
    """In J/kg K: eqs 8.37 and 8.38."""
    if family == "ferritic":
        return 430 + 0.26 * theta
    return 450 + 0.28 * theta - 2.91e-4 * theta**2 + 1.34e-7 * theta**3


def conductivity(family: str, theta: float) -> float:
    """In W/m K: eqs 8.39 and 8.40."""
    if family == "ferritic":
        return 20.4 + 2.28e-2 * theta - 1.54e-5 * theta**2
    return 14.6 + 1.27e-2 * theta


def expansion(family: str, theta: float) -> float:
    """The mean coefficient from 20 degrees: eq. 8.36 and Table 8.4."""
    if family == "austenitic":
        return (16 + 4.79e-3 * theta - 1.243e-6 * theta**2) * 1e-6
    means = _EXPANSION[family]
    return float(np.interp(theta, 100 * np.arange(1, len(means) + 1), means)) * 1e-6
