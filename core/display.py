"""Results as tables, which the terminal and a notebook both show."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

_SHOWN_AS = {"N": ("kN", 1e-3), "N mm": ("kNm", 1e-6)}


def figure(value: float, digits: int = 4) -> str:
    """A number to about ``digits`` significant figures, without a needless exponent."""
    if not math.isfinite(value):
        return "infinite"
    if 10 ** (digits - 1) <= abs(value) < 1e6:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def with_unit(value: float | None, unit: str = "") -> str:
    """A value in N and mm as an engineer reads it: forces in kN and moments in kNm."""
    if value is None:
        return "-"
    unit, factor = _SHOWN_AS.get(unit, (unit, 1.0))
    return f"{figure(value * factor)} {unit}".strip()


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]

    def html(self) -> str:
        def line(tag: str, cells: Sequence[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        body = line("th", self.columns) + "".join(line("td", row) for row in self.rows)
        return f"<table><caption>{escape(self.title)}</caption>{body}</table>"


class Tabular(ABC):
    """A result that shows as tables in a notebook, with its warnings below them."""

    @abstractmethod
    def _tables(self) -> list[Table]: ...

    def _repr_html_(self) -> str:
        notes = [f"<p>Warning: {escape(text)}</p>" for text in getattr(self, "warnings", ())]
        return "".join([table.html() for table in self._tables()] + notes)
