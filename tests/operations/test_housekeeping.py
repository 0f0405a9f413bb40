import os
from datetime import timedelta

import pytest
from celery import Celery
from django.contrib.sessions.models import Session
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone

from assessments.drafts.uploads import keep_upload
from assessments.inventory.models import Export
from assessments.models import Upload
from polveri.inbox.models import Message
from polveri.inbox.sending import tell
from polveri.jobs.models import Job
from polveri.operations.housekeeping import keep_house
from polveri.operations.models import Cached, Tally
from polveri.operations.scheduling import Scheduler
from polveri.organisations.models import Invitation
from polveri.throttling.models import Window

pytestmark = pytest.mark.django_db


def days_ago(days):
    return timezone.now() - timedelta(days)


def test_what_has_expired_goes_and_the_rest_stays(blank):
    firm = blank.row.organisation
    Session.objects.all().delete()
    for name, end in (("old", days_ago(0.01)), ("new", days_ago(-0.01))):
        Session.objects.create(pk=name, expire_date=end)
        Cached.objects.create(pk=name, expires=end)
        Window.objects.create(pk=name, ends_at=end)
        firm.invitations.create(email=name, token_sha256=name, manages=False, expires_at=end)
    keep_house()
    for model in (Session, Cached, Window, Invitation):
        assert list(map(str, model.objects.all())) == ["new"]
    assert Tally.objects.get(series="housekeeping").value > days_ago(1).timestamp()


def test_old_files_go_with_their_rows(blank, owner, django_capture_on_commit_callbacks):
    names = {}
    for days in (1, 3):
        upload = keep_upload(blank.row, ContentFile(b"x", "meteo.csv"))
        Upload.objects.filter(pk=upload.pk).update(created_at=days_ago(days))
        names[days] = upload.file.name
    for days in (6, 8):
        job = Job.objects.create(kind="inventory_export", state="done")
        Job.objects.filter(pk=job.pk).update(created_at=days_ago(days))
        export = Export(job=job, user=owner, query={}, format="zip")
        export.file.save(f"{job.pk}.zip", ContentFile(b"x"))
        names[days] = export.file.name
    with django_capture_on_commit_callbacks(execute=True):
        keep_house()
    assert [days for days, name in names.items() if default_storage.exists(name)] == [1, 6]
    assert (Upload.objects.get().file.name, Export.objects.get().file.name) == (names[1], names[6])


def test_a_message_outlasts_its_job_and_other_jobs_stay(owner):
    tell(owner, lambda: ("Subject", "Body"), "/")
    Job.objects.update(state="done")
    kept = [
        Job.objects.create(kind=k, state=s) for k, s in [("mail", "failed"), ("report", "done")]
    ]
    Job.objects.update(created_at=days_ago(31))
    keep_house()
    assert set(Job.objects.all()) == set(kept)
    assert Message.objects.get().job is None


def test_old_files_leave_the_local_cache(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    (folder := tmp_path / "cache").mkdir()
    for days in (2, 4):
        (file := folder / f"{days}.djcache").touch()
        os.utime(file, (days_ago(days).timestamp(),) * 2)
    keep_house()
    assert [file.name for file in folder.iterdir()] == ["2.djcache"]


def test_a_failing_chore_stops_no_other_but_shows(settings, caplog):
    settings.CHORES = ["os.getenv", *settings.CHORES]  # It lacks an argument.
    Window.objects.create(pk="old", ends_at=days_ago(1))
    keep_house()
    assert not Window.objects.exists()
    assert not Tally.objects.exists()
    assert "A chore of the housekeeping failed." in caplog.text


def test_what_is_dated_in_the_future_goes_too(blank, settings):
    Window.objects.create(pk="ahead", ends_at=days_ago(-2))
    keep_upload(blank.row, ContentFile(b"x", "meteo.csv"))
    Upload.objects.update(created_at=days_ago(-0.1))
    (cached := settings.DATA_DIR / "cache" / "ahead.djcache").parent.mkdir(exist_ok=True)
    cached.touch()
    os.utime(cached, (0, days_ago(-0.1).timestamp()))
    keep_house()
    assert not (Window.objects.exists() or Upload.objects.exists() or cached.exists())


def test_the_scheduler_goes_on_after_the_clock_is_set_back(monkeypatch):
    app, sent = Celery(set_as_current=False), []
    app.conf.result_expires = None
    app.conf.beat_schedule = {"round": {"task": "x", "schedule": 300, "last_run_at": days_ago(1)}}
    scheduler = Scheduler(app)
    scheduler.producer = None
    monkeypatch.setattr(scheduler, "apply_entry", lambda entry, **_: sent.append(entry.name))
    for _ in range(2):
        scheduler.tick()
    assert sent == ["round"]
    earlier = timezone.now() - timedelta(hours=2)
    monkeypatch.setattr(timezone, "now", lambda: earlier)
    monkeypatch.setattr(app, "now", lambda: earlier)
    for _ in range(2):
        scheduler.tick()
    assert sent == ["round", "round"]
