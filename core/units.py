"""Quantities as users write them, converted to N and mm."""

import math
import re
from dataclasses import dataclass

from .errors import InputError


@dataclass(frozen=True)
class Kind:
    """A kind of quantity: its powers of force and length, and whether a bare number will do."""

    name: str
    force: int
    length: int
    example: str
    bare: bool = False


LENGTH = Kind("length", 0, 1, "6 m", bare=True)
AREA = Kind("area", 0, 2, "53.8 cm2", bare=True)
MODULUS = Kind("section modulus", 0, 3, "628 cm3", bare=True)
INERTIA = Kind("second moment of area", 0, 4, "8356 cm4", bare=True)
WARPING = Kind("warping constant", 0, 6, "0.126 dm6", bare=True)
STRESS = Kind("stress", 1, -2, "355 MPa", bare=True)
FORCE = Kind("force", 1, 0, "120 kN")
MOMENT = Kind("moment", 1, 1, "24 kNm")
BIMOMENT = Kind("bimoment", 1, 2, "0.5 kNm2")
LINE_LOAD = Kind("line load", 1, -1, "5 kN/m")
SHEETING = Kind("shear stiffness", 1, 0, "800 kN")
WARPING_SPRING = Kind("warping stiffness", 1, 3, "50 kNm3")
SPRING = Kind("stiffness of a single spring", 1, -1, "500 kN/m")
TURNING = Kind("stiffness of a single rotational spring", 1, 1, "20 kNm/rad")
BED = Kind("stiffness per unit length", 1, -2, "50 kN/m/m")
BED_TURNING = Kind("rotational stiffness per unit length", 1, 0, "0.7 kNm/m/rad")

_POUND, _INCH = 4.4482216152605, 25.4
_UNITS: dict[str, tuple[float, int, int]] = {
    "mm": (1.0, 0, 1), "cm": (10.0, 0, 1), "dm": (100.0, 0, 1), "m": (1e3, 0, 1),
    "um": (1e-3, 0, 1), "inches": (_INCH, 0, 1), "inch": (_INCH, 0, 1), "in": (_INCH, 0, 1),
    "ft": (12 * _INCH, 0, 1),
    "n": (1.0, 1, 0), "dan": (10.0, 1, 0), "kn": (1e3, 1, 0), "mn": (1e6, 1, 0),
    "lbf": (_POUND, 1, 0), "lb": (_POUND, 1, 0), "kips": (1e3 * _POUND, 1, 0),
    "kip": (1e3 * _POUND, 1, 0), "kgf": (9.80665, 1, 0),
    "pa": (1e-6, 1, -2), "kpa": (1e-3, 1, -2), "mpa": (1.0, 1, -2), "gpa": (1e3, 1, -2),
    "psi": (_POUND / _INCH**2, 1, -2), "ksi": (1e3 * _POUND / _INCH**2, 1, -2),
    "rad": (1.0, 0, 0),
}  # fmt: skip
_TOKEN = re.compile(f"({'|'.join(sorted(_UNITS, key=len, reverse=True))})\\^?([1-6]?)", re.I)
_QUANTITY = re.compile(r"([-+]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.S)
_PLAIN = str.maketrans("\u00b2\u00b3\u2074\u2076\u2212\u00b5\u03bc", "2346-uu")
LARGEST = 1e24


def parse_unit(text: str) -> tuple[float, int, int]:
    """The factor to N and mm of a unit such as ``kNm/m``, and its powers of force and length."""
    factor, force, length = 1.0, 0, 0
    for index, group in enumerate(text.translate(_PLAIN).split("/")):
        for word in re.split(r"[\s*.\u00b7\u22c5()-]+", group):
            tokens = _TOKEN.findall(word)
            if _TOKEN.sub("", word) or any(name in ("mN", "Mm", "mPa") for name, _ in tokens):
                raise InputError(f"unknown unit {text!r}")
            for name, digit in tokens:
                power = int(digit or 1) * (-1 if index else 1)
                size, f, l = _UNITS[name.lower()]
                factor, force, length = factor * size**power, force + f * power, length + l * power
    return factor, force, length


def parse_number(text: str) -> float:
    """A number with a decimal point or comma. ``1,500`` could be either, and is refused."""
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        raise InputError(
            f"{text!r} is ambiguous: write {text.replace(',', '')} or {text.replace(',', '.')}"
        )
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise InputError(f"{text!r} is not a number") from None


def quantity(value: object, kind: Kind) -> float:
    """A number, or a string such as ``"120 kN"``, in N and mm."""
    match = _QUANTITY.fullmatch(value.translate(_PLAIN).strip()) if isinstance(value, str) else None
    if match:
        number, unit = parse_number(match[1]), match[2]
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number, unit = value, ""
    else:
        raise InputError(f'{value!r} is not a valid {kind.name}; write it like "{kind.example}"')
    if not abs(number) < LARGEST:
        what = "NaN" if isinstance(number, float) and math.isnan(number) else "infinite or huge"
        raise InputError(f"the {kind.name} is {what}; give a finite number")
    if not unit:
        if kind.bare or number == 0:
            return float(number)
        raise InputError(
            f'the {kind.name} {number:g} has no unit; write it in quotes like "{kind.example}"'
        )
    factor, force, length = parse_unit(unit)
    if (force, length) != (kind.force, kind.length):
        raise InputError(f'{unit!r} is not a unit of {kind.name}; write it like "{kind.example}"')
    return number * factor
