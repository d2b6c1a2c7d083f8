"""One stress-strain curve in the syntax of each FE program."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np

from .. import __version__
from ..core.units import parse_unit
from ..materials import StressStrain

# The unit of stress, and the consistent unit of density with its size in kg/m3.
UNITS = {
    "mm-MPa": ("MPa", "t/mm3", 1e12),
    "SI": ("Pa", "kg/m3", 1.0),
    "inch-ksi": ("ksi", "kip s2/in4", 4448.2216152605 / 0.0254**4),
}


def plain(text: str) -> str:
    """Text that is safe in any deck's comment: one short line of ASCII."""
    text = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return " ".join(re.sub(r"[^\w .,:()<=/+-]", " ", text).split())[:76]


def identifier(name: str) -> str:
    """A name that every program accepts: a letter, then letters, digits and underscores."""
    name = re.sub(r"\W+", "_", plain(name)).strip("_").upper()
    return (name if name[:1].isalpha() else f"STEEL_{name}")[:60].rstrip("_")


def number(value: float) -> str:
    """At most 16 characters; CalculiX reads only 20."""
    text = f"{value + 0.0:.9g}"
    return text if "." in text else text.replace("e", ".e") if "e" in text else f"{text}."


@dataclass(frozen=True)
class Card:
    curve: StressStrain
    name: str
    tag: int
    units: str

    @property
    def scale(self) -> float:
        return 1 / parse_unit(UNITS[self.units][0])[0]

    @property
    def E(self) -> float:
        return self.curve.material.E * self.scale

    @property
    def density(self) -> float:
        return self.curve.material.density / UNITS[self.units][2]

    @property
    def plastic(self) -> list[tuple[float, float]]:
        """True stress and true plastic strain."""
        return list(
            zip(self.curve.true_stress * self.scale, self.curve.plastic_strain, strict=True)
        )

    def comments(
        self, mark: str, kind: str = "True stress against true plastic strain"
    ) -> list[str]:
        m, (stress, density, _) = self.curve.material, UNITS[self.units]
        strengths = f"fy = {m.fy:.4g}" + (f", fu = {m.fu:.4g}" if m.fu else "")
        lines = [f"{m.name}: {strengths} MPa, {self.curve.model}", m.basis]
        lines += [f"{kind}. Units: {stress}, {density}", f"Stripwise {__version__}"]
        return [f"{mark} {plain(line)}" for line in lines if line]


def _abaqus(card: Card) -> list[str]:
    return [
        *card.comments("**"),
        f"*MATERIAL, NAME={card.name}",
        "*ELASTIC",
        f"{number(card.E)}, {number(card.curve.material.nu)}",
        "*DENSITY",
        number(card.density),
        "*PLASTIC",
        *(f"{number(stress)}, {number(strain)}" for stress, strain in card.plastic),
    ]


def _ansys(card: Card) -> list[str]:
    constants = {"EX": card.E, "PRXY": card.curve.material.nu, "DENS": card.density}
    return [
        *card.comments("!"),
        *(f"MP,{name},{card.tag},{number(value)}" for name, value in constants.items()),
        f"TB,PLAS,{card.tag},1,{len(card.plastic)},MISO",
        *(f"TBPT,DEFI,{number(strain)},{number(stress)}" for stress, strain in card.plastic),
    ]


def _lsdyna(card: Card) -> list[str]:
    """LS-DYNA resamples a curve to LCINT points and extrapolates its last slope."""

    def row(*values: float) -> str:
        return "".join(f"{v:10d}" if isinstance(v, int) else f"{v:10.4E}" for v in values)

    points = [*card.plastic, (card.plastic[-1][0], card.plastic[-1][1] * 1.1)]
    return [
        *card.comments("$"),
        "*MAT_PIECEWISE_LINEAR_PLASTICITY_TITLE",
        card.name,
        "$      MID        RO         E        PR      SIGY      ETAN      FAIL      TDEL",
        row(
            card.tag,
            card.density,
            card.E,
            float(card.curve.material.nu),
            points[0][0],
            0.0,
            1e21,
            0.0,
        ),
        "$        C         P      LCSS      LCSR        VP",
        row(0.0, 0.0, card.tag, 0, 0.0),
        *[row(*[0.0] * 8)] * 2,
        "*DEFINE_CURVE",
        "$     LCID      SIDR       SFA       SFO      OFFA      OFFO    DATTYP     LCINT",
        row(card.tag, 0, 1.0, 1.0, 0.0, 0.0, 0, 20001),
        *(f"{strain:20.9E}{stress:20.9E}" for stress, strain in points),
    ]


def _opensees(card: Card) -> list[str]:
    """The first point sets the modulus, and the last slope is extrapolated."""
    strain, stress = card.curve.strain.copy(), card.curve.stress * card.scale
    strain[0] = stress[0] / card.E
    points = zip([*strain, 1.1 * strain[-1]], [*stress, stress[-1]], strict=True)
    values = " ".join(f"{number(e)} {number(s)}" for e, s in points)
    comments = card.comments("#", "Engineering stress against total strain")
    return [*comments, f"uniaxialMaterial MultiLinear {card.tag} {values}"]


def _csv(card: Card) -> list[str]:
    curve, unit = card.curve, UNITS[card.units][0]
    header = f"engineering_strain,engineering_stress_{unit},true_strain,true_stress_{unit},"
    columns = (curve.strain, curve.stress * card.scale, curve.true_strain)
    table = np.column_stack([*columns, curve.true_stress * card.scale, curve.plastic_strain])
    rows = [",".join(f"{value:.8g}" for value in row) for row in [np.zeros(5), *table]]
    return [header + "true_plastic_strain", *rows]


FORMATS = {
    "abaqus": _abaqus, "calculix": _abaqus, "ansys": _ansys, "lsdyna": _lsdyna,
    "opensees": _opensees, "csv": _csv,
}  # fmt: skip
