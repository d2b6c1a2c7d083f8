"""A tensile test beside its fitted model."""

from typing import TYPE_CHECKING

from ..core.display import figure as number
from ..materials import CouponFit
from .figures import COLOURS, FAINT, INK, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot_coupon(fit: CouponFit) -> "Figure":
    """The knee and the whole test, with the readings that were left out in grey."""
    figure = new_figure(7, 3.6, fit.name)
    knee, whole = figure.subplots(1, 2)
    strain, stress = fit._modelled()
    label = f"model: n = {number(fit.n, 3)}" + (f", m = {number(fit.m, 3)}" if fit.m else "")
    if fit.eps_sh is not None:
        label = f"model: plateau to {number(100 * fit.eps_sh, 2)} %"
    for axes in (knee, whole):
        axes.plot(100 * fit._raw[0], fit._raw[1], c=FAINT, lw=1, label="left out")
        axes.plot(100 * fit.strain, fit.stress, c=INK, lw=1.4, label="test")
        axes.plot(100 * strain, stress, "--", c=COLOURS["distortional"], lw=1.3, label=label)
        axes.set_xlabel("Strain (%)")
        axes.spines[["top", "right"]].set_visible(False)
    proof = 0.2 + 100 * fit.fy / fit.E
    knee.plot([0.2, proof], [0, fit.fy], ":o", c=COLOURS["local"], lw=1, markevery=[1])
    knee.set(xlim=(0, 2.5 * proof), ylim=(0, 1.3 * fit.fy), ylabel="Stress (MPa)")
    knee.set_title(f"E = {number(fit.E / 1e3, 3)} GPa, fy = {number(fit.fy, 3)} MPa", fontsize=9)
    whole.set_title(f"fu = {number(fit.fu, 3)} MPa" if fit.fu else "no fu", fontsize=9)
    whole.set_ylim(bottom=0)
    whole.legend(fontsize=8, frameon=False, loc="lower center")
    return figure
