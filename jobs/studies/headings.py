"""What a table's headings mean: job keys, engineers' words for them, or labels."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ...core.errors import InputError, suggestion
from ...core.tables import Cell
from ...core.units import parse_unit
from ..schema import JobSpec
from .keys import Key, known_keys, parse_key

_HEADING = re.compile(r"(.*?)\s*(?:[\[(](?!\d+\])([^\[\]]*)[\])])?", re.S)
_KEYED = re.compile(rf"({'|'.join(JobSpec.model_fields)})\s*[.\[]\s*\w", re.I)
_DECLARED = re.compile(r"label\s*[.:]", re.I)
_LOAD = re.compile(
    r"kn(?![a-z])|kn\W?[cm]?m|\b(mn|dan)(\W?m)?\b|\b(kips?|lb[fs]?|[pk][ls]f|kpa|kgf)\b"
    r"|\bn\W?m{1,2}\b|\b(k-?ft|ft-?k)\b|\u043a\u043d|[\[(]\s*(n|k|tf|tf?\W?m)\s*[\])]"
    r"|k-in\b|in-k\b|(?<![a-z])kip|k/(ft|in)|[,/] ?[nk] ;|\b(tonf?s?|tn|kg)[-.* ]?(m|ft)\b|\btonf\b"
    r"|^[pnvf]\w{0,3} ?[\[(](t|tons?|tonnes?|kg)[\])]"
    r"|^(moment|torque)|^[nmv][yz]?[_, ]?ed\b"
    r"|[a-z]_[nk] ;|force n\b|[\[(](k'|#/ft)[\])]"
    r"|(load|force|moment|axial|shear|udl).*\b(t|tonnes?|tons?|kg)\b"
    r"|\bl_?,?cr|^(l_?[ebkyz]|kl)\b|(buckling|effective|unbraced).?length",
    re.I,
)
# Without case, spaces or punctuation. M and V are those of bending about y.
_WORDS = {
    "actions.N": "ned n nsd axialforce",
    "actions.My": "myed medy my med m mysd msd",
    "actions.Mz": "mzed medz mz mzsd",
    "actions.Vz": "vzed vedz vz ved v vzsd vsd",
    "actions.Vy": "vyed vedy vy vysd",
    "actions.T": "ted mxed",
    "member.length": "span length l",
    "member.Lcr_y": "lcry",
    "member.Lcr_z": "lcrz",
    "member.Lcr_T": "lcrt",
    "section.name": "section profile sectionname designation size",
    "material.grade": "grade steelgrade steel material",
}
_KEY_OF = {word: key for key, words in _WORDS.items() for word in words.split()}
_DEFINING = {"name", "shape", "dxf", "h", "d", "grade"}
_NAMED = ("section", "material")


@dataclass(frozen=True)
class Column:
    """A column with no ``key`` is a label, which is only repeated.

    Attributes:
        declared: whether the user said that it is a label.
        inferred: whether its key comes from an engineer's word for it.
        load: what shows that a label's values belong to the job, such as the unit of a force.
        gave_way_to: the keys whose columns made a label of an engineer's word.
    """

    index: int
    heading: str
    key: Key | None
    unit: str
    declared: bool = False
    inferred: bool = False
    load: str = ""
    gave_way_to: tuple[Key, ...] = ()


def is_unit(text: str) -> bool:
    with suppress(InputError):
        return bool(parse_unit(text))
    return False


def is_load_unit(text: str) -> bool:
    """Whether it is a unit of force, moment, line load or pressure. MPa and ksi are strengths."""
    with suppress(InputError):
        factor, force, length = parse_unit(text)
        return force == 1 and (length != -2 or factor < 0.5) and text.lower() != "psi"
    return False


def load_in(heading: str) -> str:
    """Any unit of load, however it is spelt, or any word for a buckling length, in a heading."""
    found = _LOAD.search(heading[:400])
    return found[0].strip("[]() ") if found else ""


def unit_over(heading: str) -> str:
    """That of a heading over a column or a group of them, which may be the unit alone."""
    units = _name_and_unit(heading)[1], heading.strip()
    return next((unit for unit in units if unit.strip("-") and is_unit(unit)), "")


def _name_and_unit(heading: str) -> tuple[str, str]:
    """From "N [kN]", "N (kN)", "N / kN", "N in kN" or "N_kN"."""
    parts = _HEADING.fullmatch(heading[:200])
    assert parts
    if parts[2] is None and not _KEYED.match(heading):
        bare = re.fullmatch(r"(.+?)(?:\s+in\s+|\s*[,/]\s*|[\s_]+)([A-Za-z][\w/.*-]*)", parts[1])
        if bare and is_unit(bare[2]) and bare[2].lower() not in ("k", "n"):
            return bare[1], bare[2]
    unit = (parts[2] or "").replace(" ", "")
    return parts[1], "" if unit == "-" else unit


def _key_of_word(name: str) -> str | None:
    if name in ("n", "m", "v"):  # a count, or a material's exponents
        return None
    return _KEY_OF.get(re.sub(r"[\s_,.{}-]", "", name).lower())


def is_keyed(cell: Cell) -> bool:
    return bool(_KEYED.match(str(cell)))


def is_known_word(cell: Cell) -> bool:
    return _key_of_word(_name_and_unit(str(cell))[0]) is not None


def is_heading_row(row: Sequence[Cell]) -> bool:
    """Whether most of a row, and two cells at least, are job keys or known words."""
    filled = {cell for cell in row[:500] if cell != ""}
    if any(not isinstance(cell, str) or cell[0].isdigit() for cell in filled):
        return False
    known = sum(is_keyed(cell) or is_known_word(cell) for cell in filled)
    return known > 1 and 2 * known > len(filled) - (known > 2)


def names_an_action(cell: Cell) -> bool:
    name = _name_and_unit(str(cell))[0]
    return (_key_of_word(name) or name).lower().startswith("actions")


def _column(index: int, heading: str, labels: Sequence[str]) -> Column:
    name, unit = _name_and_unit(heading)
    if _DECLARED.match(heading) or {heading.lower(), name.lower()} & {*labels}:
        return Column(index, heading, None, unit, declared=True)
    if not _KEYED.match(name) and (word := _key_of_word(name)):
        return Column(index, heading, parse_key(word), unit, inferred=True)
    if _KEYED.match(name) or re.fullmatch(r"[A-Za-z]{4,}(\.\w+)+", name) or name.lower() == "title":
        return Column(index, heading, parse_key(name), unit)
    # A value that was meant for the job must not pass for a label.
    spelt = re.sub(r"[\s_:/-]+", ".", name.lower())
    meant = [
        key
        for key in known_keys()
        if "." in key and f".{key.lower()}".replace("_", ".").endswith(f".{spelt}")
    ]
    if meant and spelt not in ("name", "case", "type", "group", "file", "position"):
        key = next((key for key in meant if key.endswith(name)), meant[0])
        key = {"height": "member.length", "axial": "actions.N"}.get(spelt, key)
        raise InputError(
            f"the column {heading!r} needs its whole key, such as {key}; or give it with --label"
        )
    return Column(index, heading, None, unit)


def _names_any(cells: Sequence[Cell]) -> bool:
    """Whether any cell looks like a section's or a grade's name, known or not. A-A does not."""
    return any(re.search(r"\d.*\d", str(cell)[:100]) for cell in cells)


def _rivals(key: Key, keys: list[Key]) -> tuple[Key, ...]:
    """Those of a table's keys that say what an engineer's word does."""
    if key[0] in _NAMED:
        return tuple(
            each for each in keys if each[0] == key[0] and each[-1] in {*_DEFINING, "family"}
        )
    return tuple(each for each in keys if (each[0], each[-1]) == key)


def _is_given(key: Key, keys: list[Key], base: Mapping[str, Any], cells: Sequence[Cell]) -> bool:
    """Whether an engineer's word gives way: to a column with the job's own key, or to the base's
    section or material where the column names none, and so only describes them.
    """
    plain = [tuple(step for step in each if isinstance(step, str)) for each in keys]
    if (table := str(key[0])) not in _NAMED:
        return key in plain
    own = {each[-1] for each in plain if each[0] == table}
    if own & _DEFINING or {"family", "fy"} <= own:
        return True
    if own & {"b", "t"}:  # they vary the base's shape, unless the column names other sections
        return not any(
            re.match(r"\W*([SRCE]HS|L|IP[EN]|HE ?[ABM]?|U[BC]|UP[EN]|PFC)\W*\d", str(cell), re.I)
            for cell in cells
        )
    return table in base and not _names_any(cells)


def columns_of(
    headings: Mapping[int, str],
    rows: Sequence[Sequence[Cell]],
    base: Mapping[str, Any],
    labels: Sequence[str],
) -> list[Column]:
    known = [*headings.values(), *(_name_and_unit(each)[0] for each in headings.values())]
    for label in labels:
        if label.lower() not in map(str.lower, known):
            raise InputError(
                f"there is no column {label!r}. {suggestion(label, headings.values())}"
            )
    lowered = [label.lower() for label in labels]
    columns = [_column(index, heading, lowered) for index, heading in headings.items()]
    own = [column.key for column in columns if column.key and not column.inferred]
    for place, column in enumerate(columns):
        if column.key and column.inferred:
            cells = [row[column.index] for row in rows if column.index < len(row)]
            if _is_given(column.key, own, base, cells):
                columns[place] = replace(
                    column, key=None, inferred=False, gave_way_to=_rivals(column.key, own)
                )
    # A list's first item is the same with its number or without.
    keys = {c.index: tuple(step for step in c.key if step != 1) for c in columns if c.key}
    repeated = next((key for key in keys.values() if [*keys.values()].count(key) > 1), None)
    if twice := [c.heading for c in columns if repeated and keys.get(c.index) == repeated]:
        raise InputError(
            f"the column {twice[0]!r} is there twice"
            + ("" if twice[0] == twice[-1] else f", as {twice[-1]!r}; give one with --label")
        )
    return columns
