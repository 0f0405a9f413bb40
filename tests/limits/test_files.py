"""Each limit on a file refuses in words, in a child process whose memory is capped."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from assessments.exchange.dossier_file import read_json
from assessments.services import limits
from assessments.services.assessment import assess
from assessments.services.draft import assess_draft
from assessments.services.parsing import parse
from assessments.services.problems import InvalidInput
from tests.limits.cases import CASES, EDITION
from tests.limits.files import split
from tests.support.dossiers import dossier, emitting, receptor, source
from tests.support.workbooks import Edited, faults, written


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_each_refuses_within_the_cap():
    command = [sys.executable, "-m", "tests.limits.capped"]
    printed = subprocess.check_output(command, cwd=Path(__file__).parents[2])
    outcomes = map(json.loads, printed.splitlines())
    said = {each["name"]: each["said"].replace("\u00a0", " ") for each in outcomes}
    assert {name: said[name][:200] for name in CASES if CASES[name].said not in said[name]} == {}


def test_the_terms_that_are_counted_are_those_compared():
    document = json.loads(split(7, receptors=3, groups=2))
    document["receptors"].append(receptor(distances_m={"A": 90}))
    terms = 2 * (3 * 7 + 1)
    comparisons = assess(parse(document), EDITION, terms).comparisons
    assert sum(len(each.terms) for each in comparisons) == terms
    with pytest.raises(InvalidInput, match="too_many_terms"):
        assess(parse(document), EDITION, terms - 1)


def test_brackets_in_a_text_are_no_lists():
    text = '[{\\"' * 5000
    document = dossier(*(emitting(1, id=str(n), justification=text) for n in range(51)))
    assert read_json(json.dumps(document).encode()) == document


def test_the_largest_draft_may_have_gaps_in_every_source():
    empty = dict.fromkeys(("silt_pct", "length_m", "empty_Mg", "payload_Mg"))
    roads = (source("unpaved_road", id=str(n), stands_for=", " * 9, **empty) for n in range(5000))
    draft = assess_draft(read_json(json.dumps(dossier(*roads)).encode()), EDITION)
    assert len(draft.problems) == 20_000


@pytest.mark.parametrize("wrong", ["molto", -1], ids=["as it is read", "as it is checked"])
def test_a_workbook_with_too_many_errors_does_not_list_them(monkeypatch, wrong):
    edited = Edited(written(dossier(*(emitting(1, id=str(n)) for n in range(4))), "en"))
    for row in range(4):
        edited.put("Sources", "Quantity", wrong, row)
    assert len(faults(content := edited.saved())) == 4
    monkeypatch.setattr(limits, "ERRORS", 2)
    assert faults(content) == ["The file has more than 2 errors, which are too many to list."]
