"""End conditions, several modes, and pure modes."""

from dataclasses import replace

import cufsm_rs
import numpy as np
import pytest
from pytest import approx
from support import STEEL, peer_model

from stripwise import sections as s
from stripwise.core import InputError
from stripwise.fsm import Constraint, Spring, critical_stresses, signature_curve, strip_model
from stripwise.fsm.model import ENDS

CHANNEL = s.lipped_channel(200, 75, 20, 2)
COLUMN = strip_model(CHANNEL, STEEL, N=1e3, refine=0.5)
RESTRAINED = replace(
    strip_model(CHANNEL, STEEL, N=1e3, My=1e5, refine=0.5),
    springs=[
        Spring(node=4, rotation=500),
        Spring(node=12, horizontal=200, longitudinal=900, at=0.4),
        Spring(node=0, other=16, vertical=0.02),
    ],
    constraints=[
        Constraint(3, "vertical", 13, "vertical", 0.5),
        Constraint(3, "vertical", 8, "rotation", 3.0),
    ],
    fixed=np.arange(68).reshape(17, 4) == 33,
    elastic=np.where(np.arange(16)[:, None] < 6, [1e5, 2e5, 0.15, 0.3, 5e4], COLUMN.elastic),
)


@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("model", [COLUMN, RESTRAINED], ids=["free", "restrained"])
def test_five_factors_match_the_peer(model, ends):
    terms, lengths = [1, 2, 3, 4, 5, 8, 13, 14], [400, 2000]
    peer = cufsm_rs.strip(peer_model(model), lengths, m_all=terms, bc=ends, neigs=5)
    ours = signature_curve(replace(model, ends=ends), lengths, terms=terms, modes=5)
    assert ours.all_factors == approx(peer.load_factors, rel=1e-5)


@pytest.mark.parametrize(("ends", "K"), [*zip(ENDS, [1, 0.5, 0.6992, 2, 1], strict=True)])
@pytest.mark.parametrize("length", [3e4, 2e5])
def test_long_columns_have_eulers_effective_lengths(ends, K, length):
    load = critical_stresses(replace(COLUMN, ends=ends), length, terms="auto").global_.load_factor
    euler = np.pi**2 * STEEL[0] * CHANNEL.properties.Iz / (K * length) ** 2
    assert load * 1e3 == approx(euler, rel=0.015)  # this coarse mesh alone is 0.4 % stiff


@pytest.mark.parametrize("ends", ENDS)
def test_shapes_satisfy_their_end_conditions(ends):
    mode = signature_curve(replace(COLUMN, ends=ends), [4000], terms=6).modes(0)[0]
    peak = np.abs(mode.displacements(np.linspace(0, 1, 50))).max(axis=(0, 1))
    for letter, xi in zip(ends[::2], (0, 1), strict=True):
        before, there, after = mode.displacements([xi - 1e-5, xi, xi + 1e-5])
        moves, warps = np.abs(there[:, :2]).max() / peak[:2].max(), np.abs(there[:, 2]).max()
        slopes = np.abs(after - before)[:, :2].max() / 2e-5 / peak[:2].max()
        held = moves < 1e-6, slopes < 1e-6, warps < 1e-6 * peak[2]
        assert held == (letter in "SC", letter in "CG", letter in "CG")


@pytest.mark.parametrize("section", [s.rhs(100, 100, 3, 3), s.chs(100, 2), CHANNEL])
def test_many_modes_with_repeated_roots(section):
    model, lengths = strip_model(section, STEEL, N=1e3, refine=0.5), [30, 100, 900, 2500]
    peer = cufsm_rs.strip(peer_model(model), lengths, neigs=16).load_factors
    assert signature_curve(model, lengths, modes=16).all_factors == approx(peer, rel=1e-5)


def test_more_copies_of_a_root_than_the_block_holds():
    copies = np.arange(6)[:, None, None]
    model = replace(
        COLUMN,
        nodes=(COLUMN.nodes + 100 * copies * [1, 0]).reshape(-1, 2),
        strips=(COLUMN.strips + 17 * copies).reshape(-1, 2),
        thickness=2.0,
        stress=COLUMN.stress[0],
        elastic=COLUMN.elastic[0],
        fixed=False,
        walls=None,
    )
    for length in (150, 1e5):
        one = signature_curve(COLUMN, [length], modes=2).all_factors[0]
        assert signature_curve(model, [length], modes=7).all_factors[0] == approx(
            one[[0] * 6 + [1]]
        )


def test_modes_that_do_not_exist_are_infinite():
    factors = signature_curve(strip_model(CHANNEL, STEEL, My=1e6, refine=0.25), [200], modes=60)
    assert 10 < np.isfinite(factors.all_factors).sum() < 44


def test_automatic_terms_find_the_local_waves_of_a_long_member():
    result = critical_stresses(replace(COLUMN, ends="C-C"), 4000)
    mode = result.member.modes(0)[0]
    assert mode.name == "local" and 1 < mode.stress / result.local.stress < 1.005
    assert max(mode.terms) > 4000 / result.local.half_wavelength


def test_a_discrete_brace_halves_the_length_but_leaves_the_short_waves_alone():
    braces = [Spring(node=i, horizontal=1e5, vertical=1e5, at=0.5) for i in (2, 6, 10, 14)]
    braced, free = (
        critical_stresses(replace(COLUMN, springs=braces), 12000),
        critical_stresses(COLUMN, 6000),
    )
    assert braced.global_.stress == approx(free.global_.stress, rel=1e-3)
    assert braced.distortional.stress == approx(free.distortional.stress)


def test_too_large_a_problem_is_refused():
    with pytest.raises(InputError, match="too large"):
        signature_curve(strip_model(CHANNEL, STEEL, N=1, refine=8), [3000], terms=200)


def least(section, load, space):
    model = strip_model(section, STEEL, **load)
    return signature_curve(model, np.geomspace(40, 2000, 80), pure=space).load_factors.min()


@pytest.mark.parametrize(
    "section", [CHANNEL, s.lipped_channel(100, 80, 12, 1.5), s.zed(200, 70, 20, 2, lip_angle=50)]
)
@pytest.mark.parametrize("load", [{"N": 1e3}, {"My": 1e6, "bending": "restrained"}])
def test_pure_minima_beside_cfsm(section, load):
    peer = peer_model(strip_model(section, STEEL, **load))
    for space, letter in (("local", "L"), ("distortional", "D")):
        cfsm = cufsm_rs.strip(peer, np.geomspace(40, 2000, 80), spaces=letter, neigs=1).curve.min()
        assert least(section, load, space) == approx(cfsm, rel=0.05)


@pytest.mark.parametrize("space", ["local", "distortional"])
def test_pure_minima_change_smoothly_with_the_radius(space):
    radii = [0, 0.01, 0.5, 1, 2, 3]
    values = [least(s.lipped_channel(200, 75, 20, 2, r), {"N": 1e3}, space) for r in radii]
    assert np.abs(np.diff(np.log(values))).max() < 0.015


@pytest.mark.parametrize("ends", ["S-S", "C-F"])
def test_pure_modes_bound_the_ordinary_one_and_shares_add_up(ends):
    box = s.polyline([(0, 0), (90, 0), (90, 60), (0, 60)], 1.5, 3, closed=True,
                     branches=[[(45, 60), (45, 90), (60, 90)]])  # fmt: skip
    for model in (RESTRAINED, strip_model(box, STEEL, N=1e3, refine=0.5)):
        result = critical_stresses(
            replace(model, ends=ends), lengths=[80, 700, 5000], terms=4, pure=True
        )
        assert sum(result.curve.shares.values()) == approx(1)
        for pure in result.pure.values():
            assert (pure.load_factors >= result.curve.load_factors * (1 - 1e-9)).all()
            assert np.isfinite(pure.load_factors).any()


def test_bimoment_stresses_of_an_i_section():
    model = strip_model(s.i_section(200, 100, 5, 5), STEEL, B=1e9)
    assert model.stress.max() == approx(1e9 / 195 / (5 * 100**2 / 6))
