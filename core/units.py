"""Quantities as users write them, converted to N and mm."""

import math
import re
import unicodedata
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
    "ft": (12 * _INCH, 0, 1), "feet": (12 * _INCH, 0, 1), "foot": (12 * _INCH, 0, 1),
    "mil": (_INCH / 1000, 0, 1), "mils": (_INCH / 1000, 0, 1),
    "n": (1.0, 1, 0), "dan": (10.0, 1, 0), "kn": (1e3, 1, 0), "mn": (1e6, 1, 0),
    "lbf": (_POUND, 1, 0), "lb": (_POUND, 1, 0), "kips": (1e3 * _POUND, 1, 0),
    "kip": (1e3 * _POUND, 1, 0), "kgf": (9.80665, 1, 0),
    "pa": (1e-6, 1, -2), "kpa": (1e-3, 1, -2), "mpa": (1.0, 1, -2), "gpa": (1e3, 1, -2),
    "psi": (_POUND / _INCH**2, 1, -2), "ksi": (1e3 * _POUND / _INCH**2, 1, -2),
    "lbs": (_POUND, 1, 0),
    "plf": (_POUND / (12 * _INCH), 1, -1), "klf": (1e3 * _POUND / (12 * _INCH), 1, -1),
    "psf": (_POUND / (12 * _INCH) ** 2, 1, -2), "ksf": (1e3 * _POUND / (12 * _INCH) ** 2, 1, -2),
    "rad": (1.0, 0, 0),
}  # fmt: skip
_TOKEN = re.compile(f"({'|'.join(sorted(_UNITS, key=len, reverse=True))})\\^?([1-6]?)", re.I)
_KIP = re.compile(r"\bk(?=\s*$|[\s*./\u00b7\u22c5-]*(?:ft|in))", re.I)  # as in 5 k, k-ft and k/ft
_GROUPED = r"\d{1,3}(?: \d{3})+(?:[.,]\d*)?(?![\d/])"
_QUANTITY = re.compile(rf"([-+]?(?:{_GROUPED}|\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.S)
_FRACTION = r"(?:(?P<whole>\d+)[ -]+)?(?P<over>\d+)/(?P<under>[1-9]\d*)"
_FEET = r"(?P<feet>\d+(?:\.\d+)?) ?(?:'|ft\.?|feet)"
_INCHES = rf"(?:{_FRACTION}|(?P<decimal>\d+(?:\.\d+)?|\.\d+)) ?(?:\"|''|in\.?|inch|inches)"
_FEET_AND_INCHES = re.compile(rf"(?P<minus>-)?(?:{_FEET})?[ -]*(?:{_INCHES})?", re.I)
_PLAIN = str.maketrans(
    "\u00b2\u00b3\u2074\u2076\u2212\u2013\u00b5\u03bc\u00a0\u202f\u2009\u2032\u2019\u2033\u201d\u2044",
    "2346--uu   ''\"\"/",
)
_POWER = re.compile(r"\d[\u00b2\u00b3\u2074\u2076]")  # of a number, which is not read
_LONGEST = 200  # characters of a quantity
LARGEST = 1e24


def parse_unit(text: str) -> tuple[float, int, int]:
    """The factor to N and mm of a unit such as ``kNm/m``, and its powers of force and length."""
    if len(text) > 40 or re.match(r"-\s*\S", text):
        raise InputError(f"unknown unit {text[:40]!r}")
    factor, force, length = 1.0, 0, 0
    for index, group in enumerate(_KIP.sub("kip ", text.translate(_PLAIN)).split("/")):
        for word in re.split(r"[\s*.\u00b7\u22c5\u2219\u2022\u00d7()-]+", group):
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
    plain = text.translate(_PLAIN)
    if re.fullmatch(rf"[-+]?{_GROUPED}", plain):
        plain = plain.replace(" ", "")
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+|,\d{3})", plain):
        plain = plain.replace(",", "")
    try:
        return float(plain.replace(",", "."))
    except ValueError:
        raise InputError(f"{text!r} is not a number") from None


def _plain_fraction(sign: str) -> str:
    return unicodedata.normalize("NFKC", sign).translate(_PLAIN)


def _in_inches(text: str) -> str:
    """Feet, inches and fractions of an inch, such as 3'-6" or 1-5/8 in, as decimal inches."""
    text = re.sub(
        "[\u00bc-\u00be\u215b-\u215e]", lambda m: f" {_plain_fraction(m[0])}", text
    ).strip()
    if not (match := _FEET_AND_INCHES.fullmatch(text)) or not re.search(r"\d", text):
        return text
    part = {key: float(value or 0) for key, value in match.groupdict().items() if key != "minus"}
    if part["whole"] and part["over"] >= part["under"]:
        raise InputError(f"{text!r} is not a whole number and a fraction, such as 1-5/8 in")
    inches = (
        12 * part["feet"] + part["decimal"] + part["whole"] + part["over"] / (part["under"] or 1)
    )
    return f"{'-' if match['minus'] else ''}{inches!r} in"


def is_customary(text: str) -> bool:
    """Whether a text is a quantity in US units."""
    text = text[:_LONGEST].translate(_PLAIN).strip()
    units = (
        r"""['"]|(?<![a-z])(in|inch|inches|ft|feet|mils?|kips?|k|lb[fs]?|[kp](si|lf|sf))(?![a-z])"""
    )
    return bool(re.match(r"[-+.]?\d", text) and re.search(units, text, re.I))


def may_group_thousands(text: str) -> bool:
    """Whether a number such as 1.800 starts a text. In inches, 1.625 is no such doubt."""
    return bool(re.match(r"\s*[-+]?[1-9]\d{0,2}\.\d{3}(?![\d.,eE])(?!\s*(in|ft|['\"]))", text))


def number_and_unit(text: str) -> tuple[float, str]:
    """Of a quantity as it is typed. Feet with inches are given in inches."""
    text = text[:_LONGEST].translate(_PLAIN).strip()
    match = _QUANTITY.fullmatch(text)
    if not match or re.search(r"""['"]|(^|[\s/-])\d""", match[2]):
        match = _QUANTITY.fullmatch(_in_inches(text))
    if not match:
        raise InputError(f"{text!r} is not a number")
    return parse_number(match[1]), match[2].strip()


def quantity(value: object, kind: Kind) -> float:
    """A number, or a string such as ``"120 kN"``, in N and mm."""
    match = None
    if isinstance(value, str) and len(value) <= _LONGEST and not _POWER.search(value):
        match = _QUANTITY.fullmatch(_in_inches(value.translate(_PLAIN).strip()))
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
