import csv
from dataclasses import replace

import cufsm_rs
import meshio
import numpy as np
import pytest
from pytest import approx
from scipy.io import loadmat
from support import STEEL

from stripwise import fsm
from stripwise import sections as s

MODEL = fsm.strip_model(s.lipped_channel(150, 60, 15, 1.5, 2), STEEL, N=1e3, refine=0.5)
CHAIN = [
    fsm.Constraint(1, "vertical", 9, "vertical", 2),
    fsm.Constraint(9, "vertical", 20, "vertical"),
]
SLOPE = np.degrees(np.arctan2(*(MODEL.nodes[12] - MODEL.nodes[0])[::-1]))
SPRINGS = [
    fsm.Spring(node=0, other=12, horizontal=0.1, angle=SLOPE),
    fsm.Spring(node=5, vertical=9, at=0.3),
]


@pytest.mark.parametrize(
    ("model", "terms"),
    [
        (MODEL, None),
        (replace(MODEL, ends="S-C", springs=SPRINGS, constraints=CHAIN), [1, 2, 5]),
        (fsm.strip_model(s.channel(90, 40, 2).back_to_back(), STEEL, My=1e6, refine=0.5), None),
    ],
)
def test_a_written_model_gives_the_same_curve_here_and_in_the_peer(tmp_path, model, terms):
    curve = fsm.signature_curve(model, [60, 400, 2500], terms=terms, modes=2)
    fsm.write_cufsm(curve, tmp_path / "model.mat")
    again = fsm.signature_curve(fsm.read_cufsm(tmp_path / "model.mat"))
    assert again.load_factors == approx(curve.load_factors, rel=1e-6)
    data = loadmat(tmp_path / "model.mat")
    tables = {key: data[key] for key in ("prop", "node", "elem", "springs", "constraints")}
    peer = cufsm_rs.strip(
        cufsm_rs.Model(**{key: table for key, table in tables.items() if table.size > 1}),
        data["lengths"].ravel(),
        m_all=[cell.ravel().astype(int).tolist() for cell in data["m_all"].ravel()],
        bc=str(data["BC"][0]),
        neigs=1,
    )
    assert peer.curve == approx(curve.load_factors, rel=1e-5)
    ours, theirs = data["shapes"][1, 0][:, 0], peer.modes[1, 0]
    assert abs(ours @ theirs) == approx(np.linalg.norm(ours) * np.linalg.norm(theirs), rel=1e-6)


def test_csv_and_vtu(tmp_path):
    result = fsm.critical_stresses(MODEL, 2000, modes=2, pure=True)
    fsm.write_csv(result, tmp_path / "curve.csv")
    rows = list(csv.DictReader((tmp_path / "curve.csv").read_text(encoding="utf-8").splitlines()))
    assert [float(row["load_factor_2"]) for row in rows] == approx(result.curve.all_factors[:, 1])
    assert {"pure_local", "global_share"} < set(rows[0])
    fsm.write_vtu(result, tmp_path / "modes.vtu")
    mesh = meshio.read(tmp_path / "modes.vtu")
    at_ends = np.isin(mesh.points[:, 0], [0, 2000])
    assert at_ends.sum() == 2 * len(MODEL.nodes)
    for name in ("local", "distortional", "global"):
        assert np.abs(mesh.point_data[name][at_ends, 1:]).max() < 1e-9
        assert np.linalg.norm(mesh.point_data[name], axis=1).max() == approx(1)
