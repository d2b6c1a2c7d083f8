"""The proportions outside which the rules do not apply."""

import math

import numpy as np

from ..core.errors import ScopeError
from ..sections.walls import find_walls
from .design import Design


def require_proportions(design: Design) -> None:
    """P413 Table 5.1, and EN 1993-1-3 3.2.4, 5.1 and 5.2."""
    section, rules = design.section, design.rules
    if design.tube or rules.name in ("en1993-1-1", "aisi-dsm"):
        return
    shape, clause = design.plated, rules.clause("limits")
    if section.shape == "polyline":
        if (find_walls(shape.points, shape.ends, shape.thickness) < 0).any():
            raise ScopeError("the rules are for flat walls and bends; draw a bend by its radius r")
        if not section.cold_formed or len(shape.plates) < 2:
            raise ScopeError("the rules cover a polyline only if it is cold-formed and has a fold")
    if rules.thin_gauge and not (shape.thickness.min() >= 0.45 and section.thickness <= 15):
        raise ScopeError("EN 1993-1-3 3.2.4 covers core thicknesses from 0.45 to 15 mm")
    inner = shape.radii.max() - section.thickness / 2
    if inner > (largest := 0.04 * section.thickness * design.E / design.fy):
        raise ScopeError(f"the radius {inner:g} mm is over the {largest:.3g} mm of EN 1993-1-3 5.1")
    named = section.shape in ("lipped_channel", "zed", "sigma")
    edges = [s for s in design.stiffeners if len(s.neighbours) == 1 and section.shape != "hat"]
    flanges = {
        s.neighbours[0]
        for s in edges
        if named
        or (
            shape.lengths[s.plates[0]] < 0.6 * shape.lengths[s.neighbours[0]]
            and len(shape.plates) > 3
        )
    }
    for part in design.parts:
        limit = (
            50
            if part.outstand and section.shape != "sheeting"
            else 60
            if part.plate in flanges
            else 400
            if rules.stainless
            else 500
        )
        if (
            ratio := shape.lengths[part.plate] / part.t + (0.5 if part.outstand else 1)
        ) > limit + 1e-9:
            raise ScopeError(
                f"the {part.name} has b/t = {ratio:.1f}, over the limit of {limit} in {clause}"
            )
    for stiffener in edges if named else ():
        lip, flange = shape.lengths[[stiffener.plates[0], stiffener.neighbours[0]]]
        if (ratio := (lip + section.thickness / 2) / (flange + section.thickness)) > 0.6 + 1e-9:
            raise ScopeError(f"the lip has c/b = {ratio:.2f}, over the 0.6 of EN 1993-1-3 5.2")
        angle = math.degrees(np.abs(shape.turns[[*stiffener.folds]]).max())
        if not 45 - 1e-6 <= angle <= 135 + 1e-6:
            raise ScopeError(
                f"a lip at {angle:.0f} degrees is outside the 45 to 135 of EN 1993-1-3"
            )
