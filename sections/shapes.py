"""The standard shapes, by their outside dimensions in mm.

``r`` is the inner radius of a bend or the root radius of a rolled shape; 0 gives a sharp corner.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..core.errors import InputError, require_finite, require_non_negative, require_positive
from .geometry import Geometry, Plate, Plated, Tube
from .outline import require_possible
from .section import Section

SMALLEST, LARGEST = 0.01, 1e5  # mm
Point = tuple[float, float]


def require_sizes(**sizes: float) -> None:
    require_positive(**sizes)
    for name, size in sizes.items():
        if not SMALLEST <= size <= LARGEST:
            raise InputError(
                f"{name} = {size:g} mm is outside {SMALLEST} to {LARGEST:.0f} mm; "
                'a bare length is mm, or write "0.2 m"'
            )


def _require_room(name: str, size: float, walls: float) -> None:
    if size <= walls:
        raise InputError(
            f"the walls are too thick: they take {walls:g} mm, and {name} is only {size:g} mm"
        )


def _section(shape: str, label: str, forming: str, geometry: Geometry, **sizes: float) -> Section:
    if isinstance(geometry, Plated):
        require_possible(geometry)
    shown = [f"{sizes[key]:g}" for key in ("d", "h", "b", "c", "t", "tw", "tf") if sizes.get(key)]
    return Section(shape, f"{label} {'x'.join(shown)}", forming, sizes, geometry)


def _folded(points: Sequence[Point], names: Sequence[str], t: float, r: float) -> Plated:
    """One sheet through the points. With a name for every point, it closes on itself."""
    require_non_negative(r=r)
    n = len(points)
    plates = tuple(Plate(i, (i + 1) % n, t, name) for i, name in enumerate(names))
    return Plated(np.array(points, dtype=float), plates, np.full(n, r + t / 2 if r else 0.0))


def standard_radius(t: float, forming: str) -> float:
    """The inner corner radius for calculation: EN 10210 if hot-finished, else EN 10219."""
    if forming == "welded":
        return 0.0
    return t if forming == "hot_rolled" or t <= 6 else 1.5 * t if t <= 10 else 2 * t


def rhs(
    h: float, b: float, t: float, r: float | None = None, *, forming: str = "cold_rolled"
) -> Section:
    """A rectangular hollow section, with the product standard's radius unless ``r`` is given.

    The outer radius is ``r + t``, or ``r + t/2`` if the section is hot-finished (EN 10210).
    """
    require_sizes(h=h, b=b, t=t)
    _require_room("the smaller side", min(h, b), 2 * t)
    r = standard_radius(t, forming) if r is None else r
    y0, y1, z0, z1 = t / 2, b - t / 2, t / 2, h - t / 2
    names = ("bottom flange", "right web", "top flange", "left web")
    shape = _folded([(y0, z0), (y1, z0), (y1, z1), (y0, z1)], names, t, r)
    if forming == "hot_rolled" and r:
        shape = replace(shape, radii=np.full(4, r + t / 4), spread=t / 4)
    return _section("rhs", "RHS", forming, shape, h=h, b=b, t=t, r=r)


def chs(d: float, t: float, *, forming: str = "cold_rolled") -> Section:
    """A circular hollow section."""
    require_sizes(d=d, t=t)
    _require_room("d", d, 2 * t)
    return _section("chs", "CHS", forming, Tube(d, d, t), d=d, t=t)


def ehs(h: float, b: float, t: float, *, forming: str = "cold_rolled") -> Section:
    """An elliptical hollow section."""
    require_sizes(h=h, b=b, t=t)
    _require_room("the smaller diameter", min(h, b), 2 * t)
    return _section("ehs", "EHS", forming, Tube(h, b, t), h=h, b=b, t=t)


def _sloped(plate: Plate, side: int, slope: float, length: float, gauge: float) -> Plate:
    """A flange, from root to tip, that has its nominal thickness at ``gauge`` from the tip."""
    require_non_negative(flange_slope=slope)
    if plate.t - slope * gauge <= 0:
        raise InputError("flange_slope is so steep that the flange tip has no thickness")
    taper = (side, plate.t + slope * (length - gauge), plate.t - slope * gauge)
    return replace(plate, taper=taper) if slope else plate


def _solid(
    points: Sequence[Point], plates: Sequence[Plate], r: float, weld: float, r_toe: float
) -> Plated:
    require_non_negative(r=r, weld=weld, r_toe=r_toe)
    if r and weld:
        raise InputError("give a root radius r or a weld, not both")
    shape = Plated(np.array(points, dtype=float), tuple(plates), np.zeros(len(points)), r, r_toe)
    if weld:
        try:
            require_possible(replace(shape, root=weld))
        except InputError:
            raise InputError(f"a weld with a {weld:g} mm leg does not fit this section") from None
    return replace(shape, weld=weld)


def i_section(
    h: float, b: float, tw: float, tf: float, r: float = 0.0, *, weld: float = 0.0,
    b_bottom: float | None = None, tf_bottom: float | None = None,
    r_toe: float = 0.0, flange_slope: float = 0.0, forming: str | None = None,
) -> Section:  # fmt: skip
    """An I-section: hot-rolled if it has a root radius, and otherwise welded.

    Args:
        weld: the leg length of the fillet welds, which shortens the plates but adds no area.
        flange_slope: of the flanges' inner faces, such as 0.14, with ``tf`` at b/4 from the tip.
    """
    b2, tf2 = b if b_bottom is None else b_bottom, tf if tf_bottom is None else tf_bottom
    require_sizes(h=h, b=b, tw=tw, tf=tf, b_bottom=b2, tf_bottom=tf2)
    _require_room("h", h, tf + tf2)
    _require_room("the flange width", min(b, b2), tw)
    y, top, low = max(b, b2) / 2, h - tf / 2, tf2 / 2
    points = [(y, low), (y, top), (y - b / 2, top), (y + b / 2, top)]
    points += [(y - b2 / 2, low), (y + b2 / 2, low)]
    plates = [Plate(0, 1, tw, "web")]
    for root, tip, side, width, t, name in (
        (1, 2, 1, b, tf, "top flange"),
        (1, 3, -1, b, tf, "top flange"),
        (0, 4, -1, b2, tf2, "bottom flange"),
        (0, 5, 1, b2, tf2, "bottom flange"),
    ):
        plates.append(_sloped(Plate(root, tip, t, name), side, flange_slope, width / 2, width / 4))
    return _section(
        "i", "I", forming or ("hot_rolled" if r else "welded"),
        _solid(points, plates, r, weld, r_toe),
        h=h, b=b, tw=tw, tf=tf, r=r, weld=weld, b_bottom=b2, tf_bottom=tf2,
    )  # fmt: skip


def tee(
    h: float, b: float, tw: float, tf: float, r: float = 0.0, *, weld: float = 0.0,
    forming: str | None = None,
) -> Section:  # fmt: skip
    """A T-section with its flange at the top: hot-rolled if it has a root radius, else welded."""
    require_sizes(h=h, b=b, tw=tw, tf=tf)
    _require_room("h", h, tf)
    _require_room("b", b, tw)
    top = h - tf / 2
    points = [(b / 2, top), (b / 2, 0.0), (0.0, top), (b, top)]
    plates = [Plate(0, 1, tw, "web"), Plate(0, 2, tf, "top flange"), Plate(0, 3, tf, "top flange")]
    return _section(
        "tee", "T", forming or ("hot_rolled" if r else "welded"),
        _solid(points, plates, r, weld, 0),
        h=h, b=b, tw=tw, tf=tf, r=r, weld=weld,
    )  # fmt: skip


def channel(
    h: float, b: float, t: float | None = None, r: float = 0.0, *,
    tw: float | None = None, tf: float | None = None, weld: float = 0.0,
    r_toe: float = 0.0, flange_slope: float = 0.0, forming: str | None = None,
) -> Section:  # fmt: skip
    """A plain channel, web on the left: press-braked given ``t``, hot-rolled given ``tw, tf``.

    Args:
        flange_slope: as in a UPN, with ``tf`` at b/2 from the tip, or (b - tw)/2 if h > 300.
    """
    if t is not None and tw is None and tf is None:
        sizes, tw, tf, forming = {"t": t}, t, t, forming or "press_braked"
    elif t is None and tw is not None and tf is not None:
        sizes, forming = {"tw": tw, "tf": tf}, forming or ("welded" if weld else "hot_rolled")
    else:
        raise InputError("a channel needs either t, or both tw and tf")
    require_sizes(h=h, b=b, **sizes)
    _require_room("h", h, 2 * tf)
    _require_room("b", b, tw)
    points = [(b, tf / 2), (tw / 2, tf / 2), (tw / 2, h - tf / 2), (b, h - tf / 2)]
    if forming in ("press_braked", "cold_rolled"):
        if tw != tf or weld or r_toe or flange_slope:
            raise InputError("a cold-formed channel has one thickness, and no weld, toe or slope")
        shape = _folded(points, ("bottom flange", "web", "top flange"), tw, r)
    else:
        flange = (flange_slope, b - tw / 2, b / 2 if h <= 300 else (b - tw) / 2)
        plates = [
            _sloped(Plate(1, 0, tf, "bottom flange"), 1, *flange),
            Plate(1, 2, tw, "web"),
            _sloped(Plate(2, 3, tf, "top flange"), -1, *flange),
        ]
        shape = _solid(points, plates, r, weld, r_toe)
    return _section("channel", "channel", forming, shape, h=h, b=b, r=r, **sizes)


def angle(
    h: float, b: float, t: float, r: float = 0.0, *, r_toe: float = 0.0, forming: str | None = None
) -> Section:
    """An angle with its heel at the bottom left: press-braked unless ``r_toe`` is given."""
    require_sizes(h=h, b=b, t=t)
    _require_room("the shorter leg", min(h, b), t)
    forming = forming or ("hot_rolled" if r_toe else "press_braked")
    points, names = [(b, t / 2), (t / 2, t / 2), (t / 2, h)], ("horizontal leg", "vertical leg")
    shape = _folded(points, names, t, r)
    if forming in ("hot_rolled", "welded"):
        shape = _solid(points, shape.plates, r, 0, r_toe)
    elif r_toe:
        raise InputError("a cold-formed angle has no toe radius")
    return _section("angle", "angle", forming, shape, h=h, b=b, t=t, r=r)


def _flange(b: float, c: float, t: float, lip_angle: float) -> list[Point]:
    """A bottom flange's points from the web outwards, with the web's centre line at y = 0."""
    require_finite(lip_angle=lip_angle)
    if not 10 <= lip_angle <= 170:
        raise InputError(f"lip_angle must be from 10 to 170 degrees, not {lip_angle:g}")
    if not c:
        _require_room("the flange width", b, t)
        return [(b - t / 2, t / 2)]
    turn = math.radians(lip_angle)
    cut = t / 2 * math.tan(turn / 2)
    _require_room("the lip c", c, 2 * cut)
    _require_room("the flange width", b, t + 2 * cut)
    y = b - t / 2 - cut
    return [(y, t / 2), (y + (c - cut) * math.cos(turn), t / 2 + (c - cut) * math.sin(turn))]


def _lipped(
    shape: str, web: Sequence[Point], web_names: Sequence[str], forming: str, **sizes: float
) -> Section:
    """Flanges and lips on a web, whose points run upwards with y from its centre line."""
    h, t, side = sizes["h"], sizes["t"], -1 if shape == "zed" else 1
    require_sizes(h=h, b=sizes["b"], t=t, b_bottom=sizes["b_bottom"])
    (require_non_negative if shape == "zed" else require_sizes)(c=sizes["c"])
    require_non_negative(c_bottom=sizes["c_bottom"])
    _require_room("h", h, 2 * t)
    low = _flange(sizes["b_bottom"], sizes["c_bottom"], t, sizes["lip_angle"])
    top = _flange(sizes["b"], sizes["c"], t, sizes["lip_angle"])
    points = [(side * y, z) for y, z in low[::-1]] + [*web] + [(y, h - z) for y, z in top]
    names = [*("bottom lip", "bottom flange")[2 - len(low) :], *web_names]
    names += ["top flange", "top lip"][: len(top)]
    left = sizes["b_bottom"] - t / 2 if shape == "zed" else t / 2
    sheet = _folded([(y + left, z) for y, z in points], names, t, sizes["r"])
    return _section(shape, shape.replace("_", " "), forming, sheet, **sizes)


def lipped_channel(
    h: float, b: float, c: float, t: float, r: float = 0.0, *, lip_angle: float = 90.0,
    b_bottom: float | None = None, c_bottom: float | None = None, forming: str = "cold_rolled",
) -> Section:  # fmt: skip
    """A lipped channel with its web on the left. ``lip_angle`` is the bend, in degrees."""
    require_sizes(h=h, t=t)
    return _lipped(
        "lipped_channel", [(0, t / 2), (0, h - t / 2)], ["web"], forming,
        h=h, b=b, c=c, t=t, r=r, lip_angle=lip_angle,
        b_bottom=b if b_bottom is None else b_bottom, c_bottom=c if c_bottom is None else c_bottom,
    )  # fmt: skip


def zed(
    h: float, b: float, c: float, t: float, r: float = 0.0, *, lip_angle: float = 90.0,
    b_bottom: float | None = None, c_bottom: float | None = None, forming: str = "cold_rolled",
) -> Section:  # fmt: skip
    """A zed whose top flange points to the right. With ``c = 0`` it has no lips."""
    require_sizes(h=h, t=t)
    return _lipped(
        "zed", [(0, t / 2), (0, h - t / 2)], ["web"], forming,
        h=h, b=b, c=c, t=t, r=r, lip_angle=lip_angle,
        b_bottom=b if b_bottom is None else b_bottom, c_bottom=c if c_bottom is None else c_bottom,
    )  # fmt: skip


def sigma(
    h: float, b: float, c: float, t: float, r: float = 0.0, *,
    web_outer: float, web_inner: float, web_offset: float, lip_angle: float = 90.0,
    forming: str = "cold_rolled",
) -> Section:  # fmt: skip
    """A lipped channel whose web is set in at mid-depth.

    Args:
        web_outer: the height of each outer part of the web, from the flange's outer face.
        web_inner: the height of the middle part.
        web_offset: how far the middle part is set in.
    """
    require_sizes(h=h, t=t, web_outer=web_outer, web_inner=web_inner, web_offset=web_offset)
    _require_room("web_outer", web_outer, t)
    if 2 * web_outer + web_inner > h:
        raise InputError("the web's parts do not fit: 2 web_outer + web_inner exceeds h")
    half = [(0, t / 2), (0, web_outer), (web_offset, (h - web_inner) / 2)]
    names = ["bottom web", "bottom slope", "web", "top slope", "top web"]
    return _lipped(
        "sigma", half + [(y, h - z) for y, z in half[::-1]], names, forming,
        h=h, b=b, c=c, t=t, r=r, lip_angle=lip_angle, b_bottom=b, c_bottom=c,
        web_outer=web_outer, web_inner=web_inner, web_offset=web_offset,
    )  # fmt: skip


def hat(
    h: float, b: float, c: float, t: float, r: float = 0.0, *, web_angle: float = 90.0,
    forming: str = "cold_rolled",
) -> Section:  # fmt: skip
    """A top hat: a crown ``b`` wide, and brims ``c`` wide that include the web's thickness.

    ``web_angle`` is from the horizontal, in degrees; below 90 the webs splay outwards.
    """
    require_sizes(h=h, b=b, c=c, t=t, web_angle=web_angle)
    if not 20 <= web_angle <= 135:
        raise InputError(f"web_angle must be from 20 to 135 degrees, not {web_angle:g}")
    turn = math.radians(web_angle)
    cut = t / 2 * math.tan(turn / 2)
    for name, size, walls in (("h", h, 2 * t), ("b", b, 4 * cut), ("c", c, 2 * cut)):
        _require_room(name, size, walls)
    crown = b / 2 - cut
    foot = crown + (0.0 if web_angle == 90 else (h - t) / math.tan(turn))
    half = [(crown, h - t / 2), (foot, t / 2), (foot + c - cut, t / 2)]
    middle = max(half[-1][0], b / 2)
    points = [(middle - y, z) for y, z in half[::-1]] + [(middle + y, z) for y, z in half]
    names = ("left brim", "left web", "top flange", "right web", "right brim")
    return _section(
        "hat", "hat", forming, _folded(points, names, t, r),
        h=h, b=b, c=c, t=t, r=r, web_angle=web_angle,
    )  # fmt: skip
