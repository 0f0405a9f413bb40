"""Each release's backup in `backups/` is kept as it is, and every later release restores it."""

import json
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.support.haul import road_g_h
from tests.support.server import ROOT, environment
from tests.system.sample import SURVEY

BACKUPS = sorted((Path(__file__).parent / "backups").glob("*.zip"))
WHOLE = {
    "verify": "Versions recomputed: 1. Papers checked: 3. Drafts' attachments checked: 1. "
    "Faults: 0.\n",
    "password": True,
    "state": "approved",
    "pm10_g_h": pytest.approx(road_g_h(6)),
    "decision": "%PDF-",
    "attachment": SURVEY.decode(),
    "sources": [0, 1, 30],
    "pages": [200, 200, 200],
    "unguarded": False,
    "dossiers_now": 4,
}


def restored(backup, folder, **variables):
    own = {"DJANGO_SETTINGS_MODULE": "polveri.settings", "PYTHONPATH": str(ROOT)}
    ran = subprocess.run(
        [sys.executable, "-m", "tests.system.restored", backup],
        cwd=folder,
        env=environment(folder / "data", **own, **variables),
        capture_output=True,
        text=True,
    )
    assert ran.returncode == 0, ran.stderr
    return json.loads(ran.stdout)


def rows_in(backup):
    with ZipFile(backup) as zipped:
        names = [name for name in zipped.namelist() if name.startswith("tables/")]
        lines = {Path(name).stem: map(json.loads, zipped.read(name).splitlines()) for name in names}
    return {
        table: sorted((dict(zip(head, row, strict=True)) for row in rest), key=_first_value)
        for table, (head, *rest) in lines.items()
    }


def _first_value(row):
    return next(iter(row.values()))


def assert_of_one_moment(backup):
    """An attachment was replaced while files were copied, and a dossier added during the tables."""
    rows = rows_in(backup)
    [attachment] = rows["assessments_attachment"]
    with ZipFile(backup) as zipped:
        assert zipped.read(f"files/{attachment['file']}") == b"new"
    assert (len(rows["assessments_dossier"]), len(rows["assessments_source"])) == (3, 31)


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
    for table in ("review_version", "review_act", "audit_entry", "assessments_dossier"):
        assert then[table]
        for old, new in zip(then[table], now[table], strict=True):
            assert old.items() <= new.items()


def test_a_backup_holds_one_moment_and_is_private(on_sqlite):
    backup = on_sqlite[1] / "busy.zip"
    assert_of_one_moment(backup)
    assert backup.stat().st_mode & 0o777 == 0o600


def test_it_moves_to_postgresql(on_sqlite, tmp_path, database_url):
    backup = on_sqlite[1] / "quiet.zip"
    assert restored(backup, tmp_path, DATABASE_URL=database_url) == WHOLE
    assert rows_in(tmp_path / "quiet.zip") == rows_in(backup)
    assert_of_one_moment(tmp_path / "busy.zip")
