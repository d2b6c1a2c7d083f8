"""When to use the compiled kernel of the extra ``fast``, which is slow to load."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from ..core.errors import InputError, require_choice

VARIABLE = "STRIPWISE_KERNEL"
_BREAK_EVEN = 10_000_000  # band entries, which LAPACK solves in about the time of the loading
_solved = 0
_chosen = ContextVar[bool | None]("chosen", default=None)


@cache
def _loaded() -> ModuleType | None:
    try:
        return import_module(".kernel", __package__) if find_spec("numba") else None
    except (ImportError, RuntimeError) as error:  # such as a Numba that is too old for NumPy
        warnings.warn(f"The compiled kernel is not used: {error}", stacklevel=2)
        return None


def kernel_for(entries: int) -> ModuleType | None:
    """The kernel, once enough has been solved without it. ``entries`` is the work now at hand."""
    global _solved
    asked = os.environ.get(VARIABLE) or "auto"
    require_choice(VARIABLE, asked, ("auto", "numba", "lapack"))
    if asked == "numba" and _loaded() is None:
        raise InputError(f'{VARIABLE}=numba needs the extra: pip install "stripwise[fast]"')
    _solved += entries
    worthwhile = _solved > _BREAK_EVEN if _chosen.get() is None else _chosen.get()
    return _loaded() if asked == "numba" or (asked == "auto" and worthwhile) else None


@contextmanager
def deciding(worthwhile: bool) -> Iterator[None]:
    """For a run whose length is known, so that its last digits do not depend on its order."""
    before = _chosen.set(worthwhile)
    try:
        yield
    finally:
        _chosen.reset(before)
