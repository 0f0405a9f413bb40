"""A draft that the first release stored still gives the file that the release gave.

`drafts/0.1.0.zip` is its backup of three drafts: one with every field, the same with gaps, and an
empty one. `drafts/files.zip` holds what it wrote for each, on SQLite.
"""

import json
from zipfile import ZipFile

import pytest

from tests.support.backups import python_in
from tests.support.server import ROOT

FOLDER = ROOT / "tests/system/drafts"
PROGRAM = """
import pathlib, sys, django
django.setup()
from django.core.management import call_command
from assessments.drafts import dossiers, rows
from assessments.models import Dossier

call_command("restore", sys.argv[1])
for each in Dossier.objects.all():
    pathlib.Path(f"{each.pk}.json").write_bytes(dossiers.file_of(rows.load(each)))
"""


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_released_draft_keeps_its_file(database, tmp_path, request):
    variables = {}
    if database == "postgresql":
        variables["DATABASE_URL"] = request.getfixturevalue("database_url")
    python_in(tmp_path, "-c", PROGRAM, FOLDER / "0.1.0.zip", **variables)
    with ZipFile(FOLDER / "files.zip") as zipped:
        released = {name: zipped.read(name) for name in zipped.namelist()}
    assert len(released) == 3
    for name, then in released.items():
        now = (tmp_path / name).read_bytes()
        assert json.loads(now) == json.loads(then)
        # On PostgreSQL, the keys of a file with gaps have always come in the database's order.
        if database == "sqlite" or json.loads(then).get("title") == "whole":
            assert now == then
