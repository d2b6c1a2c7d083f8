"""The validation page of the manual."""

from .runner import COLUMNS, Validation, _books

_INTRODUCTION = """\
# Validation

`stripwise validate --markdown docs/validation.md` writes this page from the cases in
`validation/cases`. Every case is an ordinary job.

*Published* is the value that the source prints. *Expected* is the value that we test against: the
same, or a recomputation from the source's inputs without its rounding and its slips. The
recomputed values are model-made, independently of Stripwise's code.
"""


def markdown(validation: Validation) -> str:
    about = {book["source"]: book["about"].strip() for book in _books()}
    lines = [_INTRODUCTION]
    for source, group in validation._by_source().items():
        lines += [f"## {source}", "", about[source], ""]
        lines += [f"| {' | '.join(COLUMNS)} |", "|---|---|" + "--:|" * 5]
        lines += [f"| {' | '.join(each.cells())} |" for each in group]
        notes = [f"- **{each.case}.** {each.note}" for each in group if each.note]
        lines += ["", *notes, ""] if notes else [""]
    return "\n".join(lines)
