"""Walls that buckle in shear, or under their flanges."""

import math

from pytest import approx
from support import job, named

from stripwise.jobs import check


def test_a_web_that_is_all_in_compression_has_no_help_from_the_flanges():
    """EN 1993-1-5 7.1(5): M_f,Rd = 0, and eta_1 is the effective section's."""
    girder = {"shape": "i", "h": 700, "b": 240, "tw": 6, "tf": 14}
    found = named(check(job(girder, {"N": "2200 kN", "Vz": "340 kN"})))
    eta_1, eta_3 = (found[key].utilisation for key in ("compression", "shear buckling along z"))
    assert found["bending and shear"].utilisation == approx(eta_1 + (2 * eta_3 - 1) ** 2)


def test_the_other_moment_presses_the_buckled_wall_of_a_box():
    """EN 1993-1-5 7.1(5) gives 0.401 + 0.740."""
    verdict = check(job({"name": "SHS 300x4"}, {"Mz": "47 kNm", "Vz": "356 kN"}))
    assert verdict.utilisation == approx(1.141, rel=0.03)


def test_a_channel_s_flange_buckles_into_its_web_too():
    channel = {"shape": "channel", "h": 1260, "b": 250, "tw": 4, "tf": 30, "forming": "welded"}
    limit = 0.55 * 210_000 / 345 * math.sqrt(1200 * 4 / (250 * 30))
    found = named(check(job(channel, {"My": "100 kNm"})))["flange-induced buckling"]
    assert found.utilisation == approx(300 / limit, rel=0.03)


def test_a_box_s_thick_flange_buckles_into_its_thin_webs():
    points = [[0, 0], [500, 0], [500, 1000], [0, 1000]]
    box = {"shape": "polyline", "closed": True, "t": [25, 3, 25, 3], "points": points}
    found = named(check(job(box, {"My": "100 kNm"}, "1.4462")))["flange-induced buckling"]
    assert found.utilisation > 2


def test_fillets_that_cannot_carry_the_shear_flow_are_not_verified():
    girder = {"shape": "i", "h": 600, "b": 300, "tw": 15, "tf": 30}
    thin, thick = (check(job(girder | {"weld": leg}, {"Vz": "1100 kN"})) for leg in (3, 8))
    assert thick.passed and not thin.passed


def test_a_box_s_slender_flange_buckles_under_its_shear_flow():
    box = {"shape": "rhs", "h": 100, "b": 400, "t": 3, "r": 3}
    found = check(job(box, {"My": "15 kNm", "Vz": "100 kN"}))
    assert found.utilisation == approx(0.826 + (2 * 79 / 91 - 1) ** 2, rel=0.1)  # 7.1(5) by hand


def test_a_web_that_is_all_in_compression_has_no_help_from_its_flanges():
    girder = {"shape": "i", "h": 1020, "b": 200, "tw": 6, "tf": 10}
    found = named(check(job(girder, {"N": "700 kN", "Vz": "410 kN"})))
    eta_1, eta_3 = (found[name].utilisation for name in ("compression", "shear buckling along z"))
    assert found["bending and shear"].utilisation == approx(eta_1 + (2 * eta_3 - 1) ** 2)


def test_past_its_buckling_a_web_s_welds_must_match_its_strength():
    girder = {"shape": "i", "h": 1060, "b": 400, "tw": 8, "tf": 30, "weld": 4}
    member = {
        "length": 3000,
        "loads": [{"type": "point", "at": 1500, "value": "2100 kN"}],
        "stiffeners": [{"at": [0, 1500, 3000], "b": 170, "t": 20}],
    }
    verdict = check(job(girder, member=member))
    assert not verdict.passed and "welds" in verdict.not_checked[0]


def test_a_box_s_flange_buckles_in_shear_with_no_moment():
    box = {"shape": "rhs", "h": 100, "b": 400, "t": 2.5}
    found = named(check(job(box, {"Vz": "95 kN"})))["shear buckling of a flange"]
    assert found.utilisation == approx(90 / 75, rel=0.04)


def test_one_flange_carries_no_moment_for_a_web_in_shear():
    channel = {"shape": "channel", "h": 120, "b": 40, "t": 4}
    verdict = check(job(channel, {"Mz": "0.18 kNm", "Vy": "61.3 kN"}))
    found = named(verdict)
    m, v = (found[name].utilisation for name in ("bending about z", "shear along y"))
    assert verdict.utilisation == approx(m + (2 * v - 1) ** 2)
