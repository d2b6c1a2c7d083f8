"""Design rules as pure functions. Critical loads arrive as numbers."""

from .result import Check, Verdict

__all__ = ["Check", "Verdict"]
