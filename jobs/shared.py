"""Analyses of a section that are kept, so that the jobs which have it in common share them."""

import math
from functools import lru_cache, partial

from ..design.actions import Actions
from ..design.design import Design
from ..design.rules import Rules
from ..fsm import strip_model
from ..fsm.naming import Namer
from ..materials import Material
from ..sections import Section

Elastic = tuple[float, float]


@lru_cache(4)
def _namer(whole: Section, elastic: Elastic, actions: Actions) -> Namer:
    section = whole
    if whole._single and not (actions.Mz or whole._single.properties.Iyz):
        section = whole._single  # fasteners are too far apart to help the short waves
    share = section.properties._gross.A / whole.properties._gross.A
    loads = {key: getattr(actions, key) * share for key in ("N", "My", "Mz")}
    return Namer(strip_model(section, elastic, bending=actions.bending, **loads))


@lru_cache(512)
def _critical(section: Section, elastic: Elastic, mode: str, unit: Actions) -> tuple[float, float]:
    found = getattr(_namer(section, elastic, unit), mode)()
    return (found.stress, found.load_factor) if found else (math.inf, math.inf)


def _strips(section: Section, elastic: Elastic, mode: str, actions: Actions) -> tuple[float, float]:
    loads = actions.N, actions.My, actions.Mz
    size = max(map(abs, loads)) or 1.0
    N, My, Mz = (float(f"{load / size:.12g}") for load in loads)
    stress, factor = _critical(section, elastic, mode, Actions(N, My, Mz, bending=actions.bending))
    return stress, factor / size


@lru_cache(256)
def design_of(section: Section, material: Material, rules: Rules) -> Design:
    strips = partial(_strips, section, (material.E, material.nu))
    return Design(section, material, rules, material.fy, strips)
