import csv
import math

import pytest
from pytest import approx

from stripwise import sections as s
from stripwise.sections.catalogue import catalogue
from stripwise.sections.outline import outline


@pytest.mark.parametrize(
    "section",
    [
        s.named_section("UPN 200"),
        s.named_section("L 150x90x10"),
        s.zed(202, 75, 20, 2.3, 3, lip_angle=50),
        s.tee(100, 120, 6, 10, 8),
        s.polyline([(0, 0), (90, 0), (60, 50)], 3, 4, closed=True, branches=[[(40, 0), (40, -30)]]),
    ],
    ids=lambda section: section.name,
)
def test_solid_properties_agree_with_sectionproperties(section):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry
    from shapely import Polygon

    rings = sorted(outline(section._geometry), key=lambda ring: -Polygon(ring).area)
    peer = Section(Geometry(Polygon(rings[0], rings[1:])).create_mesh(0, coarse=True))
    peer.calculate_geometric_properties()
    peer.calculate_plastic_properties()
    p = section.properties
    assert (p.A, p.yc, p.zc) == approx((peer.get_area(), *peer.get_c()))
    assert (p.Iy, p.Iz, p.Iyz) == approx(peer.get_ic(), rel=1e-6, abs=1e-3)
    assert (p.Iu, p.Iv) == approx(peer.get_ip())
    assert (p.Wel_y, p.Wel_z) == approx((min(peer.get_z()[:2]), min(peer.get_z()[2:])))
    assert (p.Wpl_y, p.Wpl_z) == approx(peer.get_s(), rel=1e-5)


def test_channel_by_thin_walled_theory():
    p = s.polyline([(2.5, 0), (0, 0), (0, 8), (2.5, 8)], 0.075).properties
    assert p.Iw == approx(6.38587, rel=1e-5)
    assert p.It == approx(13 * 0.075**3 / 3, rel=2e-3)  # the edges and corners take 0.1 %
    assert p.yc + p.ys == approx(-3 * 2.5**2 / (6 * 2.5 + 8), rel=1e-3)


def test_box_by_bredt():
    b, h, t = 96, 196, 4
    p = s.rhs(200, 100, 4, 0)._thin_torsion
    assert p.It == approx(2 * t * b**2 * h**2 / (b + h) + 2 * (b + h) * t**3 / 3)
    assert p.Iw == approx(t * b**2 * h**2 * (b - h) ** 2 / (24 * (b + h)))


def test_two_unequal_cells():
    box = s.polyline([(0, 0), (300, 0), (300, 100), (0, 100)], 1, closed=True,
                     branches=[[(100, 0), (100, 100)]])  # fmt: skip
    q1, q2 = (6 * 200 + 400) / 23, (200 + 4 * 400) / 23  # 4 q1 - q2 = 200, 6 q2 - q1 = 400
    assert box._thin_torsion.It == approx(2 * (1e4 * q1 + 2e4 * q2) + 900 / 3)


def test_monosymmetric_i():
    top, bottom, h = 15 * 200**3 / 12, 12 * 150**3 / 12, 286.5
    p = s.i_section(300, 200, 10, 15, b_bottom=150, tf_bottom=12).properties
    assert p.Iw == approx(top * bottom / (top + bottom) * h**2)
    assert p.zc + p.zs == approx(6 + h * top / (top + bottom), abs=0.4)
    # Kitipornchai and Trahair's approximation, which is good to about 5 %.
    assert 2 * p.zj == approx(0.9 * h * (2 * top / (top + bottom) - 1), rel=0.05)


def test_rounded_lipped_channel_of_p413_example_12():
    section = s.lipped_channel(160, 125, 30, 5, 5)
    p, thin = section.properties, section._thin_torsion
    assert (p.A, p.Iy, p.Iz) == approx((2186, 9.495e6, 4.567e6), rel=2e-3)
    assert (thin.It, p.Iw) == approx((18213, 27.10e9), rel=1e-3)


def test_pair_of_the_lecture():
    single = s.lipped_channel(149.96, 39.96, 14.98, 1.16)
    one, p = single.properties, single.back_to_back().properties
    assert (p.Iy, p.Iz, p.It) == approx((1.936e6, 19.85e4, 265.6), rel=2e-3)
    # The parts twist together about a point on their backs, which moves each one's pole.
    moved = 2 * (one.Iw + one.Iy * (one.yc + one.ys) ** 2)
    assert (p.Iw, p.ys, p.zs) == approx((moved, 0, 0), rel=1e-3)


def test_tubes():
    p = s.named_section("CHS 159x4").properties
    assert (p.A, p.Wpl_y) == approx((math.pi * 155 * 4, (159**3 - 151**3) / 6), rel=1e-4)
    assert p.It == approx(2 * p.Iy, rel=1e-3)
    assert approx(math.pi * (5000 - 95 * 45), rel=1e-4) == s.ehs(200, 100, 5).properties.A


@pytest.mark.parametrize(
    ("name", "forming", "A", "Iy"),
    [
        ("ipe300", None, 53.81, 8356),
        ("HE 360 B", None, 180.6, 43190),
        ("457 × 191 × 82 UKB", None, 104.5, 37100),
        ("UPN 200", None, 32.2, 1910),
        ("IPN 200", None, 33.4, 2140),
        ("L 100x10", None, 19.15, 176.7),
        ("RHS 200x100x10", "hot_rolled", 54.9, 2664),
        ("SHS 100x8", None, 27.2, 366),
    ],
)
def test_named_sections_against_tables(name, forming, A, Iy):
    p = s.named_section(name, forming=forming).properties
    assert (p.A / 1e2, p.Iy / 1e4) == approx((A, Iy), rel=3e-3)


def test_every_catalogue_entry_is_a_possible_section():
    assert sum(s.named_section(name).name == name for name, _, _ in catalogue().values()) == 476


def published(shared):
    with (shared / "sections" / "ipe_he_properties.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_catalogue_against_published_properties(shared):
    columns = {"A": 2, "Iy": 4, "Iz": 4, "Wel_y": 3, "Wel_z": 3, "Wpl_y": 3, "Wpl_z": 3}
    for row in published(shared):
        p = s.named_section(row["name"]).properties
        for key, power in columns.items():
            assert getattr(p, key) / 10**power == approx(float(row[f"{key}_cm{power}"]), rel=0.005)
        assert p.It / 1e4 == approx(float(row["It_cm4"]), rel=0.04), row["name"]
        assert p.Iw / 1e6 == approx(float(row["Iw_cm6"]), rel=0.04)


def test_given_constants_replace_computed_ones():
    section = s.rhs(100, 50, 6, 6).with_properties(A=1500, iy=32.9, Wpl_y=43750)
    assert (section.properties.Iy, section.properties.Wpl_y) == (1500 * 32.9**2, 43750)


@pytest.mark.parametrize("name", ["IPE 300", "UPN 200", "L 100x100x8"])
def test_solid_torsion_agrees_with_sectionproperties(name):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry
    from shapely import Polygon

    section = s.named_section(name)
    geometry = Geometry(Polygon(section.outline[0]))
    geometry.create_mesh(mesh_sizes=section.thickness**2 / 8)
    peer, p = Section(geometry), section.properties
    peer.calculate_geometric_properties()
    peer.calculate_warping_properties()
    assert (p.It, p.Iw) == approx((peer.get_j(), peer.get_gamma()), rel=0.003)
    assert (p.yc + p.ys, p.zc + p.zs) == approx(peer.get_sc_t(), abs=0.05)


def test_a_lower_modulus_that_is_given_is_not_passed_over_in_silence():
    beam = s.named_section("HEA 260")
    assert beam.with_properties(Wpl_y=700e3).properties.Wel_y == 700e3
    assert "Wpl_y, which is not given" in beam.with_properties(Wel_y=780e3).warnings[0]
