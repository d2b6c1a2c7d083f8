"""Poles, hems, welded polylines and rolled pairs."""

import math

import pytest
from pytest import approx
from support import job, named

from stripwise.core import ScopeError
from stripwise.jobs import buckle, check

MEMBER = {"length": 4000}
ACTIONS = {"N": "200 kN", "My": "30 kNm"}


def pole(sides, radius, t):
    angles = [math.tau * k / sides for k in range(sides)]
    points = [[radius * math.cos(angle), radius * math.sin(angle)] for angle in angles]
    return {"shape": "polyline", "points": points, "closed": True, "t": t}


@pytest.mark.parametrize("sides", [12, 14])
def test_a_pole_buckles_side_by_side(sides):
    column, b = job(pole(sides, 225, 3), {"N": "100 kN"}), 450 * math.sin(math.pi / sides)
    x = b / 3 / (28.4 * math.sqrt(235 / 355) * 2)
    assert check(column).values["N_c_Rd"] == approx((x - 0.22) / x**2 * sides * b * 3 * 355, 2e-3)
    assert buckle(column).local.stress == approx(4 * 189_800 * (3 / b) ** 2, rel=0.01)


@pytest.mark.parametrize("sides", [24, 48, 120])
def test_a_pole_of_many_sides_buckles_as_a_shell(sides):
    column = job(pole(sides, 300, 3), {"N": "100 kN"})
    x, alpha = math.sqrt(355 / (0.605 * 0.6 * 2100)), 0.62 / (1 + 1.91 * (10 / 16) ** 1.44)
    chi = 1 - 0.6 * (x - 0.2) / (math.sqrt(alpha / 0.4) - 0.2)
    resistance = chi * column.section.properties.A * 355 / 1.1
    assert check(column).values["N_c_Rd"] == approx(resistance, rel=0.005)
    beam = job(pole(sides, 300, 3), {"My": "10 kNm"})
    resistance = chi * beam.section.properties.Wel_y * 355 / 1.1
    assert check(beam).values["My_c_Rd"] == approx(resistance, rel=0.01)
    for other in ({"grade": "1.4462"}, {"design": {"rules": "aisi-dsm"}}):
        verdict = check(job(pole(sides, 300, 3), {"N": "100 kN"}, **other))
        assert not verdict.passed and "EN 1993-1-6" in verdict.not_checked[0]


def test_a_hem_counts_in_tension_and_not_in_compression():
    plain = [[45, 0], [0, 0], [0, 90], [45, 90]]
    hemmed = [[30, 1.5], [45, 1.5], *plain, [45, 88.5], [30, 88.5]]

    def resistance(points, N, key):
        return check(job({"shape": "polyline", "points": points, "t": 1.5}, {"N": N})).values[key]

    assert resistance(hemmed, "-1 kN", "N_t_Rd") == approx((180 + 33) * 1.5 * 355)
    assert resistance(hemmed, "1 kN", "N_c_Rd") == approx(resistance(plain, "1 kN", "N_c_Rd"))


@pytest.mark.parametrize("grade", ["S355", "1.4301"])
def test_a_welded_polyline_that_is_an_i_is_checked_as_one(grade):
    flanges = [{"points": [[-90, z], [0, z], [90, z]], "t": 12} for z in (0, 388)]
    drawn = {"shape": "polyline", "points": [[0, 0], [0, 388]], "t": 6, "branches": flanges}
    found, typed = (
        check(job(section, ACTIONS, grade, member=MEMBER))
        for section in (
            {**drawn, "forming": "welded"},
            {"shape": "i", "h": 400, "b": 180, "tw": 6, "tf": 12},
        )
    )
    assert found.utilisation == approx(typed.utilisation)


def test_a_welded_cross_buckles_by_twisting():
    arms = [[[0, -150], [0, 0], [0, 150]]]
    cross = {"shape": "polyline", "points": [[-150, 0], [150, 0]], "t": 8, "branches": arms}
    column = job({**cross, "forming": "welded"}, {"N": "500 kN"}, member=MEMBER)
    verdict = check(column)
    twisting = 80_770 * (8 / 150) ** 2 * column.section.properties.A
    assert verdict.section_class == 4 and 0.5 < verdict.values["N_b_Rd"] / twisting < 0.9


def test_rolled_channels_make_a_pair():
    one, two = (
        job({"name": "UPE 180", "back_to_back": paired}, {"N": "100 kN"})
        for paired in (False, True)
    )
    p = one.section.properties
    assert two.section.properties.Iz == approx(2 * (p.Iz + p.A * p.yc**2))
    assert check(two).values["N_c_Rd"] == approx(2 * p.A * 355)


def hemmed(points, t, length):
    """With a flat hem at each end, turned to the left of the line."""
    for side in (1, -1):
        (y0, z0), (y1, z1) = points[-2:]
        dy, dz = (each / math.dist(*points[-2:]) for each in (y1 - y0, z1 - z0))
        fold = [y1 - side * t * dz, z1 + side * t * dy]
        points = [*points, fold, [fold[0] - length * dy, fold[1] - length * dz]][::-1]
    return points


@pytest.mark.parametrize(
    "points",
    [
        [[55, 112], [55, 120], [0, 120], [0, 0], [55, 0], [55, 8]],
        [[55, 102], [55, 120], [0, 120], [0, 0], [55, 0], [55, 18]],
        [[-25, 0], [0, 0], [0, 70], [50, 70], [50, 0], [75, 0]],
    ],
)
def test_hems_leave_lips_and_webs_as_they_were(points):
    plain, with_hems = (
        check(
            job(
                {"shape": "polyline", "points": each, "t": 1.5},
                {"N": "1 kN", "Vz": "1 kN"},
                design={"distortional": "spring"},
            )
        )
        for each in (points, hemmed(points, 1.5, 4))
    )
    for key in ("N_c_Rd", "Vz_Rd"):
        assert with_hems.values[key] == approx(plain.values[key], rel=0.02)


def test_a_mirrored_channel_is_not_turned_round():
    def used(side):
        points = [[side * 90, 0], [0, 0], [0, 320], [side * 90, 320]]
        drawn = {"shape": "polyline", "points": points, "t": [12, 6, 12], "forming": "welded"}
        verdict = check(job(drawn, {"Mz": f"{-side * 10} kNm"}))
        return verdict.section_class, verdict.utilisation

    assert used(-1) == approx(used(1), rel=0.03) and used(-1)[0] == 4


def test_a_welded_poles_bends_buckle_too():
    folded, welded = (
        check(job({**pole(20, 400, 5), "r": 60, "forming": forming}, {"My": "100 kNm"}))
        for forming in ("press_braked", "welded")
    )
    assert welded.utilisation == approx(folded.utilisation, rel=0.002)


def test_a_welded_boxs_flange_is_measured_between_its_webs():
    def section_class(clear):
        points = [[0, 0], [clear + 6, 0], [clear + 6, 300], [0, 300]]
        box = {"shape": "polyline", "points": points, "closed": True, "t": [16, 6, 16, 6]}
        return check(job({**box, "forming": "welded"}, {"My": "10 kNm"}, "S235")).section_class

    assert [section_class(38 * 16 + more) for more in (-2, 2)] == [2, 3]


@pytest.mark.parametrize(
    "rib", [[[-20, 220], [0, 220], [20, 220]], [[-10, 320], [0, 320], [10, 320]]]
)
def test_a_small_rib_is_no_firm_support(rib):
    flange = {"points": [[-110, 0], [0, 0], [110, 0]], "t": 14}
    tee = {"shape": "polyline", "points": [[0, 0], [0, 320]], "t": 8, "forming": "welded"}
    pressed, pulled = (
        check(job({**tee, "branches": [flange, rib]}, {"My": My})) for My in ("10 kNm", "-10 kNm")
    )
    assert not pressed.passed and "a rib or a bulb" in pressed.not_checked[0]
    assert pulled.passed


@pytest.mark.parametrize(
    "stiffener",
    [
        [[0, 750], [50, 800], [0, 850]],
        [[0, 700], [70, 750], [70, 850], [0, 900]],
        [[0, 800], [60, 820]],
    ],
)
def test_a_longitudinal_stiffener_does_not_divide_a_web_in_shear(stiffener):
    flanges = [{"points": [[-200, z], [0, z], [200, z]], "t": 20} for z in (0, 1600)]
    girder = {"shape": "polyline", "points": [[0, 0], [0, 1600]], "t": 8, "forming": "welded"}
    plain, stiffened = (
        check(job({**girder, "branches": branches}, {"Vz": "500 kN"})).utilisation
        for branches in (flanges, [*flanges, stiffener])
    )
    assert stiffened == approx(plain, rel=0.02)


def test_a_hem_is_no_lip_against_crippling():
    points = [[24, 110], [0, 110], [0, 0], [24, 0]]
    member = {"length": 1200, "bearing": 60, "loads": {"type": "udl", "value": "5 kN/m"}}
    plain, with_hems = (
        named(check(job({"shape": "polyline", "points": each, "t": 1.5}, member=member)))
        for each in (points, hemmed(points, 1.5, 12))
    )
    assert with_hems["web at a support"].resistance == approx(plain["web at a support"].resistance)


def test_a_box_on_its_side_has_flange_induced_buckling_too():
    points = [[0, 0], [500, 0], [500, 1300], [0, 1300]]
    box = {"shape": "polyline", "closed": True, "t": [32, 6, 32, 6], "forming": "welded"}
    upright, lying = (
        named(check(job({**box, "points": each}, {key: "1000 kNm"}, "S690")))
        for each, key in ((points, "My"), ([point[::-1] for point in points], "Mz"))
    )
    name = "flange-induced buckling"
    assert lying[name].utilisation == approx(upright[name].utilisation)


def test_a_welded_boxs_webs_are_clear_between_its_flanges():
    points = [[0, 0], [220, 0], [220, 280], [0, 280]]
    box = {"shape": "polyline", "points": points, "closed": True, "t": [28, 12, 28, 12]}
    verdict = check(job({**box, "forming": "welded"}, {"Vz": "100 kN"}, "S690"))
    assert verdict.values["Vz_Rd"] == approx(2 * 252 * 12 * 690 / math.sqrt(3))


@pytest.mark.parametrize("nose", [[[51.5, 1.5]], [[51.3, 0.8], [51.3, 2.2]]])
def test_a_hem_with_a_nose_of_facets_is_a_hem(nose):
    half = [[36, 3], [50, 3], *nose[::-1], [50, 0], [0, 0]]
    points = half + [[y, 110 - z] for y, z in half[::-1]]
    verdict = check(job({"shape": "polyline", "points": points, "t": 1.5}, {"N": "1 kN"}))
    plain = check(
        job(
            {"shape": "polyline", "points": [[50, 0], [0, 0], [0, 110], [50, 110]], "t": 1.5},
            {"N": "1 kN"},
        )
    )
    assert verdict.values["N_c_Rd"] == approx(plain.values["N_c_Rd"], rel=0.01)


def test_a_stiffened_box_is_not_verified_and_a_box_of_two_cells_is():
    box = {"shape": "polyline", "points": [[0, 0], [900, 0], [900, 600], [0, 600]], "t": 10}
    stiffened, divided = (
        check(
            job(
                {**box, "closed": True, "forming": "welded", "branches": [[[450, 0], [450, z]]]},
                ACTIONS,
            )
        )
        for z in (120, 600)
    )
    assert not stiffened.passed and "EN 1993-1-5 4.5" in stiffened.not_checked[0]
    assert divided.passed


def test_a_mirrored_welded_channel_has_its_clear_web_in_shear():
    channel = {"shape": "polyline", "points": [[-80, 0], [0, 0], [0, 180], [-80, 180]], "t": 12}
    verdict = check(job({**channel, "forming": "welded"}, {"Vz": "10 kN"}))
    assert verdict.values["Vz_Rd"] == approx(168 * 12 * 355 / math.sqrt(3))


@pytest.mark.parametrize("overhang", [10, 90])
def test_a_box_girder_is_a_box_however_far_its_flanges_overhang(overhang):
    flanges = [[[-overhang, z], [0, z], [320, z], [320 + overhang, z]] for z in (0, 640)]
    webs = [{"points": [[y, 0], [y, 640]], "t": 5} for y in (0, 320)]
    box = {"shape": "polyline", "points": flanges[0], "t": 12, "forming": "welded"}
    box["branches"] = [flanges[1], *webs]
    shear = check(job(box, {"Vz": "1 kN"})).utilisation
    bending = check(job(box, {"Mz": "1 kNm"})).utilisation
    both = check(job(box, {"Vz": f"{0.9 / shear} kN", "Mz": f"{0.7 / bending} kNm"}))
    assert both.utilisation == approx(0.7 + (2 * 0.9 - 1) ** 2, rel=0.02)  # EN 1993-1-5 7.1(5)
    load = {"type": "point", "at": 4000, "value": "50 kN", "eccentricity": 160}
    verdict = check(job(box, member={"length": 8000, "loads": load}))
    assert any("distortion" in text for text in verdict.not_checked)


@pytest.mark.parametrize("sides", [12, 24, 48])
def test_a_welded_pole_buckles_in_torsion_as_a_tube_does(sides):
    drawn, tube = (
        check(job({**section, "forming": "welded"}, {"T": "50 kNm"})).utilisation
        for section in (pole(sides, 350, 3), {"shape": "chs", "d": 703, "t": 3})
    )
    assert 1 <= drawn / tube < 1.1


def test_a_welded_pole_that_is_nearly_all_bend_is_refused():
    with pytest.raises(ScopeError, match="the radius 250 mm"):
        check(job({**pole(12, 300, 3), "r": 250, "forming": "welded"}, {"N": "100 kN"}))
