"""Reading users' files as they really save them, and writing ours atomically."""

import codecs
import os
import re
import secrets
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import InputError

PathLike = str | os.PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: PathLike, limit_mb: float) -> bytes:
    """The whole of a file, refused unread if it is larger than ``limit_mb``."""
    path = Path(path)
    try:
        if not path.is_file():
            raise InputError("this is not a file" if path.exists() else "there is no such file")
        size = path.stat().st_size / 1e6
        if size > limit_mb:
            raise InputError(f"the file has {size:.1f} MB; the limit is {limit_mb:g} MB")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from None


def decode(data: bytes) -> tuple[str, list[str]]:
    """Text with ``\\n`` line ends, and a warning if its encoding had to be assumed."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head, warnings = data[:400], []
    if encoding is None and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"the file is damaged: it is not valid {encoding} text") from None
        # Numbers and keys are ASCII in every legacy code page, so only labels can suffer.
        text = data.decode("cp1252", errors="replace")
        if re.search(r"[^\x00-\x7f]{3}|\xc3[^\x00-\x7f]|\ufffd", text):
            warnings = [
                "The file's code page is unknown, so names may be garbled; save it as UTF-8."
            ]
    text = text.rstrip("\x1a\x00").lstrip("\ufeff")
    if "\x00" in text:
        raise InputError("this is not a text file, or it is damaged")
    return text.replace("\r\n", "\n").replace("\r", "\n"), warnings


def require_suffix(path: PathLike, suffixes: tuple[str, ...]) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in suffixes:
        raise InputError(f"cannot write {path}: the name must end in {', '.join(suffixes)}")
    return suffix


def require_new(paths: Iterable[Path], force: bool) -> None:
    for path in paths:
        if path.exists() and not force:
            raise InputError(f"{path} exists; give --force to overwrite it")


def _is_same(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except (OSError, ValueError):  # one of them does not exist
        return False


def require_apart(outputs: Iterable[Path | None], inputs: Collection[Path]) -> None:
    """No output may be an input, by any name or link."""
    for path in outputs:
        if path and any(_is_same(path, source) for source in inputs):
            raise InputError(
                f"{path} is an input file, which is never overwritten; rename the output"
            )


def unwritable(path: Path, error: OSError) -> InputError:
    return InputError(f"cannot write {path}: {error.strerror}. Is it open in another program?")


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Give a scratch path to write to, which takes the place of ``path`` only on success."""
    path = Path(path)
    scratch = path.parent / f".{secrets.token_hex(6)}{path.suffix}"
    try:
        if not path.parent.is_dir():
            raise InputError(f"cannot write {path}: the folder {path.parent} does not exist")
        if path.exists() and not path.is_file():
            raise InputError(f"cannot write {path}: it is not an ordinary file")
        yield scratch
        scratch.replace(path)
    except OSError as error:
        raise unwritable(path, error) from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_text(path: PathLike, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")
