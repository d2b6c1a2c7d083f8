"""The elastic stresses in a solid section."""

from typing import TYPE_CHECKING

import numpy as np

from ..core.display import figure as number
from ..core.display import with_unit
from ..sections import Section
from ..sections.solid_model import SolidStresses
from .figures import INK, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot_stresses(section: Section, found: SolidStresses, actions: dict[str, float]) -> "Figure":
    """The direct, shear and von Mises stresses, side by side or one above another."""
    b, h = np.ptp(found.nodes, axis=0).tolist()
    wide = b > 1.8 * h
    figure = new_figure(*((7, 6.5) if wide else (9, 4.6)), section.name)
    panels = (
        ("Direct, compression positive", found.direct, "coolwarm"),
        ("Shear", found.shear, "viridis"),
        ("Von Mises", found.von_mises, "viridis"),
    )
    row = figure.subplots(*((3, 1) if wide else (1, 3)))
    for axes, (title, values, colours) in zip(row, panels, strict=True):
        top = float(np.abs(values).max())
        limits = {"vmin": -(top or 1.0) if colours == "coolwarm" else 0.0, "vmax": top or 1.0}
        shaded = axes.tripcolor(
            *found.nodes.T, found.triangles, values, shading="gouraud", cmap=colours, **limits
        )
        for ring in section.outline:
            axes.plot(*np.r_[ring, ring[:1]].T, c=INK, lw=0.15)
        axes.set_title(f"{title}\nlargest {number(top, 3)} MPa", fontsize=9)
        axes.set_aspect("equal")
        axes.set_axis_off()
        figure.colorbar(shaded, ax=axes, shrink=0.8, label="MPa")
    largest = max(map(abs, actions.values()))
    listed = [
        f"{key} = {with_unit(value, 'N' if key[0] in 'NV' else 'N mm')}"
        for key, value in actions.items()
        if abs(value) > 1e-9 * largest
    ]
    figure.supxlabel(", ".join(listed), fontsize=9)
    return figure
