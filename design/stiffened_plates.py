"""Welded plates with longitudinal stiffeners, which EN 1993-1-5 4.5 covers and we do not."""

from functools import lru_cache
from itertools import combinations

import numpy as np

from ..core.arrays import cross
from ..sections.walls import straight_runs
from .chains import chains
from .design import Design

STIFFENED_GAP = "a slender wall with longitudinal stiffeners: see EN 1993-1-5 4.5 and 9.2"


@lru_cache(64)
def relies_on_stiffeners(design: Design) -> bool:
    """Whether a wall that would be slender alone has a branch that is too shallow for a web."""
    if design.tube or design.section.shape != "polyline":
        return False
    shape = design.plated
    runs, chain_of = straight_runs(shape.points, shape.ends), {}
    for chain in chains(shape):
        chain_of |= dict.fromkeys(chain.plates, chain)
    outstands = {part.plate for part in design.parts if part.outstand}
    for point, meeting in enumerate(shape.meeting):
        for one, other in combinations(set(meeting) - outstands, 2):
            if runs[one] != runs[other]:
                continue
            width = float(shape.lengths[runs == runs[one]].sum())
            if width <= 33 * design.epsilon * shape.thickness[[one, other]].min():
                continue
            offsets = cross(shape.points - shape.points[point], shape.directions[one])
            for branch in (chain_of[plate] for plate in set(meeting) - {one, other}):
                depth = np.abs(offsets[list(branch.points)]).max()
                rejoins = abs(offsets[branch.points[0]] - offsets[branch.points[-1]]) < depth / 2
                if (any(branch.free) or rejoins) and depth < width / 2:
                    return True
    return False
