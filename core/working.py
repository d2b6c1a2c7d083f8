"""The working of a calculation as data, so that every output is a view of the same steps."""

import re
from dataclasses import dataclass, field

from .display import figure


@dataclass(frozen=True)
class Step:
    """One line of a calculation, in N and mm.

    ``formula`` is in symbols and ``numbers`` is the same formula with the values put in.
    """

    symbol: str
    value: float
    unit: str = ""
    clause: str = ""
    formula: str = ""
    numbers: str = ""
    topic: str = ""


_SYMBOL = re.compile(r"\{([^{}]+)\}")


@dataclass
class Working:
    """Collects the steps and the assumptions of a calculation as its rules run."""

    steps: list[Step] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    topic: str = ""
    _known: dict[str, float] = field(default_factory=dict)
    _included: list["Working"] = field(default_factory=list)

    def given(self, **values: float) -> None:
        """Make symbols available to later formulae, without a step of their own."""
        self._known.update(values)

    def step(
        self, symbol: str, value: float, unit: str = "", clause: str = "", formula: str = "",
        /, **given: float,
    ) -> float:  # fmt: skip
        """Record a result and hand it back. Symbols in braces are earlier steps, or ``given``."""
        self._known.update(given)

        def number(match: re.Match[str]) -> str:
            known = self._known[match[1]]
            return f"({figure(known)})" if known < 0 else figure(known)

        numbers = _SYMBOL.sub(number, formula) if "{" in formula else ""
        value = float(value)
        self.steps.append(
            Step(symbol, value, unit, clause, _SYMBOL.sub(r"\1", formula), numbers, self.topic)
        )
        self._known[symbol] = value
        return value

    def include(self, other: "Working") -> None:
        """Take in a piece of working that was done once and is needed again, unless it is here."""
        if not self.shows(other):
            self._included.append(other)
            known = {*map(id, self.steps)}
            self.steps += [step for step in other.steps if id(step) not in known]
            self.notes += [note for note in other.notes if note not in self.notes]

    def shows(self, other: "Working") -> bool:
        return any(other is each or each.shows(other) for each in self._included)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)
