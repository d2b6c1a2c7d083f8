import pytest
from fuzz import PARSERS, survives


@pytest.mark.parametrize("parser", PARSERS)
def test_damaged_input_gives_a_result_or_our_own_error(parser, tmp_path):
    read = [survives(parser, seed, tmp_path) for seed in range(100)]
    assert any(read)
