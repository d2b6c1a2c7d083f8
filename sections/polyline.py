"""Any thin-walled shape, from the points of its centre line."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from ..core.arrays import Floats, components
from ..core.errors import InputError, located, require_choice, require_non_negative
from .geometry import Plate, Plated
from .outline import require_possible
from .section import Section
from .shapes import LARGEST, require_sizes

MAX_POINTS = 400
Points = Sequence[Sequence[float]] | Floats
Sizes = float | Sequence[float]


def polyline(
    points: Points,
    t: Sizes,
    r: Sizes = 0.0,
    *,
    closed: bool = False,
    branches: Sequence[Points | Mapping[str, Any]] = (),
    forming: str = "cold_rolled",
) -> Section:
    """A shape through the (y, z) points where its centre lines meet.

    Args:
        t: one thickness, or one for each segment.
        r: one inner radius, or one for each point. A junction of three walls stays sharp.
        closed: join the last point to the first. Repeating the first point does the same.
        branches: further lines, each a list of points, or a mapping with ``points`` and its own
            ``t`` and ``r``. A branch joins wherever one of its points lies on another line, so a
            branch that joins at both ends closes a cell.
    """
    lines = [_line(points, t, r, closed)]
    for number, branch in enumerate(branches, 1):
        with located(f"branch {number}"):
            spec: Any = branch if isinstance(branch, Mapping) else {"points": branch}
            for key in spec:
                require_choice("key", key, ("points", "t", "r"))
            if "t" not in spec and np.ndim(t):
                raise InputError("it needs its own t, since the main line has several")
            radius = spec.get("r", 0.0 if np.ndim(r) else r)
            lines.append(_line(spec.get("points", []), spec.get("t", t), radius, False))
    if sum(len(line[0]) for line in lines) > MAX_POINTS:
        raise InputError(f"a polyline may have at most {MAX_POINTS} points")
    shape = _joined(lines)
    require_possible(shape)
    return polyline_section(shape, forming)


def polyline_section(shape: Plated, forming: str) -> Section:
    size = np.ptp(shape.points, axis=0)
    sizes = {"h": float(size[1]), "b": float(size[0]), "t": float(shape.thickness.max())}
    return Section("polyline", "polyline", forming, sizes, shape)


def _line(points: Points, t: Sizes, r: Sizes, closed: bool) -> tuple[Floats, Floats, Floats]:
    """One line's points, the thickness of each segment, and the radius at each point."""
    try:
        xy = np.array(points, dtype=float)
    except (TypeError, ValueError):
        xy = np.empty(0)
    if xy.shape[1:] != (2,) or len(xy) < 2 + closed:
        raise InputError(f"points must be a list of at least {2 + closed} [y, z] pairs")
    if not (np.abs(xy) <= 100 * LARGEST).all():
        raise InputError("points must be finite numbers in mm, not NaN, infinite or huge")
    radii = _each("r", r, len(xy), "point")
    if closed and not np.allclose(xy[0], xy[-1], rtol=0, atol=1e-9):
        xy, radii = np.r_[xy, xy[:1]], np.r_[radii, radii[0]]
    thickness = _each("t", t, len(xy) - 1, "segment")
    for value in thickness.tolist():
        require_sizes(t=value)
    for value in radii.tolist():
        require_non_negative(r=value)
    return xy, thickness, radii


def _each(name: str, value: Sizes, count: int, what: str) -> Floats:
    values = np.array(value, dtype=float)
    if values.ndim and values.shape != (count,):
        raise InputError(
            f"{name} needs one value, or one for each {what}: {count}, not {len(values)}"
        )
    return np.broadcast_to(values, count)


def _joined(lines: list[tuple[Floats, Floats, Floats]]) -> Plated:
    """Merge coincident points, and split each segment where another line's point lies on it."""
    every = np.concatenate([xy for xy, _, _ in lines])
    reach = 0.01 * min(float(t.min()) for _, t, _ in lines)
    first = (np.linalg.norm(every[:, None] - every, axis=2) <= reach).argmax(axis=1)
    kept, index = np.unique(first, return_inverse=True)
    points, inner = every[kept], np.concatenate([r for _, _, r in lines])[kept]
    plates: list[Plate] = []
    start = 0
    for number, (xy, thickness, _) in enumerate(lines):
        own = index[start : start + len(xy)]
        start += len(xy)
        others = np.setdiff1d(np.arange(len(points)), own[1:-1])
        for k, (a, b, t) in enumerate(zip(own[:-1], own[1:], thickness, strict=True), 1):
            name = f"branch {number} segment {k}" if number else f"segment {k}"
            if a == b:
                raise InputError(f"{name} has no length: a point is repeated")
            span = points[b] - points[a]
            along = (points[others] - points[a]) @ span / (span @ span)
            off = np.linalg.norm(points[others] - points[a] - along[:, None] * span, axis=1)
            on = (off <= reach) & (along > 0) & (along < 1) & (others != a) & (others != b)
            chain = [int(a), *others[on][np.argsort(along[on])].tolist(), int(b)]
            plates += [Plate(i, j, float(t), name) for i, j in pairwise(chain)]
    shape = Plated(points, tuple(plates), np.zeros(len(points)))
    parts = components(len(points), shape.ends)[shape.ends[:, 0]]
    if parts.max():
        stray = plates[int((parts != parts[0]).argmax())].name
        raise InputError(
            f"{stray} is not connected to the rest; a branch must have a point on another line"
        )
    if len({frozenset(pair) for pair in shape.ends.tolist()}) < len(plates):
        raise InputError("walls overlap: two segments lie on one another")
    half = np.array([shape.thickness[meeting].mean() / 2 for meeting in shape.meeting])
    return replace(shape, radii=np.where((inner > 0) & (shape.turns != 0), inner + half, 0.0))
