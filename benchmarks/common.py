"""What the benchmarks share. Contenders take turns, so that a busy moment hits them alike."""

import time
from collections.abc import Callable

import cufsm_rs
import numpy as np

from stripwise.fsm import Model


def best_times(*runs: Callable[[], object], rounds: int = 15) -> list[float]:
    """The best time of each run, in seconds."""
    times = np.empty((rounds, len(runs)))
    for row in times:
        for column, run in enumerate(runs):
            start = time.perf_counter()
            run()
            row[column] = time.perf_counter() - start
    return times.min(axis=0).tolist()


def peer_model(model: Model) -> cufsm_rs.Model:
    """An unrestrained model of one material, for cufsm-rs-py."""
    n, m = len(model.nodes), len(model.strips)
    return cufsm_rs.Model(
        prop=[[1, *model.elastic[0]]],
        node=np.c_[1 : n + 1, model.nodes, np.ones((n, 4)), model.stress],
        elem=np.c_[1 : m + 1, model.strips + 1, model.thickness, np.ones(m)],
    )
