"""Results for other programs: CUFSM, spreadsheets and ParaView."""

import math
from typing import Any

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError
from ..core.files import PathLike, replacing, write_text
from .critical import Buckling
from .curve import Curve
from .freedoms import Freedoms
from .mode import on_one_member, surface
from .model import FREEDOMS, Model, Spring


def _cell(items: list[Any]) -> Any:
    cell = np.empty((len(items), 1), dtype=object)
    for row, item in enumerate(items):
        cell[row, 0] = item
    return cell


def _spring_row(number: int, spring: Spring, model: Model) -> list[float]:
    if spring.angle:
        dy, dz = model.nodes[spring.other or 0] - model.nodes[spring.node]
        off = math.sin(math.atan2(dz, dy) - math.radians(spring.angle))
        if spring.other is None or abs(off) > 1e-9:
            raise InputError("CUFSM can turn a spring only to the line between its two nodes")
    other = 0 if spring.other is None else spring.other + 1
    stiffness = [spring.horizontal, spring.longitudinal, spring.vertical, spring.rotation]
    place = [spring.at is not None, spring.at or 0.0]
    return [number, spring.node + 1, other, *stiffness, spring.angle != 0, *place]


def _restraints(model: Model) -> tuple[Floats, list[list[float]]]:
    """The free flags and the constraint rows. Chains are resolved, which CUFSM does not do.

    Its input page needs the three columns of a second leader, though they are empty.
    """
    free = ~model.fixed
    pairs = [
        (
            4 * c.follower + FREEDOMS.index(c.freedom),
            4 * c.leader + FREEDOMS.index(c.leader_freedom),
        )
        for c in model.constraints
    ]
    factors, followers = [c.factor for c in model.constraints], {pair[0] for pair in pairs}
    if any(leader in followers or model.fixed.flat[follower] for follower, leader in pairs):
        freedoms = Freedoms(model)
        rows, columns = np.nonzero(freedoms.leaders)
        pairs = list(zip(freedoms.followers[rows], freedoms.kept[columns], strict=True))
        factors = freedoms.leaders[rows, columns].tolist()
        free.flat[np.delete(freedoms.followers, rows)] = False
    return free.astype(float), [
        [a // 4 + 1, a % 4 + 1, factor, b // 4 + 1, b % 4 + 1, 0, 0, 0]
        for (a, b), factor in zip(pairs, factors, strict=True)
    ]


def _saved_results(curve: Curve, index: int) -> tuple[Floats, Floats]:
    """One length's rows of the curve, and its shapes: by term, all (u, v), then all (w, theta)."""
    modes = curve.modes(index)
    rows = np.array([[mode.length, mode.load_factor] for mode in modes]).reshape(-1, 2)
    shapes = [np.stack([m.amplitudes[..., [0, 2]], m.amplitudes[..., [1, 3]]], 1) for m in modes]
    return rows, np.array([shape.ravel() / np.abs(shape).max() for shape in shapes]).T


def write_cufsm(curve: Curve, path: PathLike) -> None:
    """A file in CUFSM 5's layout: the model, with the curve's lengths, terms and modes."""
    from scipy.io import savemat

    model = curve.model
    n, m = len(model.nodes), len(model.strips)
    materials, which = np.unique(model.elastic, axis=0, return_inverse=True)
    free, constraints = _restraints(model)
    springs = [_spring_row(i, spring, model) for i, spring in enumerate(model.springs, 1)]
    results = [_saved_results(curve, index) for index in range(len(curve.lengths))]
    selection = dict.fromkeys(("glob", "dist", "local", "other"), 0.0)
    tables = {
        "prop": np.c_[100 : 100 + len(materials), materials],
        "node": np.c_[1 : n + 1, model.nodes, free, model.stress],
        "elem": np.c_[1 : m + 1, model.strips + 1, model.thickness, which.ravel() + 100],
        "lengths": curve.lengths[None],
        "springs": np.array(springs or 0, dtype=float),
        "constraints": np.array(constraints or 0, dtype=float),
        "BC": model.ends,
        "m_all": _cell([np.array([terms], dtype=float) for terms in curve.terms]).T,
        "GBTcon": {**selection, "ospace": 1.0, "couple": 1.0, "orth": 2.0, "norm": 1.0},
        "curve": _cell([rows for rows, _ in results]),
        "shapes": _cell([shapes for _, shapes in results]),
        "clas": np.empty((0, 0)),
    }
    with replacing(path) as scratch, scratch.open("wb") as file:
        savemat(file, tables, do_compression=True)


def write_csv(result: Buckling, path: PathLike) -> None:
    """A row for each length: load factors, the lowest mode's stress and shares, any pure curves."""
    curve = result.curve
    columns = {"length": curve.lengths, "load_factor": curve.load_factors}
    columns["stress"] = curve.load_factors * curve.model.stress.max()
    columns |= {f"load_factor_{i}": row for i, row in enumerate(curve.all_factors.T[1:], 2)}
    columns |= {f"{name}_share": shares for name, shares in curve.shares.items()}
    columns |= {f"pure_{name}": pure.load_factors for name, pure in result.pure.items()}
    rows = [
        ",".join(f"{value:.10g}" if math.isfinite(value) else "" for value in row)
        for row in zip(*columns.values(), strict=True)
    ]
    write_text(path, "\n".join([",".join(columns), *rows, ""]))


def write_vtu(result: Buckling, path: PathLike) -> None:
    """The member's surface, with each mode as a vector field for ParaView's Warp By Vector."""
    import meshio

    if not result._modes:
        raise InputError("there is no mode to write")
    modes, stations = on_one_member(result._modes)
    shapes = {name.replace(" ", "_"): surface(mode, stations, 2) for name, mode in modes.items()}
    model, grid = result.curve.model, next(iter(shapes.values()))[0]
    first = np.unique(model.strips, return_index=True)[1]  # one point for each node
    data = {name: moves.reshape(stations, -1, 3)[:, first] for name, (_, moves) in shapes.items()}
    data = {name: moves.reshape(-1, 3) for name, moves in data.items()}
    edges = model.strips + len(first) * np.arange(stations)[:, None, None]
    quads = np.concatenate([edges[:-1], edges[1:, :, ::-1]], axis=2).reshape(-1, 4)
    mesh = meshio.Mesh(
        grid.reshape(stations, -1, 3)[:, first].reshape(-1, 3),
        [("quad", quads)],
        point_data={**data, "stress": np.tile(model.stress, stations)},
        cell_data={"thickness": [np.tile(model.thickness, stations - 1)]},
    )
    with replacing(path) as scratch:
        mesh.write(scratch, file_format="vtu")
