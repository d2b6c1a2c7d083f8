"""Nominal strengths by grade, product form and thickness."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..core.errors import InputError, ScopeError, require_choice, suggestion

# Product forms of P413 Table 2.2, with their greatest thickness in mm.
FORMS = {"cold_rolled_strip": 8.0, "hot_rolled_strip": 13.5, "hot_rolled_plate": 75.0, "bar": 250.0}

# P413 Tables 2.2, 2.7 and A.1. One entry a product form: fy, fu, and the greatest thickness where
# a footnote lowers it.
_Entry = Sequence[float] | None
_STAINLESS: dict[str, tuple[str, float, str, tuple[_Entry, ...]]] = {
    "1.4301": ("austenitic", 7900, "X5CrNi18-10 304 S30400",
               ((230, 540), (210, 520), (210, 520), (190, 500))),
    "1.4307": ("austenitic", 7900, "X2CrNi18-9 304L S30403",
               ((220, 520), (200, 520), (200, 500), (175, 500))),
    "1.4318": ("austenitic", 7900, "X2CrNiN18-7 301LN S30153",
               ((350, 650), (330, 650), (330, 630), None)),
    "1.4401": ("austenitic", 8000, "X5CrNiMo17-12-2 316 S31600",
               ((240, 530), (220, 530), (220, 520), (200, 500))),
    "1.4404": ("austenitic", 8000, "X2CrNiMo17-12-2 316L S31603",
               ((240, 530), (220, 530), (220, 520), (200, 500))),
    "1.4541": ("austenitic", 7900, "X6CrNiTi18-10 321 S32100",
               ((220, 520), (200, 520), (200, 500), (190, 500))),
    "1.4571": ("austenitic", 8000, "X6CrNiMoTi17-12-2 316Ti S31635",
               ((240, 540), (220, 540), (220, 520), (200, 500))),
    "1.4062": ("duplex", 7800, "X2CrNiN22-2 2202 S32202",
               ((530, 700, 6.4), (480, 680, 10), (450, 650), (380, 650, 160))),
    "1.4162": ("duplex", 7700, "X2CrMnNiN21-5-1 2101 S32101",
               ((530, 700, 6.4), (480, 680, 10), (450, 650), (450, 650, 160))),
    "1.4362": ("duplex", 7800, "X2CrNiN23-4 2304 S32304",
               ((450, 650), (400, 650), (400, 630), (400, 600, 160))),
    "1.4462": ("duplex", 7800, "X2CrNiMoN22-5-3 2205 S32205",
               ((500, 700), (460, 700), (460, 640), (450, 650, 160))),
    "1.4482": ("duplex", 7800, "X2CrMnNiMoN21-5-3",
               ((500, 700, 6.4), (480, 660, 10), (450, 650), (400, 650, 160))),
    "1.4662": ("duplex", 7700, "X2CrNiMnMoCuN24-4-3-2 S82441",
               ((550, 750, 6.4), (550, 750, 13), (480, 680), (450, 650, 160))),
    "1.4003": ("ferritic", 7700, "X2CrNi12 S41003",
               ((280, 450), (280, 450), (250, 450, 25), (260, 450, 100))),
    "1.4016": ("ferritic", 7700, "X6Cr17 430 S43000",
               ((260, 450), (240, 450), (240, 430, 25), (240, 400, 100))),
    "1.4509": ("ferritic", 7700, "X2CrTiNb18 441 S43940",
               ((230, 430), None, None, (200, 420, 50))),
    "1.4521": ("ferritic", 7700, "X2CrMoTi18-2 444 S44400",
               ((300, 420), (280, 400), (280, 420, 12), None)),
    "1.4621": ("ferritic", 7700, "X2CrNbCu21 S44500",
               ((230, 400, 6), (230, 400, 12), None, (240, 420, 50))),
}  # fmt: skip
# Where the footnote marks on fy and fu disagree in the source (1.4509 bar, 1.4621 cold-rolled
# strip), the smaller thickness limit is used.

# P413 Table 2.3.
_COLD_WORKED = {"CP350": (350, 600), "CP500": (460, 650)}
_COLD_WORKED_GRADES = ("1.4301", "1.4318", "1.4541", "1.4401", "1.4571")

# EN 10025 minima up to each thickness. Where delivery conditions differ, the lowest is used.
_THICKNESSES = (16, 40, 63, 80, 100, 150)
_HOT_ROLLED = {
    "S235": ((235, 225, 215, 215, 215, 195), (360, 360, 360, 360, 360, 350)),
    "S275": ((275, 265, 255, 245, 235, 225), (410, 410, 410, 410, 410, 400)),
    "S355": ((355, 345, 335, 325, 315, 295), (470, 470, 470, 470, 470, 450)),
    "S420": ((420, 400, 390, 370, 360, 340), (520, 520, 500, 480, 470, 460)),
    "S450": ((450, 430, 410, 390, 380, 380), (550, 550, 550, 550, 550, 530)),
    "S460": ((460, 440, 430, 410, 400, 380), (540, 540, 530, 510, 500, 490)),
}
# Fine-grain (N, M) steels have a lower fu than the non-alloy steels of the same name.
_FINE_GRAIN_FU = {"S275": (370, 370, 360, 350, 350, 350), "S355": (470, 470, 450, 440, 440, 430)}
# Thermomechanical hollow sections (EN 10219) have a lower one still.
_HOLLOW_M_FU = {"S275": 360, "S355": 450, "S420": 500, "S460": 530}
# EN 10025-6, quenched and tempered: fy and fu up to 50, 100 and 150 mm.
_QUENCHED = {
    "S460": ((460, 440, 400), (550, 550, 500)),
    "S500": ((500, 480, 440), (590, 590, 540)),
    "S550": ((550, 530, 490), (640, 640, 590)),
    "S620": ((620, 580, 560), (700, 700, 650)),
    "S690": ((690, 650, 630), (770, 760, 710)),
}
# EN 10149, strip for cold forming: fu by fy.
_STRIP = {
    "MC": {
        315: 390,
        355: 430,
        420: 480,
        460: 520,
        500: 550,
        550: 600,
        600: 650,
        650: 700,
        700: 750,
    },
    "NC": {260: 370, 315: 430, 355: 470, 420: 530},
}
# EN 10346 fu by fy.
_GALVANISED = {
    220: 300, 250: 330, 280: 360, 320: 390, 350: 420, 390: 460, 420: 480, 450: 510, 550: 560,
}  # fmt: skip


@dataclass(frozen=True)
class Nominal:
    name: str
    family: str
    fy: float
    fu: float
    density: float
    basis: str


def _key(name: str) -> str:
    name = re.sub(r"^(AISI|ASTM|UNS|TYPE|EN|SS|LDX)\s*", "", name.strip().upper())
    return re.sub(r"[\s+_-]", "", name).replace(",", ".")


_NUMBERS = {
    _key(alias): number
    for number, (_, _, aliases, _) in _STAINLESS.items()
    for alias in (number, *aliases.split())
}


def nominal(grade: str, t: float | None, form: str | None, forming: str | None) -> Nominal:
    """Look a grade up. Without ``form``, the product form follows from how the section is made."""
    if len(both := grade.split("/")) == 2:
        first, second = (each.strip() for each in both)
        if second.upper() == "L":  # as in 316/L
            second = first + second
        elif first.startswith("1.4") and len(second) == 2:  # as in 1.4301/07
            second = first[:-2] + second
        return _dual(nominal(first, t, form, forming), nominal(second, t, form, forming))
    key = _key(grade[:100])
    stainless = re.fullmatch(r"(.+?)(CP\d+)?", key)
    if stainless and stainless[1] in _NUMBERS:
        return _stainless(_NUMBERS[stainless[1]], stainless[2], t, form, forming)
    if (match := re.fullmatch(r"S(\d+)GD(Z[AFM]?|AZ|AS)?\d*", key)) and (
        fu := _GALVANISED.get(int(match[1]))
    ):
        return Nominal(f"S{match[1]}GD", "carbon", int(match[1]), fu, 7850, "EN 10346")
    if (match := re.fullmatch(r"S(\d+)([MN]C)", key)) and int(match[1]) in _STRIP[match[2]]:
        return _strip(int(match[1]), match[2], t or 0.0)
    if re.fullmatch(r"S\d{3}QL?1?H?|S620|S690", key) and key[:4] in _QUENCHED:
        return _quenched(key[:4], t or 0.0)
    quality = r"(?:((?:J[R02]|K2)(?:C|G[1-4])?|[NM]L?)?H?|(?:J[R02]|K2)C?(?:AR|N|M|W))(?:Z[123]5)?"
    if (match := re.fullmatch(rf"(S\d+){quality}", key)) and match[1] in _HOT_ROLLED:
        found = _hot_rolled(match[1], (match[2] or "").startswith(("N", "M")), t or 0.0)
        if key.endswith(("MH", "MLH")):
            return replace(found, fu=min(found.fu, _HOLLOW_M_FU.get(match[1], found.fu)))
        return found
    names = [*_STAINLESS, *_HOT_ROLLED, *(f"S{fy}GD" for fy in _GALVANISED)]
    names += [alias for _, _, aliases, _ in _STAINLESS.values() for alias in aliases.split()]
    raise InputError(
        f"unknown grade {grade!r}. {suggestion(grade, names)} "
        "For a steel that is not listed, give family, fy and fu"
    )


def _hot_rolled(name: str, fine_grain: bool, t: float) -> Nominal:
    fy, fu = _HOT_ROLLED[name]
    fu = _FINE_GRAIN_FU.get(name, fu) if fine_grain else fu
    for i, limit in enumerate(_THICKNESSES):
        if t <= limit:
            return Nominal(name, "carbon", fy[i], fu[i], 7850, f"EN 10025, t <= {limit} mm")
    raise ScopeError(f"{name} is tabulated up to 150 mm, not {t:g} mm; give fy and fu")


def _dual(first: Nominal, second: Nominal) -> Nominal:
    """Steel that is certified to two grades takes the lower strengths."""
    if first.family != second.family:
        raise InputError(f"{first.name} and {second.name} are not of one family; give one grade")
    lower = min(first, second, key=lambda each: (each.fy, each.fu))
    basis = f"{lower.basis}; the lower of {first.name} and {second.name}"
    return replace(lower, fu=min(first.fu, second.fu), basis=basis)


def _strip(fy: int, condition: str, t: float) -> Nominal:
    name, thickest = f"S{fy}{condition}", 20 if fy < 500 else 16 if fy < 700 else 10
    if t > thickest:
        raise ScopeError(f"{name} is tabulated up to {thickest} mm, not {t:g} mm; give fy and fu")
    lower = 20 if fy >= 650 and t > 8 else 0
    return Nominal(name, "carbon", fy - lower, _STRIP[condition][fy], 7850, "EN 10149")


def _quenched(name: str, t: float) -> Nominal:
    for fy, fu, limit in zip(*_QUENCHED[name], (50, 100, 150), strict=True):
        if t <= limit:
            return Nominal(f"{name}Q", "carbon", fy, fu, 7850, f"EN 10025-6, t <= {limit} mm")
    raise ScopeError(f"{name}Q is tabulated up to 150 mm, not {t:g} mm; give fy and fu")


def _stainless(
    number: str, condition: str | None, t: float | None, form: str | None, forming: str | None
) -> Nominal:
    family, density, _, entries = _STAINLESS[number]
    if condition and (number, condition) != ("1.4318", "CP350"):
        if condition not in _COLD_WORKED or number not in _COLD_WORKED_GRADES:
            raise ScopeError(
                f"{number} {condition} is not in P413 Table 2.3, which has CP350 and CP500 for "
                f"{', '.join(_COLD_WORKED_GRADES)}; give fy and fu"
            )
        fy, fu = _COLD_WORKED[condition]
        return Nominal(f"{number} {condition}", family, fy, fu, density, "P413 Table 2.3")
    if form is not None:
        require_choice("product form", form, FORMS)
        order = [form]
    elif forming == "welded":
        order = ["hot_rolled_plate", "hot_rolled_strip", "cold_rolled_strip"]
    elif forming == "hot_rolled":
        order = ["bar", "hot_rolled_plate"]
    else:
        order = ["cold_rolled_strip", "hot_rolled_strip", "hot_rolled_plate"]
    for candidate in order:
        entry = entries[list(FORMS).index(candidate)]
        if entry and (t or 0) <= (entry[2] if len(entry) > 2 else FORMS[candidate]):
            basis = f"P413 Table 2.2, {candidate.replace('_', ' ')}"
            return Nominal(number, family, entry[0], entry[1], density, basis)
    raise ScopeError(
        f"P413 Table 2.2 has no strength for {number} as {' or '.join(order)}"
        f"{f' at t = {t:g} mm' if t else ''}; give another form, or fy and fu"
    )
