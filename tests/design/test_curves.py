"""The buckling curve that a member takes."""

import math

import pytest
from pytest import approx
from support import job, steps

from stripwise.jobs import check, make_job

I = {"shape": "i", "h": 360, "b": 170, "tw": 10, "tf": 14}


def test_the_curve_is_that_of_the_segments():
    member = {"length": 6000, "loads": {"type": "udl", "value": "20 kN/m"}}
    member["segments"] = [{"to": 3000, "h": 500}, {"from": 3000, "h": 501}]
    assert steps(check(job({**I, "h": 300}, member=member)))["alpha_LT"] == 0.76


@pytest.mark.parametrize("grade", ["S355", "1.4401"])
def test_a_drawn_girder_has_the_lateral_curve_of_a_welded_one(grade):
    flanges = [{"points": [[-80, z], [0, z], [80, z]], "t": 12} for z in (-194, 194)]
    drawn = {"shape": "polyline", "points": [[0, -194], [0, 194]], "t": 8, "branches": flanges}
    welded = {"shape": "i", "h": 400, "b": 160, "tw": 8, "tf": 12}
    one, other = (
        check(job(each, {"My": "130 kNm"}, grade, member={"length": 4000})).utilisation
        for each in (drawn, welded)
    )
    assert other <= one * 1.005 < 1.1 * other


def test_the_plateau_of_0_4_is_for_cold_formed_stainless_steel_alone():
    def chi(section):
        tables = {"member": {"length": 2000}, "design": {"rules": "en1993-1-4"}}
        found = steps(check(job(section, {"N": "200 kN"}, "1.4401", **tables)))
        return found["chi_z"], found["lambda_z"]

    flanges = [{"points": [[-60, z], [0, z], [60, z]], "t": 8} for z in (0, 142)]
    drawn = {"shape": "polyline", "points": [[0, 0], [0, 142]], "t": 6, "branches": flanges}
    for section, alpha in ((drawn, 0.76), ({"name": "CHS 114.3x5", "forming": "hot_rolled"}, 0.49)):
        found, x = chi(section)
        phi = (1 + alpha * (x - 0.2) + x**2) / 2
        assert found == approx(1 / (phi + math.sqrt(phi**2 - x**2)))


@pytest.mark.parametrize("ends", ["fixed_in_plane", ["fixed_in_plane", "pinned"]])
def test_the_recommended_k_c_is_that_of_table_6_6(ends):
    member = {"length": 6000, "ends": ends, "loads": [{"type": "udl", "value": "40 kN/m"}]}
    own, given = (
        check(job({"name": "IPE 300"}, member=member | more, design={"ltb": "rolled"}))
        for more in ({}, {"kc": 0.91})
    )
    assert own.utilisation == approx(given.utilisation, rel=0.002)


def test_a_welded_box_has_no_plateau_under_the_uks_annex():
    box = {"shape": "rhs", "h": 600, "b": 200, "t": 16, "r": 0, "forming": "welded"}
    found = steps(
        check(job(box, {"My": "9 kNm"}, member={"length": 14000}, design={"annex": "uk"}))
    )
    x = found["lambda_LT"]
    assert found["Phi_LT"] == approx(0.5 * (1 + 0.76 * (x - 0.2) + x**2))


def test_a_given_strength_does_not_earn_the_curves_of_S460():
    tables = {
        "section": {"name": "HEB 200"},
        "actions": {"N": "500 kN"},
        "member": {"length": 4000},
    }
    low, high = (
        steps(check(make_job(material={"grade": grade, "fy": 470, "fu": 560}, **tables)))
        for grade in ("S355", "S460")
    )
    assert (low["alpha_z"], high["alpha_z"]) == (0.49, 0.21)


def test_unequal_flanges_add_nothing_to_the_factor_f():
    section = {
        "shape": "i",
        "h": 300,
        "b": 100,
        "tf": 12,
        "b_bottom": 200,
        "tf_bottom": 16,
        "tw": 10,
    }
    member = {"length": 3000, "loads": [{"type": "udl", "value": "80 kN/m"}]}
    verdict = check(job(section, grade="1.4301", member=member, design={"f_factor": True}))
    assert steps(verdict)["k_c"] == approx(1.13**-0.5, rel=5e-3)


def test_an_ignored_lip_does_not_earn_the_curve_of_a_lipped_channel():
    section = {"shape": "lipped_channel", "h": 100, "b": 50, "c": 5, "t": 3, "r": 1}
    verdict = check(job(section, {"N": "38 kN"}, "1.4301", member={"length": 1800}))
    assert steps(verdict)["alpha_z"] == 0.76
