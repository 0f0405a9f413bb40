"""The preview of a workbook that would become a new dossier.

There is no dossier yet to keep the upload under, so the page itself carries what was read.
"""

from typing import Any

from django.conf import settings
from django.core import signing

from assessments.drafts.editions import edition_of
from assessments.drafts.entry import Document
from assessments.pages.wizard.workbook.telling import unread_message
from assessments.presentation.labels import field_label
from assessments.presentation.verdicts import shown_verdict
from assessments.presentation.writer import Writer
from assessments.services.draft import assess_draft
from assessments.services.problems import InvalidInput, Problem

_SALT = "workbook"
_LISTS = ("areas", "sources", "flows", "receptors", "stacks")
_ROWS_SHOWN = 300
_REST_OF_THE_FORM = 1000


def preview_of(document: Document, unread: list[str], language: str) -> dict[str, Any] | None:
    """As `dossiers/preview.html` takes it. None if a form could not send so much back."""
    sealed = signing.dumps(document, salt=_SALT, compress=True)
    if len(sealed) + _REST_OF_THE_FORM > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
        return None
    edition = edition_of(document)
    draft, writer = assess_draft(document, edition), Writer(language, edition)
    assessment = draft.assessment
    emitted = {each.source.id: each.pm10_g_h for each in assessment.emissions}
    return {
        "sealed": sealed,
        "title": document.get("title"),
        "edition": writer.pick(edition.title),
        "total": emitted and writer.amount(assessment.total.pm10_g_h, "g/h"),
        "verdict": draft.has_verdict and shown_verdict(assessment.verdict, writer),
        "counts": [
            (writer.gettext(field_label(name)), len(document.get(name) or ())) for name in _LISTS
        ],
        "sources": [
            (each, each["id"] in emitted and writer.amount(emitted[each["id"]], "g/h"))
            for each in (document.get("sources") or [])[:_ROWS_SHOWN]
        ],
        "more_sources": len((document.get("sources") or [])[_ROWS_SHOWN:]),
        "problems": [_gap(each, document, writer) for each in draft.problems[:_ROWS_SHOWN]],
        "more": len(draft.problems[_ROWS_SHOWN:]),
        "unread": unread and unread_message(unread),
    }


def _gap(gap: Problem, document: Document, writer: Writer) -> str:
    """In the workbook's words: a path in the dossier file would mean nothing here."""
    parts = [writer.gettext(field_label(each)) for each in gap.path if isinstance(each, str)]
    match gap.path:
        case (str(name), int(index), *_) if "name" in (item := document[name][index]):
            parts[0] = f"[{item['id']}] {item['name']}"
    return " · ".join(parts)


def confirmed(sealed: str) -> Document:
    try:
        return dict(signing.loads(sealed, salt=_SALT))
    except signing.BadSignature:
        raise InvalidInput(Problem((), "stale_preview")) from None
