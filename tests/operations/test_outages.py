"""The corners of an outage that need no server. tests/system/test_faults.py has the real ones."""

import errno
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import IntegrityError, OperationalError
from django.test import Client
from django.utils import timezone

from assessments.review import vault
from assessments.workspace.dossier import Workspace
from polveri import environment
from polveri.jobs import recovery, running
from polveri.jobs.kinds import KINDS, Kind
from polveri.jobs.models import Job
from polveri.outages.disk import DiskStorage
from tests.support.bucket import bucket_server
from tests.support.pages import Page

pytestmark = pytest.mark.django_db


def raising(error):
    def fail(*arguments, **options):
        raise error

    return fail


@pytest.fixture
def run(monkeypatch):
    """Runs a job with this handler, and gives the job as it then stands."""

    def run(handler, job=None):
        monkeypatch.setitem(KINDS, "trial", Kind(handler))
        job = job or Job.objects.create(kind="trial")
        running.run(str(job.pk))
        return Job.objects.get(pk=job.pk)

    return run


def test_a_file_has_no_name_until_it_is_whole(tmp_path):
    storage, seen = DiskStorage(location=tmp_path), []

    class Watched(ContentFile):
        def chunks(self):
            yield b"first half, "
            seen.append((storage.listdir(""), storage.listdir("a")))
            yield b"second half"

    assert storage.save("a/b", Watched(b"")) == "a/b"
    assert seen == [((["a"], []), ([], []))]
    assert (tmp_path / "a/b").read_bytes() == b"first half, second half"


def test_what_a_killed_writer_left_is_cleared_after_a_day(tmp_path):
    storage = DiskStorage(location=tmp_path)
    storage.save("a", ContentFile(b"a"))
    for name in ("old", "recent"):
        (tmp_path / ".unfinished" / name).touch()
    os.utime(tmp_path / ".unfinished/old", (0, 0))
    storage.save("b", ContentFile(b"b"))
    assert [path.name for path in (tmp_path / ".unfinished").iterdir()] == ["recent"]


def test_two_who_freeze_the_same_file_never_take_it_from_each_other(monkeypatch):
    """Both find it missing. The slower one then writes, and fails, after the other has finished."""
    content, both_looked, first_is_done = os.urandom(99), threading.Barrier(2), threading.Event()
    read, looked = vault.read, threading.local()

    def read_and_wait(digest):
        try:
            return read(digest)
        finally:
            if not vars(looked):
                looked.once = True
                if both_looked.wait(60):
                    assert first_is_done.wait(60)
                    monkeypatch.setattr(DiskStorage, "_save", raising(OSError(errno.EIO, "")))

    def keep():
        digest = vault.keep(content)
        first_is_done.set()
        return digest

    monkeypatch.setattr(vault, "read", read_and_wait)
    with ThreadPoolExecutor(2) as pool:
        writers = [pool.submit(keep) for _ in range(2)]
    (digest,) = (each.result() for each in writers if not each.exception())
    assert read(digest) == content


def test_a_damaged_frozen_file_is_mended_by_its_own_content():
    path = Path(default_storage.path(vault.stored_name(vault.keep(b"a whole report"))))
    path.write_bytes(b"a who")
    assert vault.read(vault.keep(b"a whole report")) == b"a whole report"
    assert list(path.parent.glob(f"{path.name}*")) == [path]


@pytest.mark.parametrize(
    ("error", "state"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), "queued"),
        (OperationalError("database is locked"), "queued"),
        (FileNotFoundError(errno.ENOENT, "No such file"), "failed"),
        (OSError("image file is truncated"), "failed"),
        (IntegrityError(), "failed"),
        (ZeroDivisionError(), "failed"),
    ],
)
def test_only_an_outage_postpones_a_job(run, error, state):
    job = run(raising(error))
    assert (job.state, job.failure) == (state, type(error).__name__)


def test_a_bucket_that_refuses_postpones_a_job(run, settings, monkeypatch):
    def use(variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        settings.STORAGES = settings.STORAGES | {"default": environment.bucket()}

    def freeze(job, progress):
        vault.keep(b"a report")

    with bucket_server() as bucket:
        use(bucket.variables | {"POLVERI_S3_ACCESS_KEY": "revoked"})
        job = run(freeze)
        assert (job.state, job.failure) == ("queued", "PermissionError")
        use(bucket.variables)
        Job.objects.update(due_at=timezone.now())
        assert run(freeze, job).state == "done"
        assert list(bucket.objects.values()) == [b"a report"]


def test_waits_grow_are_kept_and_end_after_five_days(run):
    away, job, waits = raising(OperationalError()), None, []
    for _ in range(9):
        job = run(away, job)
        waits.append(round((job.due_at - timezone.now()).total_seconds() / 5) * 5)
        assert run(away, job).attempts == job.attempts  # A stray copy of its message.
        Job.objects.update(due_at=timezone.now())
    assert waits == [5, 10, 20, 40, 80, 160, 320, 600, 600]
    Job.objects.update(created_at=timezone.now() - timedelta(days=5, minutes=1))
    assert run(away, job).state == "failed"


def test_a_worker_that_was_given_up_for_dead_stops_and_records_nothing(run):
    stored = []

    def slow(job, progress):
        Job.objects.update(attempts=2)  # Another worker has taken it.
        progress(50)
        stored.append(job)

    job = run(slow)
    assert (stored, job.state, job.progress) == ([], "running", 0)


def test_a_worker_is_not_given_up_for_a_silence_of_the_database(monkeypatch):
    long_ago, watch = timezone.now() - timedelta(minutes=5), recovery.Watch()
    Job.objects.create(kind="trial", state="running", seen_at=long_ago)
    with monkeypatch.context() as broken, pytest.raises(OperationalError):
        broken.setattr(Job.objects, "filter", raising(OperationalError()))
        watch.look()
    watch.look()
    assert Job.objects.get().state == "running"
    Job.objects.update(seen_at=long_ago)
    watch.look()
    assert Job.objects.get().state == "queued"


def test_a_postponed_report_says_so(example, monkeypatch):
    example.post("report/", make="")
    monkeypatch.setitem(KINDS, "report", Kind(raising(OperationalError())))
    running.run(str(Job.objects.get().pk))
    assert "will go on by itself" in example.visit("report/status/").text()


@pytest.mark.parametrize(("error", "status"), [(OperationalError(), 503), (KeyError(), 500)])
def test_only_an_outage_offers_to_send_again(example, monkeypatch, error, status):
    example.client.raise_request_exception = False
    form, title = example.visit("steps/1/"), '"><script>alert(1)</script>'
    monkeypatch.setattr(Workspace, "save", raising(error))
    page = form.send(title=title)
    assert (page.status, "Send again" in page.text()) == (status, status == 503)
    assert "<script" not in page.html
    if status == 503:
        assert page.values()["title"] == title
        assert "no-store" in page.response["Cache-Control"]


def test_a_password_never_comes_back(monkeypatch):
    client = Client(raise_request_exception=False)
    monkeypatch.setattr("django.forms.BaseForm.full_clean", raising(OperationalError()))
    typed = {"login": "a@example.org", "password": "ghiaia-e-sabbia-42"}
    page = Page(client, client.post("/accounts/login/", typed))
    assert page.status == 503
    assert "Tornare indietro" in page.text()
    assert "ghiaia" not in page.html


def test_a_file_that_cannot_be_deleted_does_not_fail_the_deletion(
    example, monkeypatch, django_capture_on_commit_callbacks
):
    row = example.row.attachments.create(position=0, name="a")
    row.file.save("a", ContentFile(b"a"))
    monkeypatch.setattr(DiskStorage, "delete", raising(OSError(errno.EROFS, "Read-only")))
    with django_capture_on_commit_callbacks(execute=True) as attempts:
        row.delete()
    assert len(attempts) == 1
    assert not example.row.attachments.exists()
