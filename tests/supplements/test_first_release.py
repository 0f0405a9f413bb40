"""The first release kept changed rules for stacks inside an edition. It made `released`.

In its backup, `piano-a` is the default edition and allows 5 mg/Nm³ of dust instead of 10.
`piano-b` has the shipped rules, and is the default from 2099. The draft `piano-c` allows 3. Two
cases wait for answers, each with two warnings, of which an officer has accepted one.
"""

import json
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments.exchange.editions import edition_bytes, usable_edition
from assessments.presentation.writer import Writer
from tests.support.backups import python_in
from tests.support.drafts import Drafting
from tests.support.services import new_database
from tests.support.stacks import FILTER, outcomes

RELEASED = Path(__file__).with_name("released")
# As that release printed them.
OF_EDITION = "f3f6ba508ba1a02591c5ef64616733212c7137e8469dcb6d3eb9993b500c4212"
OF_RULES = "884b2932be22a922be0f23d42b4ea411abd8a0eb53979787cc1998be55b223de"


def upgraded(folder, **variables):
    program = "-m", "tests.supplements.upgraded", RELEASED / "backup.zip"
    return json.loads(python_in(folder, *program, **variables))


@pytest.mark.parametrize("on_postgresql", [False, True])
def test_its_versions_drafts_defaults_and_acceptances_stay(tmp_path, on_postgresql):
    if on_postgresql:
        with new_database() as url:
            seen = upgraded(tmp_path, DATABASE_URL=url)
    else:
        seen = upgraded(tmp_path)
    assert "Versions recomputed: 2." in seen.pop("verify")
    assert seen == {
        "fingerprint": OF_EDITION,
        "versions": [10, 5],
        "dossiers": {"Presentata, prqa-2018": 10, "Presentata, piano-a": 5, "Bozza, piano-a": 5},
        "supplements": {
            "piano-b-stacks": [10, "2099-01-01"],
            "piano-a-stacks": [5, "2026-01-01"],
            "prqa-2018-stacks": [10, "0001-01-01"],
        },
        "default": 5,
        "drafts": {"piano-c": [0.005, None], "piano-c-stacks": 3},
        "open_findings": [1, 1],
    }


def test_its_editions_file_keeps_its_rules_and_its_fingerprints():
    edition = usable_edition((RELEASED / "piano-a.xlsx").read_bytes())
    for each in (edition, usable_edition(edition_bytes(edition, "json", Writer("it")))):
        assert (each.fingerprint, each.stack_rules.digest_of_numbers) == (OF_EDITION, OF_RULES)
        assert outcomes(FILTER, edition=each)[0] == (5, False)


@pytest.mark.parametrize("as_json", [False, True])
def test_that_file_fills_a_draft_of_either_kind(db, as_json):
    content = (RELEASED / "piano-a.xlsx").read_bytes()
    if as_json:
        content = edition_bytes(usable_edition(content), "json", Writer("it"))

    def imported(draft):
        page = draft.admin.post(draft.url + "files/", file=SimpleUploadedFile("piano", content))
        page.send(reason="Dal piano precedente.")
        return page.text()

    edition = Drafting()
    assert "also holds changed rules for stacks" in imported(edition)
    assert (edition.edition.id, edition.edition.stacks) == ("piano-a", None)
    rules = Drafting(edition.admin, "prqa-2018-stacks", id="camini")
    imported(rules)
    assert (rules.edition.id, rules.edition.digest_of_numbers) == ("camini", OF_RULES)
