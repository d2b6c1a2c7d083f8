import numpy as np
import pytest

from stripwise.core import StripwiseError
from stripwise.materials import steel, stress_strain
from stripwise.materials.curves import ramberg_osgood


@pytest.mark.parametrize(
    ("grade", "options", "fy", "fu"),
    [
        ("1.4301", {}, 230, 540),
        ("AISI 304", {"t": 10}, 210, 520),
        ("x5crni18-10", {"form": "bar"}, 190, 500),
        ("1,4307", {"t": 4, "forming": "cold_rolled"}, 220, 520),
        ("316", {"t": 6, "forming": "welded"}, 220, 520),
        ("1.4162", {"t": 6.4}, 530, 700),
        ("1.4162", {"t": 7}, 480, 680),
        ("1.4162", {"t": 12}, 450, 650),
        ("1.4401 CP500", {}, 460, 650),
        ("S275JR", {"t": 15.6}, 275, 410),
        ("S275", {"t": 17.3}, 265, 410),
        ("S355J2H", {"t": 17.5}, 345, 470),
        ("S350GD+Z275", {}, 350, 420),
        ("1.4301", {"fy": 326}, 326, 540),
        ("1.4509", {"t": 20, "fy": 300, "fu": 450}, 300, 450),
    ],
)
def test_strengths(grade, options, fy, fu):
    material = steel(grade, **options)
    assert (material.fy, material.fu) == (fy, fu)


def test_case_2_estimates_the_ultimate_strength():
    assert steel(family="austenitic", fy=300).fu == pytest.approx(300 / 0.4775)
    assert steel(family="ferritic", fy=300).fu == pytest.approx(300 / 0.6775)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"grade": "1.4310"}, "unknown grade '1.4310'. Choose from: 1.4301"),
        ({"grade": "1.4509", "t": 12}, "no strength for 1.4509"),
        ({"grade": "1.4462 CP500"}, "Table 2.3"),
        ({"grade": "S355", "t": 200}, "150 mm"),
        ({"grade": "S355", "E": 210}, "GPa"),
        ({"grade": "S355", "family": "duplex"}, "is carbon"),
        ({"grade": "304", "fy": 600}, "must exceed fy"),
        ({"family": "duplex"}, "with fy"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(StripwiseError, match=cause):
        steel(**options)


def test_annex_c_at_its_two_anchors():
    strain = ramberg_osgood(steel("1.4301"), np.array([230.0, 540.0]))
    assert strain == pytest.approx([0.00315, 0.598], rel=1e-3)
    measured = steel("1.4301", eps_u=0.5, m=2.5)
    assert stress_strain(measured).strain[-1] == pytest.approx(0.5)


@pytest.mark.parametrize(
    "grade", ["1.4301", "1.4462", "1.4003", "1.4301 CP500", "S350GD", "S550GD"]
)
def test_forty_points_keep_the_knee(grade):
    material = steel(grade)
    curve = stress_strain(material)
    stress = np.linspace(curve.stress[0], material.fu, 5000)
    chords = np.interp(ramberg_osgood(material, stress), curve.strain, curve.stress)
    assert np.abs(chords / stress - 1).max() < 0.002
    assert len(curve.stress) == 40 and material.fy in curve.stress
    assert curve.plastic_strain[0] == 0 and (np.diff(curve.plastic_strain) > 0).all()


def test_hot_rolled_steel_has_a_plateau():
    curve = stress_strain(steel("S355", fu=490))
    corners = [0.017449, 0.054413, 0.165306]
    assert np.interp(corners, curve.strain, curve.stress) == pytest.approx(
        [355, 439.375, 490], 1e-4
    )
    assert curve.strain[-1] == pytest.approx(corners[-1], rel=1e-4)


def test_the_csm_model_of_example_15():
    curve = stress_strain(steel("1.4301", fy=326), "csm")
    assert np.diff(curve.stress) / np.diff(curve.strain) == pytest.approx(3464, rel=1e-3)
