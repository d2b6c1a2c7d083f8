"""The keys of a job file. ``docs/job-file.md`` says what each one means."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from ..core import units
from ..core.errors import InputError
from ..materials.grades import FORMS
from ..materials.material import FAMILIES
from ..sections.stresses import BENDINGS
from .buckling_schema import BucklingSpec
from .fields import AsList, Bimoment, Force, Moment, Number, Spec, Stress, Text, choice
from .member_schema import MemberSpec

FORMAT = 1
MAX_CASES = 200
Factor = Annotated[Number, Field(ge=0.8, le=3)]


def _both_ends(value: Any) -> Any:
    if isinstance(value, list | tuple) and len(value) != 2:
        raise InputError("give one moment, or two for the two ends of the member")
    ends = value if isinstance(value, list | tuple) else [value, value]
    return [units.quantity(each, units.MOMENT) for each in ends]


Diagram = Annotated[tuple[float, float], BeforeValidator(_both_ends)]


class MaterialSpec(Spec):
    grade: Text | None = None
    family: Annotated[str, choice("family", *FAMILIES)] | None = None
    form: Annotated[str, choice("product form", *FORMS)] | None = None
    fy: Stress | None = None
    fu: Stress | None = None
    E: Stress | None = None
    nu: Number = 0.3
    n: Number | None = None
    m: Number | None = None
    eps_u: Number | None = None


class ActionsSpec(Spec):
    name: Text = ""
    N: Force = 0.0
    My: Diagram = (0.0, 0.0)
    Mz: Diagram = (0.0, 0.0)
    Vy: Force = 0.0
    Vz: Force = 0.0
    T: Moment = 0.0
    B: Bimoment = 0.0
    bending: Annotated[str, choice("kind of bending", *BENDINGS)] = "free"


class DesignSpec(Spec):
    rules: Annotated[str, choice("rule set", "p413")] | None = None
    method: Annotated[str, choice("method", "classes", "csm")] = "classes"
    local_buckling: Annotated[str, choice("source of local buckling", "fsm", "plate")] = "fsm"
    cold_work: bool = False
    gamma_M0: Factor | None = None
    gamma_M1: Factor | None = None
    gamma_M2: Factor | None = None


class JobSpec(Spec):
    format: int = FORMAT
    title: Text = ""
    section: dict[str, Any] | None = None
    material: MaterialSpec | None = None
    actions: Annotated[list[ActionsSpec], AsList, Field(max_length=MAX_CASES)] = []
    member: MemberSpec | None = None
    buckling: BucklingSpec = Field(default_factory=BucklingSpec)
    design: DesignSpec = Field(default_factory=DesignSpec)
