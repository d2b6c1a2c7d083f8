"""A steel's properties."""

from dataclasses import dataclass, field

from ..core.arrays import Floats
from ..core.display import Table, Tabular, with_unit
from ..core.errors import InputError, require_choice, require_finite, require_positive

STAINLESS = ("austenitic", "duplex", "ferritic")
FAMILIES = (*STAINLESS, "carbon")


def require_elastic(E: float, nu: float) -> None:
    """Refuse elastic constants that are no metal's, such as E in GPa."""
    require_finite(E=E, nu=nu)
    if not 1e4 <= E <= 5e5:
        raise InputError(
            f'E = {E:g} MPa is not the modulus of a metal; a bare number is MPa, or write "200 GPa"'
        )
    if not 0 <= nu < 0.5:
        raise InputError(f"Poisson's ratio nu must be from 0 to below 0.5, not {nu:g}")


@dataclass(frozen=True, kw_only=True)
class Material(Tabular):
    """A steel, with stresses in MPa. Make one with :func:`steel`.

    ``fu`` is ``None`` for a carbon steel given by ``fy`` alone. ``m`` and ``eps_u`` are ``None``
    unless they were measured: the stress-strain model then derives them. ``basis`` says where
    the strengths come from.
    """

    name: str
    family: str
    E: float
    nu: float
    fy: float
    fu: float | None
    n: float
    m: float | None = None
    eps_u: float | None = None
    density: float = 7850.0
    cold_formed: bool = False
    basis: str = ""
    _test: tuple[Floats, Floats] | None = field(default=None, repr=False, compare=False)
    _corners: tuple[Floats, Floats] | None = field(default=None, repr=False, compare=False)
    _model: str | None = field(default=None, repr=False)  # the curve that suits the test

    def __post_init__(self) -> None:
        require_choice("family", self.family, FAMILIES)
        require_elastic(self.E, self.nu)
        require_positive(fy=self.fy, n=self.n)
        if not 10 <= self.fy <= 2500:
            raise InputError(f"fy = {self.fy:g} MPa is not a steel's; a bare number is MPa")
        if self.fu is not None and not self.fy < self.fu <= 3000:
            raise InputError(
                f"fu = {self.fu:g} MPa must exceed fy = {self.fy:g} MPa and be at most 3000 MPa; "
                "give both strengths"
            )
        for name, exponent in (("n", self.n), ("m", self.m)):
            if exponent is not None and not 1 < exponent <= 200:
                raise InputError(f"the exponent {name} must be above 1 and at most 200")
        if self.eps_u is not None and not 0.002 + self.fy / self.E < self.eps_u <= 1:
            raise InputError(
                f"eps_u = {self.eps_u:g} must lie between the strain at fy and 1 (not per cent)"
            )

    @property
    def G(self) -> float:
        return self.E / (2 * (1 + self.nu))

    @property
    def stainless(self) -> bool:
        return self.family in STAINLESS

    def _ultimate(self) -> float:
        if self.fu is None:
            raise InputError("the ultimate strength is needed here: give material.fu or a grade")
        return self.fu

    def _tables(self) -> list[Table]:
        rows = [(key, with_unit(getattr(self, key), "MPa")) for key in ("E", "fy", "fu")]
        rows += [("nu", with_unit(self.nu)), ("n", with_unit(self.n)), ("basis", self.basis)]
        return [Table(f"{self.name} ({self.family})", ("property", "value"), rows)]
