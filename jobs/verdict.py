"""The result of checking a job."""

import math
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from ..core.display import Table, Tabular, with_unit
from ..core.working import Step
from ..design import Check
from ..design.actions import Actions
from ..design.design import Design
from ..design.result import Sheet
from ..fe.beam.buckling import Buckled
from .fire import Burn
from .job import Job

VALUES = ("f_cr", "f_ya", "A_eff", "Wy_eff", "N_c_Rd", "N_b_Rd", "My_c_Rd", "Mcr", "M_b_Rd")
GAINS = {"ordinary": "ordinary", "cold_work": "Annex B", "csm": "CSM", "both": "both"}


@dataclass(frozen=True, eq=False)
class Verdict(Tabular):
    """Every check at its worst, over all places and load cases, in N and mm.

    Attributes:
        passed: true only if every check passes, and nothing that the job describes was left
            unchecked.
        not_checked: what was left unchecked, and why. It also lists what the job does not
            describe, such as member buckling when there is no member.
        case: the governing load case; ``cases`` has the utilisation of each.
        values: headline values, from the governing case where it has them.
    """

    title: str
    rules: str
    passed: bool
    utilisation: float
    section_class: int | None
    case: str
    cases: dict[str, float]
    checks: list[Check]
    not_checked: list[str]
    values: dict[str, float | None]
    assumptions: list[str]
    warnings: list[str]
    _job: Job = field(repr=False)
    _design: Design = field(repr=False)
    _sheets: dict[str, Sheet] = field(repr=False)  # the governing case first
    _actions: Actions = field(repr=False)  # the largest, of the governing ultimate case
    _buckled: Buckled | None = field(repr=False)
    _gains: Callable[[], dict[str, dict[str, float | None]]] = field(repr=False)
    _burn: Burn | None = field(repr=False)

    @cached_property
    def gains(self) -> dict[str, dict[str, float | None]]:
        """For stainless steel, cross-section resistances with and without Annexes B and D."""
        return self._gains()

    @property
    def steps(self) -> list[Step]:
        """The working, of the governing load case first."""
        return [step for sheet in self._sheets.values() for step in sheet.steps]

    @property
    def _summary(self) -> str:
        worst = max(self.checks, key=lambda check: check.utilisation, default=None)
        case = f" in load case {self.case}" * (len(self.cases) > 1)
        used = f"utilisation {self.utilisation:.3f} ({worst.name}{case})" if worst else ""
        if self.passed or self.utilisation > 1:
            return f"{'PASS' if self.passed else 'FAIL'}, {used}"
        return f"NOT VERIFIED: a needed check was not made. So far: {used}".removesuffix(
            " So far: "
        )

    def to_dict(self) -> dict[str, Any]:
        keys = ("passed", "utilisation", "section_class", "rules", "case", "cases", "not_checked")
        return {
            **{key: getattr(self, key) for key in (*keys, "values", "gains", "assumptions")},
            "checks": [check.to_dict() for check in self.checks],
            "steps": [asdict(step) for step in self.steps if math.isfinite(step.value)],
            "warnings": self.warnings,
        }

    def _tables(self) -> list[Table]:
        several = len(self.cases) > 1
        rows = [
            (
                check.name,
                check.clause,
                *[check.case] * several,
                with_unit(check.effect, check.unit),
                with_unit(check.resistance, check.unit),
                f"{check.utilisation:.3f} {'ok' if check.passed else 'FAIL'}",
            )
            for check in self.checks
        ]
        columns = ("check", "clause", *["case"] * several, "effect", "resistance", "util.")
        graded = f", class {self.section_class}" * bool(self.section_class)
        tables = [Table(f"{self.title} ({self.rules}{graded})", columns, rows)]
        if self.gains:
            gains = [
                (name, *(_gain(name, row, key) for key in GAINS))
                for name, row in self.gains.items()
            ]
            tables.append(Table("", ("cross-section", *GAINS.values()), gains))
        if burn := self._burn:
            cells = ((burn.temperature, "C"), (burn.critical, "C"), (burn.failure, "min"))
            columns = ("steel in fire", "critical temperature", "time to failure")
            row = ["-" if value is None else f"{value:.1f} {unit}" for value, unit in cells]
            tables.append(Table("", columns, [row]))
        if self.not_checked:
            tables.append(Table("", ("not checked",), [(text,) for text in self.not_checked]))
        return [*tables, Table("", ("verdict",), [(self._summary,)])]


def _gain(name: str, row: dict[str, float | None], key: str) -> str:
    value, base = row[key], row["ordinary"]
    change = f" ({value / base - 1:+.0%})" if value and base and key != "ordinary" else ""
    return with_unit(value, "N" if name[0] == "N" else "N mm") + change
