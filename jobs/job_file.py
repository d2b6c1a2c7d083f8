"""The text of a job file, and the other files that it names."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..core.files import PathLike, decode, read_bytes
from ..core.units import may_group_thousands

MAX_FILE_MB = 1
FILE_KEYS = (("section", "dxf"), ("material", "file"))
_PATH = re.compile(r"""(\b(?:file|dxf)["']?[ \t]*=[ \t]*)("[^"\n]*"|\[[^\]\[]*\])""")
_DEEPEST = 8  # of the tables and lists of any job


def named_file(folder: Path, name: str) -> Path:
    return folder / name.strip().replace("\\", "/")


def files_of(data: Mapping[str, Any], path: Path | None) -> list[Path]:
    """The drawing and the tensile test of a job's tables, found from the folder of ``path``."""
    tables = [(data.get(table), key) for table, key in FILE_KEYS]
    names = [table.get(key) for table, key in tables if isinstance(table, Mapping)]
    folder = path.parent if path else Path()
    return [named_file(folder, str(name)) for name in names if name is not None]


def values_of(data: Any, place: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Each single value in a job's tables, with its keys. An item of a list has an empty key."""
    if len(place) > _DEEPEST:
        return
    if isinstance(data, Mapping):
        for key, value in data.items():
            yield from values_of(value, (*place, str(key)))
    elif isinstance(data, list | tuple):
        for value in data:
            yield from values_of(value, (*place, ""))
    else:
        yield tuple(filter(None, place)), data


def point_notes(data: Mapping[str, Any]) -> list[str]:
    """A warning for each quantity such as "1.800 kN", which some countries read as 1800."""
    return [
        f'{".".join(place)} = "{value}" is read with a decimal point. If its point groups '
        "thousands, leave it out."
        for place, value in values_of(data)
        if isinstance(value, str)
        and may_group_thousands(value)
        and place[-1] not in ("title", "name", "case", "grade", "file", "dxf", "layer")
    ]


def _with_windows_paths(text: str) -> str:
    """A path in double quotes whose backslashes were not doubled is taken as it stands."""

    def mended(match: re.Match[str]) -> str:
        lone = "\\" in re.sub(r"\\\\|\\u[0-9a-fA-F]{4}", "", match[2])
        return match[1] + (match[2].replace("\\", "/") if lone else match[2])

    return _PATH.sub(mended, text)


def read_tables(path: PathLike) -> tuple[dict[str, Any], list[str]]:
    """A job file as it was written, and any warnings about how it was read."""
    text, notes = decode(read_bytes(path, MAX_FILE_MB))
    text = re.sub(r"[\u00a0\u202f]", " ", _with_windows_paths(text))
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(_not_toml(text, str(error))) from None
    if not data:
        raise InputError("the file is empty")
    bare = re.findall(r"^[ \t]*([\w.]+)[ \t]*=[ \t]*([1-9]\d{0,2}\.\d00)[ \t]*(?:#|$)", text, re.M)
    notes += [f"{key} = {value} is read as {float(value):g}." for key, value in bare]
    return data, notes + point_notes(data)


def _not_toml(text: str, complaint: str) -> str:
    message = f"this is not valid TOML: {complaint}"
    if not (place := re.search(r"line (\d+)", complaint)):
        return message
    line = text.split("\n")[int(place[1]) - 1].strip()[:200]
    hints = {
        r"[\u201c\u201d\u2018\u2019]": 'Use straight quotes (")',
        r"\\": "Put text with a backslash in single quotes",
        r'\d""': 'For inches write in, as in "3 ft 6 in"',
        r"=\s*-?\d+,\d+\s*(#|$)": "Use a decimal point",
        r'=\s*[^"\[\s][^"#]*[A-Za-z]': 'Put text, and a value with its unit, in quotes: "120 kN"',
    }
    hint = next((hint for pattern, hint in hints.items() if re.search(pattern, line)), "")
    return f"{message}: {line[:80]!r}. {hint}".rstrip()
