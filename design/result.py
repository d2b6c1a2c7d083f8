"""Checks, and the verdict that they add up to."""

import math
from dataclasses import asdict, dataclass, field
from typing import Any

from ..core.display import Table, Tabular, with_unit
from ..core.working import Step, Working

VALUES = ("f_cr", "f_ya", "A_eff", "Wy_eff", "N_c_Rd", "N_b_Rd", "My_c_Rd", "Mcr", "M_b_Rd")


@dataclass(frozen=True)
class Check:
    """An effect against a resistance, in N and mm. An interaction has a resistance of 1."""

    name: str
    clause: str
    effect: float
    resistance: float
    unit: str = ""

    @property
    def utilisation(self) -> float:
        return self.effect / self.resistance

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1

    def to_dict(self) -> dict[str, Any]:
        return {**asdict(self), "utilisation": self.utilisation}


@dataclass
class Sheet(Working):
    """The working of one load case, with its checks, its headline values and its gaps."""

    checks: list[Check] = field(default_factory=list)
    values: dict[str, float] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)
    section_class: int | None = None

    def check(
        self, name: str, clause: str, effect: float, resistance: float, unit: str = ""
    ) -> None:
        if not (math.isfinite(effect) and 0 < resistance < math.inf):
            self.gap(f"{name} ({clause}): the rule gives no usable resistance here")
        else:
            self.checks.append(Check(name, clause, abs(float(effect)), float(resistance), unit))

    def gap(self, reason: str) -> None:
        """Something that needed checking and was not checked. The job cannot then pass."""
        if reason not in self.gaps:
            self.gaps.append(reason)

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)


@dataclass(frozen=True, eq=False)
class Verdict(Tabular):
    """The result of checking a job.

    ``passed`` is true only if every check passes and nothing that the job asks for was left
    unchecked. ``not_checked`` also lists what lies outside the job, such as member buckling when
    it has no member.
    """

    title: str
    passed: bool
    utilisation: float
    section_class: int | None
    checks: list[Check]
    not_checked: list[str]
    values: dict[str, float | None]
    steps: list[Step]
    assumptions: list[str]
    warnings: list[str]

    @property
    def _summary(self) -> str:
        if self.passed:
            return f"PASS, utilisation {self.utilisation:.3f}"
        if self.utilisation > 1:
            return f"FAIL, utilisation {self.utilisation:.3f}"
        return "NOT VERIFIED: a needed check was not made"

    def to_dict(self) -> dict[str, Any]:
        keys = ("passed", "utilisation", "section_class", "not_checked", "values", "assumptions")
        return {
            **{key: getattr(self, key) for key in keys},
            "checks": [check.to_dict() for check in self.checks],
            "steps": [asdict(step) for step in self.steps if math.isfinite(step.value)],
            "warnings": self.warnings,
        }

    def _tables(self) -> list[Table]:
        rows = [
            (
                check.name,
                check.clause,
                with_unit(check.effect, check.unit),
                with_unit(check.resistance, check.unit),
                f"{check.utilisation:.3f} {'ok' if check.passed else 'FAIL'}",
            )
            for check in self.checks
        ]
        tables = [Table(self.title, ("check", "clause", "effect", "resistance", "util."), rows)]
        if self.not_checked:
            tables.append(Table("", ("not checked",), [(text,) for text in self.not_checked]))
        return [*tables, Table("", ("verdict",), [(self._summary,)])]
