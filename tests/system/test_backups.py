"""Each release's backup in `backups/` is kept as it is, and every later release restores it."""

from zipfile import ZipFile

import pytest

from tests.support.backups import BACKUPS, WHOLE, assert_of_one_moment, restored, rows_in


@pytest.fixture(scope="module", params=BACKUPS, ids=lambda path: path.stem)
def on_sqlite(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("restored")
    return request.param, folder, restored(request.param, folder)


def test_the_first_backup_is_kept():
    assert BACKUPS[0].name == "0.1.0.zip"


def test_a_release_s_backup_is_restored_whole(on_sqlite):
    backup, folder, seen = on_sqlite
    assert seen == WHOLE
    with ZipFile(backup) as zipped:
        assert (folder / "data" / "secret-key").read_bytes() == zipped.read("secret-key")
    then, now = rows_in(backup), rows_in(folder / "quiet.zip")
    for table in ("review_version", "review_act", "audit_entry"):
        assert then[table]
        for old, new in zip(then[table], now[table], strict=True):
            assert old.items() <= new.items()
    for old, new in zip(then["assessments_dossier"], now["assessments_dossier"], strict=True):
        filled = {column: value for column, value in old.items() if value}
        assert filled.items() <= (new | new["details"]).items()


def test_a_backup_holds_one_moment_and_is_private(on_sqlite):
    backup = on_sqlite[1] / "busy.zip"
    assert_of_one_moment(backup)
    assert backup.stat().st_mode & 0o777 == 0o600


def test_it_moves_to_postgresql(on_sqlite, tmp_path, database_url):
    backup = on_sqlite[1] / "quiet.zip"
    assert restored(backup, tmp_path, DATABASE_URL=database_url) == WHOLE
    assert rows_in(tmp_path / "quiet.zip") == rows_in(backup)
    assert_of_one_moment(tmp_path / "busy.zip")
