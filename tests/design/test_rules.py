"""Rules that no worked example reaches, against their formulae worked through here."""

import math

import pytest
from pytest import approx
from support import job, named, steps

from stripwise.core import StripwiseError
from stripwise.design import dsm
from stripwise.design.effective import reduction
from stripwise.design.holes import Holes, deduction
from stripwise.design.moment_shape import Shape, equivalent_uniform
from stripwise.jobs import buckle, check, mcr

I = {"shape": "i", "h": 300, "b": 150, "tw": 8, "tf": 12}
GIRDER = {"shape": "i", "h": 1040, "b": 300, "tw": 6, "tf": 20}
C = {"shape": "lipped_channel", "h": 200, "b": 75, "c": 20, "t": 2, "r": 3}
UDL = {"type": "udl", "value": "5 kN/m"}
HELD = {"continuous": True, "lateral": True, "twist": True}


def chi(x, alpha):
    phi = 0.5 * (1 + alpha * (x - 0.2) + x**2)
    return 1 / (phi + math.sqrt(phi**2 - x**2))


@pytest.mark.parametrize("slenderness", [0.05, 0.15, 0.3, 0.6])
def test_stocky_plates_are_whole(slenderness):
    assert {reduction(s, o, slenderness, 1)[0] for s in (True, False) for o in (True, False)} == {1}


def test_class_4_box_in_compression():
    x = (200 - 9) / 3 / (28.4 * math.sqrt(235 / 355) * 2)
    box = job({"name": "SHS 200x3"}, {"N": "1 kN"})
    expected = box.section.properties.A - 4 * 191 * 3 * (1 - (x - 0.22) / x**2)
    assert check(box).values["A_eff"] == approx(expected)


def test_effective_constants_beside_the_lectures():
    """The lecture works on sharp corners and to the mid-line, which gives a few per cent more."""
    pair = {"shape": "lipped_channel", "r": 3, "back_to_back": True}
    stud = check(job({**pair, "h": 150, "b": 40, "c": 15, "t": 1.16}, {"N": "1 kN"}, "S350GD"))
    beam = check(job({**pair, "h": 250, "b": 70, "c": 25, "t": 2.96}, {"My": "1 kNm"}, "S350GD"))
    assert 0.95 < stud.values["A_eff"] / 322 < 1.01 and 0.95 < beam.values["Wy_eff"] / 182094 < 1


def test_a_symmetric_channel_shifts_only_sideways():
    verdict = check(job(C, {"N": "40 kN"}))
    assert set(named(verdict)) == {"compression", "bending about z", "combined actions"}
    assert steps(verdict)["e_N,z"] < 0  # the web loses most, so the load moves towards it


def test_distortion_by_strips_and_by_springs():
    spring, strips = (
        job(C, {"My": "1 kNm"}, design={"distortional": d}) for d in ("spring", "fsm")
    )
    assert steps(check(strips))["sigma_cr,s"] == approx(425.4, rel=0.01)
    assert check(strips).values["My_c_Rd"] == approx(check(spring).values["My_c_Rd"], rel=0.06)


def test_a_groove_on_its_spring():
    top = [[0, 60], [50, 60], [56, 52], [62, 60], [112, 60]]
    box = {"shape": "polyline", "points": [[0, 0], *top, [112, 0]], "t": 1, "closed": True}
    grooved, plain = (
        check(job(section, {"My": "1 kNm"}, "S350GD", design={"distortional": "spring"}))
        for section in (box, {"shape": "rhs", "h": 61, "b": 113, "t": 1, "r": 0.01})
    )
    assert steps(grooved)["K"] == approx(210e3 / 3.64 * 112 / 56**4)
    assert grooved.values["My_c_Rd"] > 1.15 * plain.values["My_c_Rd"]


def test_a_short_lip_is_ignored():
    short, none = ({**C, "c": 12}, {"shape": "channel", "h": 200, "b": 75, "t": 2, "r": 3})
    found = [check(job(section, {"My": "1 kNm"})) for section in (short, none)]
    assert found[0].values["My_c_Rd"] == approx(found[1].values["My_c_Rd"], rel=0.04)
    assert any("ignored" in warning for warning in found[0].warnings)


def test_holes():
    zigzag = Holes(22, [(0, 0), (40, 50), (0, 100), (500, 20)], None, False, None)
    assert deduction(zigzag) == approx(66 - 2 * 1600 / 200)
    area, holes = 2 * 1800 + 276 * 8, {"diameter": 22, "count": 4}
    verdict = check(job(I, {"N": "-900 kN"}, holes=holes))
    assert verdict.values["N_t_Rd"] == approx(0.9 * (area - 4 * 22 * 12) * 470 / 1.25)
    design = {"rules": "en1993-1-4"}
    verdict = check(job(I, {"N": "-9 kN"}, "1.4301", holes={**holes, "edge": 60}, design=design))
    assert steps(verdict)["k_r"] == approx(1 + 3 * (22 / 120 - 0.3))


def test_torsion():
    tube = check(job({"name": "CHS 100x5"}, {"T": "5 kNm", "Vz": "50 kN"}))
    T_Rd = 2 * math.pi * 47.5**2 * 5 * 355 / math.sqrt(3)
    assert named(tube)["torsion"].resistance == approx(T_Rd, rel=4e-3)
    V_Rd = 2 * 95 * 5 * 355 / math.sqrt(3) * (1 - 5e6 / T_Rd)
    assert named(tube)["shear along z"].resistance == approx(V_Rd, rel=4e-3)
    load = {"type": "point", "value": "20 kN", "at": 2000, "eccentricity": 50}
    beam = job(I, member={"length": 4000, "loads": load})
    p, used = beam.section.properties, named(check(beam))
    a = math.sqrt(2.6 * p.Iw / p.It)
    stress = 0.5e6 * a * math.tanh(2000 / a) / 288 / (12 * 150**2 / 6)
    twist = 0.5e6 / (210e3 / 2.6 * p.It) * (2000 - a * math.tanh(2000 / a))
    m_y, m_z = 20e6 / (p.Wpl_y * 355), twist * 20e6 / (p.Wpl_z * 355)
    assert used["bending about z"].utilisation == approx(m_z, rel=5e-3)
    expected = (m_z + math.sqrt(m_z**2 + 4 * m_y**2)) / 2 + stress / 355  # eq. 6.41, in proportion
    assert used["combined actions"].utilisation == approx(expected, rel=2e-3)
    assert (
        used["buckling with torsion"].utilisation > used["lateral-torsional buckling"].utilisation
    )


def test_carbon_girder_in_shear_and_bending():
    x = 1000 / (86.4 * 6 * math.sqrt(235 / 345))
    V_bw = 0.83 / x * 6000 * 345 / math.sqrt(3)
    M_f = 6000 * 1020 * 345
    M_pl = M_f + 6 * 1000**2 / 4 * 345
    used = named(check(job(GIRDER, {"Vz": "350 kN", "My": "2200 kNm"})))
    assert used["shear buckling along z"].resistance == approx(V_bw, rel=1e-3)
    expected = 2200e6 / M_pl + (1 - M_f / M_pl) * (700e3 / V_bw - 1) ** 2
    assert used["bending and shear"].utilisation == approx(expected, rel=1e-3)


def test_cold_formed_web():
    used = named(
        check(job(C, grade="S350GD", member={"length": 3000, "bearing": 80, "loads": UDL}))
    )
    x = 0.346 * 99 * math.sqrt(350 / 210e3)
    assert used["shear along z"].resistance == approx(198 * 2 * 0.48 * 350 / x)
    expected = (1.33 - 0.33 * 350 / 228) * 0.925 * (9.04 - 99 / 60) * 1.4 * 4 * 350
    assert used["web at a support"].resistance == approx(expected)


@pytest.mark.parametrize(
    ("end", "psi", "span", "point", "C_m"),
    [(1, 0.5, 0.5, False, 0.6), (1, -0.5, -0.5, False, 0.55), (1, -0.5, -0.5, True, 0.5),
     (0, 1, 1, False, 0.95), (-0.5, -0.75, 1, True, 0.925), (-0.5, 0, 1, True, 0.85)],
)  # fmt: skip
def test_table_b3(end, psi, span, point, C_m):
    assert equivalent_uniform(Shape(end, psi, span, 1, False, point, 1)) == approx(C_m)


def test_annex_a_for_an_elastic_member_held_sideways():
    section = {**I, "b": 250}
    beam = job(section, {"N": "600 kN", "My": ["80 kNm", 0]}, design={"interaction": "annex_a"},
               member={"length": 8000, "restraints": HELD})  # fmt: skip
    p, verdict = beam.section.properties, check(beam)
    r = 600e3 / (math.pi**2 * 210e3 * p.Iy / 8000**2)
    chi_y = chi(math.sqrt(p.A * 355 * r / 600e3), 0.34)
    expected = (0.79 - 0.36 * 0.33 * r) / (1 - chi_y * r)
    assert (verdict.section_class, steps(verdict)["k_yy"]) == (3, approx(expected, rel=1e-3))


def test_annex_a_for_a_plastic_member_free_to_twist():
    actions, design = {"N": "200 kN", "My": "50 kNm"}, {"interaction": "annex_a"}
    beam = job(I, actions, member={"length": 4000}, design=design)
    p, closed, found = beam.section.properties, mcr(beam).closed_form, steps(check(beam))
    r_y, r_z, r_T = (200e3 / closed[f"Ncr_{key}"] for key in "yzT")
    n, w_y, a_LT = 200e3 / p.A / 355, p.Wpl_y / p.Wel_y, 1 - p.It / p.Iy
    root, x_z = math.sqrt(250 * p.A / p.Wel_y) * a_LT, math.sqrt(r_z / n)
    C_my = (1 + 0.36 * 0.67 * r_y + root) / (1 + root)
    C_mLT = C_my**2 * a_LT / math.sqrt((1 - r_z) * (1 - r_T))
    C_zy = 1 + (w_y - 1) * (2 - 14 * C_my**2 * x_z**2 / w_y**5) * n
    mu_z = (1 - r_z) / (1 - chi(x_z, 0.49) * r_z)
    expected = C_my * C_mLT * mu_z / (1 - r_y) * 0.6 * math.sqrt(w_y / 1.5) / C_zy
    assert found["k_zy"] == approx(expected, rel=1e-3)


def test_the_general_method_and_a_taper():
    member = {"length": 6000, "loads": UDL}
    usual, general = (
        check(job(I, member=member, design={"general_method": g})) for g in (False, True)
    )
    assert general.utilisation == approx(usual.utilisation, rel=1e-3)
    tapered = job(I, member={**member, "segments": {"h": [200, 400]}})
    assert steps(check(tapered))["alpha_cr,op"] == approx(mcr(tapered).load_factor)


def test_restraints_shorten_a_column():
    brace, column = {"at": 3000, "lateral": True, "twist": True}, {"N": "100 kN"}
    braced = check(job(I, column, member={"length": 6000, "restraints": brace}))
    given = check(job(I, column, member={"length": 6000, "Lcr_z": 3000, "Lcr_T": 3000}))
    assert braced.values["N_b_Rd"] == approx(given.values["N_b_Rd"], rel=1e-3)
    one_flange = {"at": 3000, "lateral": True, "height": "top"}
    assert (
        check(job(I, column, member={"length": 6000, "restraints": one_flange})).values["N_b_Rd"]
        < 0.8 * braced.values["N_b_Rd"]
    )


def test_ecbl():
    verdict = check(job(C, {"N": "10 kN"}, member={"length": 2000}, design={"erosion": 0.3}))
    root = math.sqrt(verdict.values["A_eff"] / verdict._design.section.properties.A)
    assert steps(verdict)["alpha_z"] == approx(0.09 / 0.7 * root / (1 - 0.2 * root))


@pytest.mark.parametrize(
    ("x", "values"),
    [(1, (0.658, 0.85, 0.75, 0.8025, 0.78)), (2, (0.2193, 0.5249, 0.3879, 0.25, 0.445))],
)
def test_direct_strength_curves(x, values):
    local, column, beam = (dsm.post_buckling(curve, x) for curve in dsm.CURVES)
    assert (dsm.column_strength(x), local, column, dsm.beam_strength(x), beam) == approx(
        values, abs=6e-5
    )


def test_direct_strength_of_a_column_and_a_beam():
    column = job(C, {"N": "10 kN"}, "S350GD", member={"length": 3000}, design={"rules": "aisi-dsm"})
    P_y = column.section.properties.A * 350
    P_ne = P_y * 0.877 * buckle(column).global_.stress / 350
    r = (109.5 / 350 * P_y / P_ne) ** 0.4
    assert check(column).values["N_b_Rd"] == approx(0.85 * (1 - 0.15 * r) * r * P_ne, rel=0.01)
    beam = job(C, {"My": "1 kNm"}, "S350GD", design={"rules": "aisi-dsm", "basis": "asd"})
    critical = 425.4 * 100 / 99 * 203_395 / 210e3  # at the outer face, for AISI's E
    M_y, r = beam.section.properties.Wel_y * 350, math.sqrt(critical / 350)
    assert check(beam).values["My_c_Rd"] == approx((1 - 0.22 * r) * r * M_y / 1.67, rel=3e-3)


def test_the_governing_case_is_named():
    cases = [{"name": "dead", "N": "100 kN"}, {"name": "wind", "My": "-300 kNm"}, {"Vz": "1 kN"}]
    verdict = check(job(I, cases))
    assert (verdict.case, verdict.passed, list(verdict.cases)) == (
        "wind",
        False,
        ["dead", "wind", "3"],
    )
    assert named(verdict)["compression"].case == "dead"


def test_the_csm_says_when_a_member_check_governs():
    tube = job(
        {"name": "SHS 80x4"},
        {"N": "50 kN"},
        "1.4301",
        member={"length": 4000},
        design={"method": "csm"},
    )
    assert any("cross-sections only" in warning for warning in check(tube).warnings)


KNIFE = {"type": "point", "value": "300 kN", "at": 1000, "height": "top"}
CSM = {"grade": "1.4301", "design": {"method": "csm"}}


@pytest.mark.parametrize(
    ("tables", "reason"),
    [
        ({"section": C, "actions": {"T": "1 Nm"}, "design": {"rules": "aisi-dsm"}}, "torsion"),
        (
            {
                "section": C,
                "actions": {"My": "1 kNm"},
                "holes": {"diameter": 9, "count": 1, "edge": 20},
            },
            "holes",
        ),
        (
            {
                "section": {"name": "CHS 400x2"},
                "actions": {"N": "1 kN"},
                "member": {"length": 4e3},
                **CSM,
            },
            "class 4",
        ),
        ({"actions": {"B": "0.1 kNm2", "My": "1 kNm"}, **CSM}, "bimoment"),
        ({"section": GIRDER, "member": {"length": 2000, "loads": KNIFE}}, "bearing length"),
        (
            {
                "grade": "1.4301",
                "member": {"length": 4e3, "loads": UDL, "segments": {"h": [200, 300]}},
            },
            "general",
        ),
        (
            {
                "section": {"shape": "hat", "h": 30, "b": 390, "c": 20, "t": 1, "r": 1},
                "actions": {"My": "250 Nm"},
            },
            "curling",
        ),
    ],
)
def test_nothing_passes_in_silence(tables, reason):
    verdict = check(job(**{"section": I, **tables}))
    assert verdict.utilisation < 1 and not verdict.passed
    assert reason in verdict.not_checked[0]


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"section": {"name": "CHS 400x2"}}, "class 4.*EN 1993-1-6"),
        ({"section": {**C, "t": 1}}, "b/t = 75.0, over the limit of 60"),
        ({"section": {**C, "c": 60}}, "c/b"),
        ({"section": {**C, "lip_angle": 30}}, "45 to 135"),
        ({"section": C, "design": {"rules": "en1993-1-1"}}, "no rule for the shape"),
        ({"design": {"rules": "en1993-1-3"}}, "folded from sheet"),
        ({"design": {"rules": "p413"}}, "for stainless steel"),
        ({"grade": "1.4301", "design": {"rules": "en1993-1-1"}}, "for carbon steel"),
        ({"grade": "1.4301", "design": {"rules": "en1993-1-4", "cold_work": True}}, "cold_work"),
        ({"actions": {"N": 0}}, "nothing to check"),
        ({"member": {"length": 6}}, "bare length is mm"),
        ({"member": {"length": 6e3, "Lcr_z": 3}}, "bare length is mm"),
        ({"member": {"length": 6e3, "C1": 1.13, "loads": {**UDL, "height": "top"}}}, "C2 and zg"),
    ],
)
def test_refusals(tables, cause):
    with pytest.raises(StripwiseError, match=cause):
        check(job(**{"section": I, "actions": {"N": "1 kN"}, **tables}))


def test_a_minor_moment_does_not_lift_the_class_of_a_web():
    section = {"shape": "i", "h": 500, "b": 200, "tw": 10, "tf": 16}
    actions = {"N": "800 kN", "My": "240 kNm", "Mz": "20 kNm"}
    verdict = check(job(section, actions, "1.4301"))
    assert verdict.section_class == 3  # alpha = 0.907 allows c/t = 40.2, and it is 46.8
    assert verdict.utilisation == approx(0.378 + 0.683 + 0.490, rel=0.01)


@pytest.mark.parametrize(("N", "found"), [("1 kN", 1), ("300 kN", 3)])
def test_only_a_trace_of_compression_leaves_a_slender_web_plastic(N, found):
    assert check(job({"name": "IPE 600"}, {"N": N, "Mz": "130 kNm"})).section_class == found


def test_a_compact_girder_is_checked_for_flange_induced_buckling():
    size = {"h": 1000, "b": 500, "tf": 40, "b_bottom": 200, "tf_bottom": 20, "tw": 5}
    found = named(check(job({"shape": "i", **size}, {"My": "1400 kNm"})))["flange-induced buckling"]
    assert found.resistance == approx(0.4 * 210_000 / 355 * math.sqrt(940 * 5 / 20_000), rel=0.03)


def test_a_hot_finished_tube_has_shear_lag():
    tube = {"shape": "rhs", "h": 100, "b": 300, "t": 10, "r": 10, "forming": "hot_rolled"}
    load = {"type": "point", "value": "17 kN", "at": 1500}
    member = {"length": 1500, "ends": "cantilever", "loads": load}
    found = steps(check(job(tube, {"limit_state": "sls"}, "1.4301", member=member)))
    assert found["beta"] == approx(0.804, rel=0.005)


@pytest.mark.parametrize(("angle", "passed"), [(30, False), (45, True)])
def test_a_hat_with_flat_webs_is_not_verified(angle, passed):
    hat = {"shape": "hat", "h": 60, "b": 60, "c": 25, "t": 1.5, "r": 2, "web_angle": angle}
    assert check(job(hat, {"My": "0.1 kNm"}, "S350GD")).passed == passed


def test_a_thick_tube_takes_bredts_torque():
    found = named(check(job({"name": "CHS 60.3x12.5"}, {"T": "5 kNm"})))["torsion"]
    assert found.resistance == approx(2 * math.pi * 23.9**2 * 12.5 * 355 / 3**0.5, rel=0.002)


def test_unequal_flanges_share_a_sideways_shear_by_their_stiffness():
    section = GIRDER | {"b": 400, "b_bottom": 150, "tf_bottom": 40}
    share = 400**3 * 20 / (400**3 * 20 + 150**3 * 40)
    assert steps(check(job(section, {"Vy": "9 kN"})))["A_v,y"] == approx(8000 / share)


def test_an_ellipse_that_is_all_but_round_is_no_stronger_than_the_circle():
    actions, member = {"N": "90 kN", "My": "5 kNm"}, {"length": 5500}
    circle, ellipse = (
        check(job(section, actions, "1.4301", member=member)).utilisation
        for section in (
            {"shape": "chs", "d": 140, "t": 5},
            {"shape": "ehs", "h": 140, "b": 139, "t": 5},
        )
    )
    assert circle <= ellipse < 1.05 * circle
