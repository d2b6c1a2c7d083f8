"""Published cases, and our results beside them."""

from .runner import Validation, validate

__all__ = ["Validation", "validate"]
