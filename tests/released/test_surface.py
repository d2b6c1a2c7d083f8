"""Whatever ran with the release a683e96 still runs."""

import runpy
from pathlib import Path

HERE = Path(__file__).parent


def test_nothing_released_is_gone_and_nothing_more_is_needed():
    released = set((HERE / "surface.txt").read_text(encoding="utf-8").splitlines())
    now = runpy.run_path(str(HERE / "surface.py"))["surface"]()
    assert len(released) > 1000
    assert {line for line in released - now if not line.startswith("needs ")} == set()
    callers = {
        line.removeprefix("needs ").rpartition(" " if " stripwise " in line else "(")[0]
        for line in now - released
        if line.startswith("needs ")
    }
    known = released | {line.rpartition(" ")[0] for line in released}
    assert callers & known == set()
