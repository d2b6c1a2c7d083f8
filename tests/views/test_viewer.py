from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support import EXAMPLES, STEEL

from stripwise import fsm, views
from stripwise.sections import lipped_channel

TITLE = "</script><script>window.hacked = 1</script> & <b>{{ 7 * 7 }}"
MODEL = replace(fsm.strip_model(lipped_channel(200, 75, 20, 2, 3), STEEL, N=1e3), title=TITLE)


def opened(page, tmp_path, result):
    views.write_viewer(result, tmp_path / "modes.html")
    page.goto((tmp_path / "modes.html").as_uri())


def test_every_control_changes_the_drawing(page, tmp_path):
    opened(page, tmp_path, fsm.critical_stresses(MODEL, 3000, modes=3))
    assert page.inner_text("h1") == page.title() == TITLE
    assert page.evaluate("window.hacked") is None and "109.5" in page.inner_text("#readout")

    def changes(action):
        before = page.inner_html("#section"), page.evaluate("member.toDataURL()")
        action()
        after = page.inner_html("#section"), page.evaluate("member.toDataURL()")
        return before[0] != after[0], before[1] != after[1]

    def drag():
        page.hover("#member")
        page.mouse.down()
        page.mouse.move(100, 500)
        page.mouse.up()

    assert changes(lambda: page.click("#curve", position={"x": 350, "y": 100})) == (True, True)
    assert changes(lambda: page.press("#length", "ArrowRight")) == (True, True)
    assert changes(lambda: page.select_option("#mode", "2")) == (True, True)
    assert changes(lambda: page.press("#scale", "ArrowRight")) == (True, True)
    assert changes(lambda: page.press("#warping", "Space")) == (True, False)
    assert changes(lambda: page.press("#member", "ArrowLeft")) == (False, True)
    assert changes(drag) == (False, True)
    assert changes(lambda: page.press("text=Global 143.5", "Enter")) == (True, True)
    page.set_viewport_size({"width": 340, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 340


def test_the_page_draws_the_same_shape_as_the_solver(page, tmp_path):
    result = fsm.critical_stresses(replace(MODEL, ends="S-C"), lengths=[5000], terms=5)
    opened(page, tmp_path, result)
    xi = [0, 0.3, 1]
    drawn = np.array(page.evaluate(f"{xi}.map((xi) => [...nodal(data.curve[0][0], xi)])"))
    solved = result.curve.modes(0)[0].displacements(xi).reshape(3, -1)
    assert drawn / np.abs(drawn).max() == approx(solved / np.abs(solved).max(), abs=1e-3)


@pytest.mark.parametrize("view", views.signature.VIEWS)
@pytest.mark.parametrize("example", ["clamped_column", "zed_with_sheeting"])
def test_every_view_is_drawn(cli, tmp_path, example, view):
    from matplotlib.image import imread

    assert (
        cli("buckle", EXAMPLES / f"{example}.toml", "--plot", "v.png", "--view", view).status == 0
    )
    assert 0.01 < (imread(tmp_path / "v.png")[:, :, :3].min(axis=2) < 0.9).mean() < 0.6
