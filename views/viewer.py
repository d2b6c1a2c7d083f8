"""The mode viewer: one page that needs no network."""

import base64
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.files import PathLike
from ..fsm import Buckling, Mode
from ..fsm.curve import listed
from ..fsm.waves import cosines
from .figures import COLOURS
from .pages import write_page
from .signature import stress_limit

MOST_MODES = 20  # at each length
MAX_NUMBERS = 30_000_000


def _packed(mode: Mode) -> dict[str, Any]:
    """A mode's amplitudes as 16-bit integers, without the terms too small to see."""
    size = np.abs(mode.amplitudes[:, :, :3]).max(axis=(1, 2))
    kept = size > 1e-4 * size.max()
    amplitudes, terms = mode.amplitudes[kept] / size.max(), np.array(mode.terms)[kept].tolist()
    steps = np.maximum(np.abs(amplitudes).max(axis=(0, 1)), 1e-30) / 32767
    return {
        **mode.to_dict(),
        "length": mode.length,
        "ends": mode.ends,
        "halfWave": mode.ends == "S-S" and mode.terms == (1,),
        "terms": terms,
        "cosines": cosines(mode.ends, terms).tolist(),
        "steps": steps.tolist(),
        "data": base64.b64encode(np.rint(amplitudes / steps).astype("<i2").tobytes()).decode(),
    }


def write_viewer(result: Buckling, path: PathLike) -> None:
    """Write the interactive page. It shows up to 20 of the modes found at each length."""
    curve, model = result.curve, result.curve.model
    count = min(curve.all_factors.shape[1], MOST_MODES)
    if sum(map(len, curve.terms)) * count * model.fixed.size > MAX_NUMBERS:
        raise InputError("the modes are too many for one page; use fewer lengths, terms or modes")
    order = [i for i in np.argsort(curve.lengths).tolist() if np.isfinite(curve.load_factors[i])]
    if not order:
        raise InputError("no mode was found, so there is none to draw")
    places = [
        {"label": name, "modes": [_packed(found.mode)]}
        for name, found in result._named.items()
        if found
    ]
    if result.member and (modes := result.member.modes(0)):
        places.append({"label": "member", "modes": [*map(_packed, modes[:MOST_MODES])]})
    data = {
        "nodes": model.nodes.tolist(),
        "strips": model.strips.tolist(),
        "size": model._size,
        "units": result._units,
        "colours": COLOURS,
        "top": stress_limit(result),
        "across": "Half-wavelength" if curve._half_waves else f"Member length, {model.ends}",
        "curve": [[*map(_packed, curve.modes(i)[:count])] for i in order],
        "pure": {
            name: listed(pure.load_factors[order] * model.stress.max())
            for name, pure in result.pure.items()
        },
        "places": places,
    }
    title = model.title or "Buckling modes"
    write_page("viewer.html", path, title=title, data=data, warnings=result.warnings)
