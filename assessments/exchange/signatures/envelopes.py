"""CMS envelopes (.p7m) as signing tools write them: DER, BER or base64, one inside another."""

import base64
import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass

from assessments.exchange.signatures.outcome import refusal

MAX_NESTING = 8
_MAX_ELEMENTS, _MAX_DEPTH = 120_000, 32
# A SEQUENCE of any length that opens with the identifier of SignedData, 1.2.840.113549.1.7.2.
_SIGNED_DATA = re.compile(rb"\x30.{1,9}\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02", re.DOTALL)
_ARMOUR = re.compile(rb"-----BEGIN [A-Z0-9 #]{1,40}-----")
_CONSTRUCTED = 0x20
_OCTET_STRING = 0x04
_INDEFINITE = 0x80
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
    outline = _Outline(data)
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


@dataclass(frozen=True, slots=True)
class _Element:
    tag: int
    start: int
    body: int
    end: int
    # Only an indefinite length needs its children read in advance, to find where it ends.
    children: "list[_Element] | None" = None


class _Outline:
    """The outline of BER data, read in bounded time. Raises `ValueError` if it is malformed.

    Signing tools stream a document in thousands of chunks of indefinite total length. asn1crypto
    scans them again at each level and joins them in quadratic time, so it gets only small parts.
    """

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._budget = _MAX_ELEMENTS
        self.root = self._read(0, len(data), 0)

    def raw(self, element: _Element) -> bytes:
        return self._data[element.start : element.end]

    def children(self, parent: _Element) -> list[_Element]:
        if parent.children is not None:
            return parent.children
        if not parent.tag & _CONSTRUCTED:
            raise ValueError("A constructed element is expected.")
        found, position = [], parent.body
        while position < parent.end:
            found.append(self._read(position, parent.end, 0))
            position = found[-1].end
        return found

    def octets(self, element: _Element, depth: int = 0) -> bytes:
        if element.tag == _OCTET_STRING:
            return self._data[element.body : element.end]
        if element.tag != _OCTET_STRING | _CONSTRUCTED or depth > 2:
            raise ValueError("An octet string is expected.")
        return b"".join(self.octets(chunk, depth + 1) for chunk in self.children(element))

    def _read(self, start: int, limit: int, depth: int) -> _Element:
        self._budget -= 1
        if self._budget < 0 or depth > _MAX_DEPTH:
            raise refusal("signed_file_too_intricate")
        if start + 2 > limit:
            raise ValueError("The data is cut short.")
        tag, length, body = self._data[start], self._data[start + 1], start + 2
        if length == _INDEFINITE:
            if not tag & _CONSTRUCTED:
                raise ValueError("A primitive element needs a length.")
            children, position = [], body
            while not self._data.startswith(b"\0\0", position, limit):
                children.append(self._read(position, limit, depth + 1))
                position = children[-1].end
            return _Element(tag, start, body, position + 2, children)
        if length > _INDEFINITE:
            body += length - _INDEFINITE
            length = int.from_bytes(self._data[start + 2 : body])
        if body + length > limit:
            raise ValueError("The data is cut short.")
        return _Element(tag, start, body, body + length)
