"""Material cards whose properties vary with temperature."""

from collections.abc import Callable

from ..core.errors import ScopeError
from ..materials import HotCurves
from .card_text import FORMATS, Card, number

# What turns W/m K and J/kg K into each system's own units. Degrees stay Celsius.
_THERMAL = {"mm-MPa": (1.0, 1e6), "SI": (1.0, 1.0), "inch-ksi": (1 / 4448.2216152605, 0.0254**-2)}
_KIND = "True stress against true plastic strain, by degrees C"


def _thermal(hot: HotCurves, units: str) -> list[list[float]]:
    k, c = _THERMAL[units]
    return [hot.expansion, [k * x for x in hot.conductivity], [c * x for x in hot.specific_heat]]


def _abaqus(hot: HotCurves, cards: list[Card]) -> list[str]:
    first, pairs = cards[0], list(zip(cards, hot.temperatures, strict=True))
    tables = {
        "*ELASTIC": [(card.E, card.curve.material.nu, theta) for card, theta in pairs],
        "*DENSITY": [(first.density,)],
        "*PLASTIC": [(*point, theta) for card, theta in pairs for point in card.plastic],
    }
    names = ("*EXPANSION, ZERO=20.", "*CONDUCTIVITY", "*SPECIFIC HEAT")
    for name, values in zip(names, _thermal(hot, first.units), strict=True):
        tables[name] = list(zip(values, hot.temperatures, strict=True))
    lines = [*first.comments("**", _KIND), f"*MATERIAL, NAME={first.name}"]
    for name, rows in tables.items():
        lines += [name, *(", ".join(map(number, row)) for row in rows)]
    return lines


def _ansys(hot: HotCurves, cards: list[Card]) -> list[str]:
    first, tag = cards[0], cards[0].tag
    lines = [*first.comments("!", _KIND), "MPTEMP"]
    lines += [f"MPTEMP,{i},{number(theta)}" for i, theta in enumerate(hot.temperatures, 1)]
    columns = [[card.E for card in cards], *_thermal(hot, first.units)]
    for name, values in zip(("EX", "ALPX", "KXX", "C"), columns, strict=True):
        lines += [f"MPDATA,{name},{tag},{i},{number(v)}" for i, v in enumerate(values, 1)]
    constants = {"PRXY": first.curve.material.nu, "DENS": first.density, "REFT": 20}
    lines += [f"MP,{name},{tag},{number(value)}" for name, value in constants.items()]
    lines.append(f"TB,PLAS,{tag},{len(cards)},{len(first.plastic)},MISO")
    for card, theta in zip(cards, hot.temperatures, strict=True):
        lines.append(f"TBTEMP,{number(theta)}")
        lines += [f"TBPT,DEFI,{number(strain)},{number(stress)}" for stress, strain in card.plastic]
    return lines


def _csv(hot: HotCurves, cards: list[Card]) -> list[str]:
    header = FORMATS["csv"](cards[0])[0]
    lines = [f"temperature_C,{header},mean_expansion,conductivity_W_mK,specific_heat_J_kgK"]
    for card, theta, *thermal in zip(cards, hot.temperatures, *_thermal(hot, "SI"), strict=True):
        rest = ",".join(f"{value:.8g}" for value in thermal)
        lines += [f"{theta:g},{row},{rest}" for row in FORMATS["csv"](card)[1:]]
    return lines


_HOT: dict[str, Callable[[HotCurves, list[Card]], list[str]]] = {
    "abaqus": _abaqus, "calculix": _abaqus, "ansys": _ansys, "csv": _csv,
}  # fmt: skip


def hot_lines(hot: HotCurves, cards: list[Card], format: str) -> list[str]:
    if format in _HOT:
        return _HOT[format](hot, cards)
    if len(cards) > 1:
        raise ScopeError(f"the {format} card holds one curve; ask for one temperature at a time")
    return FORMATS[format](cards[0])
