from pathlib import Path

import pytest
from pytest import approx
from support import EXAMPLES

CHANNEL = (EXAMPLES / "lipped_channel.toml").read_text(encoding="utf-8")
SHS = (EXAMPLES / "shs_beam.toml").read_text(encoding="utf-8")


def saved(text, encoding="utf-8"):
    Path("job.toml").write_bytes(text.encode(encoding))
    return "job.toml"


def test_buckle_json(cli):
    run = cli("buckle", saved(CHANNEL), "--json")
    data = run.json
    assert (run.status, data["schema"], data["warnings"]) == (0, 1, [])
    assert set(data["local"]) == {"stress", "load_factor", "half_wavelength", "found_by", "shares"}
    assert data["local"]["load_factor"] == approx(109.5 * 751 / 40e3, rel=5e-3)
    assert data["global"]["half_wavelength"] == 3000
    assert len(data["curve"]["lengths"]) == len(data["curve"]["load_factors"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_job_as_windows_saves_it(cli, encoding):
    clean = cli("check", saved(SHS), "--json").json
    assert cli("check", saved(SHS.replace("\n", "\r\n"), encoding), "--json").json == clean


def test_exit_status_follows_the_verdict(cli):
    assert cli("check", saved(SHS)).status == 0
    run = cli("check", saved(SHS.replace("9 kNm", "11 kNm")))
    assert run.status == 1 and "FAIL" in run.out


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"40 kN"', "40", "actions.N: the force 40 has no unit"),
        ('"40 kN"', "40 kN", "in quotes"),
        ('"40 kN"', '"-40 kN"', "tension"),
        ('"40 kN"', '"0 kN"', "every action is zero"),
        ("t = 2", "t = nan", "section.t: the length is NaN"),
        ("t = 2", "t = 0", "t must be greater than zero"),
        ("t = 2", "t = [2]", "section.t"),
        ("t = 2", "t = 2,5", "decimal point"),
        ("t = 2\n", "", "needs t"),
        ("r = 3", "r = 30", "radius does not fit"),
        ("r = 3", "lip_angel = 3", "Did you mean 'lip_angle'"),
        ("length =", "lenght =", "member: unknown key 'lenght'. Did you mean 'length'"),
        ("[material]", "[materials]", "Did you mean 'material'"),
        ('"3 m"', '"-3 m"', "member.length: this must be greater than"),
        ("S350GD", "S351GD", "unknown grade"),
        ("lipped_channel", "lipped_chanel", "Did you mean 'lipped_channel'"),
        ("title", "format = 2\ntitle", "newer Stripwise"),
    ],
)
def test_bad_input_gets_one_message(cli, old, new, cause):
    run = cli("buckle", saved(CHANNEL.replace(old, new)), "--json")
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert "job.toml: " in run.err and cause in run.err


def test_missing_empty_and_damaged_files(cli):
    Path("junk.mat").write_bytes(bytes(range(256)) * 3)
    Path("junk.toml").write_bytes(bytes(range(256)))
    causes = {"none.toml": "no such", saved(""): "empty", "junk.mat": "damaged"}
    for file, cause in {**causes, "junk.toml": "not a text file"}.items():
        run = cli("buckle", file)
        assert run.status == 2 and cause in run.err


@pytest.mark.parametrize(("suffix", "mark"), [("png", b"PNG"), ("svg", b"<svg"), ("pdf", b"%PDF")])
def test_plots_keep_a_title_as_text(cli, suffix, mark):
    job = saved(CHANNEL.replace("in compression", r"$\\bad{$ [/bold] <b>"))
    run = cli("buckle", job, "--plot", f"curve.{suffix}")
    assert run.status == 0 and "[/bold]" in run.out
    assert mark in Path(f"curve.{suffix}").read_bytes()[:400]


def test_section_and_material(cli):
    assert cli("section", "CHS", "159x4", "--json", "--plot", "s.png").json["A"] == approx(
        1947.8, 1e-4
    )
    assert cli("material", "304", "--format", "calculix", "--out", "card.inp").out == ""
    assert (
        Path("card.inp").read_text(encoding="utf-8")
        == cli("material", saved(SHS.replace("true", "false"))).out
    )


def test_mcr(cli):
    data = cli("mcr", EXAMPLES / "floor_beam.toml", "--json", "--plot", "beam.svg").json
    assert data["Mcr"] == approx(data["load_factor"] * max(map(abs, data["diagrams"]["My"])))
    assert sum(reaction["force"] for reaction in data["reactions"]) == approx(162e3)
    assert data["C1"] > 1 and Path("beam.svg").stat().st_size > 1e4
