"""A material from a grade, from measured values, or from both (P413 Table C.1)."""

from ..core.errors import InputError, ScopeError, require_choice, require_positive
from .grades import nominal
from .material import FAMILIES, Material, require_elastic

# P413 Table 6.4. For cold-formed carbon steel, Gardner and Yun's (2018) mean for flat material.
_EXPONENT_N = {"austenitic": 7.0, "duplex": 8.0, "ferritic": 14.0, "carbon": 7.6}
_DENSITY = {"austenitic": 7900.0, "duplex": 7800.0, "ferritic": 7700.0, "carbon": 7850.0}
COLD_FORMINGS = ("press_braked", "cold_rolled")


def default_modulus(family: str) -> float:
    require_choice("family", family, FAMILIES)
    return 210_000.0 if family == "carbon" else 200_000.0


def steel(
    grade: str | None = None,
    *,
    family: str | None = None,
    t: float | None = None,
    form: str | None = None,
    forming: str | None = None,
    fy: float | None = None,
    fu: float | None = None,
    E: float | None = None,
    nu: float = 0.3,
    n: float | None = None,
    m: float | None = None,
    eps_u: float | None = None,
) -> Material:
    """A steel by its grade, or by its family and strengths. Given values override the grade's.

    A grade alone is case 1 of P413 Table C.1. A stainless ``family`` with ``fy`` alone is case 2,
    which estimates ``fu``; with ``E`` and ``fu`` too it is case 3.

    Args:
        grade: such as ``"1.4301"``, ``"316L"``, ``"1.4401 CP500"``, ``"S355"`` or ``"S350GD"``.
        family: ``austenitic``, ``duplex``, ``ferritic`` or ``carbon``.
        t: the greatest thickness in mm. Without it the thinnest range is used.
        form: a stainless product form: ``cold_rolled_strip``, ``hot_rolled_strip``,
            ``hot_rolled_plate`` or ``bar``.
        forming: how the section is made, which sets the default ``form`` and, for carbon steel,
            the shape of the stress-strain curve.
    """
    if t is not None:
        require_positive(t=t)
    given = [key for key, value in (("fy", fy), ("fu", fu), ("E", E)) if value is not None]
    if grade is not None:
        tabulated = fy is None or fu is None  # otherwise the tables' limits do not matter
        found = nominal(str(grade), *((t, form, forming) if tabulated else (None, None, None)))
        if family not in (None, found.family):
            raise InputError(f"{found.name} is {found.family}, not {family}; leave family out")
        name, family, density, basis = found.name, found.family, found.density, [found.basis]
        basis = basis if tabulated else []
        fy, fu = (found.fy if fy is None else fy), (found.fu if fu is None else fu)
    elif family is None or fy is None:
        raise InputError("give a grade, or a family (" + ", ".join(FAMILIES) + ") with fy")
    else:
        require_choice("family", family, FAMILIES)
        name, density, basis = f"{family} steel", _DENSITY[family], []
    E = default_modulus(family) if E is None else E
    require_elastic(E, nu)
    require_positive(fy=fy)
    if given:
        basis.append(f"{', '.join(given)} as given")
    if fu is None and family != "carbon":
        fu = _estimated_ultimate(family, fy, E)
        basis.append(f"fu by P413 eq. {'C.11' if family == 'ferritic' else 'C.10'}")
    return Material(
        name=name, family=family, E=float(E), nu=nu, fy=float(fy),
        fu=None if fu is None else float(fu), n=_EXPONENT_N[family] if n is None else n,
        m=m, eps_u=eps_u, density=density, basis="; ".join(basis),
        cold_formed=forming in COLD_FORMINGS or name.endswith("GD"),
    )  # fmt: skip


def _estimated_ultimate(family: str, fy: float, E: float) -> float:
    ratio = 0.46 + 145 * fy / E if family == "ferritic" else 0.2 + 185 * fy / E
    if ratio >= 0.99:
        raise ScopeError(f"fy = {fy:g} MPa is too high to estimate fu by P413 Annex C; give fu")
    return fy / ratio
