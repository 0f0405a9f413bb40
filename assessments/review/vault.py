"""Frozen files, stored under their SHA-256. None is ever deleted, and each is checked when read."""

import hashlib

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage


class Damaged(Exception):
    """A frozen file is missing, or is no longer what its record says."""


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def keep(content: bytes) -> str:
    """The storage replaces a file whole, so writers may race, and a damaged copy is mended."""
    digest = sha256(content)
    try:
        read(digest)
    except Damaged:
        default_storage.save(stored_name(digest), ContentFile(content))
        read(digest)  # No record may name a file that cannot be read back.
    return digest


def read(digest: str) -> bytes:
    try:
        with default_storage.open(stored_name(digest)) as file:
            content: bytes = file.read()
    except FileNotFoundError:
        raise Damaged(digest) from None
    if sha256(content) != digest:
        raise Damaged(digest)
    return content


def stored_name(digest: str) -> str:
    return f"frozen/{digest[:2]}/{digest}"
