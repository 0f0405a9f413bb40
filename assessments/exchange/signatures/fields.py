"""The signature fields of a PDF, and what they may draw on its pages."""

import re
from dataclasses import dataclass
from typing import Any

from assessments.exchange.signatures.objects import (
    Comparison,
    entry,
    inherited,
    items,
    raw,
    resolved,
    tree,
)
from assessments.exchange.signatures.outcome import refusal
from assessments.exchange.signatures.updates import is_widget

# A stamp is the signer's own drawing. Larger ones could stand in for the page.
_MAX_PAGE_PERCENT = 25
_LOOK = ("/Rect", "/AP", "/AS", "/MK", "/F", "/BS", "/Border")
_BLANK = re.compile(rb"(?:\s|%[^\r\n]*+|[qQ](?!\S))*+")

Span = tuple[int, ...]  # A signature's /ByteRange, which tells it from the others.


@dataclass(frozen=True)
class Stamp:
    """A widget that draws something, and the signature that it belongs to."""

    widget: Any
    span: Span | None

    def looks_like(self, other: "Stamp") -> bool:
        comparison = Comparison(deep=True)
        return all(comparison.same(raw(self.widget, k), raw(other.widget, k)) for k in _LOOK)


def signature_values(revision: Any) -> dict[Span, Any]:
    """The dictionaries of the signatures, in the order of signing."""
    values = (entry(field, "/V") for field in _fields(revision) if _is_signature(field))
    found = {_span(value): value for value in values if value}
    return dict(sorted(found.items()))


def stamps(revision: Any, pages: list[Any]) -> dict[tuple[int, int], Stamp]:
    """By page and object. Refuses a form that holds anything but signatures."""
    leaves = [field for field in _fields(revision) if "/Kids" not in field]
    if "/XFA" in (entry(revision.root, "/AcroForm") or ()) or not all(map(_is_signature, leaves)):
        raise refusal("signed_report_altered")
    found = {}
    for index, page in enumerate(pages):
        covered = 0.0
        for reference in filter(is_widget, items(raw(page, "/Annots"))):
            widget = resolved(reference)
            if not _is_signature(widget) or inherited(widget, "/A") or inherited(widget, "/AA"):
                raise refusal("signed_report_altered")
            if (area := _area(entry(widget, "/Rect"))) and _draws(widget):
                covered += area
                value = inherited(widget, "/V")
                found[index, reference.idnum] = Stamp(widget, _span(value) if value else None)
        if covered > _area(inherited(page, "/MediaBox")) * _MAX_PAGE_PERCENT / 100:
            raise refusal("signature_covers_page", limit=_MAX_PAGE_PERCENT, page=index + 1)
    return found


def _fields(revision: Any) -> list[Any]:
    return [resolved(node) for node in tree(raw(entry(revision.root, "/AcroForm"), "/Fields"))]


def _is_signature(field: Any) -> bool:
    return bool(inherited(field, "/FT") == "/Sig")


def _span(value: Any) -> Span:
    return tuple(int(resolved(number)) for number in items(raw(value, "/ByteRange")))


def _area(box: Any) -> float:
    left, bottom, right, top = (float(resolved(each)) for each in items(box) or [0] * 4)
    return abs((right - left) * (top - bottom))


def _draws(widget: Any) -> bool:
    """A field that waits for its signer draws nothing."""
    if entry(entry(widget, "/MK"), "/BG"):
        return True
    appearances = entry(widget, "/AP") or {}
    drawings = (getattr(entry(appearances, key), "data", None) for key in appearances)
    return any(data is None or not _BLANK.fullmatch(data) for data in drawings)
