"""Sections and loads for the tests of webs, and the clauses' formulae written out again."""

import math

import pytest

from stripwise.design.result import Sheet
from stripwise.design.rules import resolved
from stripwise.jobs import check, make_job
from stripwise.jobs.shared import design_of
from stripwise.jobs.sheeting import check_forces
from stripwise.jobs.span import Span
from stripwise.jobs.web_checks import check_web

GIRDER = {"shape": "i", "h": 630, "b": 220, "tw": 5, "tf": 15}
STOCKY = {"shape": "i", "h": 200, "b": 200, "tw": 9, "tf": 15, "r": 18}
CHANNEL = {"shape": "channel", "h": 200, "b": 80, "tw": 6, "tf": 11, "r": 12}
HOT_BOX = {"shape": "rhs", "h": 200, "b": 100, "t": 6, "forming": "hot_rolled"}
BOX = {"shape": "rhs", "h": 160, "b": 80, "t": 3, "r": 4}
LIPPED = {"shape": "lipped_channel", "h": 180, "b": 70, "c": 20, "t": 2, "r": 3}
ZED = {**LIPPED, "shape": "zed"}
HAT = {"shape": "hat", "h": 90, "b": 70, "c": 25, "t": 2, "r": 3, "web_angle": 75}
PAIR = {**LIPPED, "back_to_back": True}
SIGMA = {**LIPPED, "shape": "sigma", "web_outer": 40, "web_inner": 70, "web_offset": 15}
DECK = {"shape": "sheeting", "h": 100, "pitch": 275, "b": 140, "b_bottom": 40, "t": 1, "r": 3}
EVERY = {
    "girder": GIRDER,
    "stocky": STOCKY,
    "channel": CHANNEL,
    "hot box": HOT_BOX,
    "box": BOX,
    "lipped": LIPPED,
    "hat": HAT,
    "pair": PAIR,
    "deck": DECK,
}
every_shape = pytest.mark.parametrize("section", EVERY.values(), ids=EVERY)
HELD = {"continuous": True, "lateral": True, "twist": True}
LOAD, SUPPORT = "web under a load", "web at a support"
E, FY = 210_000, 355


def point(at, kN, bearing=None, height="top", **more):
    load = {"type": "point", "at": at, "value": f"{kN} kN", "height": height, **more}
    return load if bearing is None else load | {"bearing": bearing}


def line(start, end, kN, height="top", **more):
    value = f"{1000 * kN / (end - start)} kN/m"
    return {"type": "udl", "from": start, "to": end, "value": value, "height": height, **more}


def job_of(section, loads, tables=None, **member):
    member = {"length": 4000, "restraints": HELD, "loads": loads, **member}
    job = {"section": section, "material": {"grade": "S355", "fy": FY}, "member": member}
    return make_job(**job | (tables or {}))


def verdict(*arguments, **member):
    return check(job_of(*arguments, **member))


def checked(section, *arguments, **member):
    """The web's checks alone, which are much quicker than the whole member's."""
    job = job_of(section, *arguments, **member)
    rules = resolved(job.section, job.material, **job._spec.design.model_dump())
    span = Span(job, next(iter(job._cases)), design_of(job.section, job.material, rules))
    sheet = Sheet()
    (check_forces if section is DECK else check_web)(span, sheet)
    return sheet


def webs(found):
    """The worst utilisation under each name."""
    return {c.name: c.utilisation for c in sorted(found.checks, key=lambda c: c.utilisation)}


def named(found, name=LOAD):
    return max((c for c in found.checks if c.name == name), key=lambda c: c.utilisation)


def patch(h_w, t_w, b_f, t_f, s_s, k_F=6.0, c=None):
    """EN 1993-1-5 section 6; type (c) if c is given."""
    k_F = k_F if c is None else min(2 + 6 * (s_s + c) / h_w, k_F)
    F_cr, m_1 = 0.9 * k_F * E * t_w**3 / h_w, b_f / t_w
    for m_2 in (0, 0.02 * (h_w / t_f) ** 2):
        l_y = s_s + 2 * t_f * (1 + math.sqrt(m_1 + m_2))
        if c is not None:
            l_e = min(k_F * E * t_w**2 / (2 * FY * h_w), s_s + c)
            l_y = l_e + t_f * math.sqrt(min(m_1 / 2 + (l_e / t_f) ** 2, m_1) + m_2)
        if (slenderness := math.sqrt(l_y * t_w * FY / F_cr)) <= 0.5:
            break
    return min(0.5 / slenderness, 1) * l_y * t_w * FY


def eq_6_18(alpha, l_a, t, r, phi=90):
    shape = (1 - 0.1 * math.sqrt(r / t)) * (0.5 + math.sqrt(0.02 * l_a / t))
    return alpha * t**2 * math.sqrt(FY * E) * shape * (2.4 + (phi / 90) ** 2)
