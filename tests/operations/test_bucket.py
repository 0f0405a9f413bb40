"""Stored files on S3, against a stand-in."""

import io
import socket
from zipfile import ZipFile

import pytest
from botocore.config import Config
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command

from assessments.drafts.dossiers import duplicate_dossier
from polveri import environment
from polveri.operations.bucket import BucketStorage
from polveri.outages.causes import is_outage
from tests.support.backups import BACKUPS, WHOLE, assert_of_one_moment, restored
from tests.support.bucket import PREFIX, bucket_server
from tests.support.pages import attach, download


@pytest.fixture
def bucket(monkeypatch, settings):
    with bucket_server() as server:
        for each in server.variables.items():
            monkeypatch.setenv(*each)
        settings.STORAGES = settings.STORAGES | {"default": environment.bucket()}
        yield server


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("POLVERI_S3_ACCESS_KEY", ""),
        ("POLVERI_S3_SECRET_KEY", ""),
        ("POLVERI_S3_URL", "s3://polveri/files"),
        ("POLVERI_S3_URL", "https://s3.example.org"),
        ("POLVERI_S3_URL", "https://key:secret@s3.example.org/polveri"),
    ],
)
def test_it_needs_a_whole_address_and_both_keys(bucket, monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(SystemExit, match=f"^{name}: "):
        environment.bucket()


def test_a_case_from_attachment_to_verification(db, bucket, filing, client, owner):
    large = bytes(range(256)) * 20_000  # More than is held in memory.
    attach(filing.opened, "rilievo.pdf", large, kind="data_sheet")
    attachment = filing.dossier.attachments.get()
    assert bucket.objects == {f"{PREFIX}/{attachment.file.name}": large}
    assert download(client, attachment).getvalue() == large
    copy = duplicate_dossier(filing.dossier, owner, "Copia")
    assert download(client, copy.attachments.get()).getvalue() == large

    filing.submit()
    url = f"{filing.opened.url}versions/{filing.case.version.number}/package/"
    with ZipFile(io.BytesIO(client.get(url).getvalue())) as package:
        assert large in map(package.read, package.namelist())
    call_command("verify", stdout=io.StringIO())

    del bucket.objects[f"{PREFIX}/frozen/{attachment.sha256[:2]}/{attachment.sha256}"]
    with pytest.raises(CommandError, match="Not everything"):
        call_command("verify", stdout=io.StringIO())


def test_a_backup_is_restored_into_it_verified_and_made_from_it(bucket, tmp_path):
    assert restored(BACKUPS[0], tmp_path) == WHOLE
    assert not (tmp_path / "data" / "files").exists()
    with ZipFile(BACKUPS[0]) as then, ZipFile(tmp_path / "quiet.zip") as now:
        files = [
            {name: each.read(name) for name in each.namelist() if name.startswith("files/")}
            for each in (then, now)
        ]
    assert files[0] == files[1] != {}
    assert_of_one_moment(tmp_path / "busy.zip")


def test_an_absent_file_is_no_outage(bucket):
    with pytest.raises(FileNotFoundError):
        default_storage.open("absent")
    assert default_storage.connection.meta.client._get_credentials().method == "explicit"


@pytest.mark.parametrize("fault", ["bucket_name", "access_key", "endpoint_url"])
def test_a_wrong_or_absent_store_is_an_outage_and_no_lost_file(bucket, fault):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        wrong = f"http://127.0.0.1:{deaf.getsockname()[1]}" if fault == "endpoint_url" else "wrong"
        storage = BucketStorage(**environment.bucket()["OPTIONS"] | {fault: wrong})
        once = Config(retries={"total_max_attempts": 1})
        storage.client_config = storage.client_config.merge(once)
        for attempt in (storage.open, lambda name: storage.save(name, ContentFile(b"x"))):
            with pytest.raises(OSError, match="The store") as raised:
                attempt("file")
            assert is_outage(raised.value)
