"""The buckling checks of a whole member, by whichever method applies to it."""

import math

from ..design.beam_columns import check_member
from ..design.dsm import check_dsm_member
from ..design.result import Sheet
from ..fe.beam.buckling import Buckled
from . import general_method
from .critical_moment import distortion_notes
from .free_flange import check_free_flange
from .span import Span
from .stability import stability_of


def check_stability(span: Span, sheet: Sheet) -> Buckled | None:
    design, d, own = span.design, span.diagrams, span.design.sheet()
    if span.given.N <= 0 and not (d.My.any() or d.Mz.any()):
        return None
    if span.given.N <= 0 and design.form == "chs" and design.rules.method == "csm":
        return None  # a round tube does not buckle laterally
    asked = design.rules.general_method or span.member.segments
    if asked and general_method.applies(span):
        found = general_method.check_by_general_method(span, own)
    elif span.member.segments:
        sheet.gaps.append(
            "member buckling: the general method, which a stepped or tapered member needs, is for "
            "carbon steel that is loaded in its plane of symmetry"
        )
        return None
    else:
        if asked:
            own.note(
                "The general method is for loads in a plane of symmetry, on a section that keeps "
                "its shape. It is not used."
            )
        stability, found = stability_of(span, own)
        check = check_dsm_member if design.rules.name == "aisi-dsm" else check_member
        check(design, stability, own)
    check_free_flange(span, own)
    if found and found.rigid_factor is not None:
        own.notes += distortion_notes(found)
    elif found and own.values.get("Mcr", math.inf) < 1.5 * own.values.get("M_b_Rd", 0.0):
        own.warnings += distortion_notes(found)  # only a slender beam's resistance follows Mcr
    sheet.include(own)
    sheet.values |= {key: own.values[key] for key in ("Pn", "Mn") if key in own.values}
    sheet.section_class = own.section_class or sheet.section_class
    return found
