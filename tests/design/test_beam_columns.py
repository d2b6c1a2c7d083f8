"""Members under several actions."""

import math

import pytest
from pytest import approx
from support import job, named, steps

from stripwise.jobs import buckle, check, mcr

I = {"shape": "i", "h": 360, "b": 170, "tw": 10, "tf": 14}
CHANNEL = {"shape": "channel", "h": 120, "b": 70, "t": 2, "r": 2}
HAT = {"shape": "hat", "h": 160, "b": 50, "c": 15, "t": 1.2, "r": 1}
COLUMN = {"N": "300 kN"}
RAILS = {"at": [2500, 5000], "lateral": True, "height": "top"}


def shift_of(section, grade, N):
    found = steps(check(job(section, {"N": f"{N} N"}, grade)))
    return N * found.get("e_N,z", found.get("e_N,y"))


def test_n_e_acts_where_the_moment_does_not():
    added, member = shift_of(CHANNEL, "1.4301", 20e3), {"length": 1500}
    alone, opposed = (
        check(job(CHANNEL, {"N": "20 kN", "Mz": [f"{M} N mm", 0]}, "1.4301", member=member))
        for M in (0, -0.6 * added)
    )
    assert opposed.utilisation == approx(alone.utilisation)


def test_c_m_is_that_of_the_summed_diagram():
    added = shift_of(CHANNEL, "S350GD", 20e3)
    actions = {"N": "20 kN", "Mz": [f"{-0.6 * added} N mm", 0]}
    verdict = check(job(CHANNEL, actions, "S350GD", member={"length": 1500}))
    assert steps(verdict)["C_mz"] == approx(0.6 + 0.4 * 0.4)


def test_beta_m_in_fire_is_that_of_the_summed_diagram():
    added = shift_of(CHANNEL, "1.4301", 10e3)
    actions = {"N": "10 kN", "Mz": [f"{0.25 * added} N mm", f"{-0.25 * added} N mm"]}
    tables = {"member": {"length": 1500}, "fire": {"temperature": 500}}
    verdict = check(job(CHANNEL, {**actions, "limit_state": "fire"}, "1.4301", **tables))
    assert steps(verdict)["beta_M,z"] == approx(1.8 - 0.7 * 0.75 / 1.25)


def test_n_e_about_the_major_axis_takes_part_in_lateral_buckling():
    added, member = shift_of(HAT, "S350GD", 5e3), {"length": 3000}
    verdict = check(job(HAT, {"N": "5 kN"}, "S350GD", member=member))
    uniform = mcr(job(HAT, {"My": f"{added} N mm"}, "S350GD", member=member))
    assert verdict.values["Mcr"] == approx(uniform.Mcr, rel=1e-3)


@pytest.mark.parametrize(
    ("grade", "tables"),
    [
        ("1.4301", {}),
        ("S355", {}),
        ("S355", {"design": {"interaction": "annex_a"}}),
        ("1.4301", {"fire": {"temperature": 500}}),
    ],
)
def test_biaxial_bending_needs_no_axial_force(grade, tables):
    actions = {"My": "90 kNm", "Mz": "20 kNm", "limit_state": "fire" if "fire" in tables else "uls"}
    bent, pressed = (
        check(job(I, {**actions, "N": N}, grade, member={"length": 900}, **tables))
        for N in (0, "1 N")
    )
    assert any(name.startswith("beam-column") for name in named(bent))
    assert bent.utilisation == approx(pressed.utilisation, rel=2e-3)


def test_p413_adds_biaxial_moments_with_k_of_1_2():
    beam = job(I, {"My": "90 kNm", "Mz": "20 kNm"}, "1.4301", member={"length": 900})
    p, f = beam.section.properties, beam.material.fy / 1.1
    assert check(beam).utilisation == approx(1.2 * (90e6 / p.Wpl_y + 20e6 / p.Wpl_z) / f)


@pytest.mark.parametrize("b_bottom", [169.9, 166])
def test_unequal_flanges_keep_the_plastic_k_zz(b_bottom):
    actions, member = {"N": "400 kN", "Mz": "20 kNm"}, {"length": 4500}
    found = steps(check(job({**I, "b_bottom": b_bottom}, actions, "S235", member=member)))
    assert found["k_zz"] == approx(1 + 1.4 * found["n_z"])


def test_c_zz_has_e_lt_inside_its_bracket():
    actions, design = {"N": "150 kN", "My": "60 kNm", "Mz": "8 kNm"}, {"interaction": "annex_a"}
    beam = job(I, actions, "S235", member={"length": 3000}, design=design)
    found, p = steps(check(beam)), beam.section.properties
    x, n = found["lambda_z"], 150e3 / (p.A * 235)
    e_LT = 1.7 * found["a_LT"] * found["lambda_0"] / (0.1 + x**4) * found["m_y"] / found["C_my"]
    expected = 1 + 0.5 * (2 - 1.6 / 1.5 * found["C_mz"] ** 2 * (x + x**2) - e_LT) * n
    assert found["C_zz"] == approx(expected)


def test_a_stainless_member_with_no_symmetry_is_warned_of():
    def warned(b):
        angle = {"shape": "angle", "h": 90, "b": b, "t": 8, "r": 8}
        verdict = check(job(angle, {"N": "10 kN"}, "1.4301", member={"length": 1500}))
        return any("P413 6.1" in warning for warning in verdict.warnings)

    assert warned(60) and not warned(90)


def test_a_zed_braced_sideways_is_no_stronger_than_its_elements_say():
    zed = {"shape": "zed", "h": 160, "b": 60, "c": 18, "t": 2, "r": 3}
    braces = {"at": [1500, 3000, 4500], "lateral": True, "twist": True}
    listed, given = (
        steps(check(job(zed, {"N": "10 kN"}, "S350GD", member={"length": 6000, **member})))
        for member in ({"restraints": braces}, {"Lcr_z": 1500, "Lcr_T": 1500})
    )
    unbraced = math.pi**2 * 210e3 * job(zed).section.properties.Iv / 6000**2
    assert unbraced < given["N_cr,v"] <= listed["N_cr,v"]


@pytest.mark.parametrize("grade", ["S450GD", "1.4462"])
def test_no_resistance_lies_above_the_global_mode_with_its_distortion(grade):
    hat = {"shape": "hat", "h": 140, "b": 55, "c": 32, "t": 1, "r": 2}
    beam = job(hat, {"Mz": "1 kNm"}, grade, member={"length": 3600})
    strips = buckle(beam).global_.load_factor
    assert strips < 0.8 * mcr(beam).load_factor
    assert check(beam).values["M_b_Rd"] <= 1.01e6 * strips


def test_annex_a_does_not_pass_a_column_on_side_rails_that_buckles_elastically():
    rails = {"at": [1600, 3200, 4800, 6400], "lateral": True, "height": "top"}
    column = job(
        {"name": "IPE 300"},
        {"N": "248 kN", "My": [0, "-90 kNm"]},
        member={"length": 8000, "restraints": rails},
        design={"interaction": "annex_a", "annex": "uk"},
    )
    assert mcr(column).load_factor < 1.01 and check(column).utilisation > 1.1


def test_the_general_method_counts_the_shift_of_the_centroid_in_its_critical_load():
    girder = {"shape": "i", "h": 700, "b": 260, "tw": 5, "tf": 16, "b_bottom": 120, "tf_bottom": 8}
    column = job(girder, {"N": "150 kN"}, member={"length": 6000}, design={"general_method": True})
    found = steps(check(column))
    assert found["alpha_cr,op"] < 0.97 * mcr(column).load_factor


@pytest.mark.parametrize(("couple", "at"), [(-135, 3900), (-135, 4100), (135, 4100)])
def test_the_moment_beside_a_bracket_counts_in_cm(couple, at):
    """A fibre analysis with a bow and residual stresses collapses at under 0.9 of these loads."""
    member = {
        "length": 8000, "end_moments": [0, "135 kNm"],
        "restraints": {"at": [2000, 4000, 6000], "lateral": True, "twist": True},
        "loads": [{"type": "moment", "at": at, "value": f"{couple} kNm"}],
    }  # fmt: skip
    column = {"shape": "i", "h": 200, "b": 200, "tw": 9, "tf": 15, "r": 1}
    assert check(job(column, {"N": "760 kN"}, member=member)).utilisation > 1 / 0.9


def test_stainless_k_z_goes_by_twist_where_one_flange_is_braced():
    rails = {"at": [1000, 2000, 3000, 4000, 5000], "lateral": True, "height": "top"}
    section = {"shape": "i", "h": 200, "b": 100, "tw": 6, "tf": 8}
    member = {"length": 6000, "restraints": rails}
    found = steps(check(job(section, {"N": "110 kN", "Mz": "2 kNm"}, "1.4401", member=member)))
    assert found["k_z"] == approx(1 + 2 * (found["lambda_T"] - 0.5) * found["n_z"])


def test_the_uk_takes_a_channel_as_class_3_in_annex_b():
    """By hand, 0.250 + 1.136 x 0.798."""
    actions, tables = {"N": "200 kN", "Mz": "15 kNm"}, {"design": {"annex": "uk"}}
    verdict = check(job({"name": "PFC 200x90x30"}, actions, member={"length": 2000}, **tables))
    assert verdict.utilisation >= 1.15


def test_sideways_loads_and_a_given_shear_leave_their_remarks():
    load = {"type": "udl", "value": "1 kN/m", "direction": "y"}
    verdict = check(
        job({"name": "IPE 300"}, {"Vz": "9 kN"}, member={"length": 5000, "loads": load})
    )
    assert all(any(word in text for text in verdict.not_checked) for word in ("deflection", "Vz"))


@pytest.mark.parametrize(
    "held",
    [
        {"continuous": True, "lateral_rotation": "5000 kN"},
        {"at": list(range(250, 5000, 250)), "lateral": True},
    ],
)
def test_a_free_flange_bends_however_the_other_is_held(held):
    zed = {"shape": "zed", "h": 200, "b": 65, "c": 20, "t": 2, "r": 3}
    load = {"type": "udl", "value": "-2 kN/m", "height": "top"}
    restraint = held | {"height": "top", "twist": True}
    verdict = check(job(zed, member={"length": 5000, "loads": load, "restraints": restraint}))
    assert steps(verdict)["sigma_fz"] > 10


def test_a_small_major_moment_does_not_steady_an_angle():
    def used(Mu):
        actions = {"My": [f"{Mu} kNm", 0], "Mz": ["5.3 kNm", 0], "bending": "principal"}
        return check(job({"name": "L 100x100x8"}, actions, member={"length": 6000})).utilisation

    assert used(0.75) > 0.98 * used(0) > 1


def test_a_small_moment_does_not_lift_a_column_out_of_class_4():
    tube = {"shape": "rhs", "h": 300, "b": 100, "t": 8, "forming": "hot_rolled"}
    alone, bent = (
        check(job(tube, {"N": "1900 kN", "My": [f"{M} kNm", f"{-M} kNm"]}, member={"length": 1800}))
        for M in (0, 3)
    )
    assert bent.utilisation >= alone.utilisation


def test_C_mLT_is_that_of_the_length_that_buckles():
    member = {
        "length": 14_000,
        "end_moments": ["-25 kNm", "-25 kNm"],
        "loads": [{"type": "point", "value": "18 kN", "at": x} for x in (2000, 12_000)],
        "restraints": [{"at": [2000, 12_000], "lateral": True, "twist": True}],
    }
    assert steps(check(job({"name": "IPE 200"}, {"N": "40 kN"}, member=member)))["C_mLT"] == approx(
        1
    )


def test_a_small_moment_of_the_weak_sign_can_buckle_a_tee():
    tee = {"shape": "tee", "h": 300, "b": 150, "tw": 6, "tf": 12}
    verdict = check(job(tee, {"My": ["36 kNm", "-7.1 kNm"]}, member={"length": 4000}))
    assert verdict.utilisation == approx(1.105, rel=0.01)  # by hand, on W_eff and curve d


def test_the_span_s_moment_is_not_lowered_by_the_ends_C_m():
    tee = {"shape": "tee", "h": 200, "b": 150, "tw": 8, "tf": 12}
    member = {
        "length": 9000,
        "end_moments": ["24.5 kNm", "24.5 kNm"],
        "loads": [{"type": "udl", "value": "-3.5 kN/m"}],
        "restraints": [{"continuous": True, "lateral": True, "twist": True}],
    }
    # A second-order analysis with the bow of curve c gives 1.29.
    assert check(job(tee, {"N": "90 kN"}, member=member)).utilisation > 1.29


def test_two_moments_that_peak_apart_do_not_lift_the_class():
    tube = {"shape": "rhs", "h": 180, "b": 180, "t": 4, "r": 4}
    actions = {"N": "200 kN", "My": ["7.5 kNm", 0], "Mz": [0, "7.5 kNm"]}
    verdict = check(job(tube, actions, "1.4301", member={"length": 4000}))
    assert verdict.section_class == 4
    assert verdict.utilisation == approx(0.457 + 2 * 1.247 * 0.243, rel=0.01)  # eq. 6.59


def test_annex_a_takes_the_uniform_slenderness_of_a_tube_that_lies_flat():
    def used(h, b, My, Mz):
        tube = {"shape": "rhs", "h": h, "b": b, "t": 14, "forming": "hot_rolled"}
        actions = {"N": "690 kN", "My": [f"{My} kNm", 0], "Mz": [f"{Mz} kNm", 0]}
        tables = {"member": {"length": 3000}, "design": {"interaction": "annex_a"}}
        return steps(check(job(tube, actions, **tables)))["lambda_0"]

    assert 1 <= used(100, 400, 53, 370) / used(400, 100, 370, 53) < 1.06


def test_the_general_method_finds_a_change_of_class_in_a_taper():
    def used(*segments):
        section = {"shape": "i", "h": 553, "b": 230, "tw": 8, "tf": 16}
        member = {"length": 3800, "segments": list(segments)}
        return named(check(job(section, {"My": "583 kNm"}, member=member)))[
            "member, general method"
        ]

    h = 553 + 647 * 115 / 3800
    split = used({"to": 115, "h": [553, h]}, {"from": 115, "h": [h, 1200]})
    assert used({"h": [553, 1200]}).utilisation == approx(split.utilisation, rel=0.003)
