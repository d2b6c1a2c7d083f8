"""What the figures share: colours, a canvas, and saving."""

import io
import warnings
from typing import TYPE_CHECKING

from ..core.files import PathLike, replacing, require_suffix

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Okabe and Ito's colours, which stay apart for colour-blind readers; markers do so in greyscale.
COLOURS = {"local": "#0072B2", "distortional": "#D55E00", "global": "#009E73"}
MARKERS = {"local": "o", "distortional": "s", "global": "^"}
INK, FAINT = "#1a1a1a", "#b0b0b0"
PICTURES = (".png", ".svg", ".pdf")


def new_figure(width: float, height: float, title: str) -> "Figure":
    """A figure that needs no screen. Sizes are in inches."""
    from matplotlib.figure import Figure

    class Shown(Figure):
        def _repr_png_(self) -> bytes:  # for a notebook in which pyplot was never imported
            self.savefig(data := io.BytesIO(), format="png", dpi=110)
            return data.getvalue()

    figure = Shown(figsize=(width, height), layout="constrained")
    if title := " ".join(title.split()):
        title = title if len(title) <= 80 else title[:77] + "..."
        figure.suptitle(title, fontsize=11, parse_math=False)
    return figure


def save_figure(figure: "Figure", path: PathLike) -> None:
    """Write a PNG, SVG or PDF file, atomically."""
    suffix = require_suffix(path, PICTURES)
    with replacing(path) as scratch, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(scratch, format=suffix[1:], dpi=200)
