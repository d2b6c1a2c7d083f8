"""Annexes B and D against their formulae, worked through here by other means."""

import math

import pytest
from pytest import approx

from stripwise.core import ScopeError
from stripwise.design.csm import base_curve
from stripwise.design.plates import buckling_factor
from stripwise.jobs import check, make_job

SHS = {"shape": "rhs", "h": 100, "b": 100, "t": 5, "r": 5}
TEE = {"shape": "tee", "h": 100, "b": 100, "tw": 8, "tf": 8}


def csm(section, actions, material="1.4301", **design):
    design = {"method": "csm", "local_buckling": "plate", **design}
    return check(
        make_job(section=section, material={"grade": material}, actions=actions, design=design)
    )


def utilisations(verdict):
    return {each.name: each.utilisation for each in verdict.checks}


def test_the_base_curves_meet_at_yield():
    for limit, tube in ((0.68, False), (0.30, True)):
        assert [base_curve(limit + d, tube) for d in (-1e-9, 1e-9)] == approx([1, 1], rel=4e-3)


@pytest.mark.parametrize(
    ("outstand", "edges", "k"),
    [(False, (1, 1), 4), (False, (0, 1), 7.81), (False, (1, -1), 23.9), (True, (1, 1), 0.43),
     (True, (0, 1), 0.57), (True, (-1, 1), 0.85), (True, (1, 0), 1.7), (True, (1, -1), 23.8)],
)  # fmt: skip
def test_buckling_factors(outstand, edges, k):
    assert buckling_factor(outstand, *edges)[0] == approx(k, rel=1e-3)


def test_stocky_tube_in_compression():
    f_cr = 2e5 / math.sqrt(2.73) * 8 / 159
    ratio = 4.44e-3 / (220 / f_cr) ** 2.25
    E_sh = 300 / (0.16 * (1 - 220 / 520) - 0.0011)
    expected = math.pi * 155 * 4 * (220 + E_sh * 0.0011 * (ratio - 1)) / 1.1
    values = csm({"name": "CHS 159x4"}, {"N": "100 kN"}, "1.4307").values
    assert (values["f_cr"], values["N_c_Rd"]) == approx((f_cr, expected), rel=1e-4)


def test_slender_box_by_finite_strips():
    x = math.sqrt(230 / 217.3) ** 1.05
    area = 200 * 100 - 194 * 94 - (4 - math.pi) * (36 - 9)
    verdict = csm({"name": "RHS 200x100x3"}, {"N": "100 kN"}, local_buckling="fsm")
    assert verdict.values["N_c_Rd"] == approx((1 - 0.222 / x) / x * area * 230 / 1.1, rel=1e-3)


def test_tee_with_its_stem_in_compression():
    area, zc = 800 + 736, (800 * 96 + 736 * 46) / 1536
    W_el = (100 * 8**3 / 12 + 800 * (96 - zc) ** 2 + 8 * 92**3 / 12 + 736 * (46 - zc) ** 2) / zc
    plastic = 100 - area / 200
    W_pl = 768 * 3.84 + 100 * 0.32**2 / 2 + 736 * (plastic - 46)
    psi = (zc - 92) / zc
    f_cr = (0.57 - 0.21 * psi + 0.07 * psi**2) * math.pi**2 * 2e5 / 10.92 * (8 / 92) ** 2
    ratio, E_sh = 0.25 / (210 / f_cr) ** 1.8, 310 / (0.16 * (1 - 210 / 520) - 0.00105)
    expected = (W_pl + E_sh / 2e5 * W_el * (ratio - 1) - (W_pl - W_el) / ratio**1.5) * 210 / 1.1
    assert csm(TEE, {"My": "-1 kNm"}).values["My_c_Rd"] == approx(expected, rel=1e-6)


def test_the_tension_side_of_a_tee_keeps_to_the_strain_limit():
    steps = {step.symbol: step.value for step in csm(TEE, {"My": "1 kNm"}).steps}
    assert steps["eps_csm,max/eps_y,My"] == 15


def test_interactions():
    used = utilisations(csm(SHS, {"N": "200 kN", "My": "6 kNm", "Mz": "4 kNm"}))
    n, a = used["compression"], 1 - 1000 / (1900 - (4 - math.pi) * 75)
    power, left = 1.66 / (1 - 1.13 * n**2), (1 - n) / (1 - a / 2)
    y, z = used["bending about y"] / left, used["bending about z"] / left
    assert used["combined actions"] == approx(max(y**power + z**power, y), rel=1e-3)
    used = utilisations(csm({"name": "CHS 100x4"}, {"N": "100 kN", "My": "3 kNm", "Mz": "4 kNm"}))
    left = 1 - used["compression"] ** 1.7
    assert used["combined actions"] == approx(used["bending about y"] / left)
    used = utilisations(csm({"name": "RHS 200x100x3"}, {"N": "100 kN", "My": "5 kNm"}))
    assert used["combined actions"] == approx(used["compression"] + used["bending about y"])


def test_utilisation_keeps_rising_where_eq_d13_has_its_pole():
    loads = [{"N": f"{N} kN", "My": "0.6 kNm", "Mz": "0.6 kNm"} for N in range(380, 560, 10)]
    used = [csm(SHS, actions).utilisation for actions in loads]
    assert min(used) > 0.7 and all(
        u > 1 for u in used[next(i for i, u in enumerate(used) if u > 1) :]
    )


def test_a_free_angle_bends_about_both_principal_axes():
    angle = {"shape": "angle", "h": 80, "b": 80, "t": 6, "r": 6}
    free, held = (csm(angle, {"My": "1 kNm", "bending": b}) for b in ("free", "restrained"))
    assert {"bending about u", "bending about v"} < set(utilisations(free))
    assert free.utilisation > held.utilisation


def test_press_braked_corners():
    section = {"shape": "channel", "h": 100, "b": 50, "t": 4, "r": 4}
    n_p = math.log(230 / 540) / math.log(0.00315 / (1 - 230 / 540))
    corner = 0.85 * 230 * ((1 / 6 + 0.00315) / 0.00315) ** n_p
    A_c = 2 * math.pi * 12
    expected = 230 + (corner - 230) * A_c / (4 * (84 + 84) + A_c)
    assert csm(section, {"N": "1 kN"}, cold_work=True).values["f_ya"] == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("section", "options", "cause"),
    [
        ({"shape": "lipped_channel", "h": 99, "b": 50, "c": 15, "t": 2}, {}, "lipped_channel"),
        ({"name": "EHS 200x100x5"}, {}, "shape ehs"),
        ({"shape": "i", "h": 99, "b": 90, "tw": 5, "tf": 5, "b_bottom": 60}, {}, "unequal flanges"),
        (SHS, {"material": "S355"}, "carbon steel"),
        (TEE, {"cold_work": True}, "cold-formed"),
        (SHS, {"cold_work": True, "material": "1.4301 CP500"}, "already cold-worked"),
        ({"name": "CHS 900x1"}, {}, "slenderness"),
        ({"shape": "angle", "h": 120, "b": 120, "t": 2}, {}, "Table 5.1"),
    ],
)
def test_outside_the_scope(section, options, cause):
    with pytest.raises(ScopeError, match=cause):
        csm(section, {"N": "1 kN"}, **options)
