"""Factors for the shape of a moment diagram between two braced points."""

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats


@dataclass(frozen=True)
class Shape:
    """``end`` is the larger end moment, and ``span`` the moment between the ends that counts.

    ``lateral`` is M_Q over the moment's range, as in P413 Table 8.3.
    """

    end: float
    psi: float
    span: float
    peak: float
    linear: bool
    concentrated: bool
    C1: float
    lateral: float = 0.0


def shape_of(x: Floats, moment: Floats, concentrated: bool) -> Shape:
    end, other = sorted((float(moment[0]), float(moment[-1])), key=abs, reverse=True)
    largest = float(np.abs(moment).max())
    quarters = np.interp(np.linspace(x[0], x[-1], 5), x, moment)
    bulge = moment - np.interp(x, x[[0, -1]], moment[[0, -1]])
    turning = int((moment * np.sign(bulge[np.abs(bulge).argmax()])).argmax())
    span = float(moment[turning] if 0 < turning < len(x) - 1 else quarters[2])
    # Kirby and Nethercot's estimate, which does not depend on the neighbouring spans.
    C1 = 12.5 * largest / (2.5 * largest + np.abs(quarters[1:4]) @ [3, 4, 3]) if largest else 1.0
    linear = bool(np.abs(bulge).max() <= 1e-4 * largest)
    return Shape(
        end,
        other / end if abs(end) > 1e-6 * largest else 1.0,
        span,
        largest,
        linear,
        concentrated,
        float(C1),
        float(np.abs(bulge).max() / max(largest, np.ptp(moment))) if largest else 0.0,
    )


def equivalent_uniform(shape: Shape) -> float:
    """C_m of EN 1993-1-1 Table B.3, with its last cell corrected."""
    psi, point = shape.psi, shape.concentrated
    if shape.linear:
        return max(0.6 + 0.4 * psi, 0.4)
    if abs(shape.span) <= abs(shape.end):
        alpha = shape.span / shape.end
        if alpha >= 0:
            return max(0.2 + 0.8 * alpha, 0.4)
        return max((0.2 * max(-psi, 0) if point else 0.1 * (1 - min(psi, 0))) - 0.8 * alpha, 0.4)
    alpha = shape.end / shape.span
    alpha *= 1 + 2 * psi if alpha < 0 and psi < 0 else 1
    return 0.9 + 0.1 * alpha if point else 0.95 + 0.05 * alpha


def governing_uniform(shapes: list[Shape]) -> float:
    """C_m on the member's largest moment, for the worst of its lengths between braces."""
    largest = max(shape.peak for shape in shapes)
    if not largest:
        return 1.0
    return max(equivalent_uniform(shape) * shape.peak for shape in shapes if shape.peak) / largest


def annex_a_uniform(shapes: list[Shape], ratio: float) -> float:
    """C_mi,0 of Table A.2 at N / N_cr. Other diagrams get a uniform load's or uniform moment's."""
    if len(shapes) == 1 and shapes[0].linear:
        return 0.79 + 0.21 * shapes[0].psi + 0.36 * (shapes[0].psi - 0.33) * ratio
    return (
        1 + (0.24 if any(abs(shape.end) > 1e-6 * shape.peak for shape in shapes) else 0.03) * ratio
    )
