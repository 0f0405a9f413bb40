"""A user's export as a ZIP, sent while it is made: memory holds one file at a time."""

import logging
from collections.abc import Iterator
from io import RawIOBase
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.template.loader import render_to_string
from django.utils import timezone, translation

from assessments.personal_data.contents import files_of
from assessments.review import vault
from polveri.accounts.models import User

logger = logging.getLogger(__name__)


class _Pipe(RawIOBase):
    def __init__(self) -> None:
        self.chunks: list[bytes] = []

    def write(self, chunk: Any) -> int:
        self.chunks.append(bytes(chunk))
        return len(chunk)

    def drained(self) -> bytes:
        chunks, self.chunks = self.chunks, []
        return b"".join(chunks)


def archive_of(user: User, language: str) -> Iterator[bytes]:
    """A stored file that is missing or altered is left out, and README.txt names it."""
    pipe, now, missing = _Pipe(), timezone.localtime(), []

    def add(name: str, content: bytes) -> None:
        info = ZipInfo(name, now.timetuple()[:6])
        info.external_attr = 0o644 << 16
        archive.writestr(info, content, ZIP_DEFLATED, compresslevel=1)

    with translation.override(language), ZipFile(pipe, "w") as archive:
        for name, file in files_of(user):
            try:
                add(name, file if isinstance(file, bytes) else file())
            except (vault.Damaged, FileNotFoundError):
                logger.error("A stored file is missing or altered: run `polveri verify`.")
                missing.append(name)
            yield pipe.drained()
        context = {"person": user, "now": now, "missing": missing}
        add("README.txt", render_to_string("personal_data/readme.txt", context).encode())
    yield pipe.drained()
