"""What `verify` notices, and what `backup` and `restore` refuse."""

import io
import json
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command

from assessments.review import vault, verifying, versions
from assessments.review.models import Version
from polveri.accounts.models import User

pytestmark = pytest.mark.django_db

BACKUP = Path(__file__).parents[1] / "system" / "backups" / "0.1.0.zip"


def faults():
    printed = io.StringIO()
    with pytest.raises(CommandError, match="Not everything"):
        call_command("verify", stdout=printed)
    return printed.getvalue().splitlines()[:-1]


@pytest.fixture
def frozen_with(filing, monkeypatch):
    """Submits the dossier, with the version's row changed on its way to the database."""

    def submit(change):
        create = Version.objects.create
        monkeypatch.setattr(Version.objects, "create", lambda **row: create(**row | change(row)))
        dossier = filing.dossier
        versions.freeze(case := dossier.cases.create(), dossier.created_by, dossier.updated_at)
        return f"Case {case}, version 1: "

    return submit


def test_an_altered_paper_and_attachment_are_named(filing):
    filing.submit()
    call_command("verify", stdout=io.StringIO())
    default_storage.delete(name := vault.stored_name(filing.paper("receipt").sha256))
    row = filing.dossier.attachments.create(position=0, name="a", sha256=vault.sha256(b"one"))
    row.file.save("a", ContentFile(b"two"))
    assert faults() == [
        f"Case {filing.case}, act 1: its receipt is missing or altered, at {name}",
        f"Dossier {filing.dossier.pk}: an attachment is missing or altered, at {row.file.name}",
    ]


def test_an_altered_result_is_named(frozen_with):
    name = frozen_with(lambda row: {"result_file": row["result_file"] + " "})
    assert faults() == [name + "its result does not have the recorded SHA-256"]


def test_a_figure_that_no_longer_follows_from_its_inputs_is_named(frozen_with):
    def change(row):
        result = json.loads(row["result_file"])
        result["comparisons"][0]["terms"][0]["lower_g_h"] = 175
        result["findings"], result["edition"] = [], "Worded otherwise"
        text = json.dumps(result)
        return {"result_file": text, "result_sha256": vault.sha256(text.encode())}

    name = frozen_with(change)
    [fault] = faults()
    assert fault.startswith(name + "comparisons[0].terms[0].lower_g_h was 175, and is now 174")


def test_a_frozen_attachment_that_is_gone_is_named(filing, monkeypatch):
    row = filing.dossier.attachments.create(position=0, name="a", sha256=vault.sha256(b"one"))
    row.details = {"size_bytes": 3}
    row.file.save("a", ContentFile(b"one"))
    versions.freeze(
        case := filing.dossier.cases.create(), filing.dossier.created_by, row.dossier.updated_at
    )
    default_storage.delete(name := vault.stored_name(row.sha256))
    assert faults() == [f"Case {case}, version 1: an attachment is missing or altered, at {name}"]


@pytest.mark.parametrize(
    ("then", "now", "found"),
    [
        ({"a": 1.0}, {"a": 1 + 1e-12, "new": 2}, []),
        ({"a": 1.0}, {"a": 1.00001}, ["a was 1.0, and is now 1.00001"]),
        ({"a": None}, {"a": 0}, ["a was None, and is now 0"]),
        ({"a": 1}, {}, ["a was 1, and is now None"]),
        ({"verdict": "x"}, {"verdict": "y"}, ["verdict was x, and is now y"]),
        ({"a": ["x"]}, {"a": ()}, ["a had 1 items, and now has 0"]),
    ],
)
def test_what_counts_as_a_difference(then, now, found):
    assert list(verifying.differences(then, now)) == found


def refusal(*arguments):
    with pytest.raises(CommandError) as raised:
        call_command(*arguments)
    assert raised.value.returncode == 2
    return str(raised.value)


def rewritten(folder, change):
    with ZipFile(BACKUP) as source, ZipFile(folder / "changed.zip", "w") as target:
        members = {name: source.read(name) for name in source.namelist()}
        manifest = json.loads(members.pop("manifest.json"))
        change(members, manifest)
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            target.writestr(name, content)
    return folder / "changed.zip"


def _outside(members, manifest):
    members["files/../x"], manifest["sha256"]["files/../x"] = b"", vault.sha256(b"")


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda members, _: members.update({"secret-key": b"x"}), "damaged, at secret-key"),
        (
            lambda members, _: members.pop("tables/review_act.jsonl"),
            "damaged, at tables/review_act",
        ),
        (lambda _, m: m["sha256"].pop("tables/review_act.jsonl"), "damaged, at tables/review_act"),
        (_outside, "damaged, at files/../x"),
        (lambda _, manifest: manifest.update(version=2), "newer release"),
        (lambda _, manifest: manifest["migrations"].append(["review", "9999"]), "newer release"),
        (lambda _, manifest: manifest.clear(), "not a Polveri backup"),
    ],
)
def test_a_backup_that_cannot_be_used_changes_nothing(tmp_path, settings, change, said):
    key = settings.SECRET_KEY
    assert said in refusal("restore", rewritten(tmp_path, change))
    assert (settings.DATA_DIR / "secret-key").read_text() == key


def test_nothing_is_ever_replaced(tmp_path, monkeypatch):
    (tmp_path / "cut.zip").write_bytes(BACKUP.read_bytes()[:5000])
    assert "cut short" in refusal("restore", tmp_path / "cut.zip")
    assert "No such file" in refusal("restore", tmp_path / "none.zip")
    assert "never replaces one" in refusal("backup", tmp_path / "cut.zip")
    monkeypatch.setenv("POLVERI_SECRET_KEY", "k" * 50)
    assert "POLVERI_SECRET_KEY is not the key" in refusal("restore", BACKUP)
    User.objects.create(email="a@example.org")
    assert "has accounts" in refusal("restore", BACKUP)
