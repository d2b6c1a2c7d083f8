import pytest

from stripwise.core import InputError, units


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        (200, units.LENGTH, 200),
        ("8 in", units.LENGTH, 203.2),
        ("6m", units.LENGTH, 6000),
        ("1,5 m", units.LENGTH, 1500),
        ("50 ksi", units.STRESS, 344.7379),
        ("355 N/mm²", units.STRESS, 355),
        ("210 GPa", units.STRESS, 210e3),
        ("−120 KN", units.FORCE, -120e3),
        ("1.2 MN", units.FORCE, 1.2e6),
        (0, units.FORCE, 0),
        ("24 kNm", units.MOMENT, 24e6),
        ("24 kN·m", units.MOMENT, 24e6),
        ("5e3 Nmm", units.MOMENT, 5e3),
        ("1 kip-ft", units.MOMENT, 1.355818e6),
        ("0.705 dm6", units.WARPING, 0.705e12),
    ],
)
def test_quantities(text, kind, value):
    assert units.quantity(text, kind) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (120, "no unit"),
        ("120", "no unit"),
        ("120 kNm", "not a unit of force"),
        ("120 mN", "unknown unit"),
        ("12 stone", "unknown unit"),
        ("1,500 kN", "ambiguous"),
        ("1.2.3 kN", "not a number"),
        (float("nan"), "NaN"),
        ("1e999 kN", "infinite"),
        (True, "not a valid force"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        units.quantity(text, units.FORCE)
