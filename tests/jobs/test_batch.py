import csv
import json
import subprocess
import sys
import time

import openpyxl
import pytest
from support import EXAMPLES

from stripwise import jobs
from stripwise.core import InputError

HEAD = ["mark", "section.name", "material.grade", "actions.N [kN]", "member.length [m]"]
PLAIN = ",".join(HEAD) + "\nC1,SHS 80x80x4,1.4301,120.5,2.5\n"
STUD = {"shape": "lipped_channel", "h": 150, "b": 50, "c": 15, "t": 1.5, "r": 2}


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def run(folder, text, encoding="utf-8", **options):
    (folder / "in.csv").write_bytes(text.encode(encoding))
    jobs.batch(folder / "in.csv", folder / "out.csv", force=True, **options)
    return rows_of(folder / "out.csv")


def alone():
    job = jobs.make_job(
        section={"name": "SHS 80x80x4"}, material={"grade": "1.4301"}, actions={"N": "120.5 kN"},
        member={"length": 2500},
    )  # fmt: skip
    return jobs.check(job).utilisation


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (PLAIN, "utf-8"),
        (PLAIN.replace(",", ";").replace(".5", ",5"), "cp1252"),
        (PLAIN.replace(",", ";").replace(".5", ",5").replace("1.43", "1,43"), "utf-8-sig"),
        (PLAIN.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        ("Columns, level 3\n\n" + PLAIN.upper().replace("\n", "\n,,,,\n"), "utf-8"),
        (PLAIN.lower().replace("1.4301", "14301"), "utf-8"),
        (PLAIN.replace(" [kN]", "").replace(" [m]\n", "\n,,,kN,m\n"), "utf-8"),
        (PLAIN.replace("2.5", "2500 mm"), "utf-8"),
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, text, encoding):
    (row,) = run(tmp_path, text, encoding)
    assert float(row["utilisation"]) == pytest.approx(alone())


def test_a_bad_row_stops_nothing(cli, tmp_path):
    bad = [
        "a,SHS 80x80x4,9,1,2",
        "b,SHS 80x80x4,304,1,5,2",
        "c,SHS 80x80x4,304,=1+1,2",
        "Spare,,,,",
    ]
    (tmp_path / "in.csv").write_text(PLAIN + "\n".join([*bad, "d,SHS 80x80x4,304,900,2"]), "utf-8")
    assert cli("batch", "in.csv", "--out", "out.csv").status == 2
    rows = rows_of(tmp_path / "out.csv")
    assert [row["status"] for row in rows] == ["ok", *["error"] * 4, "failed"]
    assert rows[1]["message"].startswith("row 3: material") and rows[3][HEAD[3]] == "'=1+1"
    assert "--force" in cli("batch", "in.csv", "--out", "out.csv").err


@pytest.mark.parametrize("heading", ["actons.N [kN]", "actions.Nd [kN]", "actions_N"])
def test_a_misspelt_action_never_passes_for_a_label(tmp_path, heading):
    with pytest.raises(InputError, match=r"actions\.N"):
        run(tmp_path, PLAIN.replace(HEAD[3], heading))


def test_workbooks_keep_grades_and_text(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        HEAD,
        ["=A1", "SHS 80x80x4", 1.4301, 120.5, 2.5],
        ["x", "SHS 80x80x4", 304, "=2*9", 2],
    ):
        book.active.append(row)
    book.save(tmp_path / "in.xlsx")
    jobs.batch(tmp_path / "in.xlsx", tmp_path / "out.xlsx")
    top, first, second = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    names = [cell.value for cell in top]
    assert (first[0].value, first[0].data_type) == ("=A1", "s")
    assert first[names.index("utilisation")].value == pytest.approx(alone())
    assert second[names.index("status")].value == "error"  # a formula that was never calculated


def test_rows_change_a_base_job_and_results_can_be_run_again(tmp_path):
    base = EXAMPLES / "floor_beam.toml"
    text = "section.name,member.loads.1.height\nIPE 300,top\nIPE 300,bottom\n"
    top, bottom = run(tmp_path, text, run="mcr", job=base)
    assert float(top["Mcr"]) < float(bottom["Mcr"])
    again = (tmp_path / "out.csv").read_text("utf-8")
    assert run(tmp_path, again, run="mcr", job=base) == [top, bottom]


def studs(folder, count):
    head = "section.shape,section.h,section.b,section.c,section.t,material.grade,actions.N [kN]\n"
    rows = [f"lipped_channel,{100 + i // 2},60,18,1.5,S350GD,{1 + i % 2}\n" for i in range(count)]
    (folder / "in.csv").write_text(head + "".join(rows), encoding="utf-8")
    return folder / "in.csv"


def test_rows_that_share_an_analysis_get_their_own_factors(tmp_path):
    jobs.batch(studs(tmp_path, 2), tmp_path / "out.jsonl", "buckle")
    second = json.loads((tmp_path / "out.jsonl").read_text("utf-8").splitlines()[1])
    section = {"shape": "lipped_channel", "h": 100, "b": 60, "c": 18, "t": 1.5}
    found = jobs.buckle(
        jobs.make_job(section=section, material={"E": 210e3}, actions={"N": "2 kN"})
    )
    assert second["local.load_factor"] == pytest.approx(found.local.load_factor)
    assert second["distortional.stress"] == pytest.approx(found.distortional.stress)


def test_a_killed_run_resumes(cli, tmp_path):
    command = ["batch", studs(tmp_path, 150), "--run", "buckle", "--out", "out.csv"]
    child = subprocess.Popen(
        [sys.executable, "-m", "stripwise", *command, "--workers", "2"], cwd=tmp_path
    )
    journal = tmp_path / "out.csv.partial"
    while not journal.exists() or journal.read_bytes().count(b"\n") < 10:
        assert child.poll() is None
        time.sleep(0.01)
    child.kill()
    child.wait()
    journal.write_bytes(journal.read_bytes()[:-30])  # as if it died within a line
    assert "--resume" in cli(*command).err
    assert "another table" in cli(*command[:2], *command[4:], "--resume").err
    assert cli(*command, "--resume", "--workers", "1").status == 0
    jobs.batch(tmp_path / "in.csv", tmp_path / "whole.csv", "buckle", workers=1)
    assert rows_of(tmp_path / "out.csv") == rows_of(tmp_path / "whole.csv")
    assert not journal.exists()


def test_a_cluster_gives_the_local_results_though_a_worker_is_killed(module, tmp_path):
    distributed, psutil, table = module("distributed"), module("psutil"), studs(tmp_path, 120)
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path),
    ) as cluster:  # fmt: skip
        victim = psutil.Process(cluster.workers[0].pid)
        jobs.batch(
            table, tmp_path / "far.csv", "buckle", scheduler=cluster.scheduler_address,
            progress=lambda done, _: victim.kill() if done == 20 else None,
        )  # fmt: skip
        assert not victim.is_running() or victim.status() == psutil.STATUS_ZOMBIE
    jobs.batch(table, tmp_path / "near.csv", "buckle", workers=1)
    assert rows_of(tmp_path / "far.csv") == rows_of(tmp_path / "near.csv")


def test_a_sweep_is_every_combination():
    base = {"section": STUD, "material": {"grade": "S350GD"}, "actions": {"N": "8 kN"}}
    varied = {
        "member": {"length": {"from": "1 m", "to": "2000 mm", "step": "50 cm"}},
        "section.t": [1, 2],
    }
    study = jobs.sweep({**base, "sweep": varied})
    assert [(row["member.length"], row["section.t"]) for row in study.rows] == [
        (length, t) for length in ("1 m", "1.5 m", "2 m") for t in (1, 2)
    ]
    last = jobs.make_job(**{**base, "section": STUD | {"t": 2}, "member": {"length": 2000}})
    assert study.rows[-1]["N_b_Rd"] == pytest.approx(jobs.check(last).values["N_b_Rd"])
    assert study.lightest is None
    with pytest.raises(InputError, match="many jobs"):
        jobs.make_job(**base, sweep=varied)


def test_sizing_finds_the_lightest_that_passes():
    # 200 kNm at 355 MPa needs a plastic modulus of 563 cm3: IPE 270 has 484 and IPE 300 has 628.
    job = {"material": {"grade": "S355"}, "actions": {"My": "200 kNm"}}
    assert jobs.size(job, ["HEA", "IPE"]).lightest["section.name"] == "IPE 300"
    assert jobs.size(job, ["IPE 200", "IPE 270"]).lightest is None


def test_limits_are_enforced_at_once(tmp_path):
    many = {"from": 1, "to": 2, "count": 1000}
    for varied in (
        {"section.t": many, "section.r": many},
        {"section.t": {"from": 1, "to": 1e300, "step": 1e-300}},
    ):
        with pytest.raises(InputError, match="50000"):
            jobs.sweep({"sweep": varied})
    with pytest.raises(InputError, match="limit"):
        run(tmp_path, "section.h\n" + "1\n" * 1_100_000)


def test_a_run_that_cannot_start_keeps_the_earlier_results(tmp_path):
    earlier = run(tmp_path, PLAIN)
    with pytest.raises(InputError, match="workers"):
        run(tmp_path, PLAIN, workers=0)
    assert rows_of(tmp_path / "out.csv") == earlier
    assert not (tmp_path / "out.csv.partial").exists()
