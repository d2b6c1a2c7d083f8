"""Pictures of sections and of their buckling."""

from .beam import plot_beam
from .coupon import plot_coupon
from .figures import save_figure
from .fire import plot_fire
from .report import write_report
from .section import plot_section
from .shell import plot_shell
from .signature import plot_buckling
from .study import plot_sweep
from .viewer import write_viewer

__all__ = [
    "plot_beam",
    "plot_buckling",
    "plot_coupon",
    "plot_fire",
    "plot_section",
    "plot_shell",
    "plot_sweep",
    "save_figure",
    "write_report",
    "write_viewer",
]
