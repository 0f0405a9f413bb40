"""Whether an update of a PDF leaves the report as it was, but for signature fields and stamps.

Every revision is compared with the report itself, which alone says what each of its objects is
for. New objects matter only where an old one points to them. pyHanko's own difference analysis
reads every object of the file, and refuses the tag that a signature gets in a tagged PDF.
"""

import re
from dataclasses import dataclass
from typing import Any

from pyhanko.pdf_utils.generic import IndirectObject, Reference

from assessments.exchange.signatures.objects import (
    Comparison,
    entry,
    inherited,
    items,
    pages,
    raw,
    resolved,
    tree,
)
from assessments.exchange.signatures.outcome import refusal

# A stamp is the signer's own drawing. Larger ones could stand in for the page.
_MAX_PAGE_PERCENT = 25
_LOOK = ("/Rect", "/AP", "/AS", "/MK", "/F", "/BS", "/Border")
_BLANK = re.compile(rb"(?:\s|%[^\r\n]*+|[qQ](?!\S))*+")
_FREE_IN_CATALOGUE = {"/AcroForm", "/DSS", "/Perms", "/Extensions", "/Version", "/Metadata"}
_FREE_IN_PAGE = {"/Annots", "/Tabs", "/Rotate", "/CropBox"}
_FREE_IN_TAG = {"/K", "/ParentTree", "/ParentTreeNextKey", "/RoleMap"}

Span = tuple[int, ...]  # A signature's /ByteRange, which tells it from the others.


class Report:
    """The revision of a signed file that is the report."""

    def __init__(self, revision: Any) -> None:
        self._revision = revision
        self._xrefs = revision.reader.xrefs
        self._pages = pages(revision)
        root = revision.root
        exempt = [
            # These change nothing that is shown.
            raw(revision.trailer_view, "/Info"),
            raw(root, "/Metadata"),
            *tree(raw(entry(root, "/StructTreeRoot"), "/ParentTree")),
            # These have rules of their own.
            raw(revision.trailer_view, "/Root"),
            *self._pages,
            *(raw(resolved(page), "/Annots") for page in self._pages),
        ]
        self._exempt = {each.idnum for each in exempt if isinstance(each, IndirectObject)}

    def pages_in(self, later: Any) -> list[Any]:
        return [resolved(later(page.reference)) for page in self._pages]

    def survives(self, later: Any) -> bool:
        """It looks only at what `later` wrote, so it must be asked of every revision in turn."""
        return (
            "/Encrypt" not in later.trailer_view
            and Comparison().same_but(self._revision.root, later.root, _FREE_IN_CATALOGUE)
            and not any(self._owns(ref.idnum) for ref in later.refs_freed_in_revision())
            and all(self._keeps(ref, later) for ref in later.explicit_refs_in_revision())
            and all(map(_same_page, map(resolved, self._pages), self.pages_in(later)))
        )

    def _owns(self, number: int) -> bool:
        found = self._xrefs.get_historical_ref(Reference(number, 0), self._revision.revision)
        return found is not None

    def _keeps(self, ref: Reference, later: Any) -> bool:
        if not self._owns(ref.idnum):
            return True
        if ref.generation:
            return False
        if ref.idnum in self._exempt:
            return True
        old, new = self._revision(ref), later(ref)
        kind = entry(old, "/Type") if isinstance(old, dict) else None
        if kind in ("/StructTreeRoot", "/StructElem"):
            return _only_gains_tags(old, new)
        return kind == "/XRef" or Comparison().same(old, new)


def _is_widget(annotation: Any) -> bool:
    return bool(entry(resolved(annotation), "/Subtype") == "/Widget")


def _same_page(old: Any, new: Any) -> bool:
    comparison = Comparison()
    links = items(raw(old, "/Annots"))
    others = [each for each in items(raw(new, "/Annots")) if not _is_widget(each)]
    return (
        comparison.same_but(old, new, _FREE_IN_PAGE)
        and all(map(comparison.same, _view(old), _view(new)))
        and len(links) == len(others)
        and all(map(comparison.same, links, others))
    )


def _view(page: Any) -> tuple[Any, Any]:
    """Some tools spell these defaults out."""
    box = inherited(page, "/CropBox") or inherited(page, "/MediaBox")
    return box, inherited(page, "/Rotate") or 0


def _only_gains_tags(old: Any, new: Any) -> bool:
    remaining = iter(items(raw(new, "/K")))
    return Comparison().same_but(old, new, _FREE_IN_TAG) and all(
        any(_same_tag(kept, kid) for kid in remaining) for kept in items(raw(old, "/K"))
    )


def _same_tag(old: Any, new: Any) -> bool:
    if isinstance(old, IndirectObject) and isinstance(new, IndirectObject):
        return bool(old.idnum == new.idnum)
    return Comparison().same(old, new)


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
        for reference in filter(_is_widget, items(raw(page, "/Annots"))):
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
