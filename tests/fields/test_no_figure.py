"""What the schema says of each field against what the calculation does."""

import re
from copy import deepcopy
from functools import cache

import pytest

from assessments.exchange.result import result_of
from assessments.exchange.workbook.columns import tables
from assessments.services.changes import compare
from assessments.services.problems import InvalidInput
from assessments.services.schema.declarations import ANY, every_field, moves_figures
from tests.fields.samples import LEAVES, holders, reach, values_at, whole
from tests.support import stacks
from tests.support.dossiers import assessment, random_dossier

GONE = object()
NOT_OUR_FIGURES = ("findings", "declared_consistent_with")
CHOICES = {
    path: [value for value, _label in field.param.choices]
    for path, field in every_field()
    if field.param
}


def figures_of(assessed):
    """Every number, verdict and outcome of the result, its working included."""

    def flat(value, at):
        if isinstance(value, dict | list):
            parts = value.items() if isinstance(value, dict) else enumerate(value)
            own = ((name, part) for name, part in parts if name not in NOT_OUR_FIGURES)
            return [pair for name, part in own for pair in flat(part, (*at, name))]
        return [(at, value)] if at[-1] == "verdict" or not isinstance(value, str) else []

    passed = [each.complies for each in assessed.ducted.stacks]
    return flat(result_of(assessed, "en") | {"passed": passed}, ())


@cache
def seeded():
    """Each dossier with its figures."""
    sound = stacks.stack(stacks.pollutant("dust", 1), height_m=40)
    documents = [whole(), *map(random_dossier, range(8)), stacks.site(sound)]
    return [(each, figures_of(assessment(each))) for each in documents]


def others_than(value):
    match value:
        case bool():
            return [not value]
        case int() | float():
            return [value * 3 + 1, value + 1, value * 1.0001]
        case str():
            return [value + "x", re.sub(r".$", "1" if value[-1] != "1" else "2", value)]
        case [*items]:
            return [items[:-1], items[::-1]]
    return []


def changed(document, path):
    """The valid dossiers that differ from this one at one place of the field, and only there."""
    sample = values_at(seeded()[0][0], path)[:1]
    places = holders(document, path)
    filled = [at for at in places if path[-1] in reach(document, at)]
    for at in dict.fromkeys([*filled[:1], *filled[-1:], *places[:1]]):
        own = reach(document, at).get(path[-1], GONE)
        others = [GONE, *sample, *others_than(own), *CHOICES.get(path, ())[:3]]
        for other in (each for each in others if each != own):
            holder = reach(copy := deepcopy(document), at)
            holder[path[-1]] = other
            if other is GONE:
                del holder[path[-1]]
            try:
                yield other, assessment(copy)
            except InvalidInput:
                continue


def moved_by(path):
    """Whether each change of the field moved a figure."""
    return [
        (document["title"], other, figures_of(after) != before)
        for document, before in seeded()
        for other, after in changed(document, path)
    ]


@pytest.mark.parametrize("path", [p for p in LEAVES if not moves_figures(p)], ids=".".join)
def test_a_field_marked_no_figure_moves_none(path):
    tried = moved_by(path)
    assert tried, "no dossier let it change"
    assert [each for each in tried if each[-1]] == []


@pytest.mark.parametrize(
    "path",
    [
        ("site", "rain_days"),
        ("receptors", ANY, "view_angle_deg"),
        ("stacks", ANY, "outlet"),
    ],
    ids=".".join,
)
def test_the_same_trial_would_catch_a_wrong_mark(path):
    assert moves_figures(path)
    assert any(has_moved for *_case, has_moved in moved_by(path))


def test_what_the_schema_does_not_know_counts_as_moving():
    assert moves_figures(("of_a_later_release",))
    assert moves_figures(("site", "of_a_later_release"))
    assert not moves_figures(("attachments", "a.pdf", "of_a_later_release"))


def test_an_item_may_be_named_like_a_field_that_moves_none():
    assert moves_figures(("sources", "name"))
    assert moves_figures(("receptors", "name", "distances_m", "name"))
    assert not moves_figures(("sources", "rate", "name"))


def test_the_comparison_of_versions_follows_the_marks():
    after = whole()
    after["site"] |= {"rain_days": 81, "cadastre": "Foglio 13"}
    difference = compare(assessment(whole()), assessment(after))
    assert [step.keys for step in difference.steps] == [(("site", "rain_days"),)]
    assert difference.harmless == [("site", "cadastre")]


def test_the_workbook_watches_by_the_marks():
    moves = {f"{t.key}:{c.key}": t.moves_figures(c) for t in tables() for c in t.columns}
    watched = ":site.crs", "stacks:plant", "flows:mass_Mg_h", "sources.mitigations:@owner"
    left = ":site.name", "flows:transport", "sources.origins:@key", "sources.mitigations:dosage"
    assert all(moves[name] for name in watched)
    assert not any(moves[name] for name in left)
