import math

import numpy as np
import pytest
from support import pulled

from stripwise import fe, jobs, materials
from stripwise.core import InputError, ScopeError
from stripwise.materials.fire import GROUPS, fire_steel


def verdict(grade="1.4301", section=None, member=None, actions=None, **fire):
    tables = {"member": member} if member else {}
    job = jobs.make_job(
        section=section or {"name": "SHS 80x80x5"},
        material={"grade": grade},
        actions={"limit_state": "fire", **(actions or {"N": "-60 kN"})},
        fire=fire,
        **tables,
    )
    return jobs.check(job), job


def test_a_tie_fails_where_k_2_equals_its_load_ratio():
    result, job = verdict(time="R30")
    ratio = 60e3 / (job.section.properties.A * job.material.fy)
    critical = np.interp(ratio, [0.18, 0.35], [900, 800])
    assert result.values["critical_temperature"] == pytest.approx(critical, abs=0.15)
    again = verdict(time=result.values["time_to_failure"])[0]
    assert again.utilisation == pytest.approx(1, abs=0.002)


def test_the_section_factor_is_the_outer_perimeter_over_the_area():
    def factor(**keys):
        return next(s.value for s in verdict(time=15, **keys)[0].steps if s.symbol == "A_m/V")

    assert factor(section={"name": "CHS 100x5"}) == pytest.approx(1e5 / (95 * 5), rel=2e-3)
    plates = {"shape": "i", "h": 200, "b": 100, "tw": 6, "tf": 10}
    assert factor(section=plates, exposure="three_sides") == pytest.approx(688 / 3.08)


def test_a_given_curve_is_judged_at_the_steel_s_peak():
    curve = [[0, 20], [5, "700 C"], ["1 h", 700], [90, 20]]
    assert verdict(time=90, curve=curve)[0].values["temperature"] == pytest.approx(700, abs=1)


def test_a_class_4_column_keeps_its_cold_effective_area():
    section, actions = {"name": "SHS 200x200x2"}, {"N": "40 kN"}
    hot, job = verdict(section=section, actions=actions, temperature=600)
    cold = jobs.check(jobs.make_job(section=section, material={"grade": "1.4301"}, actions=actions))
    assert hot.values["N_c_fi_Rd"] == pytest.approx(0.46 * cold.values["A_eff"] * job.material.fy)


def test_an_unrestrained_beam_follows_eqs_8_20_to_8_25():
    section = {"shape": "i", "h": 200, "b": 100, "tw": 6, "tf": 10}
    member = {"length": 4000, "Mcr": "40 kNm"}
    hot, job = verdict(section=section, member=member, actions={"My": "5 kNm"}, temperature=600)
    plastic = job.section.properties.Wpl_y * job.material.fy
    x = math.sqrt(plastic / 40e6 * 0.46 / 0.76)
    phi = 0.5 * (1 + 0.76 * (x - 0.4) + x**2)
    assert hot.values["M_b_fi_Rd"] == pytest.approx(
        0.46 * plastic / (phi + math.sqrt(phi**2 - x**2))
    )
    assert hot.values["My_c_fi_Rd"] == pytest.approx(0.68 * plastic)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"temperature": 1150}, "1150 C is outside"),
        ({"temperature": 10}, "10 C is outside"),
        ({"grade": "1.4401", "temperature": 950}, "no k_2"),
        ({"grade": "1.4362", "time": 90}, "duplex I from 20 to 900"),
        ({"group": "duplex I", "time": 30}, "austenitic I, not duplex I"),
        ({"grade": "S355", "time": 30}, "not S355"),
        ({"time": 30, "curve": [[0, 20], [10, 500]]}, "beyond the curve"),
        ({"time": "30 kN"}, "cannot be read"),
        ({}, "needs a .fire. table"),
    ],
)
def test_nothing_is_extrapolated(keys, cause):
    with pytest.raises((InputError, ScopeError), match=cause):
        verdict(**keys)


def test_a_fire_table_is_never_ignored():
    with pytest.raises(InputError, match="its own actions"):
        verdict(actions={"N": "5 kN", "limit_state": "uls"}, time=30)


@pytest.mark.parametrize("grade", [*(grades[0] for grades in GROUPS.values()), "1.4301 CP500"])
def test_every_hot_curve_rises_through_its_tabulated_strengths(grade):
    steel = materials.steel(grade)
    hot = materials.hot_curves(steel)
    for theta, curve in zip(hot.temperatures, hot.curves, strict=True):
        k = fire_steel(steel).factors(theta)
        assert np.diff(curve.plastic_strain).min() > 0
        assert np.diff(curve.stress).min() > 0
        proof = np.interp(0.002, curve.strain - curve.stress / (k.k_E * steel.E), curve.stress)
        assert proof == pytest.approx(k.k_p02 * steel.fy, rel=0.011)
        if "8.47" in curve.model:
            at_two = np.interp(0.02, curve.strain, curve.stress)
            assert at_two == pytest.approx(k.k_2 * steel.fy, rel=0.005)


@pytest.mark.parametrize(
    ("theta", "k_p", "k_2", "k_u", "k_E"),
    [(400, 0.55, 0.78, 0.66, 0.84), (800, 0.25, 0.35, 0.25, 0.63)],
)
def test_calculix_returns_the_hot_curve(ccx, tmp_path, theta, k_p, k_2, k_u, k_E):
    fy, f_2, E = 230 * k_p, 230 * k_2, 200e3 * k_E
    E_y, m = E / (1 + 0.014 * E / fy), 1 + 2.8 * fy / (540 * k_u)
    stress = np.array([0.9 * fy, fy, (fy + f_2) / 2, f_2, 1.3 * f_2])
    first, excess = np.minimum(stress, fy), np.maximum(stress - fy, 0)
    strain = first / E + 0.002 * (first / fy) ** 7 + excess / E_y
    strain += (0.018 - fy / E - (f_2 - fy) / E_y) * (excess / (f_2 - fy)) ** m
    card = fe.material_card(materials.hot_curves(materials.steel("1.4301")), "calculix", name="M")
    assert pulled(ccx, tmp_path, card, strain, theta) == pytest.approx(stress, rel=0.01)


def test_thermal_properties_are_in_the_card_s_units(cli):
    lines = cli("material", "1.4301", "--temperature", "600").out.splitlines()
    after = {
        line: float(lines[i + 1].split(",")[0])
        for i, line in enumerate(lines)
        if line[:4] in ["*CON", "*SPE", "*EXP"]
    }
    assert after["*CONDUCTIVITY"] == pytest.approx(22.22)
    assert after["*SPECIFIC HEAT"] == pytest.approx(542.184e6)
    assert after["*EXPANSION, ZERO=20."] == pytest.approx(18.42652e-6)


def test_a_steel_with_no_group_is_refused():
    with pytest.raises(ScopeError, match="austenitic steel is in no group"):
        materials.hot_curves(materials.steel(family="austenitic", fy=300))


def test_a_fire_case_says_what_its_loading_leaves_out():
    section = {"shape": "channel", "h": 150, "b": 60, "t": 4, "r": 4}
    member = {"length": 2500, "loads": {"type": "udl", "value": "0.4 kN/m"}}
    result = verdict("1.4301", section, member, {"bending": "restrained"}, temperature=600)[0]
    assert any("whatever restrains" in text for text in result.not_checked)
    assert any("shear centre" in text for text in result.warnings)


def test_a_slab_does_not_help_a_column():
    actions = {"N": "60 kN", "My": "3 kNm"}
    slab, bare = (
        verdict(actions=actions, temperature=600, exposure=e)[0] for e in ("slab", "all_sides")
    )
    assert slab.utilisation == pytest.approx(bare.utilisation)


def test_twist_grows_by_the_hot_stiffness():
    section = {"shape": "i", "h": 200, "b": 100, "tw": 6, "tf": 10}
    load = {"type": "udl", "value": "0.8 kN/m", "eccentricity": 40}
    member = {"length": 5000, "loads": [load]}
    hot = verdict(section=section, member=member, actions={"N": 0}, temperature=800)[0]
    cold = jobs.check(jobs.make_job(section=section, material={"grade": "1.4301"}, member=member))
    found = {step.symbol: step.value for step in hot.steps}
    ratio = 0.8 * 5000**2 / 8 / (found["k_E,theta"] * cold.values["Mcr"])
    assert found["k_alpha"] == pytest.approx(1 / (1 - ratio))


def test_a_given_cm_of_uniform_moment_holds_in_fire():
    actions, member = {"N": "40 kN", "My": ["2 kNm", "-2 kNm"]}, {"length": 3000, "Cmy": 1.0}
    result = verdict(member=member, actions=actions, temperature=600)[0]
    assert {step.symbol: step.value for step in result.steps}["beta_M,y"] == pytest.approx(1.1)


def test_a_strength_far_above_the_grades_is_taken_as_cold_worked():
    def verdict(material, **fire):
        tables = {"member": {"length": 2000}, "fire": {"time": 30, **fire}}
        actions = {"N": "115 kN", "limit_state": "fire"}
        return jobs.check(
            jobs.make_job(
                section={"name": "SHS 100x4"}, material=material, actions=actions, **tables
            )
        )

    given = {"grade": "1.4301", "fy": 460, "fu": 650}
    named_so = verdict({"grade": "1.4301 CP500"}).utilisation
    assert verdict(given).utilisation == pytest.approx(named_so)
    assert any("cold_worked" in text for text in verdict(given).warnings)
    assert verdict(given, cold_worked=False).utilisation < 0.9 * named_so


def test_a_rectangular_tube_in_double_curvature_is_held_to_eq_8_27():
    actions = {"limit_state": "fire", "N": "170 kN", "My": ["9 kNm", "-9 kNm"]}
    tables = {"member": {"length": 3500}, "fire": {"temperature": 600}}
    found = jobs.make_job(
        section={"name": "RHS 150x100x6"}, material={"grade": "1.4301"}, actions=actions, **tables
    )
    assert jobs.check(found).utilisation == pytest.approx(0.786 + 0.902 * 0.421, rel=0.01)


def test_the_stricter_class_holds_for_each_sign_of_the_moment():
    """With its tips compressed the channel is class 3; with its web, class 3 only by k_2."""
    channel = {"shape": "channel", "h": 213, "b": 72, "t": 5}
    actions = {"N": "72 kN", "Mz": ["-1.28 kNm", "1.02 kNm"]}
    found, job = verdict("1.4003", channel, {"length": 2000}, actions, temperature=600)
    last = {step.symbol: step.value for step in found.steps}
    M_Rd = job.section.properties.Wel_z * last["k_2,theta"] * job.material.fy
    n = max(check.utilisation for check in found.checks if check.effect == 72e3)
    assert found.utilisation == pytest.approx(n + last["k_z"] * 1.28e6 / M_Rd, rel=0.005)


def test_a_given_fire_asks_for_its_convection():
    fire = {"time": 10, "curve": [[0, 20], [5, 950], [30, 1100]]}
    assert any("convection" in text for text in verdict(**fire)[0].warnings)
    assert not any("convection" in text for text in verdict(**fire, convection=50)[0].warnings)


def test_buckling_with_torsion_takes_the_class_that_goes_with_k_2():
    section = {"shape": "i", "h": 200, "b": 200, "tw": 8, "tf": 9}
    member = {"length": 5000, "loads": [{"type": "udl", "value": "6 kN/m", "eccentricity": 60}]}
    found = verdict("1.4571", section, member, {"N": "150 kN"}, temperature=500)[0]
    assert found.section_class == 3
    assert {c.name: c.utilisation for c in found.checks}["buckling with torsion in fire"] > 1


def test_a_failure_just_before_the_class_improves_is_found():
    tube = {"shape": "rhs", "h": 100, "b": 100, "t": 2.55, "r": 2.55}
    hot, warm = (
        verdict(section=tube, actions={"My": "5.3 kNm"}, temperature=t)[0] for t in (400, 145)
    )
    assert not warm.passed and not hot.passed
    assert hot.values["critical_temperature"] == pytest.approx(
        warm.values["critical_temperature"], abs=0.2
    )


def test_a_slender_beam_column_does_not_pass_above_its_hot_critical_load():
    section = {"shape": "channel", "h": 120, "b": 40, "t": 5, "r": 5}
    actions = {"N": "1.4 kN", "My": "0.9 kNm"}
    result, job = verdict("1.4362", section, {"length": "8 m"}, actions, temperature=600)
    hot_factor = 0.76 * jobs.mcr(job).load_factor  # k_E of P413 Table 8.1
    assert hot_factor < 1 and not result.passed
    assert result.utilisation == pytest.approx(1 / hot_factor, rel=0.01)
