import math

import ezdxf
import pytest
from pytest import approx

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
