"""Stacks in the dossier file and in a draft’s rows."""

import json
from pathlib import Path

import pytest

from assessments.commands.table import result_table
from assessments.drafts import rows
from assessments.drafts.dossiers import create_dossier, file_of
from factors.supplements import first_supplement
from polveri.accounts.models import User
from polveri.cli import run_file_command
from tests.support.stacks import FILTER, assessed, site, stack


@pytest.fixture
def assess(tmp_path, capsys):
    def run(document):
        (path := tmp_path / "site.json").write_text(json.dumps(document))
        status = run_file_command("assess", [str(path), "--json", "--lang", "en"])
        return status, *capsys.readouterr()

    return run


def test_a_site_with_stacks_only(assess):
    short = {key: value for key, value in site(FILTER).items() if value != []}
    for document in (site(FILTER), short):
        status, out, _ = assess(document)
        found = json.loads(out)
        assert (status, found["verdict"], found["total"]["pm10_g_h"]) == (0, "no_action", 0)
        assert found["stacks"][0]["optimised_height_m"] == 22.5


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ({"category": "54"}, "stacks[0].category: Allegato 2 has no category “54”"),
        ({"category": 9}, "stacks[0].category: Text in quotes"),
        ({"equipment": "mixer"}, "stacks[0].equipment: This choice needs a category"),
        ({"category": "9", "equipment": "dryer"}, "Did you mean “dryer_mixer”?"),
        ({"oxygen_pct": 21}, "stacks[0].oxygen_pct: It must be under 21 %"),
        ({"flow_Nm3_h": -1}, "stacks[0].flow_Nm3_h: It must be at least 0"),
        ({"hours_per_year": 9000}, "stacks[0].hours_per_year: It must be at most 8784"),
        ({"heigth_m": 3}, "Did you mean “height_m”?"),
        (stack(("B/IV", 1)), "stacks[0].pollutants[0].class: “B/IV” is not one"),
        (stack(("other", 1)), "stacks[0].pollutants[0].substance: A pollutant with no class"),
        ({"pollutants": [{"concentration_mg_Nm3": 1}]}, "pollutants[0].class: This field is req"),
    ],
)
def test_a_bad_stack_is_named(assess, more, said):
    status, out, error = assess(site(FILTER | more))
    assert (status, out) == (2, "")
    assert said in error


def test_two_stacks_cannot_share_a_code(assess):
    assert "stacks[1].id: “E1” is already in use" in assess(site(FILTER, FILTER))[2]


def test_a_draft_keeps_its_stacks(db):
    document = site(FILTER, stack(("A2/I", 1e-7), id="E2", category="5.1"))
    dossier, _ = create_dossier(User.objects.create(email="tecnico@example.org"), document)
    assert file_of(rows.load(dossier)) == file_of(document)
    assert json.loads(file_of(document))["stacks"][0]["pollutants"] == FILTER["pollutants"]


def test_the_plans_rules_name_only_what_they_hold():
    rules = first_supplement("stacks")
    assert {number.split(".")[0] for number in rules.categories} == set(map(str, range(1, 54)))
    for key, each in rules.substances.items():
        assert each.class_code in (*rules.classes, "other")
        for name in (each.name, each.short_name, *each.aliases):
            assert rules.substance_named(name) == key
    for category in rules.categories.values():
        assert category.default_equipment in (None, *category.equipment)
        for holder in (category, *category.equipment.values()):
            assert set(holder.conditions) <= set(rules.conditions)
        for limit in category.limits:
            assert set(limit.of) <= set(rules.substances)
            assert set(limit.equipment) <= set(category.equipment)


def test_the_table_shows_limits_and_heights():
    text = " ".join(result_table(Path("x.json"), assessed(FILTER), "en").split())
    assert "E1 Quarzo 2 mg/Nm³ 50 g/h 5 mg/Nm³ Met" in text
    assert "Too low: 12 m (at least 22.5 m) every 6 months" in text
    assert "Verdict" not in text
