"""Torques and bimoments beside other actions."""

import math

import pytest
from pytest import approx
from support import job, named

from stripwise.jobs import check

ROOT_3 = math.sqrt(3)


@pytest.mark.parametrize(
    ("grade", "design"), [("S275", {}), ("1.4401", {}), ("1.4401", {"method": "csm"})]
)
def test_torsion_joins_direct_stress(grade, design):
    actions = {"My": "9 kNm", "T": "9 kNm"}
    used = named(check(job({"name": "SHS 100x6"}, actions, grade, design=design)))
    m, t = used["bending about y"].utilisation, used["torsion"].utilisation
    assert used["torsion and direct stress"].utilisation == approx(math.hypot(m, t))


@pytest.mark.parametrize("grade", ["S350GD", "1.4301"])
def test_shear_stresses_add_in_a_folded_section(grade):
    section = {"shape": "lipped_channel", "h": 120, "b": 60, "c": 18, "t": 4, "r": 4}
    used = named(check(job(section, {"Vz": "30 kN", "T": "0.1 kNm"}, grade)))
    alone = [
        check(job(section, each, grade)).utilisation for each in ({"Vz": "30 kN"}, {"T": "0.1 kNm"})
    ]
    assert used["shear and torsion"].utilisation == approx(sum(alone))


def test_a_slender_tube_buckles_in_shear_and_torsion():
    tube = job({"name": "CHS 600x3"}, {"T": "1 kNm"})
    tau_cr = 0.25 * 210e3 * (3 / 298.5) ** 1.5
    expected = 2 * math.pi * 298.5**2 * 3 * 0.65 * tau_cr / 1.1  # elastic, by EN 1993-1-6
    assert named(check(tube))["torsion"].resistance == approx(expected, rel=5e-3)


def test_torsion_in_a_hat_does_not_fade_when_z_becomes_its_major_axis():
    load = {"type": "udl", "value": "-2.3 kN/m", "eccentricity": 15}
    narrow, wide = (
        check(
            job(
                {"shape": "hat", "h": 80, "b": b, "c": 25, "t": 2, "r": 2},
                member={"length": 2000, "loads": [load]},
            )
        ).utilisation
        for b in (60, 62)
    )
    assert wide == approx(narrow, rel=0.06)


def test_a_bimoment_on_an_angle_is_not_dropped():
    verdict = check(job({"name": "L 100x100x10"}, {"My": "1 kNm", "B": "5 kNm2"}))
    assert not verdict.passed and "bimoment" in verdict.not_checked[0]


@pytest.mark.parametrize("name", ["L 100x100x10", "tee"])
def test_an_eccentric_load_puts_no_bimoment_on_an_angle_or_a_tee(name):
    tee = {"shape": "tee", "h": 120, "b": 120, "tw": 10, "tf": 12, "r": 10}
    load = {"type": "point", "at": 1000, "value": "1 kN", "eccentricity": 20}
    member = {"length": 2000, "loads": [load]}
    assert check(job(tee if name == "tee" else {"name": name}, member=member)).passed


@pytest.mark.parametrize("V", [0, 80])
def test_a_torque_counts_in_the_shear_of_a_buckled_wall(V):
    box, T = {"shape": "rhs", "h": 360, "b": 360, "t": 3.5, "r": 0}, 60
    twisted = check(job(box, {"N": "560 kN", "Vz": f"{V} kN", "T": f"{T} kNm"}))
    twin = check(job(box, {"N": "560 kN", "Vz": f"{V + T / 0.3565} kN"}))  # Bredt's flow
    name = "bending and shear"
    assert named(twisted)[name].utilisation == approx(named(twin)[name].utilisation, rel=0.01)


def test_a_wall_that_buckles_under_a_torque_takes_gamma_M1():
    box = {"shape": "rhs", "h": 360, "b": 360, "t": 3.5}
    low, high = (check(job(box, {"T": "60 kNm"}, design={"gamma_M1": g})) for g in (1.0, 1.15))
    assert high.utilisation == approx(1.15 * low.utilisation)


def test_a_class_4_tube_buckles_in_torsion_as_a_shell():
    tube = {"shape": "chs", "d": 200, "t": 2}
    tau_cr = 0.25 * 210_000 * (2 / 99) ** 1.5
    chi = 1 - 0.6 * (math.sqrt(355 / ROOT_3 / tau_cr) - 0.4) / (math.sqrt(0.65 / 0.4) - 0.4)
    tau = 15e6 / (2 * math.pi * 99**2 * 2)
    found = check(job(tube, {"T": "15 kNm"})).utilisation
    assert found == approx(tau / (chi * 355 / ROOT_3 / 1.1), rel=0.01)


def test_a_folded_section_joins_torsion_shear_and_direct_stress():
    channel = {"shape": "channel", "h": 150, "b": 50, "t": 3, "r": 3}
    actions = {"N": "-176 kN", "Vy": "13.4 kN", "T": "0.102 kNm"}
    found = check(job(channel, actions, "S350GD")).utilisation
    assert found == approx(math.hypot(244.3, ROOT_3 * (142.7 + 63.0)) / 385, rel=0.02)
