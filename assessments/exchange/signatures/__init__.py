"""Whether a file is a signed copy of a report, and who signed it. Nothing is ever fetched.

The libraries behind this package are slow to load: import it where it is used.
"""

import hashlib
import logging
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path

from assessments.exchange.signatures import effort, envelopes, pades, revisions
from assessments.exchange.signatures.integrity import Signature, verified
from assessments.exchange.signatures.refusals import refusal
from assessments.exchange.signatures.signers import Signer, described
from assessments.exchange.signatures.trust import load_anchors
from assessments.services.problems import InvalidInput

__all__ = ["MAX_BYTES", "Signer", "check_signed", "unsigned_digests"]

MAX_BYTES = 50 * 1024**2
# The work allowed grows with the report, which is trusted, and not with the upload.
# A signature takes four calls a byte, and may embed a revocation list of a megabyte.
_CALLS, _CALLS_PER_BYTE = 4_000_000, 10

# pyHanko logs each oddity of a damaged file. The user gets one message instead.
logging.getLogger("pyhanko").setLevel(logging.CRITICAL)


def check_signed(content: bytes, original: bytes, anchors: Sequence[Path]) -> list[Signer]:
    """The signers of `original`, from the innermost signature outwards.

    Raises `InvalidInput` unless every signature in `content` is intact and covers `original`.
    `anchors` are the trusted authorities: PEM or DER files, or folders of them.
    """
    if len(content) > MAX_BYTES:
        raise refusal("file_too_large", limit=MAX_BYTES // 1024**2)
    roots = load_anchors(anchors)
    try:
        with effort.at_most(_CALLS + _CALLS_PER_BYTE * len(original)):
            signatures = _signatures(content, original)
        return [described(signature, roots) for signature in signatures]
    except InvalidInput:
        raise
    except Exception as error:  # A damaged file makes the parsers raise errors of every type.
        raise refusal("signed_file_damaged") from error


def unsigned_digests(content: bytes) -> list[str]:
    """The SHA-256 of each document that `content` may be a signed copy of. It proves nothing.

    Any bytes are safe here: no PDF is parsed, and no certificate is read.
    """
    if len(content) > MAX_BYTES:
        return []
    digests = []
    with suppress(ValueError):
        for envelope in envelopes.nested(content):
            content = envelope.content or b""
            digests.append(hashlib.sha256(content).hexdigest())
    if revisions.is_pdf(content):
        running, start = hashlib.sha256(), 0
        for end in islice(revisions.ends(content), revisions.MAX_REVISIONS):
            running.update(content[start:end])
            start = end
            if end < len(content):
                digests.append(running.hexdigest())
    return digests


def _signatures(content: bytes, original: bytes) -> list[Signature]:
    found: list[Signature] = []
    for envelope in envelopes.nested(content):
        content = envelope.content or b""
        found = verified(envelope, content, "cades") + found
    if content != original:
        if revisions.is_pdf(content):
            found = pades.signatures(content, original, enveloped=bool(found)) + found
        elif found:
            raise refusal("signs_another_document")
    if not found:
        raise refusal("not_signed")
    return found
