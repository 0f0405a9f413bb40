"""Unpacking zip and gzip files in memory, never beyond a limit."""

import gzip
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO

from assessments.services.problems import InvalidInput, Problem

ZIP_MARK, GZIP_MARK = b"PK\x03\x04", b"\x1f\x8b"
_ENTRY_MARK = b"PK\x01\x02"
# Python cannot stop the other methods at a given size.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)


def unzip(content: bytes, *, max_members: int, max_bytes: int) -> dict[str, bytes]:
    """A zip's files by name, without folders and without the hidden files that a Mac adds.

    A name is the archive's own text, such as `../a.shp`: it must never be used as a path.
    """
    with _opened(content, max_members, max_bytes) as (archive, members):
        return {each.filename: _read(archive, each) for each in members}


def names_in(content: bytes, *, max_members: int, max_bytes: int) -> list[str]:
    """The names alone. The limits are held against what the zip declares: nothing is unpacked."""
    with _opened(content, max_members, max_bytes) as (_archive, members):
        return [each.filename for each in members]


def gunzip(content: bytes, *, max_bytes: int) -> bytes:
    try:
        with gzip.GzipFile(fileobj=BytesIO(content)) as stream:
            unpacked = stream.read(max_bytes + 1)
    except _DAMAGE:
        raise InvalidInput(Problem((), "archive_damaged")) from None
    if len(unpacked) > max_bytes:
        raise _too_large(max_bytes)
    return unpacked


@contextmanager
def _opened(
    content: bytes, max_members: int, max_bytes: int
) -> Iterator[tuple[zipfile.ZipFile, list[zipfile.ZipInfo]]]:
    too_many = Problem((), "archive_too_many", {"limit": max_members})
    if content.count(_ENTRY_MARK) > max(10 * max_members, 1000):  # Listing alone would be slow.
        raise InvalidInput(too_many)
    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            members = [each for each in archive.infolist() if _is_content(each)]
            if len(members) > max_members:
                raise InvalidInput(too_many)
            if sum(each.file_size for each in members) > max_bytes:
                raise _too_large(max_bytes)
            yield archive, members
    except InvalidInput:
        raise
    except _DAMAGE:
        raise InvalidInput(Problem((), "archive_damaged")) from None


def _is_content(member: zipfile.ZipInfo) -> bool:
    *folders, name = member.filename.replace("\\", "/").split("/")
    return name not in ("", ".DS_Store") and not name.startswith("._") and "__MACOSX" not in folders


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """No more than the declared size is unpacked. If that is a lie, the checksum fails."""
    if member.compress_type not in _METHODS:
        raise InvalidInput(Problem((), "archive_damaged"))
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)


def _too_large(max_bytes: int) -> InvalidInput:
    return InvalidInput(Problem((), "archive_too_large", {"limit": max_bytes // 1024**2}))
