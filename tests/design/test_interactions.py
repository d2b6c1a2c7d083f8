"""Actions together on a cross-section, against plasticity and elasticity worked through here."""

import math

import numpy as np
import pytest
from pytest import approx
from support import job, named, steps

from stripwise import sections
from stripwise.design.plastic import plastic_surface
from stripwise.jobs import check

ROOT_3 = math.sqrt(3)
I = {"shape": "i", "h": 240, "b": 120, "tw": 8, "tf": 12}


def test_the_surface_of_an_i_section():
    surface = plastic_surface(sections.i_section(240, 120, 8, 12))
    W_y, W_z = 1440 * 228 + 8 * 216**2 / 4, 2 * 12 * 120**2 / 4 + 216 * 8**2 / 4
    for core in (0, 70, 216):  # the depth of web that carries N
        assert surface.use(np.array([8 * core, W_y - 8 * core**2 / 4, 0])) == approx(1, abs=2e-3)
    core = 50  # the width of each flange that carries N, with all of the web
    forces = np.array([216 * 8 + 24 * core, 0, W_z - 216 * 16 - 24 * core**2 / 4])
    assert surface.use(forces) == approx(1, abs=2e-3)


def test_the_surface_of_a_thin_tube():
    tube = sections.chs(400, 2)
    p, n = tube.properties, 0.4
    forces = np.array([n * p.A, 0.6, 0.8]) * [1, *[p.Wpl_y * math.cos(n * math.pi / 2)] * 2]
    assert plastic_surface(tube).use(forces) == approx(1, abs=4e-3)


def test_a_tee_under_n_and_m_goes_by_its_surface():
    """With the neutral axis under the flange, and so N in the flange less the stem."""
    tee = {"shape": "tee", "h": 100, "b": 150, "tw": 12, "tf": 16}
    flange, stem = 150 * 16, 84 * 12
    centroid = (flange * 92 + stem * 42) / (flange + stem)
    N, M = 235 * (flange - stem), 235 * (flange * (92 - centroid) + stem * (centroid - 42))
    verdict = check(job(tee, {"N": f"{0.9 * N} N", "My": f"{0.9 * M} N mm"}, "S235"))
    assert named(verdict)["combined actions"].utilisation == approx(0.9, abs=3e-3)


@pytest.mark.parametrize("b_bottom", [120, 120.4, 126])
def test_high_shear_weakens_only_the_web(b_bottom):
    section, V_pl = {**I, "b_bottom": b_bottom}, 1.2 * 216 * 8 * 355 / ROOT_3
    beam = job(section, {"Vz": f"{0.9 * V_pl} N", "My": "10 kNm"})
    expected = (beam.section.properties.Wpl_y - 0.64 * 8 * 216**2 / 4) * 355
    assert check(beam).values["My_c_Rd"] == approx(expected, rel=3e-3)


def test_shear_across_the_flanges_leaves_the_web():
    V_pl = 2 * 1440 * 355 / ROOT_3
    verdict = check(job(I, {"Vy": f"{0.9 * V_pl} N", "My": "10 kNm"}))
    assert verdict.values["My_c_Rd"] == approx((0.36 * 1440 * 228 + 2 * 216**2) * 355, rel=3e-3)


def test_a_box_is_the_same_about_either_axis():
    upright = check(job({"name": "RHS 160x80x6"}, {"Vz": "330 kN", "My": "30 kNm"}))
    flat = check(job({"name": "RHS 80x160x6"}, {"Vy": "330 kN", "Mz": "30 kNm"}))
    assert upright.values["My_c_Rd"] == approx(flat.values["Mz_c_Rd"], rel=1e-3)


def test_a_polygon_in_shear_has_half_its_area():
    corners = np.linspace(0, 2 * math.pi, 8, endpoint=False) + math.pi / 8
    points = (150 * np.c_[np.cos(corners), np.sin(corners)]).tolist()
    pole = job({"shape": "polyline", "points": points, "closed": True, "t": 4}, {"Vz": "1 kN"})
    expected = pole.section.properties.A / 2 * 0.58 * 355
    assert check(pole).values["Vz_Rd"] == approx(expected, rel=0.03)


def test_the_csm_takes_a_slender_tube_with_its_shear():
    member = {"length": 3000, "loads": {"type": "udl", "value": "2 kN/m"}}
    tube = job({"name": "CHS 324x3"}, grade="1.4401", member=member, design={"method": "csm"})
    verdict = check(tube)
    assert verdict.passed and {"bending about y", "shear along z"} <= named(verdict).keys()


def test_the_csm_warns_past_its_tests_and_gains_nothing():
    box, actions = {"name": "SHS 250x2"}, {"N": "50 kN"}
    by_csm, by_widths = (
        check(job(box, actions, "1.4462", design={"method": m})) for m in ("csm", "classes")
    )
    assert any("1.60" in warning for warning in by_csm.warnings)
    assert by_csm.utilisation >= by_widths.utilisation


@pytest.mark.parametrize("grade", ["S355", "1.4301"])
def test_tension_does_not_lift_the_class(grade):
    girder, member = {"shape": "i", "h": 700, "b": 200, "tw": 5, "tf": 14}, {"length": 4000}
    pulled, bent = (
        check(job(girder, {"N": N, "My": "150 kNm"}, grade, member=member)) for N in ("-400 kN", 0)
    )
    assert pulled.section_class == bent.section_class == 4
    assert pulled.values["M_b_Rd"] == bent.values["M_b_Rd"]


def test_a_newton_does_not_make_an_idle_web_slender():
    bent, pressed = (check(job({"name": "IPE 400"}, {"N": N, "Mz": "50 kNm"})) for N in (0, "1 N"))
    assert pressed.utilisation == approx(bent.utilisation, rel=1e-4)
    assert check(job({"name": "IPE 400"}, {"N": "500 kN", "Mz": "50 kNm"})).section_class == 4


def test_a_class_4_girder_takes_the_proof_strength_for_shear_in_fire():
    girder, actions = {"shape": "i", "h": 800, "b": 250, "tw": 5, "tf": 15}, {"Vz": "50 kN"}
    cold = check(job(girder, actions, "1.4301"))
    hot = check(
        job(girder, {**actions, "limit_state": "fire"}, "1.4301", fire={"temperature": 600})
    )
    assert hot.values["Vz_b_fi_Rd"] == approx(0.46 * 1.1 * cold.values["Vz_b_Rd"])


def test_an_enhanced_strength_stays_under_the_ultimate_in_fire():
    actions, tables = {"N": "-10 kN", "limit_state": "fire"}, {"fire": {"temperature": 600}}
    tie = job({"name": "SHS 60x5"}, actions, "1.4003", design={"cold_work": True}, **tables)
    assert check(tie).values["N_t_fi_Rd"] == approx(tie.section.properties.A * 0.33 * 450)


def test_the_surface_is_drawn(cli, tmp_path):
    assert cli("section", "UPE 200", "--plot", "surface.png", "--view", "plastic").status == 0
    assert (tmp_path / "surface.png").stat().st_size > 10_000
    assert cli("section", "UPE 200", "--plot", "other.png", "--view", "elastic").status == 2


def test_a_moment_does_not_lift_the_class_of_a_tee_where_it_falls_to_zero():
    tee = {"shape": "tee", "h": 180, "b": 140, "tw": 7, "tf": 12}
    alone, bent = (
        check(job(tee, {"N": "140 kN", "My": [M, 0]}, "1.4301", member={"length": 2800}))
        for M in (0, "6 kNm")
    )
    assert bent.utilisation == approx(alone.utilisation, rel=0.01)


def test_the_uk_annex_gives_unequal_flanges_curve_d():
    unequal = {**I, "b_bottom": 200, "r": 12}
    made = job(unequal, {"My": "50 kNm"}, member={"length": 5000}, design={"annex": "uk"})
    assert {step.symbol: step.value for step in check(made).steps}["alpha_LT"] == 0.76


def test_the_free_flange_has_the_safety_factor_of_asd():
    member = {
        "length": 4000,
        "loads": [{"type": "udl", "value": "-2.8 kN/m", "height": "top"}],
        "restraints": {"continuous": True, "lateral": True, "twist": True, "height": "top"},
    }
    zed = {"shape": "zed", "h": 200, "b": 65, "c": 20, "t": 2, "r": 3}
    lrfd, asd = (
        check(job(zed, member=member, design={"rules": "aisi-dsm", "basis": basis})).utilisation
        for basis in ("lrfd", "asd")
    )
    assert asd / lrfd == approx(0.9 * 1.67)


def test_principal_moments_on_a_tube_that_lies_flat():
    flat = {"shape": "rhs", "h": 100, "b": 300, "t": 12}
    about_v, about_y = (
        check(job(flat, {"N": "1500 kN", **more})).utilisation
        for more in ({"Mz": "72 kNm", "bending": "principal"}, {"My": "72 kNm"})
    )
    assert about_v == approx(about_y)


def test_high_shear_weakens_the_whole_shear_area_of_a_rolled_channel():
    verdict = check(job({"name": "UPE 200"}, {"Vz": "261 kN", "My": "62 kNm"}))
    nearest_the_axis = (220.1 - steps(verdict)["rho_V"] * 72.5) * 355e3  # A_v's own W_pl is 72.5
    assert 0.97 < verdict.values["My_c_Rd"] / nearest_the_axis <= 1


def test_high_shear_takes_its_area_from_the_effective_one():
    verdict = check(job({"name": "RHS 200x100x4"}, {"N": "500 kN", "Vy": "148 kN"}))
    found = steps(verdict)
    area = found["A_eff"] - found["rho_V"] * found["A_v,y"]
    assert verdict.values["N_c_Rd"] == approx(area * 355, rel=0.01)


def test_two_shears_weaken_a_tube_as_their_resultant_does():
    forces = {"Vy": "330 kN", "Vz": "330 kN", "My": "40 kNm", "Mz": "40 kNm"}
    oval = {"shape": "ehs", "h": 180.2, "b": 180, "t": 9}
    found = check(job(oval, forces))
    v = math.hypot(330e3, 330e3) / (2 * 171 * 9 * 355 / ROOT_3)
    M_Rd = (1 - (2 * v - 1) ** 2) * (180**3 - 162**3) / 6 * 355
    assert found.values["My_c_Rd"] == approx(M_Rd, rel=0.005)


def test_an_octagon_gains_nothing_from_being_loaded_across_its_axes():
    turns = (np.arange(8) + 0.5) * math.pi / 4
    points = (90 * np.c_[np.cos(turns), np.sin(turns)]).tolist()
    pole = {"shape": "polyline", "points": points, "t": 5, "closed": True}
    square = {"Vz": "140 kN", "My": "25 kNm"}
    skew = {"Vy": "99 kN", "Vz": "99 kN", "My": "17.68 kNm", "Mz": "17.68 kNm"}
    first, second = (check(job(pole, each, "1.4301")).utilisation for each in (square, skew))
    assert second == approx(first, rel=0.1)


def test_two_moments_peak_together_between_their_own_peaks():
    tube = {"shape": "rhs", "h": 200, "b": 200, "t": 5, "forming": "hot_rolled"}
    member = {"length": 6000, "loads": [{"type": "udl", "value": "10 kN/m"}]}
    along = check(job(tube, {"Mz": [0, "50 kNm"]}, "S355", member=member))
    x = 23 / 6  # where My + Mz = 5 x (6 - x) + 50 x / 6 is largest
    there = check(job(tube, {"My": f"{5 * x * (6 - x)} kNm", "Mz": f"{50 * x / 6} kNm"}, "S355"))
    worst = max(there.checks, key=lambda each: each.utilisation)
    assert named(along)[worst.name].utilisation >= 0.999 * worst.utilisation


def test_a_second_fold_over_three_tenths_of_the_flange_is_not_verified():
    half = [[30, 70], [80, 70], [80, 100], [0, 100]]
    points = half + [[y, -z] for y, z in reversed(half)]
    section = {"shape": "polyline", "t": 1.5, "r": 1, "points": points}
    verdict = check(job(section, {"My": "1 kNm"}, "S350GD"))
    assert not verdict.passed and "d/b" in verdict.not_checked[0]


def test_the_csm_tilts_an_unequal_angle_s_plastic_axis():
    angle = {"shape": "angle", "h": 200, "b": 60, "t": 12, "r": 12}
    actions = {"Mz": "1 kNm", "bending": "principal"}
    found = check(job(angle, actions, "1.4301", design={"method": "csm"}))
    # Eq. D.9 by hand, with the 22 130 mm3 of a stress block that has no moment about u.
    assert named(found)["bending about v"].resistance == approx(4.50e6, rel=5e-3)


def test_the_wide_flat_of_a_step_in_sheeting_buckles():
    deck = {
        "shape": "sheeting",
        "h": 200,
        "pitch": 375,
        "b": 110,
        "b_bottom": 140,
        "t": 0.75,
        "r": 2,
    }
    deck |= {"web_step_at": 5, "web_step_height": 60, "web_step_width": 40}
    found = steps(check(job(deck, {"My": "17.5 kNm"}, "S350GD")))
    x = math.hypot(60, 40) / 0.75 / (56.8 * math.sqrt(235 / 350)) * math.sqrt(1 - 5 / found["e_c"])
    assert found["rho_sa"] == approx((x - 0.22) / x**2, rel=0.01)


def test_a_slight_fold_does_not_divide_a_wall():
    points = [[0, 0], [75, 1], [150, 0], [150, 150], [0, 150]]
    box = {"shape": "polyline", "closed": True, "t": 1.5, "points": points}
    verdict = check(job(box, {"N": "50 kN"}, "S350GD"))
    assert not verdict.passed and "under 2 t" in verdict.not_checked[0]


def test_N_e_about_one_axis_gives_no_relief_from_a_moment_about_the_other():
    angle = {"shape": "angle", "h": 80, "b": 120, "t": 4, "forming": "press_braked"}
    actions = {"N": "58 kN", "My": "1.16 kNm", "bending": "restrained"}
    plain, trace = (check(job(angle, actions | more)) for more in ({}, {"Mz": "-0.001 kNm"}))
    assert plain.utilisation == approx(trace.utilisation, rel=0.005)


def test_a_box_with_one_grooved_web_does_not_take_the_rule_for_one_web():
    points = [[0, 0], [50, 0], [50, 42], [45, 50], [50, 58], [50, 100], [0, 100]]
    box = {"shape": "polyline", "closed": True, "t": 1.5, "r": 1.5, "points": points}
    member = {"length": 1200, "bearing": 150, "loads": {"type": "udl", "value": "16.5 kN/m"}}
    verdict = check(job(box, grade="S350GD", member=member))
    assert not verdict.passed and "one web" in verdict.not_checked[0]


def test_the_csm_does_not_raise_the_plastic_moment_of_a_buckled_web():
    tube = {"shape": "rhs", "h": 200, "b": 60, "t": 4}
    verdict = check(
        job(tube, {"My": "25.5 kNm", "Vz": "125 kN"}, "1.4301", design={"method": "csm"})
    )
    assert named(verdict)["bending and shear"].utilisation == approx(1.064, rel=0.01)


def test_two_moments_turn_the_plastic_axis_that_classifies_a_box():
    tube = {"shape": "rhs", "h": 400, "b": 200, "t": 8, "r": 8, "forming": "hot_rolled"}
    # A grid of fibres gives the web alpha = 0.707, and so c/t <= 45.3 in class 2. It has 47.0.
    assert check(job(tube, {"My": "370 kNm", "Mz": "81 kNm"})).section_class == 3
    assert check(job(tube, {"My": "370 kNm", "Mz": "50 kNm"})).section_class < 3
