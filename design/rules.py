"""The rule sets. They share every mechanism, and differ in the data here."""

from dataclasses import dataclass
from typing import Any

from ..core.errors import ScopeError
from ..materials import Material
from ..sections import Section
from .form import form_of

RULE_SETS = ("p413", "en1993-1-4", "en1993-1-1", "en1993-1-3", "aisi-dsm")
HOLLOW = ("rhs", "chs", "ehs")
STIFFENED = ("lipped_channel", "zed", "hat", "sigma", "polyline", "sheeting")

# A clause in P413 (which also states EN 1993-1-4's rules), in EN 1993-1-1 and in EN 1993-1-3.
# Numbers with no name belong to the rule set's own document.
_CLAUSES = {
    "class": ("Table 5.2", "Table 5.2", "EN 1993-1-1 Table 5.2"),
    "limits": ("Table 5.1", "", "Table 5.1"),
    "width": ("5.4.1", "EN 1993-1-5 4.4", "5.5.2"),
    "stiffener": ("EN 1993-1-3 5.5.3", "EN 1993-1-3 5.5.3", "5.5.3"),
    "tension": ("5.7.2", "6.2.3", "6.1.2"),
    "compression": ("5.7.3", "6.2.4", "6.1.3"),
    "bending": ("5.7.4", "6.2.5", "6.1.4"),
    "shear": ("5.7.5", "6.2.6", "6.1.5"),
    "torsion": ("EN 1993-1-1 6.2.7", "6.2.7", "6.1.6"),
    "yield": ("EN 1993-1-1 eq. 6.1", "eq. 6.1", "6.1.6"),
    "bending and shear": ("5.7.6", "6.2.8", "6.1.10"),
    "combined": ("5.7.6", "6.2.9", "6.1.9"),
    "shear buckling": ("6.4.3", "EN 1993-1-5 5.2", "6.1.5"),
    "buckled web": ("eq. 6.34", "EN 1993-1-5 7.1", "6.1.10"),
    "flexural": ("6.3.3", "6.3.1", "6.2.2"),
    "torsional": ("6.3.4", "6.3.1.4", "6.2.3"),
    "ltb": ("6.4.2", "6.3.2", "6.2.4"),
    "patch": ("6.4.4", "EN 1993-1-5 6", ""),
    "web stiffener": ("6.4.5", "EN 1993-1-5 9", ""),
    "deflection": ("6.4.6", "7.2", "7.3"),
}


@dataclass(frozen=True, kw_only=True)
class Rules:
    """A rule set with every choice made. ``docs/job-file.md`` explains the choices."""

    name: str
    annex: str
    method: str
    local_buckling: str
    cold_work: bool
    gamma_M0: float
    gamma_M1: float
    gamma_M2: float
    eta: float
    ltb: str
    f_factor: bool
    interaction: str
    general_method: bool
    distortional: str
    widths: str
    iterate: bool
    erosion: float | None
    basis: str

    @property
    def stainless(self) -> bool:
        return self.name in ("p413", "en1993-1-4")

    @property
    def thin_gauge(self) -> bool:
        return self.name == "en1993-1-3"

    def clause(self, key: str) -> str:
        column = 0 if self.stainless else 2 if self.thin_gauge else 1
        clause = _CLAUSES[key][column]
        document = ("P413", "EN 1993-1-1", "EN 1993-1-3")[column]
        return clause if clause.startswith("EN") else f"{document} {clause}"


def _default_set(section: Section, material: Material, asked: dict[str, Any]) -> str:
    if material.stainless:
        return "p413"
    if section.shape == "polyline" and (asked.get("interaction") == "power" or "erosion" in asked):
        return "en1993-1-3"  # a drawn box may go by either, and only this has those options
    return "en1993-1-3" if section.cold_formed and form_of(section) not in HOLLOW else "en1993-1-1"


def resolved(section: Section, material: Material, **asked: Any) -> Rules:
    """Fill in what a job left to the defaults, and refuse what its rule set does not have."""
    asked = {key: value for key, value in asked.items() if value is not None}
    name = asked.pop("rules", _default_set(section, material, asked))
    uk = asked.get("annex") == "uk"
    stainless, carbon = name in ("p413", "en1993-1-4"), name == "en1993-1-1"
    ltb = asked.get("ltb", "rolled" if uk and carbon else "general")
    plain_channel = stainless and form_of(section) == "channel"
    defaults = {
        "annex": "recommended",
        "method": "classes",
        "local_buckling": "fsm",
        "cold_work": False,
        "gamma_M0": 1.1 if stainless else 1.0,
        "gamma_M1": 1.1 if stainless else 1.0,
        "gamma_M2": 1.1 if uk and carbon else 1.25,
        "eta": 1.0 if (uk and carbon) or ((uk or carbon) and material.fy > 460) else 1.2,
        "ltb": ltb,
        "f_factor": ltb == "rolled",
        "interaction": "annex_b",
        "general_method": False,
        "distortional": "spring"
        if form_of(section) in ("lipped_channel", "zed", "sheeting")
        else "fsm",
        "widths": "overall" if plain_channel else "notional",
        "iterate": True,
        "erosion": None,
        "basis": "lrfd",
    }
    rules = Rules(name=name, **defaults | asked)
    _require_scope(rules, section, material, set(asked))
    return rules


def _require_scope(rules: Rules, section: Section, material: Material, asked: set[str]) -> None:
    name, carbon = rules.name, rules.name == "en1993-1-1"
    if rules.stainless != material.stainless:
        kind = "stainless" if rules.stainless else "carbon"
        raise ScopeError(f"{name} is for {kind} steel, and {material.name} is {material.family}")
    if name in ("en1993-1-3", "aisi-dsm") and (
        not section.cold_formed or section.shape in ("chs", "ehs", "i", "tee")
    ):
        raise ScopeError(f"{name} is for shapes folded from sheet, not for {section.name}")
    welded = section.shape == "polyline" and not section.cold_formed
    if carbon and form_of(section) in STIFFENED and not welded:
        raise ScopeError(
            f"en1993-1-1 has no rule for the shape {form_of(section)}; a cold-formed one goes by "
            "en1993-1-3"
        )
    if not rules.stainless and material.fy > 700:
        raise ScopeError(f"fy = {material.fy:g} MPa is above the 700 MPa that the rules cover")
    eurocode = name != "aisi-dsm"
    for option, used, allowed in (
        ('method = "csm"', rules.method == "csm", name == "p413"),
        ("cold_work", rules.cold_work, name == "p413"),
        ('ltb = "rolled"', rules.ltb == "rolled", carbon),
        ("f_factor", rules.f_factor, name == "p413" or rules.ltb == "rolled"),
        ("interaction", "interaction" in asked, carbon or rules.thin_gauge),
        ('interaction = "power"', rules.interaction == "power", rules.thin_gauge),
        ('interaction = "simple"', rules.interaction == "simple", carbon and section.shape == "i"),
        ("general_method", rules.general_method, carbon or rules.thin_gauge),
        ("erosion", rules.erosion is not None, rules.thin_gauge),
        ("basis", "basis" in asked, not eurocode),
        ("a partial factor", any(key.startswith("gamma") for key in asked), eurocode),
    ):
        if used and not allowed:
            what = f" {material.name} is carbon steel." * (
                option[:4] in "meth cold" and not rules.stainless
            )
            raise ScopeError(f"design: {option} does not go with these rules ({name}).{what}")
