"""Whole batch commands, start-up included: beside the peer, by their length, and by cores."""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import cufsm_rs
import numpy as np
import psutil
from common import peer_model

from stripwise.fsm import strip_model
from stripwise.sections import lipped_channel

SIZES = (
    np.random.default_rng(1).uniform([100, 45, 12, 1, 1], [300, 90, 25, 3, 4], (10_000, 5)).round(2)
)
HEAD = (
    "section.h,section.b,section.c,section.t,section.r,section.shape,material.grade,actions.N [kN]"
)


def ours(count: int, workers: int) -> tuple[float, float]:
    """Seconds, and the peak memory of all its processes in MB."""
    with TemporaryDirectory() as folder:
        rows = [f"{','.join(map(str, row))},lipped_channel,S350GD,1" for row in SIZES[:count]]
        Path(folder, "in.csv").write_text("\n".join([HEAD, *rows]), encoding="ascii")
        options = ["--run", "buckle", "--out", "out.csv", "--workers", str(workers)]
        start, peak = time.perf_counter(), 0
        child = psutil.Popen(
            [sys.executable, "-m", "stripwise", "batch", "in.csv", *options],
            cwd=folder, stdout=subprocess.DEVNULL,
        )  # fmt: skip
        while child.poll() is None:
            with suppress(psutil.Error):  # seldom, since looking takes time from the workers
                peak = max(peak, sum(p.memory_info().rss for p in (child, *child.children())))
                child.wait(1)
        assert Path(folder, "out.csv").read_text(encoding="utf-8").count(",ok,") == count
        return time.perf_counter() - start, peak / 1e6


def peer(count: int) -> float:
    """On the same meshes, which it is given ready made."""
    lengths, total = np.geomspace(10, 10_000, 100), 0.0
    for row in SIZES[:count].tolist():
        model = peer_model(strip_model(lipped_channel(*row), (210e3, 0.3), N=1e3))
        start = time.perf_counter()
        cufsm_rs.signature(model, lengths)
        total += time.perf_counter() - start
    return total


if __name__ == "__main__":
    ours(200, 1)  # the kernel is compiled once for each installation
    rounds = [(ours(1000, 2), ours(1000, 1)) for _ in range(3)]
    (two, memory), (one, _), theirs = *map(min, zip(*rounds, strict=True)), peer(1000)
    print(f"1000 channels: {two:.1f} s, peer {theirs:.1f} s, {theirs / two:.1f} times faster")
    print(f"two cores, 1000 rows: {one / two:.2f} times one")
    long, more = ours(10_000, 2)
    print(
        f"10 times the rows: {long / two:.1f} times the time, {more / memory:.2f} times the memory"
    )
    print(f"two cores, 3000 rows: {ours(3000, 1)[0] / ours(3000, 2)[0]:.2f} times one")
