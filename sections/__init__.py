"""Shapes, their centre lines and outlines, their properties, and the catalogue."""

from .catalogue import named_section
from .dxf import read_dxf
from .exchange import from_sectionproperties
from .polyline import polyline
from .properties import Properties
from .section import Section
from .shapes import angle, channel, chs, ehs, hat, i_section, lipped_channel, rhs, sigma, tee, zed
from .sheeting import sheeting

__all__ = [
    "Properties",
    "Section",
    "angle",
    "channel",
    "chs",
    "ehs",
    "from_sectionproperties",
    "hat",
    "i_section",
    "lipped_channel",
    "named_section",
    "polyline",
    "read_dxf",
    "rhs",
    "sheeting",
    "sigma",
    "tee",
    "zed",
]
