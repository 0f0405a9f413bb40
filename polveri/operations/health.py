"""What is wrong with this server, in fixed words: anyone may ask.

Each check runs in a thread of its own, and never twice at once. So a disk or a server that hangs
holds one such thread, and no request for long.
"""

import errno
import logging
import shutil
import tempfile
import threading
import time
import uuid
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import timedelta
from functools import cache
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage, default_storage
from django.db import DatabaseError, connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from polveri.inbox.models import Message
from polveri.jobs.models import Job
from polveri.operations.models import Tally
from polveri.outages.disk import UNFINISHED

_ANSWER_WITHIN_S = 3
_FULL_BYTES, _NEARLY_FULL_BYTES = 5 << 20, 200 << 20  # The second is two of the largest uploads.
_WORKERS_IDLE, _MAIL_LATE = timedelta(minutes=5), timedelta(hours=1)
_IMPATIENT = {"max_retries": 0, "socket_connect_timeout": 2, "socket_timeout": 2}
_NO_ANSWER, _NO_WRITE = "does not answer", "cannot be written"

logger = logging.getLogger(__name__)


class Trouble(NamedTuple):
    words: str
    is_fatal: bool = True  # The server cannot keep what people send it.


@dataclass
class _Check:
    part: str
    look: Callable[[], Trouble | None]
    failure: Trouble  # If it raises, or hangs.
    hangs_after_s: float = _ANSWER_WITHIN_S
    good_for_s: float = 0
    found: Trouble | None = None
    began: float = 0
    thread: threading.Thread | None = None
    lock: threading.Lock = field(default_factory=threading.Lock)

    def begin(self) -> None:
        with self.lock:
            is_good = not self.found and time.monotonic() - self.began < self.good_for_s
            if not (self.thread and (self.thread.is_alive() or is_good)):
                self.began = time.monotonic()
                self.thread = threading.Thread(target=self._run, daemon=True)
                self.thread.start()

    def outcome(self) -> Trouble | None:
        with self.lock:
            thread, began = self.thread, self.began
        assert thread
        thread.join(max(0, began + _ANSWER_WITHIN_S - time.monotonic()))
        if not thread.is_alive():
            return self.found
        if time.monotonic() - began >= self.hangs_after_s:
            return self.failure._replace(words=_NO_ANSWER)
        return self.found or Trouble("is slow", is_fatal=False)

    def _run(self) -> None:
        try:
            self.found = self.look()
        except Exception as error:
            if self.found != self.failure:
                # Production withholds an error's words, and logs its code instead.
                logger.warning("A health check failed: %s", error, exc_info=settings.PRODUCTION)
            self.found = self.failure
        finally:
            connection.close()


def troubles() -> dict[str, Trouble]:
    """The first of each part."""
    checks, found = _checks(), dict[str, Trouble]()
    for check in checks:
        check.begin()
    for check in checks:
        if trouble := check.outcome():
            found.setdefault(check.part, trouble)
    if "database" in found:
        found.pop("jobs", None)  # They are its rows.
    return found


def in_lines(found: dict[str, Trouble]) -> list[str]:
    return [f"{part}: {trouble.words}" for part, trouble in found.items()]


@cache
def _checks() -> list[_Check]:
    silent, unwritable = Trouble(_NO_ANSWER), Trouble(_NO_WRITE)
    if isinstance(default_storage, FileSystemStorage):
        files = _Check("stored files", lambda: _folder(settings.MEDIA_ROOT), unwritable)
    else:
        files = _Check("stored files", _bucket, unwritable, hangs_after_s=10, good_for_s=30)
    checks = [
        _Check("database", _database_answers, silent),
        # A write may wait its turn behind a large dossier's.
        _Check("database", _database_takes_writes, unwritable, hangs_after_s=30),
        _Check("data folder", lambda: _folder(settings.DATA_DIR), unwritable),
        files,
        _Check("temporary folder", lambda: _folder(Path(tempfile.gettempdir())), unwritable),
        _Check("jobs", _jobs, Trouble("cannot be checked", is_fatal=False), good_for_s=10),
    ]
    if getattr(settings, "CELERY_BROKER_URL", None):
        checks.append(_Check("redis", _redis, silent._replace(is_fatal=False)))
    return checks


def _database_answers() -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")


def is_migrated() -> bool:
    return _migrations() <= MigrationRecorder(connection).applied_migrations().keys()


@cache
def _migrations() -> set[tuple[str, str]]:
    return set(MigrationLoader(None).graph.leaf_nodes())


def _database_takes_writes() -> Trouble | None:
    if not is_migrated():
        return Trouble("is not migrated")
    try:
        with transaction.atomic():
            Tally.objects.create(series=uuid.uuid4().hex, value=0)
            transaction.set_rollback(True)
    except DatabaseError as error:
        if getattr(error.__cause__, "sqlite_errorname", "").startswith("SQLITE_LOCKED"):
            return None  # Only by this very process, in a database that is in memory.
        raise
    return None


def _folder(path: Path) -> Trouble | None:
    try:
        path.mkdir(exist_ok=True)
        with tempfile.TemporaryFile(dir=path) as file:
            file.write(bytes(4096))
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            return Trouble("the disk is full")
        if error.errno == errno.EROFS:
            return Trouble("the disk is read-only")
        raise
    disk = shutil.disk_usage(path)
    if not disk.total:  # Some network disks tell no size.
        return None
    if disk.free < _FULL_BYTES:
        return Trouble("the disk is full")
    if disk.free < min(_NEARLY_FULL_BYTES, disk.total / 2):
        return Trouble("the disk is nearly full", is_fatal=False)
    return None


def _bucket() -> None:
    default_storage.delete(default_storage.save(f"{UNFINISHED}/health", ContentFile(b"ok")))


def _redis() -> None:
    from polveri.celery import app

    with app.connection_for_write(transport_options=_IMPATIENT) as broker:
        broker.ensure_connection(max_retries=0)


def _jobs() -> Trouble | None:
    now = timezone.now()
    is_waiting = Job.objects.filter(state=Job.State.QUEUED, due_at__lt=now - _WORKERS_IDLE)
    is_worked_on = Job.objects.filter(state=Job.State.RUNNING, seen_at__gt=now - _WORKERS_IDLE)
    if is_waiting.exclude(queue__in=is_worked_on.values("queue")).exists():
        return Trouble("no worker takes them", is_fatal=False)
    unsent = Message.objects.filter(job__state=Job.State.QUEUED, sent_at=None)
    if unsent.filter(created_at__lt=now - _MAIL_LATE).exists():
        return Trouble("mail has waited for over an hour", is_fatal=False)
    return None
