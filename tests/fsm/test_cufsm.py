import numpy as np
import pytest
from pytest import approx
from scipy.io import loadmat, savemat

from stripwise.core import InputError, StripwiseError
from stripwise.fsm import critical_stresses, read_cufsm, signature_curve

pytestmark = pytest.mark.usefixtures("kernel")


def saved_curve(path):
    curve = loadmat(path).get("curve")
    if curve is None:
        return None
    return np.array([cell[0][0] for cell in curve]) if curve.dtype == object else curve[:, :, 0]


def test_saved_curves(shared):
    compared = 0
    for path in sorted((shared / "cufsm").glob("*.mat")):
        if (curve := saved_curve(path)) is not None:
            model = read_cufsm(path)
            lengths, factors = curve[curve[:, 0] <= 30 * np.ptp(model.nodes, axis=0).max()].T
            assert signature_curve(model, lengths).load_factors == approx(factors, 1e-4), path.name
            compared += 1
    assert compared == 14


def test_files_without_lengths_or_without_a_model(shared):
    for path in (shared / "cufsm").glob("*_test.mat"):
        assert critical_stresses(read_cufsm(path)).local.found_by == "minimum"
    with pytest.raises(InputError, match="not a CUFSM model"):
        read_cufsm(shared / "cufsm" / "cwlip_P_mathcad.mat")


def plate_tables(**changes):
    """A simply supported plate, with odd numbering and the small integers that MATLAB saves."""
    numbers = np.arange(9) * 10 + 5
    held = [0, *[1] * 7, 0]
    node = np.array([[n, 25 * i, 0, 1, held[i], 1, 1, 1] for i, n in enumerate(numbers)])
    elem = np.array([[i + 1, numbers[i], numbers[i + 1], 2, 100] for i in range(8)])
    tables = {"node": node.astype(np.uint8), "elem": elem.astype(np.uint8), "lengths": [[200]]}
    tables |= {"prop": [[100, 2e5, 2e5, 0.3, 0.3, 2e5 / 2.6]], "springs": 0, "constraints": 0}
    return tables | changes


PLATE = np.pi**2 * 2e5 / 10.92 / 100**2


@pytest.mark.parametrize(
    ("changes", "k"),
    [
        ({}, 4),
        # A line spring c at mid-width adds 2 c b / (pi^2 t) to a square buckle's stress.
        ({"springs": [[45, 2, 1e-3, 1]]}, 4 + 0.2 / np.pi**2 / PLATE),
        ({"springs": [[45, 2, 0.1, 0]]}, 4 + 0.2 / np.pi**2 / PLATE),
        ({"springs": [[1, 45, 0, 0, 0, 1e-3, 0, 0, 0, 0]]}, 4 + 0.2 / np.pi**2 / PLATE),
        ({"constraints": [[45, 2, 1, 5, 2, 0, 0, 0]], "lengths": [[100]]}, 16),
    ],
)
def test_springs_and_constraints(tmp_path, changes, k):
    savemat(tmp_path / "plate.mat", plate_tables(**changes))
    factors = signature_curve(read_cufsm(tmp_path / "plate.mat")).load_factors
    assert factors / PLATE == approx([k], rel=1.5e-4 if k > 5 else 2e-5)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"elem": [[1, 5, 99, 2, 100]]}, "node 99"),
        ({"elem": [[1, 5, 15, 2, 7]]}, "material 7"),
        ({"elem": [[1, 5, 15, 0, 100]]}, "thickness"),
        ({"elem": [[1, 5, 15, 2, 100]]}, "not connected"),
        ({"prop": [[100, np.nan, 2e5, 0.3, 0.3, 8e4]]}, "row 1 of prop holds NaN"),
        ({"node": "text"}, "not a table"),
        ({"BC": "X-Y"}, "end condition"),
    ],
)
def test_faulty_tables(tmp_path, changes, cause):
    savemat(tmp_path / "bad.mat", plate_tables(**changes))
    with pytest.raises(InputError, match=cause):
        read_cufsm(tmp_path / "bad.mat")


@pytest.mark.parametrize("compressed", [False, True])
def test_damage_never_crashes_the_reader(tmp_path, compressed):
    path, rng, refused = tmp_path / "model.mat", np.random.default_rng(0), 0
    savemat(path, plate_tables(), do_compression=compressed)
    sound = np.frombuffer(path.read_bytes(), dtype=np.uint8)
    for trial in range(600):
        data = sound[: rng.integers(len(sound))] if trial % 4 == 0 else sound.copy()
        if trial % 4:
            data[rng.integers(120, len(data), 2)] = rng.integers(256, size=2)
        path.write_bytes(data.tobytes())
        try:
            read_cufsm(path)
        except StripwiseError:
            refused += 1
    assert refused > 300
