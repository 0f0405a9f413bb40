"""What `/healthz` says. Its checks have threads and connections of their own."""

import errno
import shutil
import socket
import tempfile
import threading
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.db.backends.signals import connection_created
from django.test import Client
from django.utils import timezone
from kombu import Connection

from polveri import environment
from polveri.celery import app
from polveri.inbox.models import Message
from polveri.jobs.models import Job
from polveri.operations import health
from polveri.operations.models import Tally
from tests.support.bucket import bucket_server

pytestmark = pytest.mark.django_db
FOLDERS = ("data folder", "stored files", "temporary folder")


@pytest.fixture(autouse=True)
def _afresh(monkeypatch):
    monkeypatch.setattr(health, "_ANSWER_WITHIN_S", 120)
    health._checks.cache_clear()
    yield
    health._checks.cache_clear()


def asked():
    response = Client().get("/healthz")
    return response.status_code, *response.text.splitlines()


def test_a_healthy_site_says_ok_and_nothing_is_left_behind(settings):
    assert asked() == (200, "ok")
    assert not Tally.objects.exists()
    assert not [each for each in settings.MEDIA_ROOT.iterdir() if each.is_file()]


@pytest.mark.parametrize(
    ("number", "words"),
    [
        (errno.ENOSPC, "the disk is full"),
        (errno.EDQUOT, "the disk is full"),
        (errno.EROFS, "the disk is read-only"),
        (errno.EACCES, "cannot be written"),
    ],
)
def test_a_disk_that_refuses_is_named_and_its_path_is_not(monkeypatch, number, words):
    def refuse(dir):
        raise OSError(number, "No", str(dir))

    with monkeypatch.context() as patch:
        patch.setattr(tempfile, "TemporaryFile", refuse)
        assert asked() == (503, *(f"{each}: {words}" for each in FOLDERS))
    assert asked() == (200, "ok")


@pytest.mark.parametrize(
    ("free_mb", "status", "words"), [(1, 503, "full"), (99, 200, "nearly full")]
)
def test_a_disk_with_little_room(monkeypatch, free_mb, status, words):
    disk = SimpleNamespace(total=10**11, free=free_mb << 20)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: disk)
    assert asked() == (status, *(f"{each}: the disk is {words}" for each in FOLDERS))


def test_a_disk_that_hangs_holds_one_thread_and_no_request(monkeypatch, settings):
    freed, looks, usage = threading.Event(), [], shutil.disk_usage

    def hang(path):
        if path == settings.MEDIA_ROOT:
            looks.append(freed.wait)
            freed.wait()
        return usage(path)

    monkeypatch.setattr(shutil, "disk_usage", hang)
    monkeypatch.setattr(health, "_ANSWER_WITHIN_S", 3)
    try:
        for status, *lines in (asked(), asked()):
            assert status == 503 and "stored files: does not answer" in lines
    finally:
        freed.set()
    assert len(looks) == 1


def test_a_database_that_lacks_a_migration(monkeypatch):
    later = health._migrations() | {("jobs", "9999_later")}
    monkeypatch.setattr(health, "_migrations", lambda: later)
    assert asked() == (503, "database: is not migrated")


def test_a_database_that_can_only_be_read():
    def only_read(connection, **_):
        statements = {
            "sqlite": "PRAGMA query_only = ON",
            "postgresql": "SET default_transaction_read_only = on",
        }
        connection.cursor().execute(statements[connection.vendor])

    connection_created.connect(only_read)
    try:
        assert asked() == (503, "database: cannot be written")
    finally:
        connection_created.disconnect(only_read)


@pytest.mark.parametrize(
    ("key", "answer"), [(None, (200, "ok")), ("wrong", (503, "stored files: cannot be written"))]
)
def test_a_bucket(monkeypatch, settings, key, answer):
    with bucket_server() as server:
        for each in (server.variables | ({"POLVERI_S3_ACCESS_KEY": key} if key else {})).items():
            monkeypatch.setenv(*each)
        settings.STORAGES = settings.STORAGES | {"default": environment.bucket()}
        assert asked() == answer
        assert not server.objects


def test_redis_is_only_named_since_pages_work_without_it(monkeypatch, settings):
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        url = settings.CELERY_BROKER_URL = f"redis://127.0.0.1:{unanswered.getsockname()[1]}"
        monkeypatch.setattr(app, "connection_for_write", lambda **more: Connection(url, **more))
        assert asked() == (200, "redis: does not answer")


def test_jobs_that_nobody_takes_and_mail_that_does_not_leave():
    """Asked directly: another connection would not see the test's rows."""
    long_ago = timezone.now() - timedelta(hours=2)
    job = Job.objects.create(kind="mail")
    assert health._jobs() is None
    Job.objects.update(due_at=long_ago)
    assert health._jobs() == ("no worker takes them", False)
    Job.objects.create(kind="report", state="running", queue="long")
    assert health._jobs() == ("no worker takes them", False)
    Job.objects.create(kind="report", state="running")
    assert health._jobs() is None
    Message.objects.create(subjects={}, bodies={}, job=job, created_at=long_ago)
    assert health._jobs() == ("mail has waited for over an hour", False)
