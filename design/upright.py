"""A section that is drawn at a slope, such as on a roof's pitch, turned so that it stands upright.

The rules for shear, shear lag and curling go by webs and flanges that lie along z and y.
"""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..core.arrays import Floats
from ..sections import Section
from ..sections.geometry import Plated
from ..sections.stresses import free_moments
from .actions import Actions
from .design import Design

_SQUARE = math.radians(0.5)


@lru_cache(64)
def tilt_of(section: Section) -> float:
    """The angle from the axes to most of a polyline's walls; zero if some lie along the axes."""
    shape = section._geometry
    if section.shape != "polyline" or section.paired or not isinstance(shape, Plated):
        return 0.0
    angles = np.arctan2(shape.directions[:, 1], shape.directions[:, 0])

    def from_square(turn: float) -> Floats:
        return (angles - turn + math.pi / 4) % (math.pi / 2) - math.pi / 4

    def share(turn: float) -> float:
        return float(shape.lengths[np.abs(from_square(turn)) < _SQUARE].sum() / shape.lengths.sum())

    best = max(from_square(0.0).tolist(), key=share)
    return best if share(0.0) < 0.1 and share(best) > 0.6 else 0.0


def _turning(angle: float) -> Floats:
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])


def _free(section: Section, My: float, Mz: float, bending: str) -> Floats:
    """As a vector in the plane of the section: Mz first, and then My."""
    return np.array(free_moments(section.properties._moments, My, Mz, bending)[::-1])


def _turned(section: Section, actions: Actions, angle: float) -> Actions:
    """The shares of the two shears add, since the job need not give their signs."""
    turn = _turning(angle)
    Mz, My = turn @ _free(section, actions.My, actions.Mz, actions.bending)
    bending = "restrained" if actions.bending == "restrained" else "free"
    shears = (_free(section, actions.Vz, 0.0, bending), _free(section, 0.0, actions.Vy, bending))
    Vy, Vz = np.abs(np.array(shears) @ turn.T).sum(axis=0)
    return replace(actions, My=float(My), Mz=float(Mz), Vy=float(Vy), Vz=float(Vz), bending="free")


@lru_cache(64)
def _upright_section(section: Section) -> Section:
    shape = section._geometry
    assert isinstance(shape, Plated)
    points = shape.points @ _turning(-tilt_of(section)).T
    return replace(section, _geometry=replace(shape, points=points), _given={})


@lru_cache(64)
def upright(design: Design) -> Design:
    if not (tilt := tilt_of(design.section)):
        return design
    section = _upright_section(design.section)

    def strips(mode: str, actions: Actions) -> tuple[float, float]:
        return design.strips(mode, _turned(section, actions, tilt))

    return replace(design, section=section, strips=strips)


def upright_actions(section: Section, actions: Actions) -> Actions:
    return _turned(section, actions, -tilt_of(section))
