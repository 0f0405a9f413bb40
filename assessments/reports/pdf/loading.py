"""Imports WeasyPrint, without the parts of that which are slow and of no use to a report."""

import ctypes.util
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from importlib import import_module


def load_weasyprint() -> None:
    """Raises `OSError` if Pango is missing. WeasyPrint would also print its own advice."""
    if "weasyprint" not in sys.modules:
        with redirect_stdout(None), _no_search_for_libraries():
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
