import math

import pytest
from pytest import approx

from stripwise.core import InputError
from stripwise.jobs import buckle, make_job
from stripwise.jobs.buckling import job_model

CHANNEL = {"shape": "lipped_channel", "h": 200, "b": 75, "c": 20, "t": 2, "r": 3}
PAIR = {**CHANNEL, "back_to_back": True}


def job(section=CHANNEL, length="4 m", **buckling):
    return make_job(
        section=section, material={"E": 2e5}, actions={"N": "1 kN"}, member={"length": length},
        buckling=buckling,
    )  # fmt: skip


def test_a_spring_on_the_top_flange():
    springs = [
        {"on": "the Top Flange", "rotation": "0.7 kNm/m/rad"},
        {"on": "web", "position": 0, "horizontal": "30 kN/m", "spacing": 300},
        {"on": [74, 20], "vertical": "2 kN/mm", "at": "1 m"},
    ]
    model = job_model(job(springs=springs))
    places = [model.nodes[spring.node].tolist() for spring in model.springs]
    assert places == [approx([37.5, 199]), approx([1, 5]), approx([74, 20])]
    first, second, third = model.springs
    assert (first.rotation, second.horizontal, third.vertical, third.at) == approx(
        (700, 0.1, 2e3, 0.25)
    )


def test_an_orthotropic_plate():
    edges = [{"on": "segment 1", "position": p, "freedoms": "vertical"} for p in (0, 1)]
    plate = {"shape": "polyline", "points": [[0, 0], [100, 0]], "t": 1}
    material = {"E": 2e5, "E_across": 5e4, "nu": 0.3, "G": 3e4}
    local = buckle(job(plate, fixed=edges, materials=material)).local
    along, across = (E / 12 / (1 - 0.3 * 0.075) for E in (2e5, 5e4))
    expected = 2 * math.pi**2 / 1e4 * (math.sqrt(along * across) + 0.3 * across + 3e4 / 6)
    assert (local.stress, local.half_wavelength) == approx((expected, 100 * 4**0.25), rel=1e-3)


def test_connections_range_from_two_parts_to_one():
    def load(**connection):
        return buckle(job(PAIR, "12 m", connections=connection or [])).global_.load_factor

    single = buckle(job(length="12 m")).global_.load_factor
    stiff = {"horizontal": "100 kN/mm", "vertical": "100 kN/mm", "spacing": 300}
    assert load(type="none") == approx(2 * single, rel=1e-6)
    assert load(type="tied", slip=True) == approx(2 * single, rel=2e-3)
    assert 2.1 * single < load(type="smeared", longitudinal="5 kN/mm", **stiff) < load()
    euler = math.pi**2 * 2e5 * job(PAIR).section.properties.Iz / 12e3**2 / 1e3
    assert 0.95 * euler < load() < euler


@pytest.mark.parametrize(
    ("section", "buckling", "cause"),
    [
        (CHANNEL, {"springs": {"on": "top flang", "vertical": "1 N/mm2"}}, "mean 'top flange'"),
        (CHANNEL, {"springs": {"on": "web", "vertical": 5}}, "no unit"),
        (CHANNEL, {"springs": {"on": "web", "vertical": "5 kN/m"}}, "per unit length"),
        (CHANNEL, {"springs": {"on": "web"}}, "give a stiffness"),
        (CHANNEL, {"springs": {"on": "web", "vertical": "5 kN/m", "at": 9e3}}, "reaches it"),
        (CHANNEL, {"fixed": {"on": [300, 0], "freedoms": "rotation"}}, "not on the section"),
        (CHANNEL, {"fixed": {"on": 999, "freedoms": "rotation"}}, "no node 999"),
        (CHANNEL, {"connections": {"type": "tied"}}, "back_to_back"),
        (CHANNEL, {"terms": 0}, "whole numbers"),
        (PAIR, {"fixed": {"on": "web", "freedoms": "rotation"}}, "left web"),
    ],
)
def test_refusals(section, buckling, cause):
    with pytest.raises(InputError, match=cause):
        buckle(job(section, **buckling))
