"""Finding an entry by its words or by its SCC code."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")


def matching(query: str, entries: Iterable[T], text_of: Callable[[T], str]) -> list[T]:
    """Every word must occur. Case, accents and the dashes of a code do not matter."""
    words = folded(query).split()
    return [entry for entry in entries if all(word in folded(text_of(entry)) for word in words)]


def folded(text: str) -> str:
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"(?<=\d)-(?=\d)", "", plain.casefold())
