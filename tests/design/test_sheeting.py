import pytest

from stripwise import jobs, sections
from stripwise.core import ScopeError

PLAIN = {"shape": "sheeting", "h": 135, "pitch": 310, "b": 145, "b_bottom": 43, "t": 0.88}
GROOVES = {"grooves": 2, "groove_width": 24, "groove_base": 6, "groove_depth": 8}
STEP = {"web_step_at": 28, "web_step_height": 10, "web_step_width": 12}


def checked(section, My="1 kNm", **tables):
    material = {"grade": "S320GD"}
    return jobs.check(
        jobs.make_job(section=section, material=material, actions={"My": My}, **tables)
    )


@pytest.mark.parametrize("My", ["1 kNm", "-1 kNm"])
@pytest.mark.parametrize("extra", [{}, GROOVES, STEP, GROOVES | STEP | {"grooves_bottom": 1}])
def test_a_thick_sheet_has_its_gross_inertia_and_a_thin_one_less(extra, My):
    for t in (6, 0.88):
        size = {**PLAIN, **extra, "t": t}
        gross = sections.sheeting(**{k: v for k, v in size.items() if k != "shape"}).properties.Iy
        share = checked(size, My).values["Iy_eff"] / (gross * 1000 / 310)
        assert share == pytest.approx(1, abs=0.01) if t == 6 else 0.4 < share < 1


def test_each_stiffener_adds_stiffness():
    I = [checked(PLAIN | more).values["Iy_eff"] for more in ({}, GROOVES, GROOVES | STEP)]
    assert I[0] < I[1] < I[2]


@pytest.mark.parametrize("extra", [GROOVES, GROOVES | {"grooves": 1}, GROOVES | STEP])
def test_the_formula_and_the_strips_give_nearly_the_same_resistance(extra):
    formula, strips = (
        checked(PLAIN | extra, design={"distortional": source}) for source in ("spring", "fsm")
    )
    assert any(step.symbol == "sigma_cr,d" for step in strips.steps)
    assert strips.values["Wy_eff"] == pytest.approx(formula.values["Wy_eff"], rel=0.1)


@pytest.mark.parametrize(
    ("size", "cause"),
    [({"pitch": 500}, "45"), ({"t": 0.4}, "0.45"), ({"t": 0.6}, "web crippling")],
)
def test_a_geometry_outside_the_rules_is_refused(size, cause):
    member = {"length": 4000, "loads": {"type": "udl", "value": "1 kPa"}}
    with pytest.raises(ScopeError, match=cause):
        checked(PLAIN | size, 0, member=member)


def test_a_pressure_is_the_line_load_on_a_metre():
    for value in ("2 kN/m2", "2 kN/m", "2000 Pa"):
        member = {"length": 4000, "loads": {"type": "udl", "value": value}}
        bending = next(c for c in checked(PLAIN, 0, member=member).checks if "sagging" in c.name)
        assert bending.effect == pytest.approx(4e6)


def test_a_stepped_web_under_a_point_load_and_at_an_end():
    member = {
        "length": 3000,
        "loads": {"type": "point", "value": "1 kN", "at": 1500, "bearing": 100},
    }
    found = {c.name: c.resistance for c in checked(PLAIN | STEP, 0, member=member).checks}
    # Eq. 6.18: alpha is 0.15 against 0.075, and l_a is 100 against 10.
    ratio = 2 * (0.5 + (2 / 0.88) ** 0.5) / (0.5 + (0.2 / 0.88) ** 0.5)
    assert found["web under a load"] / found["web at an end support"] == pytest.approx(ratio)


def test_round_corners_count_beside_a_narrow_flange_in_tension():
    """EN 1993-1-3 5.1(3) asks for r <= 0.1 b_p of every plate."""
    sharp, round = (checked({**PLAIN, "b_bottom": 25, "r": r}).values["Wy_eff"] for r in (0, 4))
    assert round < 0.99 * sharp


def test_the_wide_base_of_a_groove_buckles_locally():
    """At b/t = 90, over half of it is lost: a tenth of the effective flange or more."""
    wide = {
        **PLAIN,
        "b": 160,
        "b_bottom": 100,
        "grooves": 1,
        "groove_width": 100,
        "groove_depth": 15,
    }
    stocky, slender = (checked({**wide, "groove_base": base}).values for base in (25, 80))
    assert slender["Wy_eff"] < stocky["Wy_eff"]


@pytest.mark.parametrize("offset", [0, 0.05])
def test_a_step_in_the_line_of_the_web_stiffens_nothing(offset):
    step = {"web_step_at": 30, "web_step_height": 9, "web_step_width": 9 * 61 / 135 + offset}
    plain, stepped = (
        checked(PLAIN | more, design={"distortional": "fsm"}).values["Wy_eff"]
        for more in ({}, step)
    )
    assert stepped == pytest.approx(plain, rel=0.07)


def test_an_inner_support_with_no_known_reaction_is_listed():
    verdict = checked(PLAIN, "-1 kNm", member={"length": 4000, "supports": [2000], "bearing": 60})
    assert any("inner support" in text for text in verdict.not_checked)


def test_a_step_that_hardly_leaves_the_webs_line_gains_nothing():
    deck = {"shape": "sheeting", "h": 150, "pitch": 280, "b": 110, "b_bottom": 40, "t": 0.88}
    step = {"web_step_at": 55, "web_step_height": 10, "web_step_width": 5}
    flat, stepped = (
        jobs.check(
            jobs.make_job(section=each, material={"grade": "S350GD"}, actions={"My": "10 kNm"})
        ).utilisation
        for each in (deck, deck | step)
    )
    assert stepped == pytest.approx(flat, rel=0.01)


def test_a_groove_under_two_thicknesses_deep_is_not_verified():
    deck = {"shape": "sheeting", "h": 100, "pitch": 275, "b": 140, "b_bottom": 40, "t": 0.75}
    deck |= {"grooves": 2, "groove_width": 20, "groove_depth": 1.4}
    job = jobs.make_job(section=deck, material={"grade": "S350GD"}, actions={"My": "3 kNm"})
    assert not jobs.check(job).passed
