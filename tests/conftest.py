import importlib
import json
import os
import shutil
import sys
from dataclasses import dataclass

import pytest
from hypothesis import settings
from support import ROOT

from stripwise.cli import main

os.environ["STRIPWISE_KERNEL"] = "lapack"  # so that no test depends on those before it
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="module", params=["lapack", "numba"])
def kernel(request):
    """Run a test with each of the two solvers."""
    if request.param == "numba":
        pytest.importorskip("numba")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("STRIPWISE_KERNEL", request.param)
        yield


@pytest.fixture
def shared():
    """Outside data that lies beside the checkout, where there is any."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the outside data folder is absent")
    return folder


def program(name):
    """The path of an outside program; without it the test skips, except in CI."""
    if path := shutil.which(name):
        return path
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


@pytest.fixture
def ccx():
    return program("ccx")


@pytest.fixture
def module():
    """Import an optional module; without it the test skips, except in CI."""

    def load(name):
        try:
            return importlib.import_module(name)
        except (ImportError, OSError, RuntimeError) as error:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} does not load: {error}")

    return load


@pytest.fixture
def page():
    """A page in headless Chromium, which must log no error and fetch nothing."""
    from playwright.sync_api import sync_playwright

    path, faults = program("chromium"), []
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=quiet)
        page = browser.new_page(offline=True)
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
        yield page
        browser.close()
    assert faults == []


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Run the command in this process, in a scratch folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("STRIPWISE_DEBUG", "1")

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["stripwise", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return Run(ended.value.code or 0, *capsys.readouterr())

    return run
