"""What if an input had another value."""

import pytest
from pytest import approx

from assessments.presentation.inputs import inputs_of
from assessments.presentation.writer import Writer
from assessments.services.changes import compare, tried
from assessments.services.problems import InvalidInput
from tests.support.dossiers import assessment, case, dossier, drawn, flow, line, point, source

SILT = ("sources", "C", "silt_pct")
DISTANCE = ("receptors", "R", "distances_m", "A")


def figures(assessed):
    terms = [(t.part, t.distance_m) for each in assessed.comparisons for t in each.terms]
    return assessed.total.pm10_g_h, assessed.total.annual["pm10"].value, terms


def test_another_silt_scales_the_road_and_leaves_the_original():
    original = assessment(case("worked-example"))
    trial = tried(original, {SILT: 7})
    assert trial.total.pm10_g_h == approx(834.026848 - 99.5795802 * (1 - 0.5**0.9))
    assert original.dossier.sources[2].silt_pct == 14
    assert original.total.pm10_g_h == approx(834.026848)


def test_every_number_and_switch_has_an_effect():
    original = assessment(case("drawn-site"))
    inputs = inputs_of(original, Writer("en"))
    trials = {each.key: each.number * 0.9 for each in inputs if each.number}
    trials |= {each.key: not each.switch for each in inputs if each.switch is not None}
    idle = [k for k, v in trials.items() if figures(tried(original, {k: v})) == figures(original)]
    # A pile's shape only chooses between two factors, and the face is too small to split.
    assert idle == [
        ("sources", "7", "height_m"),
        ("sources", "7", "diameter_m"),
        ("areas", "fronte", "split"),
    ]
    assert len(trials) > 50


def test_the_values_in_use_change_nothing():
    original = assessment(case("drawn-site"))
    values = {i.key: i.number for i in inputs_of(original, Writer("en")) if i.number is not None}
    assert tried(original, values).dossier == original.dossier


def test_a_quantity_replaces_the_flows_and_a_switch_the_factor():
    original = assessment(dossier(source("factor", rate=None), flows=[flow(None, "S", 10)]))
    assert tried(original, {("flows", "→S", "mass_Mg_h"): 20}).total.pm10_g_h == approx(20 * 4.3)
    values = {("sources", "S", "rate", "value"): 100, ("sources", "S", "controlled"): True}
    assert tried(original, values).total.pm10_g_h == approx(100 * 0.37)


def test_a_tried_distance_overrules_the_drawing_and_moves_every_part():
    original = assessment(drawn(line((0, 0), (200, 0)), point(360, 0), split=True, pm10_g_h=200))
    trial = tried(original, {DISTANCE: 40})
    assert sorted(term.distance_m for term in original.deciding.terms) == [160, 260]
    assert sorted(term.distance_m for term in trial.deciding.terms) == [40, 140]
    assert trial.deciding.lower.value == approx(100 / 79 + 100 / 360)
    assert "distance_differs" not in {finding.code for finding in trial.findings}


def test_a_trial_can_be_compared_with_its_original():
    original = assessment(drawn(line((0, 0), (50, 0)), point(250, 0), pm10_g_h=100))
    values = {DISTANCE: 40, ("sources", "S", "factor_value"): 50}
    steps = compare(original, tried(original, values)).steps
    assert [step.after.ratio for step in steps] == approx([50 / 493, 50 / 79])


def test_the_other_wind_classes_take_the_rest_of_the_hours():
    trial = tried(assessment(case("drawn-site")), {("wind", "classes", 0, "share_pct"): 70})
    assert [each.share_pct for each in trial.dossier.wind.classes] == approx([70, 17.5, 9, 3.5])


@pytest.mark.parametrize(
    ("key", "value", "location", "code"),
    [
        (SILT, 101, "sources[2].silt_pct", "less_than_equal"),
        (SILT, True, "sources[2].silt_pct", "number_expected"),
        (("sources", "C", "payload_Mg"), 0, "sources[2].payload_Mg", "greater_than"),
        (("sources", "gone", "silt_pct"), 5, "sources.gone.silt_pct", "invalid"),
        (("title", "silt_pct"), 5, "title.silt_pct", "invalid"),
    ],
)
def test_a_refused_value_is_named(key, value, location, code):
    with pytest.raises(InvalidInput) as refusal:
        tried(assessment(case("worked-example")), {key: value})
    assert [(each.location, each.code) for each in refusal.value.problems] == [(location, code)]
