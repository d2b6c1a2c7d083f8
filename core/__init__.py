"""Errors, units, files and the working of a calculation."""

from .errors import InputError, ScopeError, SolverError, StripwiseError

__all__ = ["InputError", "ScopeError", "SolverError", "StripwiseError"]
