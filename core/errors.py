"""The errors that Stripwise raises, and the guards that raise them."""

import difflib
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from numbers import Real


class StripwiseError(Exception):
    """Base class. The message names the cause and, where there is one, the remedy."""


class InputError(StripwiseError, ValueError):
    """The input is malformed, impossible or past a stated limit."""


class ScopeError(StripwiseError, ValueError):
    """The input is sound, but the chosen rules do not cover it."""


class SolverError(StripwiseError):
    """An analysis could not reach an answer that it can vouch for."""


@contextmanager
def located(where: object) -> Iterator[None]:
    """Put a file or a key in front of any of our errors raised inside."""
    try:
        yield
    except StripwiseError as error:
        if where and not str(error).startswith(f"{where}: "):
            error.args = (f"{where}: {error}",)
        raise


def _is_slip(typed: str, meant: str) -> bool:
    """Whether one word is the other mistyped. A different number is a different thing."""
    if re.findall(r"\d", typed) != re.findall(r"\d", meant):
        return False
    typed, meant = (re.sub(r"[\s_-]", "", word) for word in (typed, meant))
    if typed == meant or (len(typed) > 2 and sorted(typed) == sorted(meant)):
        return True
    close = 0.74 if len(typed) == len(meant) else 0.8
    return len(typed) > 2 and difflib.SequenceMatcher(None, typed, meant).ratio() >= close


def likely_meant(word: str, choices: Iterable[str]) -> str | None:
    """The choice of which a word is probably a typing slip."""
    word, by_key = word[:200].lower(), {choice.lower(): choice for choice in choices}
    slips = [key for key in by_key if _is_slip(word, key)]
    near = difflib.get_close_matches(word, slips, n=1, cutoff=0)
    return by_key[near[0]] if near else None


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the choice which was probably meant, or else lists them."""
    by_key = dict.fromkeys(choices)
    if meant := likely_meant(word, by_key):
        return f"Did you mean {meant!r}?"
    listed = list(by_key)
    return f"Choose from: {', '.join(listed[:24])}{', ...' if len(listed) > 24 else ''}."


def raise_together(messages: Iterable[str]) -> None:
    """One error with all the messages, a line each; nothing if there are none."""
    lines = list(dict.fromkeys(line for text in messages for line in _lines_of(text)))
    if len(lines) == 1:
        raise InputError(lines[0])
    if lines:
        raise InputError("\n  ".join([f"{len(lines)} errors:", *lines]))


def _lines_of(message: str) -> list[str]:
    """The separate errors in a message, each with the place that stands before them all."""
    first, *rest = message.split("\n  ")
    return [re.sub(r"\d+ errors:$", "", first) + line for line in rest] or [first]


@contextmanager
def collected(messages: list[str]) -> Iterator[None]:
    """Keep the message of an input error that is raised inside, and carry on."""
    try:
        yield
    except InputError as error:
        messages.append(str(error))


def require_choice(name: str, value: str, choices: Iterable[str]) -> None:
    choices = list(choices)
    if value not in choices:
        raise InputError(f"unknown {name} {value!r}. {suggestion(str(value), choices)}")


def require_finite(**values: object) -> None:
    for name, value in values.items():
        if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
            raise InputError(f"{name} must be a finite number, not {value!r}")


def require_positive(**values: float) -> None:
    require_finite(**values)
    for name, value in values.items():
        if value <= 0:
            raise InputError(f"{name} must be greater than zero, not {value:g}")


def require_non_negative(**values: float) -> None:
    require_finite(**values)
    for name, value in values.items():
        if value < 0:
            raise InputError(f"{name} cannot be negative ({value:g})")
