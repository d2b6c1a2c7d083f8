"""CUFSM's ``.mat`` files."""

import io
import math
import struct
import warnings
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import Floats, Ints, components
from ..core.errors import InputError, located
from ..core.files import PathLike, read_bytes
from .model import FREEDOMS, MAX_NODES, Constraint, Model, Spring

MAX_FILE_MB = 500
_VARIABLES = ("prop", "node", "elem", "lengths", "springs", "constraints", "BC", "m_all", "GBTcon")
_MAX_VARIABLE_BYTES = 20_000_000


def read_cufsm(path: PathLike) -> Model:
    """The model in a CUFSM file, old or new, in the file's own units.

    Fixed freedoms, constraints, springs, lengths, end conditions and terms come with it. Saved
    results are left unread.
    """
    with located(path):
        data = _variables(read_bytes(path, MAX_FILE_MB))
        if missing := [name for name in ("node", "elem", "prop") if name not in data]:
            raise InputError(
                f"this is not a CUFSM model: it has no {', '.join(missing)} table; "
                "save the model from CUFSM's input page"
            )
        return _model(data, Path(path).stem)


def _variables(raw: bytes) -> dict[str, Any]:
    from scipy.io import loadmat

    if raw.startswith(b"MATLAB 7.3"):
        raise InputError("MATLAB's version 7.3 format is not read; save the file with -v7")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return loadmat(io.BytesIO(_model_part(raw)), variable_names=_VARIABLES)
    except InputError:
        raise
    except Exception:  # scipy raises a dozen kinds of error on damaged files
        raise InputError("the file is damaged, or is not a MATLAB file") from None


def _model_part(raw: bytes) -> bytes:
    """A version 5 file cut down to the model's variables, each of them checked.

    SciPy's compiled reader trusts the tags in a file, and can crash on a damaged one.
    """
    if raw[126:128] not in (b"IM", b"MI"):
        return raw  # version 4, which SciPy reads in Python
    order = "<" if raw[126:128] == b"IM" else ">"
    kept, start = [raw[:128]], 128
    while start < len(raw):
        kind, size = struct.unpack_from(f"{order}II", raw, start)
        element, start = raw[start : start + 8 + size], start + 8 + size
        if len(element) < 8 + size:
            raise ValueError("cut short")
        whole = size < _MAX_VARIABLE_BYTES
        if kind == 15:
            inflater = zlib.decompressobj()
            element = inflater.decompress(element[8:], _MAX_VARIABLE_BYTES)
            whole = inflater.eof
        if any(name.encode() in element[:96] for name in _VARIABLES):
            if not whole:
                raise InputError("the file is damaged, or a table of the model is over 20 MB")
            _require_sound(element, order, 0)
            kept.append(element)
    return b"".join(kept)


def _require_sound(data: bytes, order: str, depth: int) -> None:
    start, parts = 0, []
    while start < len(data):
        kind, size = struct.unpack_from(f"{order}II", data, start)
        head, room = (4, 4) if kind >> 16 else (8, -(-size // 8) * 8)
        kind, size = (kind & 0xFFFF, kind >> 16) if kind >> 16 else (kind, size)
        body, start = data[start + head : start + head + size], start + head + room
        if kind not in (1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 14, 16, 17, 18) or len(body) < size:
            raise ValueError("bad tag")
        if kind == 14:
            _require_sound(body, order, depth + 1)
        parts.append((kind, body))
    if depth and parts:  # a matrix: flags, dimensions, name, contents
        (flags,) = struct.unpack_from(f"{order}I", parts[0][1])
        count = math.prod(np.frombuffer(parts[1][1], f"{order}u4").tolist())
        nested = (flags & 0xFF) in (1, 2)
        plain = (flags & 0xFF) in (4, *range(6, 16)) and len(parts) == 4 and parts[3][0] != 14
        if flags & 0x800 or count > len(data) or not (nested or plain) or depth > 4:
            raise ValueError("bad matrix")


def _table(data: dict[str, Any], name: str, columns: int, optional: bool = False) -> Floats:
    try:
        table = np.atleast_2d(np.array(data.get(name, []), dtype=float))
    except (TypeError, ValueError):
        raise InputError(f"{name} is not a table of numbers") from None
    if optional and not table.any():
        return np.empty((0, columns))
    if table.ndim != 2 or table.shape[1] < columns or not len(table):
        raise InputError(f"{name} must have {columns} columns, but its shape is {table.shape}")
    if not np.isfinite(table).all():
        row = int(np.argwhere(~np.isfinite(table))[0, 0]) + 1
        raise InputError(f"row {row} of {name} holds NaN or an infinite number")
    return table


class _Numbering:
    """From the numbers in a table's first column to its rows."""

    def __init__(self, table: Floats, what: str) -> None:
        self._rows, self._what = {n: i for i, n in enumerate(table[:, 0].tolist())}, what
        if len(self._rows) < len(table):
            raise InputError(f"two {what}s have the same number")

    def merge(self, rows: Ints) -> None:
        self._rows = {number: int(rows[row]) for number, row in self._rows.items()}

    def __call__(self, number: float, table: str) -> int:
        if number not in self._rows:
            raise InputError(f"{table} refers to {self._what} {number:g}, which does not exist")
        return self._rows[number]


def _freedom(number: float, table: str) -> str:
    if number not in (1, 2, 3, 4):
        raise InputError(f"{table} refers to freedom {number:g}; freedoms are 1 to 4")
    return FREEDOMS[int(number) - 1]


def _model(data: dict[str, Any], title: str) -> Model:
    node, elem, prop = _table(data, "node", 8), _table(data, "elem", 4), _table(data, "prop", 5)
    if len(node) > MAX_NODES:
        raise InputError(f"the model has {len(node)} nodes; the limit is {MAX_NODES}")
    if prop.shape[1] == 5:  # the oldest files have one material, with no number
        prop = np.c_[np.arange(len(prop)), prop]
    row_of, material = _Numbering(node, "node"), _Numbering(prop, "material")
    numbers = elem[:, 4] if elem.shape[1] > 4 else np.full(len(elem), prop[0, 0])
    strips = np.array([[row_of(n, "elem") for n in pair] for pair in elem[:, 1:3].tolist()])
    # CUFSM's tube template closes its ring with a strip of no width, which only joins two nodes.
    joins = np.hypot(*np.diff(node[strips, 1:3], axis=1)[:, 0].T) <= 1e-9 * np.ptp(node[:, 1:3])
    notes = ["A strip of no width was left out, and its two nodes merged."] if joins.any() else []
    if joins.any():
        merged, free = components(len(node), strips[joins]), node[:, 3:7].copy()
        node = node[np.unique(merged, return_index=True)[1]]
        np.minimum.at(node[:, 3:7], merged, free)
        row_of.merge(merged)
        strips, elem, numbers = merged[strips[~joins]], elem[~joins], numbers[~joins]
    springs = [_spring(row, row_of, node) for row in _table(data, "springs", 4, True).tolist()]
    rows = _table(data, "constraints", 5, True).tolist()
    constraints = [each for row in rows for each in _constraints(row, row_of)]
    links = [(s.node, s.other) for s in springs if s.other is not None]
    links += [(c.follower, c.leader) for c in constraints]
    parts = components(len(node), np.array([*strips.tolist(), *links]).reshape(-1, 2)).max() + 1
    if parts > 1:
        notes.append(f"The model has {parts} unconnected parts, each of which buckles alone.")
    if _is_constrained(data.get("GBTcon")):
        notes.append("The file's cFSM mode selection is not applied: the curve has all modes.")
    lengths = _table(data, "lengths", 1, True).ravel()
    return Model(
        nodes=node[:, 1:3],
        strips=strips,
        thickness=elem[:, 3],
        stress=node[:, 7],
        elastic=prop[[material(n, "elem") for n in numbers.tolist()], 1:6],
        fixed=node[:, 3:7] == 0,
        springs=springs,
        constraints=constraints,
        ends="".join(map(str, np.ravel(data.get("BC", [])))).strip().upper() or "S-S",
        lengths=lengths if len(lengths) else None,
        terms=_terms(data.get("m_all"), len(lengths)),
        title=title,
        warnings=notes,
    )


def _constraints(row: list[float], row_of: _Numbering) -> list[Constraint]:
    """A follower's node and freedom, and then a factor, node and freedom for each leader."""
    if any(row[len(row) - (len(row) - 2) % 3 :]):
        raise InputError(f"constraints must have 5 or 8 columns, not {len(row)}")
    leaders = [row[2:5]] + [row[i : i + 3] for i in range(5, len(row) - 2, 3) if row[i]]
    follower = row_of(row[0], "constraints"), _freedom(row[1], "constraints")
    return [
        Constraint(*follower, row_of(node, "constraints"), _freedom(freedom, "constraints"), factor)
        for factor, node, freedom in leaders
    ]


def _spring(row: list[float], row_of: _Numbering, node: Floats) -> Spring:
    if len(row) == 4:
        # An old spring that is not per unit length acts on the wave's amplitude, at its crest.
        freedom = _freedom(row[1], "springs")
        at = None if row[3] else 0.0 if freedom == "longitudinal" else 0.5
        return Spring(node=row_of(row[0], "springs"), at=at, **{freedom: row[2]})  # pyright: ignore
    if len(row) < 10:
        raise InputError(f"springs must have 4 or 10 columns, not {len(row)}")
    _, first, second, ku, kv, kw, kq, local, discrete, position = row[:10]
    i, j = row_of(first, "springs"), row_of(second, "springs") if second else None
    dy, dz = node[j, 1:3] - node[i, 1:3] if local and j is not None else (1.0, 0.0)
    return Spring(
        node=i, other=j, horizontal=ku, longitudinal=kv, vertical=kw, rotation=kq,
        at=position if discrete else None, angle=math.degrees(math.atan2(dz, dy)),
    )  # fmt: skip


def _terms(m_all: Any, count: int) -> list[list[int]] | None:
    if m_all is None or not np.size(m_all) or not count:
        return None
    cells = m_all.ravel() if m_all.dtype == object else m_all.reshape(-1, m_all.shape[-1])
    if m_all.dtype != object and m_all.size == count:
        cells = m_all.ravel()
    terms = [np.unique(_table({"m_all": cell}, "m_all", 1)) for cell in cells]
    if len(terms) == 1:
        terms *= count
    if len(terms) < count or any((t < 0).any() or (t % 1).any() or not t.any() for t in terms):
        raise InputError(f"m_all must list whole positive terms for each of the {count} lengths")
    return [[int(term) for term in each if term] for each in terms[:count]]


def _is_constrained(choice: Any) -> bool:
    names = getattr(getattr(choice, "dtype", None), "names", None) or ()
    fields = [name for name in ("glob", "dist", "local", "other") if name in names]
    return any(np.size(cell) and np.any(cell) for name in fields for cell in choice[name].ravel())
