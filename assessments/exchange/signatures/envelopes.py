"""CMS envelopes (.p7m) as signing tools write them: DER, BER or base64, one inside another."""

import base64
import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass

from assessments.exchange.signatures.ber import Outline
from assessments.exchange.signatures.outcome import refusal

MAX_NESTING = 8
# A SEQUENCE of any length that opens with the identifier of SignedData, 1.2.840.113549.1.7.2.
_SIGNED_DATA = re.compile(rb"\x30.{1,9}\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02", re.DOTALL)
_ARMOUR = re.compile(rb"-----BEGIN [A-Z0-9 #]{1,40}-----")
_CERTIFICATES = 0xA0
_SET = b"\x31"


@dataclass(frozen=True)
class Envelope:
    """The parts of a SignedData. All but the content are still encoded."""

    content_type: bytes
    content: bytes | None
    certificates: bytes
    signer_infos: bytes


def nested(data: bytes) -> Iterator[Envelope]:
    """Each envelope around a document, from the outermost. Other files have none."""
    depth = 0
    while binary := _binary(data):
        depth += 1
        if depth > MAX_NESTING:
            raise refusal("signed_file_too_intricate")
        envelope = opened(binary)
        if envelope.signer_infos in (_SET + b"\0", _SET + b"\x80\0\0"):
            raise refusal("not_signed")
        if envelope.content is None:
            raise refusal("signature_detached")
        yield envelope
        data = envelope.content


def opened(data: bytes) -> Envelope:
    """Raises `ValueError` unless the data starts with a SignedData. Padding may follow it."""
    if not _SIGNED_DATA.match(data):
        raise ValueError("This is not a SignedData.")
    outline = Outline(data)
    _, wrapper = outline.children(outline.root)
    (signed_data,) = outline.children(wrapper)
    _, _, encapsulated, *optional, signer_infos = outline.children(signed_data)
    content_type, *holder = outline.children(encapsulated)
    content = None
    if holder:
        (octets,) = outline.children(holder[0])
        content = outline.octets(octets)
    certificates = next((outline.raw(e)[1:] for e in optional if e.tag == _CERTIFICATES), b"\0")
    return Envelope(
        outline.raw(content_type), content, _SET + certificates, outline.raw(signer_infos)
    )


def _binary(data: bytes) -> bytes | None:
    if _SIGNED_DATA.match(data):
        return data
    text = data.removeprefix(codecs.BOM_UTF8).lstrip()
    if armour := _ARMOUR.match(text):
        text = text[armour.end() :].partition(b"-----")[0]
    opening = re.match(rb"[A-Za-z0-9+/]{32}", b"".join(text[:100].split()))
    if not opening or not _SIGNED_DATA.match(base64.b64decode(opening[0])):
        return None
    return base64.b64decode(text + b"==")  # Some tools leave the padding out.
