"""The fast constants against sectionproperties, and geometries to and from it."""

import math

import pytest
from pytest import approx
from sectionproperties.pre import library

from stripwise import sections as s
from stripwise.core import InputError
from stripwise.sections.solid_model import SolidModel


@pytest.mark.parametrize(
    "section",
    [
        s.zed(100, 45, 14, 3, 3, b_bottom=35),
        s.i_section(200, 140, 8, 12, b_bottom=90),
        s.channel(100, 50, tw=6, tf=9, r=8),
        s.rhs(80, 50, 4),
    ],
    ids=lambda section: section.shape,
)
def test_the_fast_constants_agree(section):
    solid, ours = SolidModel(section._geometry, section.thickness).constants, section.properties
    for name, value in ours.to_dict().items():
        if name in ("It", "Iw"):  # thin-walled theory leaves out warping through the thickness
            assert value == approx(solid[name], rel=0.03) or (name, section.shape) == ("Iw", "rhs")
        elif name in ("yj", "zj"):  # these come from the centre line, without root fillets
            assert value == approx(solid[name], rel=0.05, abs=0.5), name
        elif name in ("ys", "zs"):
            assert value == approx(solid[name], abs=0.01 * section.dimensions["h"]), name
        else:
            assert value == approx(solid[name], rel=1e-3, abs=1e-3), name


@pytest.mark.parametrize(
    ("geometry", "shape"),
    [
        (library.cee_section(d=150, b=60, l=18, t=2, r_out=5, n_r=4), "polyline"),
        (library.zed_section(d=150, b_l=60, b_r=55, l=18, t=2, r_out=2, n_r=8), "polyline"),
        (library.i_section(d=300, b=150, t_f=10.7, t_w=7.1, r=15, n_r=8), "i"),
        (library.tapered_flange_channel(200, 75, 11, 8, 11, 5, 4.5, 12), "channel"),
        (library.angle_section(d=100, b=75, t=8, r_r=10, r_t=5, n_r=8), "angle"),
        (library.cruciform_section(d=200, b=160, t=10, r=12, n_r=8), "polyline"),
        (library.rectangular_hollow_section(d=120, b=80, t=4, r_out=8, n_r=8), "rhs"),
        (library.circular_hollow_section(d=168.3, t=5, n=48), "chs"),
        (library.elliptical_hollow_section(d_x=75, d_y=150, t=4, n=64), "ehs"),
        (library.polygon_hollow_section(d=400, t=4, n_sides=12, r_in=10, n_r=5), "polyline"),
        (library.box_girder_section(800, 1000, 500, 14, 12, 8), "polyline"),
    ],
)
def test_a_geometry_comes_in(geometry, shape):
    section = s.from_sectionproperties(geometry)
    assert approx(geometry.calculate_area(), rel=0.01) == section.properties.A
    assert section.shape == shape


def test_any_section_goes_out():
    hem = s.polyline([[20, 1], [40, 1], [40, 0], [0, 0], [0, 80]], 1)
    pairs = [each.back_to_back() for each in (s.channel(90, 40, 2, 2), s.named_section("UPN 100"))]
    for section in (hem, *pairs, s.chs(100, 3), s.sheeting(40, 200, 60, 40, 0.7)):
        assert section.to_sectionproperties().calculate_area() == approx(section.properties.A, 2e-3)
    with pytest.raises(InputError, match="not thin-walled"):
        s.from_sectionproperties(library.circular_section(d=50, n=32))


def test_stresses_have_the_job_signs():
    tube = s.chs(80, 8)
    p, found = tube.properties, SolidModel(tube._geometry, 8).stresses(1e4, 2e6, 1e6, 0, 0, 1e6)
    y, z = (found.nodes - 40).T
    assert found.direct == approx(1e4 / p.A + 2e6 * z / p.Iy + 1e6 * y / p.Iz, abs=0.1)
    assert found.shear.max() == approx(1e6 * 40 / (math.pi * (80**4 - 64**4) / 32), rel=0.01)


def test_the_command(cli, tmp_path):
    (tmp_path / "job.toml").write_text(
        'section = {shape = "polyline", points = [[0, 0], [0, 60]], t = 10}\nactions.Vz = "5 kN"',
        encoding="utf-8",
    )
    data = cli("section", "job.toml", "--solid", "--plot", "stress.png", "--json").json
    assert data["Av_z"] == approx(5 / 6 * 600, rel=1e-3)
    assert data["thin_walled"]["A"] == approx(600) and (tmp_path / "stress.png").exists()
