"""A file as it arrives: on its own, or inside the envelopes (.p7m) that signing put around it."""

import re
from typing import IO

from assessments.exchange.signatures.envelopes import nested
from assessments.services import limits
from assessments.services.problems import InvalidInput, Problem

REPORT_BYTES = 50 * 1024 * 1024
_PDF = re.compile(rb"(?:\xef\xbb\xbf)?\s{0,1000}%PDF-")
# What may be an envelope: a SEQUENCE, as bytes or in base64.
_ENVELOPE = re.compile(rb"\x30[\x80-\x84]|(?:\xef\xbb\xbf)?\s{0,1000}(?:-----BEGIN |MI[A-T])")


def is_pdf(content: bytes) -> bool:
    return bool(_PDF.match(content))


def unwrapped(stream: IO[bytes]) -> bytes:
    """The innermost document. No signature is checked: that is for the page that verifies."""
    content = stream.read(limits.FILE_BYTES + 1)
    if not (is_pdf(content) or _ENVELOPE.match(content)):
        return content
    content = within(content + stream.read(REPORT_BYTES), REPORT_BYTES)
    if is_pdf(content):
        return content
    try:
        for envelope in nested(content):
            content = envelope.content or b""
    except InvalidInput:
        raise
    except ValueError as error:
        raise InvalidInput(Problem((), "signed_file_damaged")) from error
    return content


def within(content: bytes, limit: int) -> bytes:
    if len(content) > limit:
        raise InvalidInput(Problem((), "file_too_large", {"limit": limit // 1024**2}))
    return content
