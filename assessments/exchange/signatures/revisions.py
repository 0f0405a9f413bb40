"""Where the revisions of a PDF end. Each update is appended, so each revision is a prefix."""

import re
from collections.abc import Iterator

MAX_REVISIONS = 64
_END = re.compile(rb"startxref\s{1,8}(\d{1,12})\s{1,8}%%EOF(?:\r\n|\r|\n)?")
# iText writes its name in a comment there.
_CLOSING = re.compile(rb"(?:endobj\s*+)?(?:%[^\r\n]{0,200}+\s++){0,4}" + _END.pattern)
_TABLE = re.compile(rb"\s{0,8}(?:xref|\d+\s+\d+\s+obj)")
_PADDING = b"\0\t\n\f\r "


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


def ends(content: bytes) -> Iterator[int]:
    return (match.end() for match in _END.finditer(content))


def last_table(content: bytes) -> int | None:
    """The offset of the cross-reference table that the bytes close with, if they close with one."""
    closing = content.rstrip(_PADDING)[-64:]
    match = _END.fullmatch(closing, max(closing.rfind(b"startxref"), 0))
    return int(match[1]) if match else None


def only_closes(tail: bytes) -> bool:
    """Whether the bytes after the last cross-reference table hold no further object."""
    return bool(_CLOSING.fullmatch(tail.strip(_PADDING)))


def starts_table(content: bytes, offset: int) -> bool:
    """A viewer that finds no table where one is declared repairs the file in its own way."""
    return bool(_TABLE.match(content, offset))
