"""The outline of BER data, read in bounded time.

Signing tools stream a document in thousands of chunks of indefinite total length. asn1crypto
scans them again at each level and joins them in quadratic time, so it gets only the small parts.
"""

from dataclasses import dataclass

from assessments.exchange.signatures.outcome import refusal

_MAX_ELEMENTS = 120_000
_MAX_DEPTH = 32
_CONSTRUCTED = 0x20
_OCTET_STRING = 0x04
_INDEFINITE = 0x80


@dataclass(frozen=True, slots=True)
class Element:
    tag: int
    start: int
    body: int
    end: int
    # Only an indefinite length needs its children read in advance, to find where it ends.
    children: "list[Element] | None" = None


class Outline:
    """Raises `ValueError` where the data is malformed, and a refusal if it is too intricate."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._budget = _MAX_ELEMENTS
        self.root = self._read(0, len(data), 0)

    def raw(self, element: Element) -> bytes:
        return self._data[element.start : element.end]

    def children(self, parent: Element) -> list[Element]:
        if parent.children is not None:
            return parent.children
        if not parent.tag & _CONSTRUCTED:
            raise ValueError("A constructed element is expected.")
        found, position = [], parent.body
        while position < parent.end:
            found.append(self._read(position, parent.end, 0))
            position = found[-1].end
        return found

    def octets(self, element: Element, depth: int = 0) -> bytes:
        if element.tag == _OCTET_STRING:
            return self._data[element.body : element.end]
        if element.tag != _OCTET_STRING | _CONSTRUCTED or depth > 2:
            raise ValueError("An octet string is expected.")
        return b"".join(self.octets(chunk, depth + 1) for chunk in self.children(element))

    def _read(self, start: int, limit: int, depth: int) -> Element:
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
            return Element(tag, start, body, position + 2, children)
        if length > _INDEFINITE:
            body += length - _INDEFINITE
            length = int.from_bytes(self._data[start + 2 : body])
        if body + length > limit:
            raise ValueError("The data is cut short.")
        return Element(tag, start, body, body + length)
