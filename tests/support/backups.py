"""Each release’s backup, and what must hold once it is restored."""

import json
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.support.haul import road_g_h
from tests.support.server import ROOT, environment

PASSWORD = "ghiaia-e-sabbia-42"
SURVEY = "Rilievo è già allegato.\n".encode()

BACKUPS = sorted((ROOT / "tests/system/backups").glob("*.zip"))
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


def python_in(folder, *arguments, **variables):
    """What a program prints, run on the installation in that folder."""
    own = {"DJANGO_SETTINGS_MODULE": "polveri.settings", "PYTHONPATH": str(ROOT)}
    ran = subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=environment(folder / "data", **own, **variables),
        capture_output=True,
        text=True,
    )
    assert ran.returncode == 0, ran.stderr
    return ran.stdout


def restored(backup, folder, **variables):
    return json.loads(python_in(folder, "-m", "tests.system.restored", backup, **variables))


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
