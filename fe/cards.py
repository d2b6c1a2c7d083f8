"""Material cards."""

from ..core.errors import InputError, require_choice
from ..materials import HotCurves, Material, StressStrain, stress_strain
from .card_text import FORMATS, UNITS, Card, identifier
from .hot_cards import hot_lines


def material_card(
    source: Material | StressStrain | HotCurves, format: str = "abaqus", *, name: str | None = None,
    units: str = "mm-MPa", tag: int = 1,
) -> str:  # fmt: skip
    """The text of a material card.

    Args:
        source: a curve, a material with its default curve, or curves by temperature.
        format: ``abaqus``, ``calculix``, ``ansys``, ``lsdyna``, ``opensees`` or ``csv``.
        name, tag: the material's name and number in the deck.
        units: ``mm-MPa``, ``SI`` or ``inch-ksi``.
    """
    units = {key.lower(): key for key in UNITS}.get(units.lower(), units)
    require_choice("format", format, FORMATS)
    require_choice("system of units", units, UNITS)
    if type(tag) is not int or not 0 < tag < 1e8:
        raise InputError(f"tag must be a whole number from 1, not {tag!r}")
    if isinstance(source, HotCurves):
        name = identifier(name or source.curves[0].material.name)
        cards = [Card(curve, name, tag, units) for curve in source.curves]
        return "\n".join([*hot_lines(source, cards, format), ""])
    curve = stress_strain(source) if isinstance(source, Material) else source
    card = Card(curve, identifier(name or curve.material.name), tag, units)
    return "\n".join([*FORMATS[format](card), ""])
