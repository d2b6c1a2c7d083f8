"""A clamped member with many terms beside cufsm-rs-py, and the memory that a large one takes."""

import tracemalloc
from dataclasses import replace
from functools import partial

import cufsm_rs
import numpy as np
from common import best_times, peer_model

from stripwise.fsm import Model, signature_curve, strip_model
from stripwise.sections import lipped_channel


def beside_the_peer() -> None:
    template = cufsm_rs.lipped_c(200, 76, 15, 1.9, ri=3)
    model = Model(
        nodes=template.node[:, 1:3],
        strips=template.elem[:, 1:3] - 1,
        thickness=1.9,
        stress=1.0,
        elastic=template.prop[0, 1:],
        ends="C-C",
    )
    ours = partial(signature_curve, model, [2500], terms=20, modes=5)
    peer = partial(cufsm_rs.strip, peer_model(model), [2500], m_all=20, bc="C-C", neigs=5)
    assert np.allclose(ours().all_factors, peer().load_factors, rtol=1e-5)
    a, b = best_times(ours, peer, rounds=5)
    print(
        f"{len(model.nodes)} nodes, 20 terms, 5 modes: {a * 1e3:.0f} ms, peer {b * 1e3:.0f} ms, "
        f"{b / a:.1f} times faster"
    )


def large() -> None:
    model = strip_model(lipped_channel(200, 75, 20, 2, 3), (210e3, 0.3), N=1e3, refine=2.1)
    tracemalloc.start()
    signature_curve(replace(model, ends="C-C"), [4000], terms=50, modes=5).modes(0)
    print(f"{len(model.nodes)} nodes, 50 terms: {tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB")


if __name__ == "__main__":
    beside_the_peer()
    large()
