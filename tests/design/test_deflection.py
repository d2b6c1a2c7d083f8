"""What adds to a deflection: shear strain, springs and second order."""

from pytest import approx
from support import job, named

from stripwise.jobs import check


def test_shear_strain_counts_in_a_span_that_does_not_govern_in_bending():
    loads = [
        {"type": "point", "at": 2000, "value": "1100 kN"},
        {"type": "udl", "from": 4000, "to": 24_000, "value": "8.1 kN/m"},
    ]
    member = {"length": 24_000, "supports": [4000], "deflection_limit": 1000, "loads": loads}
    verdict = check(job({"name": "HEA 600"}, {"limit_state": "sls"}, member=member))
    assert not verdict.passed and "shear strain" in verdict.not_checked[0]


DECK = {"shape": "sheeting", "h": 70, "pitch": 212.5, "b": 57, "b_bottom": 65, "t": 0.75, "r": 2}


def test_sheeting_has_no_deflection_from_a_given_moment():
    actions = {"My": "3 kNm", "limit_state": "sls"}
    verdict = check(job(DECK, actions, "S350GD", member={"length": 4000}))
    assert not verdict.passed and "deflection under" in verdict.not_checked[0]


def test_a_spring_under_sheeting_is_for_a_metre_s_width():
    member = {
        "length": 6000,
        "restraints": [{"at": 3000, "vertical": "100 kN/m"}],
        "loads": [{"type": "udl", "value": "4.4 kN/m2"}],
    }
    deck = job(DECK, grade="S350GD", member=member)
    EI = 210_000 * deck.section.properties.Iy * 1000 / 212.5
    R = 5 * 4.4 * 6000**4 / (384 * EI) / (6000**3 / (48 * EI) + 1 / 100)
    sagging = (4.4 * 3000 - R / 2) ** 2 / (2 * 4.4)
    assert named(check(deck))["bending, sagging"].effect == approx(sagging, rel=0.005)


def test_the_major_moment_amplifies_a_sideways_deflection():
    loads = [
        {"type": "udl", "value": "4.4 kN/m"},
        {"type": "udl", "value": "0.37 kN/m", "direction": "y"},
    ]
    member = {"length": 8000, "loads": loads}
    found = named(check(job({"name": "IPE 300"}, {"limit_state": "sls"}, member=member)))
    assert found["sideways deflection"].effect == approx(20.6, rel=0.02)  # by Ritz's method


def test_twist_amplifies_a_stud_s_deflection():
    stud = {"shape": "lipped_channel", "h": 100, "b": 80, "c": 20, "t": 3, "r": 3}
    member = {"length": 4000, "loads": {"type": "udl", "value": "0.63 kN/m"}}
    verdict = check(job(stud, {"N": "19 kN", "limit_state": "sls"}, member=member))
    assert verdict.values["deflection"] == approx(8.10, rel=0.02)  # by Ritz's method


def test_a_spring_s_movement_counts_where_nothing_bends():
    member = {
        "length": 4000,
        "restraints": [{"at": 4000, "vertical": "500 kN/m"}],
        "loads": [{"type": "point", "at": 4000, "value": "25 kN"}],
    }
    verdict = check(job({"name": "IPE 300"}, {"limit_state": "sls"}, member=member))
    assert verdict.values["deflection"] == approx(50)


def test_a_short_back_span_s_shear_strain_swings_its_overhang():
    member = {
        "length": 2500,
        "ends": ["pinned", "free"],
        "supports": [500],
        "deflection_limit": 500,
    }
    member["loads"] = {"type": "point", "at": 2500, "value": "41.5 kN"}
    verdict = check(job({"name": "IPE 300"}, {"limit_state": "sls"}, member=member))
    by_shear = 41_500 * 2000 * (1 + 2000 / 500) / (210_000 / 2.6 * 278.6 * 7.1)
    assert not verdict.passed and f"about {by_shear:.2g} mm" in verdict.warnings[0]
