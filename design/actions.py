"""The forces on a cross-section."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Actions:
    """Design values in N and mm. N, My and Mz compress the section, its top, and its right side.

    ``T_w`` is the part of the torque ``T`` that warping carries, and ``B`` the bimoment.
    ``bending`` is as in ``sections.stresses.stress_gradient``.
    """

    N: float = 0.0
    My: float = 0.0
    Mz: float = 0.0
    Vy: float = 0.0
    Vz: float = 0.0
    T: float = 0.0
    B: float = 0.0
    T_w: float = 0.0
    bending: str = "free"

    def __bool__(self) -> bool:
        return any((self.N, self.My, self.Mz, self.Vy, self.Vz, self.T, self.B))
