"""From the bytes of a text file to its text, however an editor saved it."""

import codecs
import json
import re
from collections.abc import Iterator
from io import BytesIO, TextIOWrapper

from assessments.services.problems import InvalidInput, Problem

# What Italian text holds beyond ASCII. In another legacy code page these bytes mean other things.
_ITALIAN = re.compile(r"[^\x00-\x7fàèéìòùÀÈÉÌÒÙ°²³µ§«»‘’“”–—…€·×±Øø\xa0]")
_UNLIKELY = re.compile(r"[A-Za-z][…§µ·][A-Za-z]|[A-Za-z]…[ ,.]")
_LONGEST_LINE = 20_000  # A longer one comes in pieces, so that its cells never fill the memory.


def decode(content: bytes) -> str:
    """Unicode is known by its mark or its zero bytes; Windows-1252 only if it reads as Italian."""
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
    if encoding == "utf-8":
        text = codecs.decode(content, "cp1252", "replace")
        if not (odd := _ITALIAN.search(text) or _UNLIKELY.search(text)):
            return text
        line = text.count("\n", 0, odd.start()) + 1
    raise InvalidInput(Problem((), "encoding", {"line": line}))


def lines_of(content: bytes) -> Iterator[str]:
    """The lines of a table of numbers, where an unclear letter in a title changes no figure."""
    encoding: str = json.detect_encoding(content)
    if encoding == "utf-8":
        try:  # The titles are at the top. A letter that the cut splits is no error.
            codecs.getincrementaldecoder(encoding)().decode(content[:1_000_000])
        except UnicodeDecodeError:
            encoding = "cp1252"
    text = TextIOWrapper(BytesIO(content), encoding, "replace")
    while line := text.readline(_LONGEST_LINE):
        yield line.lstrip("\ufeff")
