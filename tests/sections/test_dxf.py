import math

import ezdxf
import pytest
from drawings import drawn
from pytest import approx
from scipy.special import ellipe

from stripwise import sections as s
from stripwise.core import InputError
from stripwise.jobs import read_job

Q = math.tan(math.pi / 8)  # the bulge of a quarter circle
CHANNEL = [(50, 0, 0), (4, 0, -Q), (0, 4, 0), (0, 94, -Q), (4, 98, 0), (50, 98, 0)]


def drawing(path, *lines, units=4, scale=1, kind="lwpolyline", fmt="asc", close=False):
    document = ezdxf.new(units=units)
    for line in lines:
        add = getattr(document.modelspace(), f"add_{kind}")
        add([(x * scale, y * scale, bulge) for x, y, bulge in line], format="xyb", close=close)
    document.saveas(path, fmt=fmt)
    return path


@pytest.mark.parametrize(
    "options",
    [{}, {"units": 1, "scale": 1 / 25.4}, {"units": 6, "scale": 1e-3}, {"kind": "polyline2d"},
     {"fmt": "bin"}, {"units": 0}, {"units": 6}],
)  # fmt: skip
def test_arcs_become_bends(tmp_path, options):
    section = s.read_dxf(drawing(tmp_path / "c.dxf", CHANNEL, **options), 2)
    expected = s.channel(100, 51, 2, 3).properties
    assert (section.properties.A, section.properties.Iw) == approx((expected.A, expected.Iw), 1e-5)
    assert bool(section.warnings) == (options in ({"units": 0}, {"units": 6}))


def test_closed_lines_branches_and_a_job(tmp_path):
    ring = s.read_dxf(drawing(tmp_path / "o.dxf", [(0, 0, 1), (98, 0, 1)], close=True), 2)
    assert ring.properties.It == approx(s.chs(100, 2).properties.It, rel=2e-3)
    drawing(tmp_path / "t.dxf", [(0, 0, 0), (80, 0, 0)], [(40, 0, 0), (40, -59, 0)])
    (tmp_path / "job.toml").write_text('[section]\ndxf = "t.dxf"\nt = 2', encoding="utf-8")
    assert approx(276) == read_job(tmp_path / "job.toml").section.properties.A


def test_refusals(tmp_path):
    with pytest.raises(InputError, match="no polyline"):
        s.read_dxf(drawing(tmp_path / "empty.dxf"), 2)
    with pytest.raises(InputError, match="not connected"):
        s.read_dxf(drawing(tmp_path / "two.dxf", CHANNEL, [(70, 0, 0), (90, 0, 0)]), 2)
    (tmp_path / "junk.dxf").write_bytes(bytes(range(256)))
    with pytest.raises(InputError, match="damaged"):
        s.read_dxf(tmp_path / "junk.dxf", 2)


def _loose(space):
    polyline = space.add_lwpolyline(CHANNEL, format="xyb")
    pieces = list(polyline.virtual_entities())
    space.delete_entity(polyline)
    for piece in [*pieces[::2], *pieces[1::2], pieces[0].copy()]:  # shuffled, and one drawn twice
        space.add_entity(piece)


def _in_blocks(space):
    space.doc.blocks.new("inner").add_lwpolyline(
        [(-x / 2, y / 2, -b) for x, y, b in CHANNEL], "xyb"
    )
    space.doc.blocks.new("outer").add_blockref("inner", (0, 0), {"xscale": -2, "yscale": 2})
    space.add_blockref("outer", (300, 200))


def _among_other_things(space):
    space.add_lwpolyline(CHANNEL, format="xyb")
    space.doc.layers.add("old").freeze()
    space.doc.layers.add("off").off()
    for layer in ("old", "off"):
        space.add_lwpolyline([(0, 50), (30, 50)], dxfattribs={"layer": layer})
    space.add_line((0, 60), (-30, 60), {"layer": "leaders"})
    space.add_line((-10, 49), (70, 49))
    space.add_text("C100")


def _upright(space):
    space.add_lwpolyline(CHANNEL, format="xyb", dxfattribs={"extrusion": (0, -1, 0)})


@pytest.mark.parametrize("draw", [_loose, _in_blocks, _among_other_things, _upright])
def test_the_same_channel_however_it_is_drawn(tmp_path, draw):
    found, own = (
        s.read_dxf(drawn(tmp_path / "c.dxf", draw), 2).properties,
        s.channel(100, 51, 2, 3).properties,
    )
    assert [found.A, found.Iz, found.ys] == approx([own.A, own.Iz, own.ys], rel=1e-5)


def test_a_3d_polyline_is_in_world_coordinates(tmp_path):
    points = [(-50, 0), (0, 0), (0, 120), (50, 120)]
    for place in (
        lambda y, z: (y, z, 5),
        lambda y, z: (y, 5, z),
        lambda y, z: (0.6 * y, 0.8 * y, z),
    ):
        path = drawn(
            tmp_path / "z.dxf",
            lambda m, place=place: m.add_polyline3d(
                [place(*p) for p in points], dxfattribs={"extrusion": (0, 0, -1)}
            ),
        )
        assert s.read_dxf(path, 2).properties.Iyz == approx(s.polyline(points, 2).properties.Iyz)


def test_ellipses_and_splines_are_read_as_drawn(tmp_path):
    half = drawn(tmp_path / "e.dxf", lambda m: m.add_ellipse((0, 0), (60, 0), 0.5, 0, math.pi))
    assert approx(2 * 2 * 60 * ellipe(0.75), rel=1e-3) == s.read_dxf(half, 2).properties.A
    parabola = [(-50, 50), (0, -50), (50, 50)]  # z = y^2 / 50
    curve = drawn(tmp_path / "s.dxf", lambda m: m.add_open_spline(parabola, degree=2))
    length = 50 * math.sqrt(5) + 25 * math.asinh(2)
    assert approx(2 * length, rel=1e-3) == s.read_dxf(curve, 2).properties.A


def test_the_frame_of_a_spline_fit_is_no_wall(tmp_path):
    def draw(space):
        line = space.add_polyline2d([(0, 0), (40, 30), (80, 0)], dxfattribs={"flags": 4})
        line.append_vertices([(0, 0), (40, 70), (80, 0)], {"flags": 16})

    assert approx(200) == s.read_dxf(drawn(tmp_path / "f.dxf", draw), 2).properties.A


def test_declared_inches(tmp_path):
    with pytest.raises(InputError, match='give units = "in" or units = "mm"'):
        s.read_dxf(drawing(tmp_path / "c.dxf", CHANNEL, units=1), 3)
    deck = [(7 * k + x, z, 0) for k in range(5) for x, z in ((0, 0), (3, 0), (4, 2), (6, 2))]
    found = s.read_dxf(drawing(tmp_path / "d.dxf", deck, units=1), 0.5)
    assert found.dimensions["b"] == approx(34 * 25.4) and not found.warnings


def test_a_block_that_holds_itself_is_refused(tmp_path):
    def draw(space):
        space.doc.blocks.new("a").add_blockref("b", (0, 0))
        space.doc.blocks.new("b").add_blockref("a", (0, 0))
        space.add_blockref("a", (0, 0))

    with pytest.raises(InputError, match="holds itself"):
        s.read_dxf(drawn(tmp_path / "b.dxf", draw), 2)


def test_dimensions_and_borders_are_not_taken_for_walls(tmp_path):
    def with_axis(space):
        _loose(space)
        space.add_line((0, 49), (-40, 49), {"layer": "axes"})

    def with_border(space):
        _loose(space)
        space.add_lwpolyline([(-50, -50), (150, -50), (150, 150), (-50, 150)], close=True)

    with pytest.raises(InputError, match="give layer: 0, axes"):
        s.read_dxf(drawn(tmp_path / "a.dxf", with_axis), 2)
    with pytest.raises(InputError, match="border"):
        s.read_dxf(drawn(tmp_path / "b.dxf", with_border), 2)


@pytest.mark.parametrize("ending", [b"  \r\n", b"\r"])
def test_line_ends_do_not_matter(tmp_path, ending):
    path = drawing(tmp_path / "c.dxf", CHANNEL)
    path.write_bytes(ending.join(path.read_bytes().splitlines()))
    assert approx(s.channel(100, 51, 2, 3).properties.A, 1e-5) == s.read_dxf(path, 2).properties.A


def test_a_small_or_a_wide_section_in_a_file_that_declares_inches(tmp_path):
    square = [(0, 0, 0), (17, 0, 0), (17, 17, 0), (0, 17, 0)]
    with pytest.raises(InputError, match="give units"):
        s.read_dxf(drawing(tmp_path / "a.dxf", square, units=1, close=True), 2)
    sheet = [
        (200 * k + x, z, 0) for k in range(6) for x, z in ((0, 0), (80, 0), (100, 30), (180, 30))
    ]
    found = s.read_dxf(drawing(tmp_path / "b.dxf", sheet, units=1), 0.5)
    assert found.dimensions["b"] == approx(1180) and "read as mm" in found.warnings[0]


def test_a_branch_is_pointed_out_and_a_repeat_is_not_counted(tmp_path):
    twice = s.read_dxf(drawing(tmp_path / "a.dxf", CHANNEL, CHANNEL), 2)
    assert approx(s.channel(100, 51, 2, 3).properties.A, 1e-5) == twice.properties.A
    leader = s.read_dxf(drawing(tmp_path / "b.dxf", CHANNEL, [(0, 50, 0), (-30, 70, 0)]), 2)
    assert "branched" in leader.warnings[0]


@pytest.mark.parametrize(("a", "ratio"), [(50, 0.5), (100, 0.6), (61, 0.8)])
def test_a_whole_ellipse_as_a_centre_line(tmp_path, a, ratio):
    path = drawn(tmp_path / "e.dxf", lambda m: m.add_ellipse((0, 0), (a, 0), ratio))
    assert approx(16 * a * ellipe(1 - ratio**2), rel=1e-3) == s.read_dxf(path, 4).properties.A


def test_a_slit_tube_and_a_scaled_detail_are_pointed_out(tmp_path):
    def draw(space):
        space.add_lwpolyline([(40, 0), (90, 0), (90, 60), (0, 60), (0, 0), (39.8, 0)])
        space.add_linear_dim(
            (0, -9), (0, 0), (90, 0), dimstyle="Standard", override={"dimlfac": 0.5}
        ).render()

    scaled, slit = s.read_dxf(drawn(tmp_path / "a.dxf", draw), 3).warnings
    assert "0.5 times" in scaled and "0.2 mm apart" in slit


def test_a_leader_is_not_read_in_place_of_the_section(tmp_path):
    def draw(space):
        _loose(space)
        space.add_lwpolyline([(60, 50), (80, 70), (110, 70)], dxfattribs={"layer": "notes"})

    with pytest.raises(InputError, match="leader"):
        s.read_dxf(drawn(tmp_path / "a.dxf", draw), 2)
