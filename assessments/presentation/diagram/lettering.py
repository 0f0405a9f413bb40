"""The diagram's text: its size, and how it is broken into lines."""

import unicodedata

SIZE, LINE = 8, 9.6
# In ems, and on the wide side of Titillium, so that another typeface fits too.
_NARROW, _WIDE = frozenset("fijlrtI.,:;'’!|()[]/· \u00a0"), frozenset("mwMW@%&…—")


def width_of(text: str) -> float:
    return SIZE * sum(map(_ems, text))


def _ems(char: str) -> float:
    if char in _NARROW:
        return 0.32
    if char in _WIDE:
        return 0.92
    if char > "\u2013" or "\u024f" < char < "\u2010":  # Not Latin: another font sets it.
        return 1.05
    return 0.54 if char.islower() else 0.66 if char.isupper() else 0.58


def plain(text: str) -> str:
    """On one line, and without what XML forbids or what would reverse the text around it."""
    kept = (c if unicodedata.category(c)[0] != "C" else " " for c in text)
    return " ".join(filter(None, "".join(kept).split(" ")))


def wrapped(text: str, width: float, most: int) -> list[str]:
    """At most so many lines. A long word is broken, and an ellipsis ends what does not fit."""
    rest, lines = plain(text), list[str]()
    while rest and len(lines) < most:
        end = _fitting(rest, width)
        if end < len(rest) and len(lines) == most - 1:
            return [*lines, rest[: _fitting(rest, width - width_of("…"))].rstrip() + "…"]
        if end < len(rest) and (space := rest.rfind(" ", 0, end + 1)) > 0:
            end = space
        lines.append(rest[:end])
        rest = rest[end:].lstrip(" ")
    return lines


def _fitting(text: str, width: float) -> int:
    """How many characters fit."""
    for count, char in enumerate(text):
        if (width := width - SIZE * _ems(char)) < 0:
            return max(count, 1)
    return len(text)
