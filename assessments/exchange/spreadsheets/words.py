"""What people and spreadsheets write in a cell, besides numbers."""

import re

from assessments.presentation.search import folded

NOTHING = ("", "-", "–", "—")
ERROR = re.compile(r"#([A-Z/0.]+[!?]|N/[AD]|#+)|Err:\d+")
STORED_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d+:\d\d:\d\d.*")
_YES = ("si", "s", "yes", "y", "x", "vero", "true", "1", "1.0")
_NO = ("no", "n", "falso", "false", "0", "0.0", *NOTHING)


def bare(text: str) -> str:
    """Without case, accents, spaces and signs."""
    return re.sub(r"[\W_]", "", folded(text[:200]))


def truth_of(text: str) -> bool | None:
    """None if it says neither yes nor no."""
    word = text.casefold().replace("ì", "i").replace("í", "i").rstrip("'’")
    return word in _YES if word in (*_YES, *_NO) else None
