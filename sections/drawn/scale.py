"""The size of a drawing's unit. CAD programs declare inches or metres unless told otherwise."""

import numpy as np

from ...core.arrays import Floats, ring_area
from ...core.errors import InputError
from ...core.units import LENGTH, quantity
from .strokes import Stroke, ring_length

Scale = tuple[float, list[str]]  # mm in one unit, and any warning


def _in_mm(unit: str | None) -> float:
    return quantity(f"1 {unit or 'mm'}", LENGTH)


def possible_scales(declared: str | None, given: str | None) -> set[float]:
    return {_in_mm(given)} if given else {_in_mm(declared), 1.0}


def _chosen(declared: str | None, as_declared: bool, as_mm: bool, size: Floats) -> Scale:
    """From whether the section is possible in its declared units, and in mm."""
    unit, across = _in_mm(declared), float(size.max())
    if declared is None:
        return 1.0, ["The drawing has no units: it is read as mm. Give units."]
    if declared == "mm" and across < 35:
        return 1.0, [f"The section is only {across:.3g} mm across. If it is not in mm, give units."]
    if declared == "mm" or not as_mm:
        return unit, []
    if not as_declared:
        said = f"The drawing declares {declared}, which is implausible"
        return 1.0, [f"{said}: it is read as mm. Give units."]
    if declared == "in" and across >= 14 and size.min() >= 8:
        raise InputError(
            f"the drawing declares inches, which make it {unit * across:.0f} mm across, but it may "
            f'well be {across:.4g} mm; give units = "in" or units = "mm"'
        )
    said = f"The drawing declares {declared}, so it is {unit * across:.0f} mm across"
    return unit, [f"{said}. If it is in mm, give units."] if across >= 10 else []


def centre_line_scale(
    strokes: list[Stroke], t: float, declared: str | None, given: str | None
) -> Scale:
    size = np.ptp(np.concatenate([stroke.flattened() for stroke in strokes]), axis=0)
    across = float(size.max())
    if given:
        scale, notes = _in_mm(given), []
    else:
        widest = max(np.hypot(*np.diff(stroke.points, axis=0).T).max() for stroke in strokes)
        unit = _in_mm(declared)
        huge = across * unit > 1500 * t and (widest * unit > 500 * t or across * unit > 2500)
        as_mm = across > 3 * t and (huge or size.min() > 4 * t)
        scale, notes = _chosen(declared, not huge, as_mm, size)
    if across * scale < 3 * t:
        raise InputError(f"the section is only {across * scale:g} mm across; give its units")
    return scale, notes


def outline_scale(
    rings: list[Floats], t: float | None, declared: str | None, given: str | None
) -> Scale:
    """A given thickness settles it, since the outline shows its own."""
    if given:
        return _in_mm(given), []
    size, unit = np.ptp(rings[0], axis=0), _in_mm(declared)
    across = float(size.max())
    drawn = 2 * sum(map(ring_area, rings)) / sum(map(ring_length, rings))
    if t is not None:
        return _chosen(declared, 0.4 < drawn * unit / t < 3, 0.4 < drawn / t < 3, size)
    huge = across * unit > 2500 or drawn * unit > 100
    scale, notes = _chosen(declared, not huge, drawn >= 0.3, size)
    if drawn * scale < 0.25 or across * scale < 10:
        raise InputError(
            f"the section is {across * scale:.3g} mm across and about {drawn * scale:.2g} mm "
            "thick; give its units"
        )
    return scale, notes
