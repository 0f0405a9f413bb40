"""The backup file: a ZIP whose manifest gives the SHA-256 of every other member."""

import hashlib
import zlib
from collections.abc import Iterable
from datetime import datetime
from pathlib import PurePosixPath
from typing import Literal
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from pydantic import BaseModel, ValidationError

MANIFEST = "manifest.json"
KEY = "secret-key"
FILES = "files/"
TABLES = "tables/"
VERSION = 1
NEWER = "It was made by a newer release of Polveri. Install that release, or a later one."


class Unusable(Exception):
    """Its text tells the operator why nothing was done."""


class Manifest(BaseModel):
    """`migrations` describe the tables. `missing` are files that the installation had lost."""

    format: Literal["polveri-backup"]
    version: int
    release: str
    made_at: datetime
    migrations: list[tuple[str, str]]
    sha256: dict[str, str]
    missing: list[str]

    @property
    def files(self) -> list[str]:
        return [name.removeprefix(FILES) for name in self.sha256 if name.startswith(FILES)]


def write_member(archive: ZipFile, name: str, chunks: Iterable[bytes]) -> str:
    member = ZipInfo(name, datetime.now().timetuple()[:6])
    # Stored files are mostly PDFs and pictures, which do not shrink.
    member.compress_type = ZIP_STORED if name.startswith(FILES) else ZIP_DEFLATED
    member.external_attr = 0o600 << 16
    digest = hashlib.sha256()
    with archive.open(member, "w", force_zip64=True) as stream:
        for chunk in chunks:
            digest.update(chunk)
            stream.write(chunk)
    return digest.hexdigest()


def checked_manifest(archive: ZipFile) -> Manifest:
    """Reads the whole file, so that a damaged backup is refused before anything is changed."""
    try:
        manifest = Manifest.model_validate_json(archive.read(MANIFEST))
    except (KeyError, ValidationError, BadZipFile, zlib.error):
        raise Unusable("It is not a Polveri backup, or its manifest is damaged.") from None
    if manifest.version > VERSION:
        raise Unusable(NEWER)
    for name in sorted({KEY, *manifest.sha256}):
        path = PurePosixPath(name.removeprefix(FILES))
        is_inside = not path.is_absolute() and ".." not in path.parts
        if not is_inside or _sha256(archive, name) != manifest.sha256.get(name):
            raise Unusable(f"It is damaged, at {name}.")
    return manifest


def _sha256(archive: ZipFile, name: str) -> str:
    digest = hashlib.sha256()
    try:
        with archive.open(name) as stream:
            while chunk := stream.read(1 << 20):
                digest.update(chunk)
    except (KeyError, BadZipFile, zlib.error, EOFError):
        return "unreadable"
    return digest.hexdigest()
