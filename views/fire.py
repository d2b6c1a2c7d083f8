"""How a member heats, and how it weakens."""

from typing import TYPE_CHECKING

from ..core.errors import InputError
from ..jobs import Verdict
from .figures import COLOURS, FAINT, INK, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot_fire(verdict: Verdict) -> "Figure":
    """Temperature against time, and utilisation against temperature, in the worst fire case."""
    if (burn := verdict._burn) is None:
        raise InputError('there is no fire to draw: no load case has limit_state = "fire"')
    figure, heating, hot = new_figure(8, 3.4, verdict.title), burn.heating, COLOURS["distortional"]
    left, right = figure.subplots(1, 2)
    shown = heating.minutes <= 1.3 * max(burn.time or 0, burn.failure or 0, 23)
    left.plot(heating.minutes[shown], heating.gas[shown], color=FAINT, label="gas")
    left.plot(heating.minutes[shown], heating.steel[shown], color=INK, label="bare steel")
    right.plot(list(burn.uses), list(burn.uses.values()), color=INK)
    right.axhline(1, color=FAINT, linewidth=0.8)
    use, label = burn.uses[burn.temperature], f"checked at {burn.temperature:.0f} \u00b0C"
    right.plot(burn.temperature, use, "o", color=COLOURS["local"], label=label)
    if burn.time is not None:
        label = f"{burn.time:g} min required"
        left.plot(burn.time, burn.temperature, "o", color=COLOURS["local"], label=label)
    if burn.critical is not None:
        label, use = f"critical: {burn.critical:.0f} \u00b0C", burn.uses[burn.critical]
        right.plot(burn.critical, use, "s", color=hot, label=label)
        if burn.failure is not None:
            label = f"fails at {burn.failure:.1f} min"
            left.plot(burn.failure, burn.critical, "s", color=hot, label=label)
    left.set(xlabel="time, min", ylabel="temperature, \u00b0C", xlim=(0, None), ylim=(0, None))
    right.set(xlabel="steel temperature, \u00b0C", ylabel="utilisation", ylim=(0, None))
    for axes, corner in ((left, "lower right"), (right, "center left")):
        axes.legend(frameon=False, loc=corner)
        axes.spines[["top", "right"]].set_visible(False)
    return figure
