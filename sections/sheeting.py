"""One pitch of trapezoidal sheeting."""

import math

from ..core.errors import InputError, require_non_negative
from .section import Section
from .shapes import Point, _folded, _section, require_sizes


def half_flange(b: float, grooves: int, size: dict[str, float]) -> list[Point]:
    """From a flange's middle to its edge: the distance along it, and the depth into the sheet."""
    mouth, base, depth = size["groove_width"] / 2, size["groove_base"] / 2, size["groove_depth"]
    if not grooves:
        return [(0.0, 0.0), (b / 2, 0.0)]
    at = 0.0 if grooves == 1 else (size["groove_spacing"] or (b + 2 * mouth) / 3) / 2
    if at + mouth >= b / 2 or 0 < at <= mouth:
        raise InputError(f"the grooves do not fit in a flange {b:g} mm wide")
    near = [(0.0, depth)] if grooves == 1 else [(0.0, 0.0), (at - mouth, 0.0), (at - base, depth)]
    return list(dict.fromkeys([*near, (at + base, depth), (at + mouth, 0.0), (b / 2, 0.0)]))


def web_line(size: dict[str, float]) -> list[Point]:
    """From the top flange's edge to the bottom one's: the distance outwards, and downwards."""
    h, run = size["h"], (size["pitch"] - size["b"] - size["b_bottom"]) / 2
    at, height, width = (size[f"web_step_{key}"] for key in ("at", "height", "width"))
    if not width:
        return [(0.0, 0.0), (run, h)]
    if at + height >= h or width > run:
        raise InputError("the web's step does not fit in the web")
    before = (run - width) * at / (h - height)
    return [(0.0, 0.0), (before, at), (before + width, at + height), (run, h)]


def sheeting(
    h: float, pitch: float, b: float, b_bottom: float, t: float, r: float = 0.0, *,
    grooves: int = 0, grooves_bottom: int = 0, groove_width: float = 0.0, groove_base: float = 0.0,
    groove_depth: float = 0.0, groove_spacing: float = 0.0, web_step_at: float = 0.0,
    web_step_height: float = 0.0, web_step_width: float = 0.0,
) -> Section:  # fmt: skip
    """One pitch, between the middles of two bottom flanges. Dimensions are of the mid-line.

    Args:
        b, b_bottom: the top and the bottom flange.
        grooves, grooves_bottom: 0, 1 or 2 inward stiffeners in each flange.
        groove_width, groove_base, groove_depth: at the mouth, at the base (0 for a vee), and deep.
        groove_spacing: between the middles of two; by default the three flats are equal.
        web_step_at, web_step_height, web_step_width: a stiffening step in each web, by the depth
            at which it begins and its vertical and horizontal extent.
    """
    size: dict[str, float] = dict(locals())
    require_sizes(h=h, pitch=pitch, b=b, b_bottom=b_bottom, t=t)
    require_non_negative(**size)
    if not {grooves, grooves_bottom} <= {0, 1, 2}:
        raise InputError("a flange can have 0, 1 or 2 grooves")
    if grooves or grooves_bottom:
        require_sizes(groove_width=groove_width, groove_depth=groove_depth)
        if groove_base > groove_width or groove_depth >= h / 2:
            raise InputError("a groove's base must not exceed its width, nor its depth half of h")
    elif groove_width or groove_depth:
        raise InputError("say how many grooves there are: grooves and grooves_bottom")
    if web_step_at or web_step_height or web_step_width:
        require_sizes(web_step_at=web_step_at, web_step_width=web_step_width)
    if pitch < b + b_bottom:
        raise InputError("the pitch is less than the two flanges: re-entrant webs are not covered")
    top = [(y, h - z) for y, z in half_flange(b, grooves, size)]
    web = [(b / 2 + y, h - z) for y, z in web_line(size)[1:-1]]
    low = [(pitch / 2 - y, z) for y, z in half_flange(b_bottom, grooves_bottom, size)[::-1]]
    names = ["top flange"] * (len(top) - 1) + ["web"] * (len(web) + 1)
    names += ["bottom flange"] * (len(low) - 1)
    right, flat = [*top, *web, *low], math.isclose(top[0][1], top[1][1])
    points = [(pitch / 2 - y, z) for y, z in right[:0:-1]]
    points += [(pitch / 2 + y, z) for y, z in right[flat:]]
    sheet = _folded(points, names[::-1] + names[flat:], t, r)
    return _section("sheeting", "sheeting", "cold_rolled", sheet, **size)
