from support import ROOT

from stripwise.validation import validate
from stripwise.validation.page import markdown


def without_our_digits(page):
    rows = [line.split("|") for line in page.splitlines()]
    return [row[:5] + row[7:] for row in rows]


def test_every_case_agrees_and_the_page_is_current():
    result = validate()
    assert [each for each in result.comparisons if not each.passed] == []
    page = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    assert without_our_digits(page) == without_our_digits(markdown(result))
