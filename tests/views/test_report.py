import pytest
from support import EXAMPLES

import stripwise
from stripwise.jobs import check, read_job
from stripwise.views import write_report

TEXT = "<img src=x onerror='window.hacked = 1'></title> $\\\\frac{ {{ 7 * 7 }}"


def test_the_report_keeps_text_as_text_and_prints_on_a4(page, tmp_path):
    text = (EXAMPLES / "stainless_beam.toml").read_text(encoding="utf-8")
    text = text.replace("Lipped channel 160x125x30x5, 4 m span", TEXT).replace('"ULS"', f'"{TEXT}"')
    (tmp_path / "job.toml").write_text(text, encoding="utf-8")
    verdict = check(read_job(tmp_path / "job.toml"))
    write_report(verdict, tmp_path / "report.html")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 680, "height": 1000})  # 180 mm
    page.goto((tmp_path / "report.html").as_uri())
    assert page.inner_text("h1") == verdict.title and page.evaluate("window.hacked") is None
    assert (
        page.evaluate("[...document.images].map((image) => image.naturalWidth > 0)") == [True] * 3
    )
    assert page.evaluate("document.documentElement.scrollWidth") <= 680
    body = page.inner_text("body")
    for part in (stripwise.__version__, "Not checked", "Assumptions", "Inputs", "30 kN"):
        assert part in body
    assert all(each.name in body and each.clause in body for each in verdict.checks)
    assert b"/MediaBox [0 0 59" in page.pdf(prefer_css_page_size=True)


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_has_a_report(cli, tmp_path, example):
    run = cli("check", example, "--report", "report.html", "--json")
    assert run.status == (0 if run.json["passed"] else 1)
    assert f"{run.json['utilisation']:.3f}" in (tmp_path / "report.html").read_text(
        encoding="utf-8"
    )
