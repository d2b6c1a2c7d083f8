"""Design rules as pure functions. Critical loads arrive as numbers; ``jobs.check`` runs them."""

from .result import Check

__all__ = ["Check"]
