"""A beam's critical moment beside one curve of cufsm-rs-py, and its growth with the elements."""

from functools import partial

import cufsm_rs
import numpy as np
from common import best_times

from stripwise import jobs


def solver(elements: int) -> partial[jobs.MemberBuckling]:
    job = jobs.make_job(
        section={"name": "IPE 300", "properties": {"It": "20.1 cm4", "Iw": "0.126 dm6"}},
        material={"grade": "S355"},
        member={
            "length": "6 m",
            "elements": elements,
            "loads": [{"type": "udl", "value": "10 kN/m", "height": "top"}],
        },
    )
    return partial(jobs.mcr, job)


if __name__ == "__main__":
    model = cufsm_rs.stress(cufsm_rs.lipped_c(200, 76, 15, 1.9, ri=3), P=1e3)
    peer = partial(cufsm_rs.signature, model, np.geomspace(10, 10_000, 100))
    small, large, curve = best_times(solver(100), solver(1000), peer)
    print(f"100 elements, with C1: {small * 1e3:.0f} ms; the peer's curve {curve * 1e3:.0f} ms")
    print(f"1000 elements: {large / small:.1f} times the time of 100")
