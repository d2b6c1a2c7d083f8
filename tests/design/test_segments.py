"""The sections of stepped and tapered members, against statics."""

import math

import pytest
from pytest import approx
from support import job, named

from stripwise.fe.beam.second_order import added_moments
from stripwise.fe.beam.statics import first_order
from stripwise.jobs import check
from stripwise.jobs.beam import job_beam

HEAVY = {"shape": "i", "h": 600, "b": 300, "tw": 14, "tf": 30}
HELD = [{"continuous": True, "lateral": True, "twist": True}]


def test_a_light_segment_is_checked_at_its_own_peak():
    """The middle of five equal spans under one load has q L^2 / 21.7, if it is not much lighter."""
    member = {
        "length": 50_000, "supports": [10_000, 20_000, 30_000, 40_000], "restraints": HELD,
        "segments": [{"from": 22_500, "to": 27_500, "b": 100, "tf": 10, "tw": 8}],
        "loads": [{"type": "udl", "value": "100 kN/m"}],
    }  # fmt: skip
    verdict = check(job(HEAVY, member=member))
    assert any("at 25000 mm" in step.topic for step in verdict.steps)


def test_sloping_flanges_add_to_the_shear_where_the_depth_falls():
    member = {
        "length": 6000, "restraints": HELD, "segments": [{"h": [900, 600]}],
        "loads": [{"type": "point", "at": 2000, "value": "600 kN"}],
    }  # fmt: skip
    found = named(check(job(HEAVY, member=member)))["shear along z"]
    assert found.effect == approx(400e3 + 800e6 / (800 - 30) * 300 / 6000, rel=1e-3)


@pytest.mark.parametrize("h", [[1300, 600], 900, 650])
def test_a_kink_or_a_step_in_a_flange_needs_a_stiffener(h):
    def verdict(**more):
        member = {
            "length": 8000, "ends": "cantilever", "align": "top", "restraints": HELD,
            "segments": [{"to": 2500, "h": h}], **more,
            "loads": [{"type": "point", "at": 8000, "value": "170 kN"}],
        }  # fmt: skip
        return check(job({**HEAVY, "tw": 8}, member=member))

    bare, stiffened = verdict(), verdict(stiffeners=[{"at": [2500], "b": 120, "t": 15}])
    assert bare.utilisation < 1 and not bare.passed and "2500" in bare.not_checked[0]
    assert stiffened.passed and any("2500" in text for text in stiffened.not_checked)


def test_a_mild_kink_needs_a_stiffener_only_under_a_load():
    def gaps(at):
        load = {"type": "point", "at": at, "value": "150 kN", "bearing": 100, "height": "top"}
        member = {
            "length": 8000, "align": "top", "restraints": HELD, "loads": [load],
            "segments": [{"to": 2500, "h": [400, 600]}],
        }  # fmt: skip
        verdict = check(job(HEAVY, member=member))
        return [text for text in verdict.not_checked if "kink" in text], verdict.passed

    assert gaps(5000) == ([], True)
    assert gaps(2600)[0] and not gaps(2600)[1]


def test_a_heavier_flange_under_an_axial_force_needs_the_alignment():
    def verdict(**more):
        member = {"length": 2000, "segments": [{"to": 600, "tf_bottom": 60}], **more}
        return check(job(HEAVY, {"N": "-6000 kN"}, member=member))

    unsaid = verdict()
    assert unsaid.utilisation < 1 and not unsaid.passed and "align" in unsaid.not_checked[0]
    assert verdict(align="centroid").passed
    assert "combined actions" in named(verdict(align="top")).keys() - named(unsaid).keys()
    assert unsaid.values["N_t_Rd"] == approx(6000e3 / unsaid.utilisation)


def test_a_given_shear_adds_to_that_of_sloping_flanges():
    section = {"shape": "i", "h": 400, "b": 300, "tw": 6, "tf": 20}
    member = {"length": 3000, "restraints": HELD, "segments": [{"h": [400, 1000]}]}
    verdict = check(job(section, {"My": "560 kNm", "Vz": "187 kN"}, member=member))
    shear = named(verdict)["shear along z"].effect
    assert shear == approx(187e3 + 560e6 / 380 * 0.2, rel=0.01) and not verdict.passed


def test_a_taper_is_checked_where_its_class_changes():
    section = {"shape": "i", "h": 425, "b": 180, "tw": 6, "tf": 12}
    member = {"length": 6000, "restraints": HELD, "segments": [{"h": [425, 1025]}]}
    verdict = check(job(section, member=member | {"end_moments": ["382 kNm", 0]}))
    h_w = 83 * (235 / 355) ** 0.5 * 6  # the limit of class 2
    h, x = h_w + 24, (h_w + 24 - 425) * 10
    W_el = (180 * h**3 - 174 * h_w**3) / (6 * h)
    used = named(verdict)["bending about y"].utilisation
    assert used == approx(382e6 * (1 - x / 6000) / (W_el * 355), rel=0.005) and used > 1


def test_a_taper_cut_from_a_rolled_section_takes_the_welded_curve():
    member = {"length": 6000, "end_moments": ["-330 kNm", 0], "segments": [{"h": [600, 400]}]}
    verdict = check(job({"name": "IPE 400"}, member=member))
    assert [step.value for step in verdict.steps if step.symbol == "alpha_LT"] == [0.76]


@pytest.mark.parametrize(("N", "align"), [("3000 kN", "top"), ("-3000 kN", "bottom")])
def test_a_sloping_centroid_turns_the_axial_force_into_shear(N, align):
    member = {
        "length": 4000, "align": align, "restraints": HELD,
        "segments": [{"to": 2000, "h": [500, 800]}, {"from": 2000, "h": [800, 500]}],
        "loads": [{"type": "point", "at": 2000, "value": "600 kN"}],
    }  # fmt: skip
    shear = named(check(job(HEAVY, {"N": N}, member=member)))["shear along z"]
    assert shear.effect == approx(300e3 + 3000e3 * 150 / 2000, rel=1e-3)


def test_a_clamp_resists_the_curvature_of_an_offset_force():
    """With both ends clamped, the moments over EI add up to nothing along the member."""
    member = {
        "length": 6000, "ends": "fixed", "align": "top",
        "segments": [{"from": 2000, "to": 4000, "h": 800}],
    }  # fmt: skip
    d = first_order(job_beam(job(HEAVY, {"N": "1000 kN"}, member=member), "1"))
    I_end, I_middle = ((300 * h**3 - 286 * (h - 60) ** 3) / 12 for h in (600, 800))
    redundant = -1000e3 * 100 * (1 / I_middle) / (2 / I_end + 1 / I_middle)
    assert d.My[0] == approx(redundant, rel=1e-3)
    assert d.My[len(d.My) // 2] == approx(100e6 + redundant, rel=1e-3)


def test_the_added_moment_of_a_strut_is_that_of_the_secant_formula():
    member = {"length": 20_000, "end_moments": ["100 kNm", "100 kNm"]}
    strut = job(HEAVY, {"N": "4000 kN"}, member=member)
    half = 10_000 * math.sqrt(4000e3 / (210_000 * strut.section.properties.Iy))
    added = added_moments(job_beam(strut, "1"))
    assert added.max() == approx(100e6 * (1 / math.cos(half) - 1), rel=1e-3)


def test_a_light_top_leans_with_the_column_below_it():
    """The couple turns the step by M L / EI, and only N then bends the top."""
    member = {
        "length": 5700, "ends": "cantilever",
        "segments": [{"from": 5000, "h": 180, "b": 180, "tw": 8, "tf": 12}],
        "loads": [{"type": "moment", "at": 5000, "value": "1300 kNm"}],
        "stiffeners": [{"at": [0, 5000], "b": 80, "t": 15}],
        "restraints": [{"at": [1250, 2500, 3750, 5000, 5700], "lateral": True, "twist": True}],
    }  # fmt: skip
    verdict = check(job(HEAVY, {"N": "1800 kN"}, member=member))
    turn = 1300e6 * 5000 / (210_000 * (300 * 600**3 - 286 * 540**3) / 12)
    A, W_pl = 2 * 180 * 12 + 156 * 8, 180 * 12 * 168 + 2 * 156**2
    assert verdict.utilisation > (1800e3 / A + 1800e3 * 700 * turn / W_pl) / 355 > 1
    assert any("web panel" in text for text in verdict.not_checked)
