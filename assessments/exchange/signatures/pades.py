"""Signatures inside a PDF, which must be the report followed by updates that only sign it."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from io import BytesIO
from typing import Any

from pyhanko.pdf_utils.decode_limits import DecodeLimits, DecodePurpose, StreamDecodeLimits
from pyhanko.pdf_utils.generic import parse_pdf_date
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.pdf_utils.reader import PdfFileReader

from assessments.exchange.signatures import envelopes, integrity, revisions, updates
from assessments.exchange.signatures.integrity import Signature
from assessments.exchange.signatures.objects import entry, items, pages, raw, resolved
from assessments.exchange.signatures.outcome import refusal
from assessments.exchange.signatures.updates import Report, Span

_LIMITS = DecodeLimits(
    per_stream=StreamDecodeLimits(max_output_size=32 * 1024**2),
    per_purpose={DecodePurpose.XREF_STREAM: StreamDecodeLimits(max_output_size=2 * 1024**2)},
)


def signatures(content: bytes, original: bytes, *, enveloped: bool) -> list[Signature]:
    """A PDF that is `enveloped` in a .p7m needs no signature of its own."""
    extends = content.startswith(original)
    # Lenient with the tables, where Poppler skips generations, and then strict with the objects.
    # Another document is only read to say what is wrong with it.
    reader = PdfFileReader(BytesIO(content), strict=False, decode_limits=_LIMITS)
    reader.strict = extends
    values = updates.signature_values(reader)
    if (
        len(values) > integrity.MAX_SIGNATURES
        or reader.xrefs.total_revisions > revisions.MAX_REVISIONS
    ):
        raise refusal("signed_file_too_intricate")
    by_span = {span: _verified(content, span, value) for span, value in values.items()}
    found = [signature for each in by_span.values() for signature in each]
    if not found and not enveloped:
        raise refusal("not_signed")
    if not extends:
        rewritten = _has_pages_of(reader, original)
        raise refusal("signed_report_rewritten" if rewritten else "signs_another_document")
    signed = {
        span: _revision(reader, content[: sum(span[2:])]) for span in by_span if by_span[span]
    }
    _check_updates(reader, content, _revision(reader, original), signed)
    return found


def _verified(content: bytes, span: Span, value: Any) -> list[Signature]:
    """The signature must cover all the bytes up to its revision's end, but for its own."""
    start, gap, resume, length = span
    token = entry(value, "/Contents").original_bytes
    if start or not 0 < gap < resume < resume + length <= len(content):
        raise refusal("signature_broken")
    if b"".join(content[gap:resume].lower().split()) != b"<%s>" % token.hex().encode():
        raise refusal("signature_broken")
    covered = content[:gap] + content[resume : resume + length]
    envelope = envelopes.opened(token)
    if integrity.content_type(envelope) == "tst_info":
        integrity.check_timestamp(envelope, covered)
        return []
    if entry(value, "/SubFilter") == "/adbe.pkcs7.sha1":
        raise refusal("signature_weak")
    return [
        replace(signature, signed_at=signature.signed_at or _declared_time(value))
        for signature in integrity.verified(envelope, covered, "pades")
    ]


def _declared_time(value: Any) -> datetime | None:
    moment: datetime | None = None
    if isinstance(text := entry(value, "/M"), str):
        with suppress(PdfError, ValueError):
            moment = parse_pdf_date(text, strict=False)
    return moment


def _revision(reader: PdfFileReader, prefix: bytes) -> int:
    """Which revision these first bytes of the file are."""
    table, xrefs = revisions.last_table(prefix), reader.xrefs
    for number in range(xrefs.total_revisions):
        if xrefs.get_xref_container_info(number).end_location > len(prefix):
            break
        if xrefs.get_startxref_for_revision(number) == table:
            return number
    raise refusal("signed_report_altered")


def _check_updates(
    reader: PdfFileReader, content: bytes, base: int, signed: dict[Span, int]
) -> None:
    """`signed` has the revision that each signer signed."""
    xrefs = reader.xrefs
    last = xrefs.total_revisions - 1
    tail = content[xrefs.get_xref_container_info(last).end_location :]
    if xrefs.hybrid_xrefs_present or not revisions.only_closes(tail):
        raise refusal("signed_report_altered")
    report = Report(reader.get_historical_resolver(base))
    stamps = {base: updates.stamps(reader.get_historical_resolver(base), [])}
    spans: set[Span] = set()
    for number in range(base + 1, last + 1):
        revision = reader.get_historical_resolver(number)
        earlier, spans = spans, set(updates.signature_values(revision))
        readable = revisions.starts_table(content, xrefs.get_startxref_for_revision(number))
        if not (readable and report.survives(revision) and earlier <= spans):
            raise refusal("signed_report_altered")
        stamps[number] = updates.stamps(revision, report.pages_in(revision))
    # Whatever is drawn on a page, at the end or when someone signed, is a signer's own stamp.
    for number in {*signed.values(), last}:
        for place, stamp in stamps[number].items():
            final = stamps[last].get(place)
            if final is None or final.span not in signed:
                raise refusal("signed_report_altered")
            own = stamps[signed[final.span]].get(place)
            if own is None or (number >= signed[final.span] and not own.looks_like(stamp)):
                raise refusal("signed_report_altered")


def _has_pages_of(reader: PdfFileReader, original: bytes) -> bool:
    """Whether this looks like the report saved anew. It only chooses the message."""
    theirs, ours = pages(reader), pages(PdfFileReader(BytesIO(original)))
    return len(theirs) == len(ours) and all(
        _drawing(old) in _drawing(new) for old, new in zip(ours, theirs, strict=True)
    )


def _drawing(page: Any) -> bytes:
    streams = items(raw(resolved(page), "/Contents"))[:8]
    return b"".join(resolved(stream).data for stream in streams).strip()
