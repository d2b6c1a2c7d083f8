"""Finite elements: material cards for external programs."""

from .cards import material_card

__all__ = ["material_card"]
