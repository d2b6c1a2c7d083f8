"""The heating of an unprotected section: P413 8.4.4. Times are in minutes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats
from .fire import specific_heat
from .material import Material

LONGEST = 360.0
_STEP = 2.0  # seconds


@dataclass(frozen=True, eq=False)
class Heating:
    minutes: Floats
    gas: Floats
    steel: Floats

    def hottest(self, minutes: float) -> float:
        """The steel's highest temperature up to a time."""
        return float(np.interp(minutes, self.minutes, np.maximum.accumulate(self.steel)))

    def reaches(self, temperature: float) -> float | None:
        """When the steel first gets so hot, if it does."""
        hotter = np.flatnonzero(self.steel >= temperature)
        if not len(hotter):
            return None
        around = slice(max(hotter[0] - 1, 0), hotter[0] + 1)
        return float(np.interp(temperature, self.steel[around], self.minutes[around]))


def heat(
    material: Material, section_factor: float, curve: Sequence[tuple[float, float]] | None,
    emissivity: float, convection: float,
) -> Heating:  # fmt: skip
    """``section_factor`` is in 1/m, and ``curve`` is (minutes, degrees), or the standard fire."""
    end = curve[-1][0] if curve else LONGEST
    minutes = np.linspace(0, end, math.ceil(end * 60 / _STEP) + 1)
    gas = np.interp(minutes, *np.array(curve).T) if curve else 20 + 345 * np.log10(8 * minutes + 1)
    steel, gain = [20.0], section_factor * float(minutes[1]) * 60 / material.density
    for air in gas[1:].tolist():
        now = steel[-1]
        radiated = emissivity * 5.67e-8 * ((air + 273) ** 4 - (now + 273) ** 4)
        rise = gain * (convection * (air - now) + radiated) / specific_heat(material.family, now)
        steel.append(now + min(rise, air - now, key=abs))  # a step cannot pass the gas
    return Heating(minutes, gas, np.array(steel))
