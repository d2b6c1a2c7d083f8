"""Elastic stresses on the gross section."""

import math
from dataclasses import replace

from ..core.arrays import Floats
from ..sections import Section
from ..sections.solid import Moments
from ..sections.stresses import stress_gradient
from .actions import Actions
from .form import is_inclined


def direct_stress(moments: Moments, actions: Actions, points: Floats) -> Floats:
    """Compression at points (y, z)."""
    gradient = stress_gradient(moments, actions.My, actions.Mz, actions.bending)
    return actions.N / moments.A + (points - [moments.yc, moments.zc]) @ gradient


def on_design_axes(section: Section, actions: Actions) -> tuple[Actions, str]:
    """The actions about the two axes that resistances refer to, and those axes: yz or uv.

    A section whose principal axes are inclined bends about them unless it is restrained.
    """
    p = section.properties
    if not is_inclined(section):
        if actions.bending == "principal" and abs(p.alpha) > 45:  # u lies along z
            sense = math.copysign(1, p.alpha)
            actions = replace(actions, My=sense * actions.Mz, Mz=-sense * actions.My)
        return replace(actions, bending="free"), "yz"
    if actions.bending == "restrained":
        return actions, "yz"
    if actions.bending == "free":
        c, s = math.cos(math.radians(p.alpha)), math.sin(math.radians(p.alpha))
        My, Mz = c * actions.My - s * actions.Mz, s * actions.My + c * actions.Mz
        actions = replace(actions, My=My, Mz=Mz, bending="principal")
    return actions, "uv"
