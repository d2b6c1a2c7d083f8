"""Sections from their outlines."""

import math

import numpy as np
import pytest
from drawings import KINDS, QUARTER, drawn, outline_file, random_section
from pytest import approx
from support import STEEL

from stripwise import fsm
from stripwise import sections as s
from stripwise.core import InputError

CHANNEL = s.lipped_channel(150, 60, 18, 1.5, 3)


def constants(section):
    return [getattr(section.properties, key) for key in ("A", "Iy", "Iz")]


def local_stress(section):
    found = fsm.critical_stresses(fsm.strip_model(section, STEEL, N=1e3)).local
    return found and found.stress


@pytest.mark.parametrize("kind", KINDS)
def test_a_random_outline_reads_back(tmp_path, kind):
    for seed in range(3):
        section = random_section(kind, seed)
        found = s.read_dxf(outline_file(tmp_path / "a.dxf", section))
        assert constants(found) == approx(constants(section), rel=0.01)
        assert local_stress(found) == approx(local_stress(section), rel=0.03)


@pytest.mark.parametrize("kind", ["zed", "sigma", "rhs", "rolled i", "tapered channel", "hemmed"])
def test_an_outline_that_is_turned_mirrored_and_far_off(tmp_path, kind):
    section, (cos, sin) = random_section(kind, 1), (math.cos(0.5), math.sin(0.5))
    rings = [ring @ [[-cos, sin], [sin, cos]] + [52000, -8000] for ring in section.outline]
    path = drawn(tmp_path / "a.dxf", lambda m: [m.add_lwpolyline(r, close=True) for r in rings])
    found, own = s.read_dxf(path).properties, section.properties
    assert [found.A, found.Iu, found.Iv] == approx([own.A, own.Iu, own.Iv], rel=0.002)


@pytest.mark.parametrize("name", ["HEB 200", "IPN 240", "UPE 160", "L 80x80x8", "SHS 90x4"])
def test_a_standard_shape_is_recognised(tmp_path, name):
    section = s.named_section(name)
    found = s.read_dxf(outline_file(tmp_path / "a.dxf", section))
    assert (found.shape, found.forming) == (section.shape, section.forming)
    assert dict(found.dimensions) == approx(dict(section.dimensions), abs=0.01)
    assert "The outline is read as" in found.warnings[0]


def test_a_given_t_is_the_core_of_the_drawn_sheet(tmp_path):
    path = outline_file(tmp_path / "a.dxf", CHANNEL)
    assert approx(CHANNEL.properties.A * 1.46 / 1.5, 1e-4) == s.read_dxf(path, 1.46).properties.A
    with pytest.raises(InputError, match=r"outline with walls 1\.5 mm thick, but t = 3"):
        s.read_dxf(path, 3)


def test_a_curl_and_a_joggle_with_no_flats(tmp_path):
    t, half = 2, 1.0
    rows = [(0, 0, 0), (60, 0, QUARTER), (70, 10, -QUARTER), (80, 20, 0), (140, 20, half)]
    rows.append((140, 50, 0))
    centre = s.read_dxf(drawn(tmp_path / "c.dxf", lambda m: m.add_lwpolyline(rows, "xyb")), t)
    found = s.read_dxf(outline_file(tmp_path / "a.dxf", centre))
    assert approx(t * (120 + 10 * math.pi + 15 * math.pi), rel=0.002) == found.properties.A
    assert constants(found) == approx(constants(centre), rel=0.01)


def test_plates_that_touch_are_one_welded_section(tmp_path):
    boxes = [(-80, 0, 80, 12), (-4, 12, 4, 388), (-80, 388, 80, 400)]
    rings = [[(a, b), (c, b), (c, d), (a, d)] for a, b, c, d in boxes]
    path = drawn(tmp_path / "a.dxf", lambda m: [m.add_lwpolyline(r, close=True) for r in rings])
    for t in (None, 8):
        found = s.read_dxf(path, t)
        assert (found.shape, found.forming) == ("i", "welded")
        assert approx(2 * 160 * 12 + 376 * 8) == found.properties.A


@pytest.mark.parametrize(
    "points",
    [
        [(0, 0), (100, 0), (100, 60), (0, 60)],
        [(0, 0), (100, 0), (30, 80)],
        [(50 * math.cos(a), 50 * math.sin(a)) for a in np.linspace(0, 6.2, 60)],
        [
            (0, 0),
            (60, 0),
            (60, 3),
            (32, 3),
            (32, 60),
            (60, 80),
            (30, 110),
            (0, 80),
            (28, 60),
            (28, 3),
            (0, 3),
        ],
    ],
)
def test_a_solid_is_refused_by_name(tmp_path, points):
    with pytest.raises(InputError, match="not thin-walled"):
        s.read_dxf(drawn(tmp_path / "a.dxf", lambda m: m.add_lwpolyline(points, close=True)))


def test_an_outline_with_a_gap_is_no_centre_line(tmp_path):
    ring = s.channel(120, 50, 2).outline[0]
    path = drawn(tmp_path / "a.dxf", lambda m: m.add_lwpolyline(ring[1:]))
    with pytest.raises(InputError, match="as in an outline"):
        s.read_dxf(path, 1.9)
    with pytest.raises(InputError, match="a line ends at"):
        s.read_dxf(path)


def test_the_units_of_an_outline(tmp_path):
    for units, scale, t in ((1, 1 / 25.4, None), (1, 1, 1.5), (1, 1, None), (6, 1e-3, None)):
        found = s.read_dxf(outline_file(tmp_path / "a.dxf", CHANNEL, units, scale), t)
        assert constants(found) == approx(constants(CHANNEL), rel=1e-3)
    with pytest.raises(InputError, match="give its units"):
        s.read_dxf(outline_file(tmp_path / "a.dxf", CHANNEL, 4, 1 / 25.4))


@pytest.mark.parametrize(
    "section", [s.angle(45, 45, 8), s.angle(40, 22, 5, 5), s.polyline([[0, 0], [0, 70]], 12)]
)
def test_a_stocky_outline_with_its_t_is_no_centre_line(tmp_path, section):
    found = s.read_dxf(outline_file(tmp_path / "a.dxf", section), section.thickness)
    assert constants(found) == approx(constants(section), rel=1e-3)


def test_a_stocky_tubes_centre_line_is_no_outline(tmp_path):
    square = [(0, 0), (16, 0), (16, 16), (0, 16)]
    path = drawn(tmp_path / "a.dxf", lambda m: m.add_lwpolyline(square, close=True))
    assert approx(256) == s.read_dxf(path, 4).properties.A


def test_a_hem_that_is_drawn_closed(tmp_path):
    half = [(0, 45), (0, 0), (40, 0), (40, 2), (28, 2), (28, 1), (1, 1)]
    ring = half + [(y, 90 - z) for y, z in half[:0:-1]]
    found = s.read_dxf(drawn(tmp_path / "a.dxf", lambda m: m.add_lwpolyline(ring, close=True)))
    assert (found.forming, found.thickness) == ("cold_rolled", 1)
    assert approx(88 + 2 * 52) == found.properties.A


def test_two_sections_that_touch_are_not_welded_unasked(tmp_path):
    path = outline_file(tmp_path / "a.dxf", s.channel(150, 50, 2).back_to_back())
    with pytest.raises(InputError, match="back_to_back"):
        s.read_dxf(path)
    assert s.read_dxf(path, forming="welded").dimensions["tw"] == approx(4)


def test_an_outline_that_is_drawn_twice(tmp_path):
    rings = [CHANNEL.outline[0], np.roll(CHANNEL.outline[0], 7, axis=0)]
    path = drawn(tmp_path / "a.dxf", lambda m: [m.add_lwpolyline(r, close=True) for r in rings])
    assert constants(s.read_dxf(path)) == approx(constants(CHANNEL), rel=1e-3)


@pytest.mark.parametrize("gap", [0.2, 9])
def test_a_stocky_outline_with_a_gap(tmp_path, gap):
    points = [(0, 70), (0, 0), (70, 0), (70, 9), (9, 9), (9, 70), (gap, 70)]
    with pytest.raises(InputError, match="as in an outline"):
        s.read_dxf(drawn(tmp_path / "a.dxf", lambda m: m.add_lwpolyline(points)), 9)


def test_a_girder_with_cover_plates(tmp_path):
    boxes = [(-100, 0, 100, 14), (-4, 14, 4, 486), (-100, 486, 100, 500), (-70, 500, 70, 512)]
    rings = [[(a, b), (c, b), (c, d), (a, d)] for a, b, c, d in boxes]
    path = drawn(tmp_path / "a.dxf", lambda m: [m.add_lwpolyline(r, close=True) for r in rings])
    assert approx(200 * 28 + 472 * 8 + 140 * 12, rel=1e-3) == s.read_dxf(path).properties.A


def test_a_small_pole_keeps_its_sides(tmp_path):
    angles = np.arange(20) * math.tau / 20
    pole = s.polyline(70 * np.c_[np.cos(angles), np.sin(angles)], 5, closed=True)
    found = s.read_dxf(outline_file(tmp_path / "a.dxf", pole))
    assert constants(found) == approx(constants(pole), rel=1e-4)


def test_one_outline_round_a_pair_is_not_welded_unasked():
    with pytest.raises(InputError, match="back_to_back"):
        s.from_sectionproperties(CHANNEL.back_to_back().to_sectionproperties())


def test_rounded_coordinates_leave_one_sheet(tmp_path):
    ring = np.round(s.hat(63, 47, 21, 2, web_angle=67).outline[0], 2)
    found = s.read_dxf(drawn(tmp_path / "a.dxf", lambda m: m.add_lwpolyline(ring, close=True)), 1.9)
    assert (found.forming, found.thickness) == ("cold_rolled", 1.9)
