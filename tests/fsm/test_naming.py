import numpy as np
import pytest
from pytest import approx
from support import STEEL

from stripwise import sections as s
from stripwise.core import InputError
from stripwise.fsm import critical_stresses, signature_curve, strip_model
from stripwise.sections.walls import find_walls

pytestmark = pytest.mark.usefixtures("kernel")


def named(section, length=None, **load):
    return critical_stresses(strip_model(section, STEEL, **(load or {"N": 1e3})), length)


def test_a_short_lipped_channels_only_minimum_is_distortional():
    result = named(s.lipped_channel(100, 100, 10, 3, 3))
    assert (result.local.found_by, result.distortional.found_by) == ("two_step", "minimum")
    assert sum(result.distortional.shares.values()) == approx(1)
    assert any("two-step" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    "section",
    [
        s.channel(200, 75, 5, 5),
        s.i_section(200, 200, 6, 6),
        s.angle(100, 100, 4, 4),
        s.rhs(200, 100, 3, 3),
        s.ehs(200, 100, 4),
        s.channel(150, 50, 2, 3).back_to_back(),
    ],
)
def test_sections_without_a_distortional_mode(section):
    result = named(section)
    assert result.local and not result.distortional and not result.global_


def test_a_short_members_global_stress_is_not_its_distortional_one():
    section = s.lipped_channel(200, 75, 20, 2, 3)
    result = named(section, 1200)
    assert result.global_.found_by == "pure"
    # Flexural-torsional buckling by beam theory, which leaves out shear deformation.
    assert result.global_.stress == approx(849, rel=0.05)


def test_a_pair_is_no_stronger_locally_than_one_of_its_parts():
    single = s.lipped_channel(150, 40, 15, 1.16, 3)
    assert named(single.back_to_back()).local.stress == approx(named(single).local.stress, 1e-4)


def test_minima_do_not_depend_on_the_lengths_asked_for():
    model = strip_model(s.lipped_channel(200, 75, 20, 2, 3), STEEL, N=1e3)
    local = critical_stresses(model, lengths=[3000]).local
    near = signature_curve(model, local.half_wavelength * np.linspace(0.98, 1.02, 41))
    assert local.load_factor == approx(near.load_factors.min(), rel=1e-6)


@pytest.mark.parametrize("refine", [0.5, 1, 3])
def test_walls_are_found_from_geometry_alone(refine):
    for section, count in ((s.hat(90, 120, 30, 1.5, 6), 5), (s.i_section(90, 90, 4, 4), 3)):
        line = section._centre_line(refine)
        assert find_walls(line.nodes.round(3), line.strips, line.thickness).max() + 1 == count


def test_pure_tension_is_refused():
    with pytest.raises(InputError, match="tension"):
        named(s.chs(100, 2), N=-1.0)
