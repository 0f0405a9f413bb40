"""On each real database: the upgrade from the first release, races, and the frozen tables."""

import json
import subprocess
import sys

import pytest

from tests.support.haul import ready_dossier
from tests.support.server import ROOT, environment


@pytest.fixture(params=["sqlite", "postgresql"])
def variables(request):
    is_server = request.param == "postgresql"
    return {"DATABASE_URL": request.getfixturevalue("database_url")} if is_server else {}


def test_records_survive_upgrades_races_and_sql(tmp_path, variables):
    ran = subprocess.run(
        [sys.executable, "-m", "tests.system.records"],
        cwd=ROOT,
        env=environment(tmp_path, DJANGO_SETTINGS_MODULE="polveri.settings", **variables),
        capture_output=True,
        text=True,
    )
    assert ran.returncode == 0, ran.stderr
    assert json.loads(ran.stdout) == {
        "upgraded": ready_dossier() | {"edition": "prqa-2018"},
        "submissions": 1,
        "decisions": 1,
        "acts": 3,
        "allowed": [],
    }
