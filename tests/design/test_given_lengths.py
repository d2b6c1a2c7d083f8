"""Given lengths and factors beside the restraints that a member has."""

import pytest
from pytest import approx
from support import job, steps

from stripwise.jobs import check, mcr

I = {"shape": "i", "h": 360, "b": 170, "tw": 10, "tf": 14}
COLUMN = {"N": "300 kN"}
RAILS = {"at": [2500, 5000], "lateral": True, "height": "top"}


@pytest.mark.parametrize("grade", ["S355", "1.4301"])
@pytest.mark.parametrize(
    "lengths", [{"Lcr_z": 2500}, {"Lcr_T": 7500}, {"Lcr_z": 1000, "Lcr_T": 1000}, {"Lcr_y": 3000}]
)
def test_a_given_length_leaves_the_twist_about_a_braced_flange(grade, lengths):
    member = {"length": 7500, "restraints": RAILS}
    plain, given = (check(job(I, COLUMN, grade, member=member | each)) for each in ({}, lengths))
    assert given.values["N_b_Rd"] == approx(plain.values["N_b_Rd"], rel=1e-3)
    assert steps(given)["N_cr,TF"] == approx(mcr(job(I, COLUMN, grade, member=member)).Ncr, 1e-3)


@pytest.mark.parametrize(
    "member",
    [
        {"ends": "cantilever", "Lcr_y": 4000, "Lcr_z": 4000},
        {"restraints": {"at": 2000, "lateral": "0.05 kN/mm"}, "Lcr_z": 2000},
    ],
)
def test_a_given_length_cannot_overrule_a_free_end_or_a_soft_brace(member):
    own = {key: value for key, value in member.items() if not key.startswith("Lcr")}
    plain, given = (check(job(I, COLUMN, member={"length": 4000, **m})) for m in (own, member))
    assert given.utilisation == approx(plain.utilisation)
    assert any("contradicts" in warning for warning in given.warnings)


@pytest.mark.parametrize("given", [{"Mcr": "900 kNm"}, {"C1": 1.0, "L_LT": 2500}])
def test_a_given_mcr_cannot_overrule_the_restraints(given):
    member, hogging = {"length": 7500, "restraints": RAILS}, {"My": "-100 kNm"}
    verdict = check(job(I, hogging, member=member | given))
    assert verdict.values["Mcr"] == approx(mcr(job(I, hogging, member=member)).Mcr)
    assert any("contradicts" in warning for warning in verdict.warnings)


@pytest.mark.parametrize("design", [{}, {"general_method": True}])
@pytest.mark.parametrize("N", [0, "10 kN"])
def test_a_length_past_the_forks_is_not_verified(N, design):
    member = {"length": 3000, "Lcr_z": 6000}
    verdict = check(job(I, {"N": N, "My": "10 kNm"}, member=member, design=design))
    assert verdict.utilisation < 1 and not verdict.passed
    assert "Lcr_z = 6000 mm contradicts" in verdict.not_checked[0]
    assert check(job(I, {"N": N, "My": "10 kNm"}, member=member | {"Mcr": "200 kNm"})).passed


def test_less_fixity_in_a_length_lowers_mcr():
    member = {"length": 8000, "ends": "fixed", "loads": {"type": "udl", "value": "10 kN/m"}}
    fixed, given, forks = (
        check(job(I, member=member | each)).values["Mcr"]
        for each in ({}, {"Lcr_z": 8000}, {"ends": "fixed_in_plane"})
    )
    assert given == approx(forks, rel=1e-3) and given < 0.9 * fixed


def test_the_general_method_keeps_a_lower_given_mcr():
    member = {"length": 5000, "Mcr": "80 kNm"}
    usual, general = (
        check(job(I, {"My": "50 kNm"}, member=member, design={"general_method": g}))
        for g in (False, True)
    )
    assert general.utilisation == approx(usual.utilisation, rel=1e-3)


def test_a_long_l_lt_is_not_dropped_about_z():
    hat = {"shape": "hat", "h": 40, "b": 100, "c": 20, "t": 2, "r": 2}
    verdict = check(job(hat, {"Mz": "1 kNm"}, member={"length": 1500, "C1": 1, "L_LT": 3000}))
    assert not verdict.passed and "L_LT" in verdict.not_checked[0]


def test_C1_does_not_cancel_a_long_length_of_a_tube():
    member = {"length": 8000, "Lcr_z": 16_000}
    plain, given = (
        check(job({"name": "RHS 250x50x5"}, {"My": "40 kNm"}, member=member | more)).values["Mcr"]
        for more in ({}, {"C1": 1.0})
    )
    assert given == approx(plain)


def test_simple_construction_does_not_drop_a_given_C_m():
    braces = {"at": [1600, 3200, 4800, 6400], "lateral": True, "twist": True}
    member = {"length": 8000, "Cmy": 0.9, "restraints": [braces]}
    actions = {"N": "800 kN", "My": ["83 kNm", 0]}
    simple, annex_b = (
        check(job({"name": "HEB 200"}, actions, member=member, design=design)).utilisation
        for design in ({"interaction": "simple"}, {})
    )
    assert simple == approx(annex_b)


def test_a_given_C_m_does_not_lower_the_uniform_N_e():
    channel = {"shape": "channel", "h": 100, "b": 50, "t": 2, "r": 2}
    plain, given = (
        check(job(channel, {"N": "35 kN"}, "S350GD", member={"length": 1200, **more})).utilisation
        for more in ({}, {"Cmz": 0.4})
    )
    assert given == approx(plain)


def test_a_given_C_m_is_raised_for_sway_between_clamps():
    member = {"length": 8000, "ends": "fixed", "Lcr_y": 8000, "Cmy": 0.4}
    actions = {"N": "900 kN", "My": ["100 kNm", "-100 kNm"]}
    assert steps(check(job({"name": "HEB 200"}, actions, member=member)))["C_my"] == 0.9
