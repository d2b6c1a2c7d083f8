"""The errors that Stripwise raises, and the guards that raise them."""

import difflib
import math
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


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest valid choice, or else lists them."""
    by_key = {choice.lower(): choice for choice in choices}
    near = difflib.get_close_matches(word.lower(), by_key, n=1, cutoff=0.5)
    if near:
        return f"Did you mean {by_key[near[0]]!r}?"
    listed = list(by_key.values())
    return f"Choose from: {', '.join(listed[:24])}{', ...' if len(listed) > 24 else ''}."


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
