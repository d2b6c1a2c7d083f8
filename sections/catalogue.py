"""Sections by name: the rolled open sections, and any hollow section."""

import re
import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path

from ..core.errors import InputError
from .section import Section
from .shapes import angle, channel, chs, ehs, i_section, rhs

_SYNONYMS = {"UKB": "UB", "UKC": "UC", "UKPFC": "PFC", "UNP": "UPN", "INP": "IPN"}
_SIZES = r"(\d+(?:\.\d+)?(?:X\d+(?:\.\d+)?)*)"


def _parsed(name: str) -> tuple[str, tuple[float, ...]] | None:
    """The family and the numbers, from ``HE 360 B``, ``HEB360`` or ``457x191x67 UKB``."""
    text = re.sub(r"[\s_-]", "", name.upper().replace("\u00d7", "X").replace("*", "X"))
    text = re.sub(r"[\u00d8\u2300\u2205\u03a6\u0424]|(?<=\d)MM", "", text[:100])  # diameter signs
    match = re.fullmatch(f"([A-Z]*){_SIZES}([A-Z]*)", text.replace(",", "."))
    if not match:
        return None
    family = match[1] + match[3]
    return _SYNONYMS.get(family, family), tuple(map(float, match[2].split("X")))


@cache
def catalogue() -> dict[tuple[str, tuple[float, ...]] | None, tuple[str, str, list[float]]]:
    text = Path(__file__).with_name("catalogue.toml").read_text(encoding="utf-8")
    return {
        _parsed(name): (name, kind, sizes)
        for kind, table in tomllib.loads(text).items()
        for name, sizes in table.items()
    }


def family_names(family: str) -> list[str]:
    """The catalogue's sections of a family such as ``IPE``; none if it is no family."""
    family = _SYNONYMS.get(word := re.sub(r"[\s_-]", "", family.upper()), word)
    return [entry[0] for key, entry in catalogue().items() if key and key[0] == family]


def named_section(name: str, *, forming: str | None = None, r: float | None = None) -> Section:
    """A section from its designation, such as ``IPE 300``, ``UB 457x191x67`` or ``CHS 159x4``.

    The open families are IPE, IPN, HEA, HEB, HEM, HD, HP, UB, UC, UPE, UPN, PFC and L. An RHS,
    SHS, CHS or EHS may have any size, and is cold-rolled unless ``forming`` says ``hot_rolled``.
    ``r`` replaces the standard root or inner radius.
    """
    family, numbers = _parsed(name) or ("", ())
    if hollow := re.fullmatch(r"(CF|HF)?(RHS|SHS|CHS|EHS)(CF|HF)?", family):
        marked = {"HF": "hot_rolled", "CF": "cold_rolled"}.get(hollow[1] or hollow[3])
        if marked and forming not in (None, marked):
            raise InputError(f"the name {name!r} says {marked}, but forming is {forming!r}")
        return _hollow(hollow[2], numbers, forming or marked or "cold_rolled", r)
    if family == "L" and len(numbers) == 2:
        numbers = (numbers[0], *numbers)
    if (family, numbers) not in catalogue():
        raise InputError(
            f"unknown section {name!r}. {_hint(family, numbers)} "
            "For a section that is not listed, give its shape and dimensions"
        )
    if forming not in (None, "hot_rolled"):
        raise InputError(f"{name} is hot-rolled; for a {forming} one give its shape and dimensions")
    label, kind, sizes = catalogue()[family, numbers]
    if kind == "angle":
        h, b, t, root, toe = sizes
        section = angle(h, b, t, root if r is None else r, r_toe=toe)
    else:
        h, b, tw, tf, root, *toe = sizes
        slope = {"tapered_i": 0.14, "tapered_channel": 0.08 if h <= 300 else 0.05}.get(kind, 0.0)
        section = (channel if kind.endswith("channel") else i_section)(
            h, b, tw=tw, tf=tf, r=root if r is None else r, r_toe=sum(toe), flange_slope=slope,
            forming="hot_rolled",
        )  # fmt: skip
    return replace(section, name=label)


def _hint(family: str, numbers: tuple[float, ...]) -> str:
    """A family's nearest sizes, or the family that was mistyped. HEAA or IPEA is no slip."""
    keys = [key for key in catalogue() if key]
    if sizes := [own for each, own in keys if each == family]:
        sizes.sort(key=lambda own: sum(abs(a - b) / b for a, b in zip(numbers, own, strict=False)))
        return f"The nearest are {' and '.join(catalogue()[family, own][0] for own in sizes[:2])}."
    slips = [key for key in keys if key[1] == numbers and sorted(key[0]) == sorted(family)]
    if slips:
        return f"Did you mean {catalogue()[slips[0]][0]!r}?"
    families = [*dict.fromkeys(key[0] for key in keys), "RHS", "SHS", "CHS", "EHS"]
    return f"The families are {', '.join(families)}."


def _hollow(family: str, sizes: tuple[float, ...], forming: str, r: float | None) -> Section:
    if family == "SHS" and len(sizes) == 2:
        sizes = (sizes[0], *sizes)
    if len(sizes) != (2 if family == "CHS" else 3) or (family == "SHS" and sizes[0] != sizes[1]):
        pattern = {"CHS": "159x4", "SHS": "80x80x4"}.get(family, "100x50x3")
        raise InputError(f"the sizes do not fit the family: write it like '{family} {pattern}'")
    if family in ("RHS", "SHS"):
        section = rhs(sizes[0], sizes[1], sizes[2], r, forming=forming)
    elif r is not None:
        raise InputError(f"a {family} has no corner radius r")
    else:
        section = (chs if family == "CHS" else ehs)(*sizes, forming=forming)
    return replace(section, name=f"{family} {'x'.join(f'{size:g}' for size in sizes)}")
