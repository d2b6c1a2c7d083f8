"""Material cards, in N, mm and MPa."""

import re
import unicodedata

import numpy as np

from .. import __version__
from ..core.errors import require_choice
from ..materials import Material, StressStrain, stress_strain

FORMATS = ("abaqus", "calculix", "csv")


def plain(text: str) -> str:
    """Text that is safe in a deck's comment: one short line of ASCII."""
    text = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return " ".join(re.sub(r"[^\w .,:()<=/+-]", " ", text).split())[:120]


def identifier(name: str) -> str:
    """A name that every program accepts: a letter, then letters, digits and underscores."""
    name = re.sub(r"\W+", "_", plain(name)).strip("_").upper()
    return (name if name[:1].isalpha() else f"STEEL_{name}")[:60].rstrip("_")


def number(value: float) -> str:
    """At most 15 characters; CalculiX reads only 20."""
    text = f"{value + 0.0:.8g}"
    return text if "." in text or "e" in text else f"{text}."


def material_card(
    source: Material | StressStrain, format: str = "abaqus", *, name: str | None = None
) -> str:
    """The text of a material card.

    Args:
        source: a curve, or a material with its default curve.
        format: ``abaqus``, ``calculix`` or ``csv``.
        name: the material's name in the deck.
    """
    require_choice("format", format, FORMATS)
    curve = stress_strain(source) if isinstance(source, Material) else source
    if format == "csv":
        return _csv(curve)
    return _abaqus(curve, identifier(name or curve.material.name))


def _abaqus(curve: StressStrain, name: str) -> str:
    m = curve.material
    lines = [
        f"** {plain(m.name)}: fy = {m.fy:g}, fu = {m._ultimate():.4g} MPa; {curve.model}",
        f"** {plain(m.basis)}",
        f"** N, mm, MPa, t. True stress against true plastic strain. Stripwise {__version__}",
        f"*MATERIAL, NAME={name}",
        "*ELASTIC",
        f"{number(m.E)}, {number(m.nu)}",
        "*DENSITY",
        f"{m.density * 1e-12:.4e}",
        "*PLASTIC",
    ]
    rows = zip(curve.true_stress, curve.plastic_strain, strict=True)
    return "\n".join([*lines, *(f"{number(s)}, {number(e)}" for s, e in rows), ""])


def _csv(curve: StressStrain) -> str:
    header = "engineering_strain,engineering_stress_MPa,true_strain,true_stress_MPa,"
    columns = (curve.strain, curve.stress, curve.true_strain, curve.true_stress)
    table = np.vstack([np.zeros(5), np.column_stack([*columns, curve.plastic_strain])])
    rows = [",".join(f"{value:.8g}" for value in row) for row in table]
    return "\n".join([header + "true_plastic_strain", *rows, ""])
