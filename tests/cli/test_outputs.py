"""Nothing of the user's is lost, and a command says what is happening."""

import os
import subprocess
import sys
import threading

import pytest
from drawings import outline_file
from support import EXAMPLES

from stripwise import sections
from stripwise.cli import progress
from stripwise.jobs.studies import rows, workers

JOB = 'section.name = "SHS 80x4"\nactions.N = "10 kN"\nmember.length = 900\n'
JOB += 'material = {grade = "S355", E = 210000, file = "test.csv"}\n'
TABLE = "section.dxf,material.grade,actions.N [kN]\n" + "c.dxf,S355,10\n" * 3


@pytest.fixture
def files(tmp_path):
    texts = {"job.toml": JOB, "test.csv": "mine", "table.csv": TABLE, "notes.csv": "mine too"}
    texts["sweep.toml"] = JOB + "[sweep]\nmember.length = [900, 1200]\n"
    texts["coupons.csv"] = "section.name;actions.N;material.file\nIPE 80;1.800 kN;test.csv\n"
    for name, text in texts.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    outline_file(tmp_path / "c.dxf", sections.channel(80, 40, 3))
    os.link(tmp_path / "job.toml", tmp_path / "linked.png")
    yield
    assert {name: (tmp_path / name).read_text(encoding="utf-8") for name in texts} == texts


@pytest.mark.parametrize(
    "command",
    [
        "buckle job.toml --export test.csv",
        "material job.toml --out test.csv --force",
        "material job.toml --out job.toml --force",
        "fit test.csv --out ./test.csv --force",
        "sweep sweep.toml --out test.csv --force",
        "batch table.csv --out table.csv --force",
        "batch table.csv --job job.toml --out test.csv --force",
        "batch coupons.csv --out test.csv --resume",
        "mcr job.toml --plot linked.png",
        "section job.toml --plot linked.png",
        "fe job.toml --out decks --plot linked.png --force",
    ],
)
def test_no_input_is_overwritten(cli, files, command):
    run = cli(*command.split())
    assert run.status == 2 and "is an input file" in run.err


def test_resume_replaces_only_a_batch_output(cli, files):
    assert "--force" in cli("batch", "table.csv", "--out", "notes.csv", "--resume").err
    for out in ("out.csv", "out.xlsx", "out.jsonl"):
        assert [cli("batch", "table.csv", "--out", out, "--resume").status for _ in "12"] == [0, 0]


def test_an_interrupted_batch_says_how_to_resume_and_sees_a_changed_drawing(
    cli, files, tmp_path, monkeypatch
):
    done = []

    def interrupted(task, chunk):
        if done:
            raise KeyboardInterrupt
        done.append(chunk)
        return rows.run_rows(task, chunk)

    with monkeypatch.context() as patch:
        patch.setattr(workers, "run_rows", interrupted)
        run = cli("batch", "table.csv", "--out", "out.csv")
    assert run.status == 130 and "--resume" in run.err
    drawing = (tmp_path / "c.dxf").read_bytes()
    outline_file(tmp_path / "c.dxf", sections.channel(80, 40, 2))
    assert (
        "another table, job, drawing"
        in cli("batch", "table.csv", "--out", "out.csv", "--resume").err
    )
    (tmp_path / "c.dxf").write_bytes(drawing)
    assert cli("batch", "table.csv", "--out", "out.csv", "--resume", "--json").json["ok"] == 3


@pytest.mark.parametrize("arguments", [["check", EXAMPLES / "shs_beam.toml"], ["material", "304"]])
def test_a_closed_pipe_leaves_the_status(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "stripwise", *arguments]
    run = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert run.returncode == 0 and "Broken" not in run.stderr


def test_long_work_shows_progress(monkeypatch):
    lines, shown = [], threading.Event()
    monkeypatch.setattr(progress, "_LINE_AFTER", 0.01)
    monkeypatch.setattr(progress, "_LINE_EVERY", 0.01)

    def show(text, file):
        lines.append(text)
        if "rows" in text:
            shown.set()

    monkeypatch.setattr(progress, "print", show, raising=False)
    with progress.working():
        progress.count(3, 8)
        assert shown.wait(60)
    assert lines[-1].startswith("working: 3 of 8 rows")


def test_an_empty_cluster_is_said_to_be_waited_for(caplog):
    class Empty:
        def nthreads(self):
            return {}

    (finished := threading.Event()).set()
    workers._watch(Empty(), "the scheduler", finished)
    assert "waiting for workers" in caplog.text


def test_a_mesh_format_must_hold_the_elements(cli):
    run = cli("fe", EXAMPLES / "lipped_channel.toml", "--out", "decks", "--mesh", "stl")
    assert run.status == 2 and "cannot hold" in run.err
