"""The check of a signed copy, as the program of a child process. It answers in JSON."""

import json
import logging
from dataclasses import asdict
from pathlib import Path
from typing import IO, Any

from asn1crypto import x509
from pyhanko.pdf_utils.misc import PdfDecodeLimitError

from assessments.exchange.signatures import envelopes, pades, revisions
from assessments.exchange.signatures.integrity import Signature, verified
from assessments.exchange.signatures.outcome import Signer, refusal
from assessments.exchange.signatures.signers import certificates_in, described
from assessments.services.problems import InvalidInput


def main(output: IO[bytes], signed: str, original: str, *anchors: str) -> None:
    """The arguments are files' names. The answer's `unread` are the anchors with no certificate."""
    logging.disable()  # pyHanko logs each oddity of a damaged file, and nobody would read it.
    found = {name: certificates_in(Path(name).read_bytes()) for name in anchors}
    roots = [root for each in found.values() for root in each]
    answer: dict[str, Any] = {"unread": [name for name in anchors if not found[name]]}
    try:
        signers = signers_of(Path(signed).read_bytes(), Path(original).read_bytes(), roots)
        answer["signers"] = [asdict(each) for each in signers]
    except InvalidInput as error:
        answer |= {"code": error.problems[0].code, "params": error.problems[0].params}
    output.write(json.dumps(answer).encode())


def signers_of(content: bytes, original: bytes, roots: list[x509.Certificate]) -> list[Signer]:
    """Nothing here bounds the work: an upload must come through `check_signed`."""
    try:
        return [described(signature, roots) for signature in _signatures(content, original)]
    except InvalidInput:
        raise
    except Exception as error:  # A damaged file makes the parsers raise errors of every type.
        code = "signed_file_too_intricate" if _is_a_limit(error) else "signed_file_damaged"
        raise refusal(code) from error


def _is_a_limit(error: BaseException | None) -> bool:
    """The parsers wrap one error in another."""
    while error and not isinstance(error, MemoryError | PdfDecodeLimitError):
        error = error.__context__
    return error is not None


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
