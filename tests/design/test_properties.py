"""Seeded property tests over every shape and rule set."""

import json
import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from stripwise.core import ScopeError
from stripwise.jobs import check, make_job

CARBON = [{}, {"annex": "uk"}, {"interaction": "annex_a"}, {"general_method": True}]
FOLDED = [{}, {"distortional": "fsm"}, {"rules": "aisi-dsm"}, {"interaction": "power"}]
STAINLESS = [{}, {"rules": "en1993-1-4"}, {"f_factor": True}, {"method": "csm"}]


@st.composite
def jobs(draw):
    h, t = draw(st.integers(100, 300)), draw(st.sampled_from([1.5, 2.5, 4, 8]))
    b = round(h * draw(st.sampled_from([0.4, 0.6, 1.1])))
    folded = {"h": h, "b": b, "t": t, "r": t / 2}
    lipped = {**folded, "c": max(b / 4, 3 * t)}
    groove = [
        [b, 20],
        [b, 0],
        [0, 0],
        [0, h / 2 - 10],
        [12, h / 2],
        [0, h / 2 + 10],
        [0, h],
        [b, h],
    ]
    thin = [
        {"shape": "lipped_channel", **lipped},
        {"shape": "lipped_channel", **lipped, "back_to_back": True},
        {"shape": "zed", **lipped},
        {"shape": "hat", **lipped},
        {"shape": "sigma", **lipped, "web_outer": h / 5, "web_inner": h / 3, "web_offset": 15},
        {"shape": "polyline", "points": groove, "t": min(t, 2.5), "r": 1},
        {"shape": "channel", **folded},
        {"shape": "angle", **folded},
    ]
    solid = [
        {"shape": "i", "h": h, "b": b, "tw": t, "tf": 1.5 * t},
        {"shape": "i", "h": h, "b": b, "tw": t, "tf": 1.5 * t, "b_bottom": b / 2},
        {"shape": "tee", "h": h / 2, "b": b, "tw": t, "tf": t},
        {"shape": "channel", "h": h, "b": b / 2, "tw": t, "tf": 1.5 * t},
        {"shape": "rhs", **folded},
        {"shape": "chs", "d": h, "t": 2 * t},
        {"shape": "ehs", "h": h, "b": 0.6 * h, "t": 2 * t},
    ]
    section, grade = draw(st.sampled_from(thin + solid)), draw(st.sampled_from(["S355", "1.4301"]))
    options = STAINLESS if grade == "1.4301" else FOLDED if section in thin else CARBON
    size = h * t * draw(st.sampled_from([0.005, 0.03, 0.15]))
    shares = [draw(st.sampled_from([0, 1, 1, -1])) for _ in range(4)]
    assume(any(shares))
    N, My, Mz, q = (
        size * s * k for s, k in zip(shares, (1, h / 2e3, b / 8e3, h / 2e3), strict=True)
    )
    design, ends = draw(st.sampled_from(options)), draw(st.sampled_from(["pinned", "cantilever"]))

    def job(scale=1.0, length=3000, loaded=True):
        actions = {"N": f"{N * scale} kN", "Mz": f"{Mz * scale} kNm"}
        member = {"length": length, "ends": ends, "bearing": 60}
        if q and loaded:
            member["loads"] = {"type": "udl", "value": f"{q * scale} kN/m", "height": "top"}
        else:
            actions["My"] = f"{(My or q) * scale} kNm"
        tables = {"actions": actions, "member": member, "design": design}
        try:
            return check(make_job(section=section, material={"grade": grade}, **tables))
        except ScopeError:
            assume(False)

    return job


@settings(max_examples=120)
@given(jobs())
def test_every_result_is_sound(job):
    verdict = job()
    json.dumps(verdict.to_dict(), allow_nan=False)
    assert verdict.checks and all(
        0 < c.resistance < math.inf and c.effect >= 0 for c in verdict.checks
    )
    assert all(value is None or value > 0 for value in verdict.values.values())
    assert not any("no usable" in reason for reason in verdict.not_checked)
    p = verdict._design.section.properties
    assert (verdict.values["A_eff"] or 0) <= p.A and (verdict.values["Wy_eff"] or 0) <= p.Wel_y


@settings(max_examples=60)
@given(jobs(), st.sampled_from([1.02, 1.5, 4]))
def test_utilisation_never_falls_as_the_actions_grow(job, scale):
    assert job(scale).utilisation >= job().utilisation


@settings(max_examples=60)
@given(jobs(), st.integers(400, 8000), st.sampled_from([1.03, 2]))
def test_resistance_never_rises_with_length(job, length, stretch):
    short, long = (job(length=L, loaded=False).values for L in (length, length * stretch))
    for key in ("N_b_Rd", "M_b_Rd"):
        assert not short[key] or long[key] <= short[key] * (1 + 1e-9)


@pytest.mark.parametrize("My", [0.001, 1, 5])
def test_a_small_moment_does_not_lift_a_column_out_of_class_4(My):
    def column(moment):
        section = {"shape": "i", "h": 450, "b": 190, "tw": 8, "tf": 13}
        actions = {"N": "300 kN", "My": f"{moment} kNm"}
        tables = {"material": {"grade": "S355"}, "actions": actions, "member": {"length": 3000}}
        return check(make_job(section=section, **tables))

    assert column(My).section_class == 4
    assert column(My).values["N_b_Rd"] == column(0).values["N_b_Rd"]
