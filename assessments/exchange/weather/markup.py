"""The tables of a web page, which some agencies' sites hand out under the name of an Excel file."""

import re
from collections.abc import Iterable, Iterator
from html import unescape

from assessments.exchange.weather.columns import Row

_START = re.compile(
    rb"(\xef\xbb\xbf)?\s*<(!doctype html|html|head|meta|body|div|style|table)", re.I
)
_TAG = re.compile(r"<(/?\w*)([^<>]*)>")
_SPAN = re.compile(r"colspan\W{1,3}(\d\d?)", re.I)
_ROW_ENDS = {"tr", "/tr", "table", "/table"}
_MOST_CELLS, _LONGEST = 300, 2_000


def is_markup(content: bytes) -> bool:
    return bool(_START.match(content[:1_000]))


def rows_of_markup(lines: Iterable[str]) -> Iterator[Row]:
    """Rows count as a spreadsheet would show them. Text outside a table is a row of one cell."""
    number, cells, spanned = 0, [""], 0
    for text, tag, attributes in _pieces(lines):
        cells[-1] = (cells[-1] + text)[:_LONGEST]
        if tag in ("td", "th") and len(cells) < _MOST_CELLS:
            cells += [""] * (1 + spanned)
            spanned = int(span[1]) - 1 if (span := _SPAN.search(attributes)) else 0
        elif tag == "br":
            cells[-1] += " "
        elif tag in _ROW_ENDS:
            row = [" ".join(unescape(cell).split()) for cell in cells[1:] or cells]
            cells, spanned = [""], 0
            if any(row):
                yield (number := number + 1), row


def _pieces(lines: Iterable[str]) -> Iterator[tuple[str, str, str]]:
    """Each tag, after the text before it."""
    rest = ""
    for line in lines:
        *parts, rest = _TAG.split(rest[-_LONGEST:] + line)
        yield from zip(parts[::3], map(str.lower, parts[1::3]), parts[2::3], strict=True)
