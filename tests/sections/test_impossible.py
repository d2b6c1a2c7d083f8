import pytest

from stripwise import sections as s
from stripwise.core import InputError

L = [(0, 0), (100, 0), (100, 100)]


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: s.lipped_channel(200, 75, 10, 2, 9), "radius does not fit.*lip"),
        (lambda: s.rhs(100, 50, 3, 24), "radius does not fit"),
        (lambda: s.i_section(200, 100, 6, 8, 48), "radius does not fit"),
        (lambda: s.i_section(200, 100, 6, 8, weld=60), "weld"),
        (lambda: s.lipped_channel(100, 50, 50, 2, 2), "walls (cross|overlap)"),
        (lambda: s.lipped_channel(100, 50, 60, 2, 2), "walls cross"),
        (lambda: s.polyline([*L, (50, -50)], 1), "walls cross"),
        (lambda: s.polyline([(0, 0), (100, 0), (50, 0)], 1), "overlap"),
        (lambda: s.polyline([(0, 0), (100, 0), (100, 1), (0, 1)], 3), "overlap"),
        (lambda: s.polyline(L, 1, branches=[[(0, 50), (20, 50)]]), "not connected"),
        (lambda: s.polyline([(0, 0), (0, 0), (9, 9)], 1), "no length"),
        (lambda: s.polyline([(0, 0), (float("nan"), 1)], 1), "NaN"),
        (lambda: s.polyline(L, [1, 2, 3]), "one for each segment"),
        (lambda: s.channel(100, 50, 0), "t must be greater than zero"),
        (lambda: s.channel(100, 50, 2, tw=2), "either t"),
        (lambda: s.chs(10, 5), "too thick"),
        (lambda: s.angle(float("nan"), 50, 3), "finite"),
        (lambda: s.rhs(0.2, 0.1, 0.003), "bare length is mm"),
        (lambda: s.chs(100, 3).back_to_back(), "cannot be paired"),
        (lambda: s.named_section("IPE 310"), "unknown section.*IPE 300 and IPE 330"),
        (lambda: s.named_section("RHS 100x3"), "100x50x3"),
        (lambda: s.chs(100, 3).with_properties(A=9.14), "bare number is in mm2"),
    ],
)
def test_the_message_names_the_cause(build, cause):
    with pytest.raises(InputError, match=cause):
        build()


def test_a_pair_that_is_joined_by_its_lips_warns():
    points = [(0, 20), (0, 0), (60, 0), (60, 150), (0, 150), (0, 130)]
    assert "mirror" in s.polyline(points, 2).back_to_back().warnings[0]
    assert not s.polyline([(-y, z) for y, z in points], 2).back_to_back().warnings
