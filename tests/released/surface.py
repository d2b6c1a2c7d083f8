"""What a program may rely on in the installed Stripwise, as a set of lines.

    python tests/released/surface.py > tests/released/surface.txt

Run with a release installed, this records that release. ``examples`` holds its example jobs.
"""

import contextlib
import dataclasses
import importlib
import inspect
import io
import json
import math
import shlex
import shutil
import sys
import tempfile
from pathlib import Path
from unittest.mock import patch

import typer

from stripwise.cli import main
from stripwise.cli.commands import app
from stripwise.jobs.studies.keys import known_keys

EXAMPLES = Path(__file__).with_name("examples")
PACKAGES = [
    "cli",
    "core",
    "design",
    "fe",
    "fsm",
    "jobs",
    "materials",
    "sections",
    "validation",
    "views",
]
COMMANDS = [
    "section IPE 300",
    "material 1.4301",
    "material S355 --format ansys",
    "fit coupon.csv",
    "fit coupon.csv --format abaqus",
    "buckle lipped_channel.toml --pure --export model.mat",
    "buckle model.mat --length 2000",
    "mcr floor_beam.toml",
    "fe lipped_channel.toml --out decks",
    "batch studies/members.csv --out results.jsonl",
    "sweep studies/stud_table.toml",
    "size floor_beam.toml IPE",
    "validate --only Dubina",
    *(f"check {path.name}" for path in sorted(EXAMPLES.glob("*.toml"))),
]


def _arguments(name, function):
    """A program may give an argument by its place or its name, and may leave out a default."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return
    for place, each in enumerate(parameters):
        if not each.name.startswith("_"):
            yield f"{name}({each.name})"
            if each.kind is each.POSITIONAL_OR_KEYWORD:
                yield f"{name}({each.name} at {place})"
            if each.default is not each.empty:
                yield f"{name}({each.name} optional)"
            elif each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
                yield f"needs {name}({each.name})"


def python_names():
    for package in PACKAGES:
        module = importlib.import_module(f"stripwise.{package}")
        for public in module.__all__:
            thing, name = getattr(module, public), f"{package}.{public}"
            yield name
            yield from _arguments(name, thing)
            if inspect.isclass(thing) and not issubclass(thing, Exception):
                fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
                for attribute in {*dir(thing), *(field.name for field in fields)}:
                    if not attribute.startswith("_"):
                        yield f"{name}.{attribute}"
                        if inspect.isfunction(method := getattr(thing, attribute, None)):
                            yield from _arguments(f"{name}.{attribute}", method)


def flags():
    for name, command in typer.main.get_command(app).commands.items():
        for parameter in command.params:
            yield from (f"stripwise {name} {option}" for option in parameter.opts)
            if parameter.required:
                yield f"needs stripwise {name} {parameter.name}"


def job_keys():
    return (f"job key {key}" for key in known_keys())


def _keys(data, place):
    for each in data if isinstance(data, list) else [data]:
        for key, value in each.items() if isinstance(each, dict) else ():
            yield f"{place}.{key}"
            if key != "cases" or isinstance(value, list):
                yield from _keys(value, f"{place}.{key}")


def _coupon(path):
    stresses = [5.0 * step for step in range(125)]
    strains = [s / 2e5 + 0.002 * math.exp((s - 300) / 60) * (s / 300) for s in stresses]
    rows = [f"{e:.6g},{s}" for e, s in zip(strains, stresses, strict=True)]
    path.write_text("\n".join(["Strain (mm/mm),Stress (MPa)", *rows]), encoding="utf-8")


def json_keys():
    """With each command's exit status, which is 0 or 1 where its job opens."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
        _coupon(Path("coupon.csv"))
        for command in COMMANDS:
            arguments, out = ["stripwise", *shlex.split(command), "--json"], io.StringIO()
            with patch.object(sys, "argv", arguments), contextlib.redirect_stdout(out):
                try:
                    main()
                except SystemExit as ended:
                    status = ended.code or 0
            if status < 2:
                yield f"{command}: status {status}"
                yield from _keys(json.loads(out.getvalue()), f"{arguments[1]} --json ")
        first = Path("results.jsonl").read_text(encoding="utf-8").splitlines()[0]
        yield from (f"batch column {place} {key}" for place, key in enumerate(json.loads(first)))


def surface():
    return {*python_names(), *flags(), *job_keys(), *json_keys()}


if __name__ == "__main__":
    print(*sorted(surface()), sep="\n")
