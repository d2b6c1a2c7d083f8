"""The proportions outside which the rules do not apply."""

import math

import numpy as np

from ..core.errors import ScopeError
from ..sections.walls import find_walls
from .design import Design
from .stiffeners import Lip, layout_of


def _too_wide(design: Design, plate: int, outstand: bool, limit: float) -> str:
    """Why a wall is over a limit on its outside width, or nothing."""
    shape = layout_of(design.section).shape
    wall = shape.plates[plate]
    ratio = shape.lengths[plate] / wall.t + (0.5 if outstand else 1)
    if ratio <= limit + 1e-9:
        return ""
    clause = design.rules.clause("limits")
    return f"the {wall.name} has b/t = {ratio:.1f}, over the limit of {limit} in {clause}"


def _lip_limits(design: Design, lip: Lip) -> str:
    """EN 1993-1-3 5.2 and 5.5.3.2(1), for a lip that counts."""
    ratio = lip.c / lip.b
    if lip.kind == "return":
        over = f"the lip's second fold has d/b = {ratio:.2f}, over the 0.3 of EN 1993-1-3 5.2"
        return over if ratio > 0.3 + 1e-9 else ""
    if lip.kind != "single" and ratio > 0.6:
        return ""  # a flange in its own right
    if wide := _too_wide(design, lip.flange, False, 90 if lip.kind == "double" else 60):
        return wide
    if ratio > 0.6 + 1e-9:
        return f"the lip has c/b = {ratio:.2f}, over the 0.6 of EN 1993-1-3 5.2"
    if lip.kind != "other" and not 45 - 1e-6 <= lip.angle <= 135 + 1e-6:
        return f"a lip at {lip.angle:.0f} degrees is outside the 45 to 135 of EN 1993-1-3"
    return ""


def beyond_limits(design: Design, lip: Lip) -> str:
    """Why the rules do not cover a compressed lip and its flange, or nothing."""
    if not lip.short:
        return _lip_limits(design, lip)
    wide = _too_wide(design, lip.flange, True, 50)
    return f"without its short lip, {wide}" if wide else ""


def webs_too_flat(design: Design) -> bool:
    """Whether a hat's webs slope at less than the 45 degrees of EN 1993-1-3 Table 5.1."""
    if design.form != "hat" or design.rules.name == "aisi-dsm":
        return False
    turns = np.abs(design.plated.turns)
    return bool(turns[turns > 0.03].max() < math.radians(44.9))


def _require_flat_walls(design: Design) -> None:
    shape = layout_of(design.section).shape
    if not shape.is_polygon and (find_walls(shape.points, shape.ends, shape.thickness) < 0).any():
        raise ScopeError("the rules are for flat walls and bends; draw a bend by its radius r")
    if len(shape.plates) < 2:
        raise ScopeError("the rules cover a polyline only if it has a fold")


def _require_tight_bends(design: Design) -> None:
    """A wider bend buckles as a shell does."""
    t = design.section.thickness
    inner = layout_of(design.section).shape.radii.max() - t / 2
    if inner > (largest := 0.04 * t * design.E / design.fy):
        raise ScopeError(f"the radius {inner:g} mm is over the {largest:.3g} mm of EN 1993-1-3 5.1")


def require_proportions(design: Design) -> None:
    """P413 Table 5.1, and EN 1993-1-3 3.2.4, 5.1 and 5.2.

    The lips of a channel, a zed or a sigma are held to their limits here. Other lips are held to
    them where they are compressed, and leave the job not verified.
    """
    section, rules = design.section, design.rules
    if section.shape == "polyline" and rules.name != "aisi-dsm":
        _require_flat_walls(design)
    if section.shape == "polyline" and not section.cold_formed:
        _require_tight_bends(design)
    if design.tube or rules.name in ("en1993-1-1", "aisi-dsm"):
        return
    layout = layout_of(section)
    if rules.thin_gauge and not (layout.shape.thickness.min() >= 0.45 and section.thickness <= 15):
        raise ScopeError("EN 1993-1-3 3.2.4 covers core thicknesses from 0.45 to 15 mm")
    _require_tight_bends(design)
    reasons = [
        _lip_limits(design, lip) for lip in layout.lips if layout.standard and lip.kind == "single"
    ]
    for part in design.parts:
        if part.outstand and section.shape != "sheeting":
            reasons.append(_too_wide(design, part.plate, True, 50))
        else:
            limit = 400 if rules.stainless else 500
            reasons.append(_too_wide(design, part.plate, part.outstand, limit))
    if reason := next(filter(None, reasons), None):
        raise ScopeError(reason)
