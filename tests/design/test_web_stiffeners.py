"""Transverse stiffeners under forces on a flange."""

import math

import pytest
from pytest import approx
from web_cases import (
    FY,
    GIRDER,
    HELD,
    LOAD,
    checked,
    line,
    named,
    point,
    verdict,
    webs,
)


def test_a_stiffener_takes_the_forces_beside_it():
    stiffeners = {"at": [0, 2000, 4000], "b": 60, "t": 8}
    for loads in (
        [point(1990, 60, 20), point(2010, 60, 20)],
        [point(2000, 120)],
        [line(1900, 2100, 120)],
    ):
        found = checked(GIRDER, loads, stiffeners=stiffeners)
        assert named(found, "web stiffener").effect == approx(120e3)
    assert LOAD not in webs(found)


def test_a_stiffener_carries_a_given_shear_and_must_be_rigid_even_at_an_end():
    stiffeners = {"at": [1000, 2000, 3000], "b": 60, "t": 8}
    found = checked(GIRDER, [], {"actions": {"Vz": "400 kN"}}, stiffeners=stiffeners)
    slenderness = 120 / (37.4 * math.sqrt(235 / FY * 5.34))
    expected = 400e3 - FY * 3000 / (slenderness**2 * math.sqrt(3))
    assert named(found, "web stiffener").effect == approx(expected)
    tiny = checked(GIRDER, point(2000, 1), stiffeners={"at": [0, 4000], "b": 15, "t": 4})
    assert named(tiny, "web stiffener, rigidity").effect == approx(0.75 * 600 * 125)
    assert tiny.utilisation > 1


def test_a_thick_stiffener_has_its_own_strength():
    tables = {"material": {"grade": "S355"}}
    found = checked(GIRDER, point(2000, 100), tables, stiffeners={"at": 2000, "b": 100, "t": 20})
    area = 205 * 20 + 2 * 15 * math.sqrt(235 / 355) * 25
    assert named(found, "web stiffener").resistance == approx(area * 345)  # EN 10025-2


def test_a_loaded_stiffener_is_longer_where_nothing_holds_its_flange():
    """P413 6.4.5 on h_w: a slenderness of 0.469, chi = 0.860, and 527 kN."""
    girder = {"shape": "i", "h": 800, "b": 250, "tw": 6, "tf": 15}
    plates = [{"at": [0, 3000], "b": 100, "t": 12}, {"at": 1500, "b": 50, "t": 8}]
    free, held = (
        verdict(girder, [point(1500, 550)], length=3000, stiffeners=plates, restraints=each)
        for each in ([], HELD)
    )
    assert free.utilisation == approx(550 / 527, rel=0.005) and held.passed
    assert any("sway" in text for text in free.not_checked)


def test_a_panel_takes_the_shear_at_its_own_stiffener():
    girder = {"shape": "i", "h": 1200, "b": 400, "tw": 6, "tf": 35}
    plates = [{"at": [0, 800, 1600, 2500, 9500, 10400, 11200, 12000], "b": 150, "t": 20}]
    found = verdict(girder, [line(0, 12000, 142 * 12)], length=12000, stiffeners=plates)
    assert named(found, "shear buckling along z").effect == approx(142 * 3500)


@pytest.mark.parametrize("spread", [False, True])
def test_a_stiffener_under_an_eccentric_load_is_not_verified(spread):
    def found(**more):
        load = line(1950, 2050, 100, **more) if spread else point(2000, 100, 100, **more)
        return verdict(GIRDER, [load], stiffeners=[{"at": [0, 2000, 4000], "b": 100, "t": 10}])

    assert found().passed
    assert (
        not found(eccentricity=60).passed and "eccentric" in found(eccentricity=60).not_checked[0]
    )


def test_a_short_line_load_on_a_free_flange_lists_the_sway():
    found = verdict(GIRDER, [line(1950, 2050, 50)], restraints=[])
    assert any("sway" in text for text in found.not_checked)
