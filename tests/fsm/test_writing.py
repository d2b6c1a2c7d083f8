import csv
from dataclasses import replace

import cufsm_rs
import meshio
import numpy as np
import pytest
from pytest import approx
from scipy.io import loadmat, savemat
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
    if model.constraints:  # CUFSM's input page needs eight columns, and the peer takes five
        assert tables["constraints"].shape[1] == 8 and not tables["constraints"][:, 5:].any()
        tables["constraints"] = tables["constraints"][:, :5]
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


def test_a_second_leader_is_read(tmp_path):
    fsm.write_cufsm(fsm.signature_curve(MODEL, [400]), tmp_path / "model.mat")
    data = {key: table for key, table in loadmat(tmp_path / "model.mat").items() if key[0] != "_"}
    savemat(tmp_path / "two.mat", data | {"constraints": [[1, 2, 0.25, 3, 2, 0.75, 5, 1.0]]})
    assert fsm.read_cufsm(tmp_path / "two.mat").constraints == [
        fsm.Constraint(0, "vertical", 2, "vertical", 0.25),
        fsm.Constraint(0, "vertical", 4, "horizontal", 0.75),
    ]


@pytest.mark.parametrize("lengths", ["", "lengths = [300, 2000]"])
def test_the_member_is_exported_as_it_was_analysed(cli, tmp_path, lengths):
    (tmp_path / "job.toml").write_text(
        f"""section = {{shape = "channel", h = 90, b = 40, t = 2, r = 0}}
        material.grade = "S355"
        actions.N = "10 kN"
        member = {{length = 900, ends = "fixed"}}
        [buckling]
        terms = 5
        refine = 0.5
        springs = [{{on = "web", at = 300, horizontal = "200 kN/m"}}]
        {lengths}""",
        encoding="utf-8",
    )
    member = cli("buckle", "job.toml", "--export", "out.mat", "--json").json["member"]
    model = fsm.read_cufsm(tmp_path / "out.mat")
    assert (model.ends, model.terms[0], model.springs[0].at) == (
        "C-C",
        [1, 2, 3, 4, 5],
        approx(1 / 3),
    )
    again = fsm.signature_curve(model).load_factors[model.lengths.tolist().index(900)]
    assert again == approx(member["modes"][0]["load_factor"])
