"""A user's export as a ZIP, written while it is made: memory holds one file at a time."""

import logging
from collections.abc import Iterator
from io import RawIOBase
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.template.loader import render_to_string
from django.utils import timezone, translation

from assessments.downloads.models import Download
from assessments.downloads.ordering import Order
from assessments.models import Dossier
from assessments.personal_data.contents import files_of
from assessments.review import vault
from polveri.accounts.models import User
from polveri.jobs.kinds import Progress
from polveri.jobs.models import UNDER_WAY, Job

JOB_KIND = "personal_data"
_SHORT_DOSSIERS = 100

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


def order_for(user: User, language: str) -> Order:
    """It lists the dossiers, so that a copy is never given after one of them was closed to them."""
    dossiers = sorted(map(str, Dossier.objects.visible_to(user).values_list("pk", flat=True)))
    name, matter = f"polveri-{timezone.localdate()}.zip", {"language": language, "of": dossiers}
    queue = Job.Queue.SHORT if len(dossiers) <= _SHORT_DOSSIERS else Job.Queue.LONG
    return Order(JOB_KIND, name, None, matter, queue)


def forget_archives(user: User) -> None:
    """Any that is not being made: the next one must hold the data as they then are."""
    own = Download.objects.filter(user=user, job__kind=JOB_KIND)
    own.exclude(job__state__in=UNDER_WAY).delete()


def make_archive(row: Download, progress: Progress) -> Iterator[bytes]:
    """A stored file that is missing or altered is left out, and README.txt names it."""
    user, language = row.user, row.matter["language"]
    pipe, now, missing = _Pipe(), timezone.localtime(), []

    def add(name: str, content: bytes) -> None:
        info = ZipInfo(name, now.timetuple()[:6])
        info.external_attr = 0o644 << 16
        archive.writestr(info, content, ZIP_DEFLATED, compresslevel=1)

    with translation.override(language), ZipFile(pipe, "w") as archive:
        for name, file in files_of(user, progress):
            try:
                add(name, file if isinstance(file, bytes) else file())
            except (vault.Damaged, FileNotFoundError):
                logger.error("A stored file is missing or altered: run `polveri verify`.")
                missing.append(name)
            yield pipe.drained()
        context = {"person": user, "now": now, "missing": missing}
        add("README.txt", render_to_string("personal_data/readme.txt", context).encode())
    yield pipe.drained()
