"""Seeded property tests of the solver."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.linalg import eigh
from support import STEEL, any_section, peer_model, plate

from stripwise import sections
from stripwise.fsm import critical_stresses, signature_curve, strip_model
from stripwise.fsm.assembly import Assembly
from stripwise.fsm.pencil import HalfWaves, unbanded

pytestmark = pytest.mark.usefixtures("kernel")

LOADS = [{"N": 1e3}, {"My": 1e6}, {"Mz": -1e6}, {"N": 2e4, "My": 1e6, "Mz": 1e5}]
models = st.builds(
    lambda section, load: strip_model(section, STEEL, refine=0.5, **load),
    any_section(),
    st.sampled_from(LOADS),
)


def dense_lowest(model, lengths):
    pencil, zero = HalfWaves(Assembly(model), lengths), np.zeros(1)
    for i in np.arange(len(lengths))[:, None]:
        G = pencil.geometric(i, np.eye(pencil.size)[None])[0]
        yield 1 / eigh(G, unbanded(pencil.band(i, zero)[0]).toarray(), eigvals_only=True)[-1]


@given(
    models, st.floats(0, 6.28), st.booleans(), st.sampled_from([1, 1 / 25.4, 1e-3]), st.integers(0)
)
def test_rotation_mirroring_renumbering_and_units_change_nothing(model, angle, mirror, unit, seed):
    rng, c, s = np.random.default_rng(seed), np.cos(angle), np.sin(angle)
    nodes = model.nodes * [-1 if mirror else 1, 1] @ [[c, s], [-s, c]] + [500, -900]
    order, shuffled = rng.permutation(len(nodes)), rng.permutation(len(model.strips))
    changed = replace(
        model,
        nodes=nodes[order] * unit,
        strips=rng.permuted(np.argsort(order)[model.strips], axis=1)[shuffled],
        thickness=model.thickness[shuffled] * unit,
        stress=model.stress[order] / unit**2,
        elastic=model.elastic[shuffled] / [unit**2, unit**2, 1, 1, unit**2],
        walls=None,
    )
    before, after = critical_stresses(model, 3000), critical_stresses(changed, 3000 * unit)
    assert after.curve.load_factors == approx(before.curve.load_factors, rel=2e-5)
    for name, found in before._named.items():
        other = after._named[name]
        assert (found is None) == (other is None)
        assert found is None or other.load_factor == approx(found.load_factor, rel=1e-4)


@given(models)
def test_the_band_solver_agrees_with_a_dense_one(model):
    lengths = np.geomspace(5, 3000, 45)
    expected = list(dense_lowest(model, lengths))
    assert signature_curve(model, lengths).load_factors == approx(expected, rel=2e-6)


@pytest.mark.parametrize("difference", [0, 1e-5, 1e-3, 0.05])
def test_repeated_roots_and_crossings(difference):
    """Two separate plates: the curve is the lower of theirs, which cross unless they are twins."""
    one = plate((1, 1), [0, -1])
    other = plate((1, 1), [0, -1], b=100 * (1 + difference), t=1 + difference)
    both = replace(
        one,
        nodes=np.r_[one.nodes, other.nodes + np.array([0, 50])],
        strips=np.r_[one.strips, other.strips + 13],
        thickness=np.r_[one.thickness, other.thickness],
        stress=1.0,
        elastic=one.elastic[0],
        fixed=np.r_[one.fixed, other.fixed],
    )
    lengths = np.random.default_rng(1).permutation(np.geomspace(20, 900, 120))
    apart = [signature_curve(each, lengths).load_factors for each in (one, other)]
    assert signature_curve(both, lengths).load_factors == approx(np.min(apart, axis=0), rel=2e-6)


@pytest.mark.parametrize("b", np.linspace(250, 330, 9))
def test_near_twins_give_clean_modes(b):
    """Wide flanges barely feel each other, so their modes come in pairs a hair apart."""
    model = strip_model(sections.lipped_channel(266, b, 42, 2), STEEL, Mz=-1)
    curve = signature_curve(model)
    pencil, every = HalfWaves(Assembly(model), curve.lengths), np.arange(len(curve.lengths))
    x = curve._solved.vectors[:, None]
    quotients = pencil.energy(every, x).ravel() / (x * pencil.geometric(every, x)).sum(axis=(1, 2))
    assert quotients == approx(curve.load_factors, rel=1e-6)


@pytest.mark.parametrize("load", LOADS)
def test_the_peer_agrees(load):
    import cufsm_rs

    model = strip_model(sections.hat(90, 120, 30, 1.5, 3), STEEL, **load)
    lengths = np.geomspace(5, 4000, 40)
    expected = cufsm_rs.signature(peer_model(model), lengths).curve
    assert signature_curve(model, lengths).load_factors == approx(expected, rel=1e-5)
