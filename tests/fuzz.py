"""Damaged input for each of our parsers, which must give a result or one of our own errors.

    python tests/fuzz.py 2000

runs that many seeds of each, and fails if one takes over 5 s or 500 MB more than at the start.
"""

import io
import random
import re
import sys
import tempfile
import time
import traceback
import warnings
import zipfile
from functools import cache
from pathlib import Path

import numpy as np
import openpyxl
from drawings import QUARTER, drawn, outline_file

from stripwise import fsm, jobs, materials, sections
from stripwise.core import StripwiseError, units
from stripwise.jobs.studies.table import JobTable

SECONDS, MEGABYTES = 5, 500
PIECES = [
    *[
        "0",
        "-0",
        "1",
        "-1",
        "7",
        "1e308",
        "1e-320",
        "nan",
        "inf",
        "1.800",
        "1,5",
        "99999999999",
        "1e9",
        "0.0001",
        "-5.5",
        "360",
    ],
    *[
        "kN",
        "m",
        "mm",
        "in",
        "ft",
        "k",
        "mil",
        "/",
        "*",
        "^",
        "'",
        '"',
        "-",
        "x",
        ".",
        ",",
        ";",
        "[",
        "]",
        "(",
        ")",
        "%",
        "=",
        "\\",
        "#",
        "mm6",
        "kNm",
        "total",
    ],
    *(" ", "\t", "\n", "\x00", "\u00a0", "\u00b2", "\u0663", "\ufeff", "9" * 400, "mm6" * 13, ""),
]
TEXTS = {
    "quantity": ["120 kN", "3'-6\"", "1-5/8 in", "1 200,5 kN", "0.7 kNm/m/rad", "12 k-ft"],
    "name": ["IPE 300", "CHS 168.3x5", "RHS 100x50x3", "L 90x90x8", "S355 J2+N", "304/304L"],
}


def _garbled(text, draw):
    """With a few of its words or numbers replaced, or of its lines dropped or repeated."""
    parts = re.split(r"(-?[\d.]+|[A-Za-z]+)", text)
    for _ in range(draw.choice([1, 1, 2, 4, 10])):
        place = draw.randrange(len(parts))
        change = draw.random()
        if change < 0.75:
            place = min(place | 1, len(parts) - 1) if change < 0.6 else place
            parts[place] = draw.choice(PIECES[:16] if change < 0.4 else PIECES)
        else:
            stretch = parts[place : place + draw.choice([1, 4, 40])]
            parts[place : place + len(stretch)] = stretch * draw.choice([0, 2]) or [""]
    return "".join(parts)


def _flipped(data, draw):
    data = bytearray(data)
    for _ in range(draw.choice([1, 2, 8])):
        data[draw.randrange(len(data))] = draw.randrange(256)
    return bytes(data[: draw.randrange(len(data))] if draw.random() < 0.1 else data)


def _damaged(data, draw):
    if data.startswith(b"MATLAB") or draw.random() < 0.1:
        return _flipped(data, draw)
    if data.startswith(b"PK"):
        source, copy = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
        with zipfile.ZipFile(copy, "w") as archive:
            for name in source.namelist():
                part = source.read(name)
                archive.writestr(name, _damaged(part, draw) if "sheet1" in name else part)
        return copy.getvalue()
    head, mark, body = data.decode().partition("ENTITIES")
    if not mark:
        return _garbled(head, draw).encode()
    body, end, rest = body.partition("ENDSEC")
    return (head + mark + _garbled(body, draw) + end + rest).encode()


def _curves(space):
    block = space.doc.blocks.new("lip")
    block.add_arc((50, 10), 10, -90, 90)
    space.add_blockref("lip", (0, 0))
    space.add_lwpolyline([(50, 0, 0), (4, 0, -QUARTER), (0, 4, 0), (0, 90, 0)], format="xyb")
    space.add_spline([(0, 90), (20, 110), (50, 100)])


def _lines(space):
    corners = [(0, 0), (60, 0), (60, 3), (3, 3), (3, 80), (0, 80)]
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        space.add_line(start, end)


def _drawings(folder):
    yield drawn(folder / "a.dxf", _curves)
    yield drawn(folder / "b.dxf", _lines)
    yield outline_file(folder / "c.dxf", sections.i_section(200, 100, 6, 9))
    yield outline_file(folder / "d.dxf", sections.lipped_channel(150, 60, 15, 2))
    yield drawn(folder / "e.dxf", lambda space: [space.add_circle((0, 0), r) for r in (50, 47)])


def _tables(folder):
    rows = [
        ["mark", "Section", "material.grade", "N_Ed [kN]", "member.length [m]", "Mx [kNm]"],
        *(["C1", "IPE 300", "S355", 120.5, 4, 0], ["C2", "HEB 200", "S275", "1 200", "3.5 m", ""]),
    ]
    for name, mark in (("a.csv", ","), ("b.csv", ";")):
        (folder / name).write_text("\n".join(mark.join(map(str, row)) for row in rows), "utf-8")
        yield folder / name
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.active.merge_cells("D2:D3")
    book.save(folder / "c.xlsx")
    yield folder / "c.xlsx"


def _coupons(folder):
    strain = np.r_[np.linspace(0, 0.003, 16), np.linspace(0.005, 0.2, 30)]
    stress = np.interp(strain, [0, 0.0017, 0.02, 0.08, 0.15, 0.2], [0, 350, 350, 470, 500, 460])
    for name, head in (
        ("a.csv", "Area: 1000 mm2\nStrain (mm/mm),Load (kN)"),
        ("b.csv", "True strain,True stress (MPa)"),
    ):
        rows = [f"{e:.5f},{s:.1f}" for e, s in zip(strain, stress, strict=True)]
        (folder / name).write_text("\n".join([head, *rows]), "utf-8")
        yield folder / name


def _models(folder):
    from scipy.io import loadmat, savemat

    model = fsm.strip_model(sections.channel(100, 50, 2), (2e5, 0.3), N=1e3, refine=0.25)
    fsm.write_cufsm(fsm.signature_curve(model, [100]), folder / "a.mat")
    tables = {k: v for k, v in loadmat(folder / "a.mat").items() if k[0] != "_" and k != "shapes"}
    savemat(folder / "b.mat", tables | {"constraints": [[1, 1, 0.5, 2, 1, 0.5, 3, 1.0]]})
    return [folder / "a.mat", folder / "b.mat"]


def _jobs(folder):
    return sorted((Path(__file__).parents[1] / "examples").glob("*.toml"))


def _read_name(text):
    for reader in (sections.named_section, materials.steel):
        try:
            reader(text)
        except StripwiseError:
            continue


def _read_drawing(path, draw):
    assert sections.read_dxf(path, draw.choice([None, 2, 3])).properties.A > 0


def _read_table(path, draw):
    list(JobTable(path, {}))


FILES = {
    "dxf": (_drawings, _read_drawing),
    "table": (_tables, _read_table),
    "coupon": (_coupons, lambda path, draw: materials.fit_coupon(path).to_dict()),
    "mat": (_models, lambda path, draw: fsm.read_cufsm(path)),
    "job": (_jobs, lambda path, draw: jobs.read_job(path)),
}
PARSERS = [*TEXTS, *FILES]


@cache
def _samples(parser):
    with tempfile.TemporaryDirectory() as folder:
        return [path.read_bytes() for path in FILES[parser][0](Path(folder))]


def survives(parser, seed, folder):
    """True for a result and False for one of our errors. Anything else is raised."""
    draw = random.Random(f"{parser} {seed}")
    try:
        if parser == "quantity":
            kind = draw.choice([units.LENGTH, units.FORCE, units.MOMENT])
            assert np.isfinite(units.quantity(_garbled(draw.choice(TEXTS[parser]), draw), kind))
        elif parser == "name":
            _read_name(_garbled(draw.choice(TEXTS[parser]), draw))
        else:
            (path := folder / "input").write_bytes(_damaged(draw.choice(_samples(parser)), draw))
            FILES[parser][1](path, draw)
    except StripwiseError:
        return False
    return True


def _long_run(parser, seeds, folder):
    import resource

    survives(parser, -1, folder)
    start, slowest, read, faults = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, 0, 0, 0
    for seed in range(seeds):
        began = time.process_time()
        try:
            read += survives(parser, seed, folder)
        except Exception:
            faults += 1
            print(parser, seed, *traceback.format_exc().splitlines()[-4:], sep="\n", flush=True)
        slowest = max(slowest, time.process_time() - began)
    grown = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - start) / 1e3
    print(f"{parser}: {read} read, {faults} faults, slowest {slowest:.2f} s, {grown:.0f} MB more")
    return not faults and slowest < SECONDS and grown < MEGABYTES


if __name__ == "__main__":
    warnings.simplefilter("error", RuntimeWarning)
    with tempfile.TemporaryDirectory() as scratch:
        sound = [_long_run(p, int(sys.argv[1]), Path(scratch)) for p in sys.argv[2:] or PARSERS]
    sys.exit(not all(sound))
