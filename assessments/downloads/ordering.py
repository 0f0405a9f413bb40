"""Asking for a file, making it, and letting it go. The caller checks access, at every request."""

import hashlib
import json
from collections.abc import Callable, Iterable
from datetime import timedelta
from functools import partial
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple
from uuid import UUID

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import IntegrityError, transaction

from assessments.downloads.models import Download, stored_name
from polveri import __version__, clock
from polveri.accounts.models import User
from polveri.jobs import queue
from polveri.jobs.kinds import KINDS, Kind, Progress
from polveri.jobs.models import UNDER_WAY, Job

KEPT = timedelta(days=1)
Maker = Callable[[Download, Progress], bytes | Iterable[bytes]]


class Order(NamedTuple):
    """`matter` is JSON. Equal orders give the same file, so it must hold whatever may change."""

    kind: str
    name: str
    dossier: UUID | None
    matter: dict[str, Any]
    queue: str = Job.Queue.SHORT

    @property
    def digest(self) -> str:
        whole = [__version__, self.kind, self.name, str(self.dossier), self.matter]
        return hashlib.sha256(json.dumps(whole, sort_keys=True).encode()).hexdigest()


def register(kind: str, maker: Maker) -> None:
    KINDS[kind] = Kind(partial(_make, maker))


def found(user: User, order: Order) -> Download | None:
    own = Download.objects.filter(user=user, digest=order.digest)
    return own.select_related("job").defer("matter").first()


def ask(user: User, order: Order, *, stops_earlier: bool) -> Download:
    """A second request joins the first, and retries it if it failed.

    The file of an earlier revision goes. With `stops_earlier`, it does even while it is being made.
    """
    row = found(user, order)
    if row and row.job.state == Job.State.DONE and not default_storage.exists(stored_name(row)):
        row.delete()
    elif row:
        if row.job.state == Job.State.FAILED:
            queue.retry(row.job, user)
        return row
    earlier = Download.objects.filter(user=user, dossier=order.dossier, job__kind=order.kind)
    earlier = earlier.filter(name=order.name).exclude(digest=order.digest)
    earlier.exclude(job__state__in=() if stops_earlier else UNDER_WAY).delete()
    try:
        with transaction.atomic():
            job = queue.enqueue(order.kind, user, order.queue)
            fields = {"name": order.name, "matter": order.matter, "digest": order.digest}
            return Download.objects.create(user=user, dossier_id=order.dossier, job=job, **fields)
    except IntegrityError:
        if row := found(user, order):  # Another request came at the same moment.
            return row
        raise


def opened(row: Download) -> IO[bytes] | None:
    """Once its job is done. None if a later request has just replaced it."""
    try:
        return default_storage.open(stored_name(row))
    except FileNotFoundError:
        return None


def _make(maker: Maker, job: Job, progress: Progress) -> None:
    rows = Download.objects.filter(job=job)
    if not (row := rows.first()):
        return
    made = maker(row, progress)
    with TemporaryFile() as whole:
        whole.writelines([made] if isinstance(made, bytes) else made)
        row.file.save("file", File(whole), save=False)
    if not rows.update(file=row.file.name):  # It was deleted meanwhile.
        row.file.delete(save=False)


def discard_old() -> None:
    ended = Download.objects.exclude(job__state__in=UNDER_WAY).defer("matter")
    ended.exclude(clock.recent("job__seen_at", KEPT)).delete()
