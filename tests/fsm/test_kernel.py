import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import any_section

from stripwise.fsm import fast, signature_curve, strip_model
from stripwise.fsm.assembly import Assembly
from stripwise.fsm.factor import Plain
from stripwise.fsm.lowest import _compiled
from stripwise.fsm.pencil import HalfWaves

pytest.importorskip("numba")


@given(any_section(), st.sampled_from([(1, 0, 0), (0, 50, 0), (1, -40, 30), (-0.2, 90, 0)]))
def test_the_kernel_misses_no_mode_and_seldom_gives_up(section, loads):
    model = strip_model(section, (210e3, 0.3), N=loads[0], My=loads[1], Mz=loads[2])
    assembly, lengths = Assembly(model), np.geomspace(10, 2000, 60)
    found = _compiled(fast._loaded(), assembly, lengths, None)[0]
    proven = np.flatnonzero(np.isfinite(found))
    assert len(proven) >= 54
    assert found[proven] == pytest.approx(
        signature_curve(model, lengths[proven]).load_factors, 1e-5
    )
    assert Plain(HalfWaves(assembly, lengths))(proven, found[proven] * (1 - 1e-4)).ok.all()


def test_the_kernel_waits_for_a_long_run(monkeypatch):
    monkeypatch.setenv("STRIPWISE_KERNEL", "auto")
    monkeypatch.setattr(fast, "_solved", 0)
    assert fast.kernel_for(200_000) is None
    with fast.deciding(True):
        assert fast.kernel_for(1)
    assert fast.kernel_for(20_000_000)
