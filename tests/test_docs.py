"""The manual's code runs, and its links lead somewhere."""

import importlib
import json
import re
import runpy
import shlex
import shutil

import pytest
from support import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.S)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, cli, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    shutil.copy(EXAMPLES / "lipped_channel.toml", tmp_path / "job.toml")
    assert cli("buckle", "job.toml", "--export", "model.mat").status == 0
    for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
    for code in blocks(page, "python"):
        exec(code, {})
    for job in blocks(page, "toml"):
        (tmp_path / "shown.toml").write_text(job, encoding="utf-8")
        assert cli("check", "shown.toml").status in (0, 1), job
    for line in re.findall(r"stripwise (.*)", "".join(blocks(page, "sh"))):
        assert cli(*shlex.split(line, comments=True)).status == 0, line


def test_the_public_names_are_those_in_the_manual():
    rows = re.findall(
        r"^\| `(\w+)` \| (.*) \|$", (ROOT / "docs" / "python.md").read_text("utf-8"), re.M
    )
    assert len(rows) == 9
    for package, names in rows:
        public = importlib.import_module(f"stripwise.{package}").__all__
        assert sorted(public) == sorted(re.findall(r"`(\w+)`", names))


def test_the_notebook_runs_and_each_cell_shows_something(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cells, names = json.loads((EXAMPLES / "tutorial.ipynb").read_text("utf-8"))["cells"], {}
    for *lines, last in (cell["source"] for cell in cells if cell["cell_type"] == "code"):
        exec("".join(lines), names)
        shown = eval(last, names)
        assert shown._repr_png_() if hasattr(shown, "savefig") else "<table>" in shown._repr_html_()


def test_the_restraints_of_a_zed_only_raise_its_curve(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for axes in runpy.run_path(str(EXAMPLES / "zed_restraints.py"))["plots"]:
        free, held, _, both, clamped = (line.get_ydata() for line in axes.lines)
        for lower, higher in ((free, held), (held, both), (both, clamped)):
            assert (higher >= lower * (1 - 1e-5)).all() and higher[-1] > lower[-1]
