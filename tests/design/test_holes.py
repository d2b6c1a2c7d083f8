"""Where holes may be ignored, and where not."""

import pytest
from pytest import approx
from support import job

from stripwise.jobs import check

I = {"shape": "i", "h": 240, "b": 120, "tw": 8, "tf": 12}


@pytest.mark.parametrize(
    ("section", "key"), [({"shape": "tee", "h": 90, "b": 200, "tw": 8, "tf": 16}, "My"), (I, "Mz")]
)
def test_holes_count_where_no_whole_flange_is_in_tension(section, key):
    verdict = check(job(section, {key: "1 kNm"}, "S235", holes={"diameter": 16, "count": 1}))
    assert not verdict.passed and "holes" in verdict.not_checked[0]


def test_the_csm_gains_nothing_at_holes():
    by_class, by_csm = (
        check(job(I, {"My": "50 kNm"}, "1.4462", holes={"diameter": 10, "count": 1}, design=design))
        for design in ({}, {"method": "csm"})
    )
    assert by_csm.utilisation == approx(by_class.utilisation)


@pytest.mark.parametrize("actions", [{"N": "100 kN"}, {"Vz": "20 kN"}])
def test_an_opening_is_not_taken_for_a_bolt_hole(actions):
    bolt, opening = (check(job(I, actions, holes={"diameter": d, "count": 1})) for d in (22, 60))
    assert bolt.passed and not opening.passed


def test_an_angle_with_one_line_of_bolts_is_not_passed_as_concentric():
    angle = {"shape": "angle", "h": 90, "b": 90, "t": 8, "r": 8}
    one, both = (
        check(job(angle, {"N": "-100 kN"}, holes={"diameter": 18, "count": n, "edge": 40}))
        for n in (1, 2)
    )
    assert not one.passed and both.passed and both.not_checked


def test_a_pair_of_angles_with_one_line_of_bolts_is_not_passed_as_concentric():
    pair = {"shape": "angle", "h": 90, "b": 90, "t": 8, "r": 8, "back_to_back": True}
    verdict = check(job(pair, {"N": "-100 kN"}, holes={"diameter": 18, "count": 2, "edge": 40}))
    assert verdict.utilisation < 1 and not verdict.passed


def test_a_position_that_is_repeated_is_another_hole():
    repeated, counted = (
        check(job(I, {"N": "-100 kN"}, holes={"diameter": 22, **holes})).values["N_t_Rd"]
        for holes in ({"positions": [[0, 30], [0, 90]] * 2}, {"count": 4})
    )
    assert repeated == approx(counted)


def test_holes_in_flanges_that_a_bimoment_bends_are_not_ignored():
    tables = {
        "member": {"length": 1500, "ends": "cantilever"},
        "holes": {"diameter": 26, "count": 4},
    }
    verdict = check(job({"name": "HEA 200"}, {"T": "2 kNm"}, **tables))
    assert not verdict.passed and "holes" in verdict.not_checked[0]


@pytest.mark.parametrize("others", [[], [[2000, 130]], [[2500, 140], [2500, 190]]])
def test_the_row_with_the_widest_gauge_sets_k_r(others):
    stud = {"shape": "lipped_channel", "h": 180, "b": 60, "c": 18, "t": 2, "r": 3}
    holes = {"diameter": 13, "edge": 45, "positions": [[0, 120], [0, 210], *others]}
    tie = job(stud, {"N": "-50 kN"}, "S350GD", holes=holes)
    k_r, net = 1 + 3 * (13 / 90 - 0.3), tie.section.properties.A - 2 * 13 * 2
    assert check(tie).values["N_t_Rd"] == approx(k_r * net * 420 / 1.25)


@pytest.mark.parametrize("others", [[[2000, 55], [2060, 55]], [[120, 44]], [[900, 40], [900, 140]]])
def test_other_holes_do_not_hide_a_connection_by_one_leg(others):
    holes = {"diameter": 18, "positions": [[0, 40], [60, 40], *others]}
    verdict = check(job({"name": "L 90x90x8"}, {"N": "-100 kN"}, holes=holes))
    assert not verdict.passed and "one leg" in verdict.not_checked[0]
