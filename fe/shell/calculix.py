"""Running CalculiX, and reading what it writes."""

import os
import re
import shutil
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from ...core.arrays import Floats
from ...core.errors import StripwiseError

OUTPUTS = (".dat", ".frd", ".sta", ".cvg", ".12d", ".log")


def executable() -> str:
    for name in filter(None, (os.environ.get("STRIPWISE_CCX"), "ccx", "ccx_static", "ccx_dynamic")):
        if path := shutil.which(name):
            return str(Path(path).resolve())
    raise StripwiseError(
        "the decks are written, but CalculiX was not found. Install it (on Debian or Ubuntu: "
        "apt install calculix-ccx) and put ccx on the PATH, or set STRIPWISE_CCX to it"
    )


def run(deck: Path, time_limit: float, enough: Callable[[float], bool]) -> str:
    """Solve a deck in its own folder, and say why the run ended if it ended badly.

    ``enough`` is called now and then with the time so far, and stops the run by returning true.
    """
    command, start = [executable(), "-i", deck.stem], time.monotonic()
    for suffix in OUTPUTS:
        deck.with_suffix(suffix).unlink(missing_ok=True)
    threads = {"OMP_NUM_THREADS": str(os.cpu_count() or 1)}
    with deck.with_suffix(".log").open("wb") as log:
        process = subprocess.Popen(
            command, cwd=deck.parent, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
            env=threads | os.environ,
        )  # fmt: skip
        try:
            while process.poll() is None:
                time.sleep(0.25)
                if enough(elapsed := time.monotonic() - start):
                    return ""
                if elapsed > time_limit:
                    return f"it reached the time limit of {time_limit:g} s"
        finally:
            process.kill()
            process.wait()
    if error := re.search(r"\*ERROR.*(\n +\S.*)?", _text(deck.with_suffix(".log"))):
        return f"CalculiX said: {' '.join(error[0].split())}"
    return f"CalculiX ended with status {process.returncode}" if process.returncode else ""


def _text(path: Path) -> str:
    return path.read_text(encoding="latin-1") if path.exists() else ""


def buckling_factors(deck: Path) -> list[float]:
    table = _text(deck.with_suffix(".dat")).partition("B U C K L I N G")[2]
    return [float(value) for value in re.findall(r"^ +\d+ +(\S+E[-+]\d+) *$", table, re.M)]


def printed_pairs(deck: Path) -> Floats:
    """The x displacements of a printed set of two nodes, by increment."""
    rows = r"displacements.*\n\s+\d+ +(\S+) +\S+ +\S+\n +\d+ +(\S+) +\S+ +\S+\n"
    return np.array(re.findall(rows, _text(deck.with_suffix(".dat"))), dtype=float).reshape(-1, 2)


def displacements(deck: Path, nodes: int) -> list[Floats]:
    """Every whole block of displacements in the results file, by (node, direction)."""
    blocks = []
    for block in re.findall(r"^ -4  DISP.*?^ -3", _text(deck.with_suffix(".frd")), re.M | re.S):
        moves = np.zeros((nodes, 3))
        for line in block.splitlines():
            if line.startswith(" -1") and (node := int(line[3:13])) <= nodes:
                moves[node - 1] = [
                    *map(float, re.findall(r"-?\d\.\d+E[-+]\d{2,3}?(?=-|\s|$)", line[13:]))
                ]
        blocks.append(moves)
    return blocks
