"""Imports WeasyPrint, without the parts of that which are slow and of no use to a report."""

import ctypes.util
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from importlib import import_module
from types import ModuleType
from typing import Any

# Only for variable fonts, and for a machine without HarfBuzz's own subsetter.
_SELDOM_USED = ("fontTools.subset", "fontTools.varLib.instancer")


def is_loaded() -> bool:
    return "weasyprint" in sys.modules


def load_weasyprint() -> None:
    """Raises `OSError` if Pango is missing. WeasyPrint would also print its own advice."""
    if not is_loaded():
        with redirect_stdout(None), _no_search_for_libraries(), _deferred(_SELDOM_USED):
            import_module("weasyprint")


@contextmanager
def _no_search_for_libraries() -> Iterator[None]:
    """It tries each library's names for Windows first, and for each Python runs a compiler.

    Linux's name comes later in its list, and needs no search.
    """
    search = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


class _Deferred(ModuleType):
    """Imports the real module when one of its names is called."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)

        def call(*args: Any, **options: Any) -> Any:
            return getattr(import_module(self.__name__), name)(*args, **options)

        return call


@contextmanager
def _deferred(names: Iterable[str]) -> Iterator[None]:
    absent = [name for name in names if name not in sys.modules]
    sys.modules.update({name: _Deferred(name) for name in absent})
    try:
        yield
    finally:
        for name in absent:
            del sys.modules[name]
