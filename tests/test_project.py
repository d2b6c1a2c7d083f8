"""The project's own rules: its layers, its packaging, and what a command may import."""

import ast
import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest
from support import EXAMPLES, ROOT

LAYERS = ["core", "materials", "sections", "fsm", "design", "fe", "jobs", "views", "validation"]
LAYERS += ["cli"]


def imported_layers(path):
    depth = len(path.relative_to(ROOT).parts)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level == depth:
            names = [node.module] if node.module else [alias.name for alias in node.names]
            yield from (name.split(".")[0] for name in names if name != "__version__")


@pytest.mark.parametrize("layer", LAYERS)
def test_a_folder_imports_only_from_those_below_it(layer):
    allowed = set(LAYERS[: LAYERS.index(layer)]) - ({"fsm"} if layer == "design" else set())
    for path in (ROOT / layer).rglob("*.py"):
        assert set(imported_layers(path)) <= allowed | {layer}, path


def test_every_package_is_listed():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    found = {
        ".".join(("stripwise", *path.parent.relative_to(ROOT).parts))
        for layer in LAYERS
        for path in (ROOT / layer).rglob("*.py")
    }
    assert set(project["tool"]["setuptools"]["packages"]) == found | {"stripwise"}


def test_the_wheel_holds_every_file_of_the_packages(tmp_path):
    source, junk = (
        tmp_path / "source",
        shutil.ignore_patterns(".*", "__pycache__", "build", "*-info"),
    )
    shutil.copytree(ROOT, source, ignore=junk)
    command = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, source]
    subprocess.run(command, check=True, capture_output=True)
    packed = set(zipfile.ZipFile(next(tmp_path.glob("*.whl"))).namelist())
    files = [path for layer in LAYERS for path in (source / layer).rglob("*") if path.is_file()]
    assert {f"stripwise/{path.relative_to(source).as_posix()}" for path in files} <= packed


def test_buckle_imports_nothing_heavy(tmp_path):
    job = tmp_path / "rolled.toml"
    job.write_text('section.name = "IPE 300"\nmaterial.grade = "S355"', encoding="utf-8")
    for file in (job, EXAMPLES / "lipped_channel.toml"):
        command = [sys.executable, "-X", "importtime", "-m", "stripwise", "buckle", file, "--json"]
        log = subprocess.run(command, check=True, capture_output=True, text=True).stderr
        modules = {line.split("|")[-1].strip() for line in log.splitlines()}
        assert "scipy.linalg" in modules
        assert not modules & {"sectionproperties", "matplotlib", "gmsh", "numba"}
