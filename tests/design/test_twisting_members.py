"""Members that their loads twist or roll over."""

import math

import pytest
from pytest import approx
from support import job, named

from stripwise.jobs import check

I = {"shape": "i", "h": 360, "b": 170, "tw": 10, "tf": 14}


def test_twist_adds_its_moment_as_in_p385():
    load = {"type": "udl", "value": "12 kN/m", "eccentricity": 120}
    beam = job(I, grade="S275", member={"length": 7000, "loads": load})
    p, verdict, torque = beam.section.properties, check(beam), 12 * 120
    a, GIt, M = math.sqrt(2.6 * p.Iw / p.It), 210e3 / 2.6 * p.It, 12 * 7000**2 / 8
    B = torque * a**2 * (1 - 1 / math.cosh(3500 / a))
    m_z = (torque * 7000**2 / 8 - B) / GIt * M / (p.Wpl_z * 275)
    b = B / 346 / (14 * 170**2 / 4 * 275)
    expected = M / verdict.values["M_b_Rd"] + 0.95 * m_z
    expected += (0.7 - 0.2 * b) * (1 - m_z) * b / (1 - M / verdict.values["Mcr"])
    assert named(verdict)["buckling with torsion"].utilisation == approx(expected, rel=0.01)


def test_a_high_load_twists_over_a_beam_that_is_bent_about_its_minor_axis():
    section = {"shape": "i", "h": 150, "b": 270, "tw": 6, "tf": 8}
    load = {"type": "point", "value": "50 kN", "at": 3000, "height": 400}
    found = job(section, member={"length": 6000, "loads": load})
    p, waves = found.section.properties, [n * math.pi / 6000 for n in range(1, 200, 2)]
    P_cr = 3000 / 400 / sum(1 / (210e3 / 2.6 * p.It * a**2 + 210e3 * p.Iw * a**4) for a in waves)
    verdict = check(found)
    assert verdict.values["Mcr"] == approx(P_cr * 6000 / 4, rel=0.005) and not verdict.passed


@pytest.mark.parametrize("name", ["SHS 200x8", "CHS 219.1x8", "RHS 200x195x8"])
def test_a_tube_rolls_over_on_soft_supports(name):
    load = {"type": "udl", "value": "10 kN/m", "height": 100}
    springs = {"at": [0, 8000], "twist": "3 kNm/rad"}
    verdict = check(
        job({"name": name}, member={"length": 8000, "loads": load, "restraints": springs})
    )
    rolling = 80e6 * 6 / 8  # as a rigid body, at q L a = 2 k; the RHS bends sideways too
    assert (0.9 if "RHS" in name else 0.98) < verdict.values["Mcr"] / rolling <= 1


def test_compression_raises_the_stress_of_a_torque():
    tee = {"shape": "tee", "h": 120, "b": 200, "tw": 10, "tf": 10}
    member = {"length": 600, "ends": "cantilever"}
    alone, pressed = (
        check(job(tee, {"N": N, "T": "1.5 kNm"}, member=member)) for N in ("0 kN", "550 kN")
    )
    p = alone._job.section.properties
    N_T = 210_000 / 2.6 * p.It / ((p.Iy + p.Iz) / p.A + p.zs**2)
    growth = named(pressed)["torsion"].utilisation / named(alone)["torsion"].utilisation
    assert growth == approx(1 / (1 - 550e3 / N_T), rel=0.03)


@pytest.mark.parametrize(("height", "lever"), [("top", 0.2), ("shear_centre", 0.1)])
def test_a_square_tube_rolls_over_on_soft_seats(height, lever):
    seats = {"at": [0, 5000], "height": "bottom", "vertical": True, "lateral": True}
    member = {
        "length": 5000,
        "loads": [{"type": "udl", "value": "30 kN/m", "height": height}],
        "restraints": [seats | {"twist": "5 kNm/rad"}],
    }
    assert check(job({"name": "SHS 200x8"}, member=member)).utilisation > 150 * lever / 10


def test_a_sideways_load_at_the_centroid_destabilises_as_it_does_turned_upright():
    points = [[80, 20], [80, 0], [0, 0], [0, 100], [80, 100], [80, 80]]

    def Mcr(points, **load):
        member = {"length": 5000, "loads": {"type": "udl", "height": "centroid", **load}}
        section = {"shape": "polyline", "t": 2, "points": points}
        return check(job(section, grade="S350GD", member=member)).values["Mcr"]

    sideways = Mcr(points, value="-0.4 kN/m", direction="y")
    assert sideways == approx(Mcr([[z, y] for y, z in points], value="0.4 kN/m"), rel=1e-3)
