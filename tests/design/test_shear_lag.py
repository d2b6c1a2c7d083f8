"""Wide flanges that shear lag leaves partly idle."""

import math

from pytest import approx
from support import job, named, steps

from stripwise.jobs import check

WIDE = {"shape": "rhs", "h": 100, "b": 300, "t": 10, "forming": "hot_rolled"}


def test_a_given_moment_and_shear_have_the_shear_lag_of_a_support():
    member = {"length": 5000, "supports": [2500]}
    given = check(job(WIDE, {"My": "-100 kNm", "Vz": "200 kN"}, member=member))
    assert steps(given)["kappa"] == approx(145 / 1250, rel=0.02)


def test_a_short_overhang_keeps_its_own_shear_lag_beside_a_long_one():
    def used(far):
        loads = [
            {"type": "point", "at": at, "value": f"{kN} kN"} for at, kN in ((0, far), (6050, 176))
        ]
        member = {
            "length": 6050,
            "ends": ["free", "free"],
            "supports": [1500, 5500],
            "loads": loads,
        }
        return named(check(job(WIDE, member=member)))["bending about y"].utilisation

    assert used(66) >= 0.999 * used(60)


def test_ribs_do_not_shorten_a_flange_for_shear_lag():
    points = [[y, 0] for y in range(0, 801, 200)] + [[y, 250] for y in range(800, -1, -200)]
    ribs = [[[y, z], [y, tip]] for y in (200, 400, 600) for z, tip in ((0, 70), (250, 180))]
    box = {"shape": "polyline", "closed": True, "t": 8, "points": points, "branches": ribs}
    load = {"type": "point", "at": 1600, "value": "200 kN"}
    verdict = check(
        job(box, grade="S235", member={"length": 1600, "ends": "cantilever", "loads": load})
    )
    assert steps(verdict)["kappa"] == approx(math.sqrt(1 + 105 / 400) * 400 / 3200, rel=0.01)


def test_a_pitched_flange_has_shear_lag():
    rise = 300 * math.tan(math.radians(15))
    points = [[0, 0], [600, 2 * rise], [600, 2 * rise + 300], [0, 300]]
    box = {"shape": "polyline", "closed": True, "t": 12, "points": points}
    member = {"length": 1200, "ends": "cantilever"}
    member["loads"] = {"type": "point", "at": 1200, "value": "100 kN"}
    assert steps(check(job(box, member=member)))["kappa"] == approx(math.hypot(300, rise) / 2400)


def test_one_given_moment_is_warned_of_its_shear_lag():
    verdict = check(job(WIDE, {"My": "-50 kNm"}, member={"length": 1500, "ends": "fixed"}))
    assert any("shear lag" in text for text in verdict.warnings)


def test_a_web_along_the_neutral_axis_does_not_lag():
    zed = {"shape": "zed", "h": 220, "b": 70, "c": 20, "t": 2.5, "r": 2}
    member = {"length": 1400, "loads": {"type": "udl", "value": "8 kN/m"}}
    member["restraints"] = {"at": 700, "lateral": True, "twist": True}
    equal, nearly = (check(job({**zed, "b_bottom": b}, member=member)) for b in (70, 70.1))
    assert nearly.utilisation == approx(equal.utilisation, rel=0.01)


def test_a_trace_of_one_moment_does_not_make_the_other_lag():
    angle = {"shape": "angle", "h": 120, "b": 120, "t": 8, "r": 8}
    member = {"length": 1300, "loads": {"type": "udl", "value": "4 kN/m"}}
    plain, traced = (
        check(job(angle, {"N": "1 kN", "Mz": Mz}, "1.4462", member=member))
        for Mz in (0, ["-1 N mm", "9 N mm"])
    )
    assert traced.utilisation == approx(plain.utilisation, rel=0.01)


def test_a_drawn_zeds_lips_lag_no_more_than_a_named_ones():
    zed = {"shape": "zed", "h": 210, "b": 90, "c": 28, "t": 2.5, "r": 2}
    points = job(zed).section._geometry.points.tolist()
    load = {"type": "point", "at": 400, "value": "-8 kN", "bearing": 80, "height": "top"}
    member = {"length": 1200, "loads": load}
    member["restraints"] = {"at": 600, "lateral": True, "twist": True}
    typed, drawn = (
        [each.utilisation for each in check(job(section, member=member)).checks]
        for section in (zed, {"shape": "polyline", "points": points, "t": 2.5, "r": 2})
    )
    assert drawn == approx(typed, rel=0.01)
