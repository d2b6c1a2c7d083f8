"""Pictures of sections and of their buckling."""

from .figures import save_figure
from .section import plot_section
from .signature import plot_buckling

__all__ = ["plot_buckling", "plot_section", "save_figure"]
