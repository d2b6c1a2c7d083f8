"""A 100-length signature curve beside cufsm-rs-py, and how its cost grows with the mesh."""

import os
import tracemalloc
from functools import partial

import cufsm_rs
import numpy as np
from common import best_times, peer_model

from stripwise.fsm import signature_curve, strip_model
from stripwise.sections import lipped_channel

SECTION, STEEL = lipped_channel(200, 75, 20, 2, 3), (210e3, 0.3)
LENGTHS = np.geomspace(10, 10_000, 100)


def beside_the_peer() -> None:
    for refine in (0.75, 2.4):
        for load in ("N", "My"):
            model = strip_model(SECTION, STEEL, refine=refine, **{load: 1e4})
            ours = partial(signature_curve, model, LENGTHS)
            peer = partial(cufsm_rs.signature, peer_model(model), LENGTHS)
            assert np.allclose(ours().load_factors, peer().curve, rtol=1e-4)
            a, b = best_times(ours, peer)
            print(
                f"{len(model.nodes):4} nodes, {load:2}: {a * 1e3:5.1f} ms, "
                f"peer {b * 1e3:5.1f} ms, {b / a:.1f} times faster"
            )


def growth() -> None:
    models = [strip_model(SECTION, STEEL, N=1e4, refine=refine) for refine in (1, 10)]
    runs, peaks = [partial(signature_curve, model, LENGTHS) for model in models], []
    small, large = best_times(*runs, rounds=7)
    for run in runs:
        tracemalloc.start()
        run()
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    print(
        f"{len(models[0].strips)} to {len(models[1].strips)} strips: "
        f"{large / small:.1f} times the time, {peaks[1] / peaks[0]:.1f} times the memory"
    )


if __name__ == "__main__":
    for kernel in ("numba", "lapack"):
        print(kernel)
        os.environ["STRIPWISE_KERNEL"] = kernel
        beside_the_peer()
    growth()
