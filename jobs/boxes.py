"""Whether a box under eccentric loads keeps its shape, as the rules for torsion take it to."""

import numpy as np

from ..core.arrays import Floats
from ..design.boxes import distortion_stresses
from ..design.moduli import Resisting
from ..design.result import Sheet
from ..design.stress import on_design_axes
from .span import Span
from .span_checks import direct_use
from .web_forces import Force, Line, applied, force_between


def _torques(span: Span, axis: str) -> tuple[Floats, Floats]:
    """Their places and sizes. A line load is cut into many forces."""
    forces, lines = applied(span, axis)
    found: list[tuple[Force | Line, Floats, Floats]] = [
        (force, np.array([force.size]), np.array([force.x])) for force in forces
    ]
    for line in lines:
        cuts = np.linspace(line.start, line.end, 401)
        found.append((line, *force_between(line, cuts[:-1], cuts[1:])))
    torques = [size * load.eccentricity * (1 if load.down else -1) for load, size, _ in found]
    return np.concatenate([[], *(x for _, _, x in found)]), np.concatenate([[], *torques])


def doubt_shape(span: Span, sheet: Sheet) -> None:
    """A section of class 1 or 2 sheds the stress along it, as long as its walls hold as a frame."""
    design = span.design
    if design.tube or not design.boxed:
        return
    loads = [each for axis in "yz" if (each := _torques(span, axis))[1].any()]
    if not loads:
        return
    x = span.diagrams.x[span.stations]
    stresses = sum(np.array(distortion_stresses(design, span.beam.length, *e, x)) for e in loads)
    worst, strength = 0.0, design.fy / design.rules.gamma_M0
    for index, along, across in zip(span.stations, *np.asarray(stresses) / strength, strict=True):
        turned = on_design_axes(design.section, span.actions(index))
        if along > 0.02 and Resisting(design, *turned, design.sheet()).section_class > 2:
            direct = sum(direct_use(span, index, design, True)) * design.rules.gamma_M0
            worst = max(worst, direct + along)
        worst = max(worst, across)
    what = "the box's distortion under an eccentric load"
    if worst > 1:
        sheet.gaps.append(f"{what}: with no diaphragm there, its corners are at {worst:.2f} f_y")
    else:
        sheet.outside.append(
            f"{what}: it is taken to keep its shape at its supports and ends, "
            "so a free end needs a plate"
        )
