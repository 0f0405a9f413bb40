"""The sensitivity analysis and the watering table, against the separately written calculation."""

from copy import deepcopy

import pytest

from assessments.presentation.margins.sensitivity import ShownSensitivity
from assessments.presentation.margins.watering import shown_watering
from assessments.presentation.writer import Writer
from assessments.services.assessment import assess
from assessments.services.margins.sensitivity import sensitivity_of
from assessments.services.parsing import parse
from tests.margins.scaled import near_the_thresholds
from tests.support import reference
from tests.support.dossiers import (
    assessment,
    case,
    declared,
    dossier,
    emitting,
    rate,
    receptor,
    source,
    watering,
)
from tests.support.editions import amended
from tests.support.haul import ready_dossier, road_g_h

pytestmark = pytest.mark.django_db


def recomputed(document, *values):
    document = deepcopy(document)
    sources = {each["id"]: each for each in document["sources"]}
    for assumption, value in values:
        for _, name, *path in assumption.keys:
            holder = sources[name] if len(path) == 1 else sources[name]["mitigations"][path[1]]
            holder[path[-1]] = value
    result = reference.calculate(document)
    highest = max(each["lower_ratio"] for each in result["comparisons"])
    return result["verdict"], pytest.approx(highest, abs=1e-9)  # It keeps nine decimals.


def shown(document):
    return ShownSensitivity(assessment(document), Writer("en"))


def ranges(*sources, edition=None):
    result = assess(parse(dossier(*sources)), edition or amended())
    found = (each.assumption for each in sensitivity_of(result).swings)
    return {(each.name, *each.source_ids): (each.least, each.most) for each in found}


@pytest.mark.parametrize("seed", [*range(28), "worked-example", "drawn-site"])
def test_each_end_and_each_turn_is_what_the_changed_dossier_gives(seed):
    document = case(seed) if isinstance(seed, str) else near_the_thresholds(seed)
    found = sensitivity_of(assessment(document))
    for swing in found.swings:
        assumption = swing.assumption
        for end in (swing.best, swing.worst):
            assert end.outcome[:2] == recomputed(document, (assumption, end.value))
            assert bool(end.turn) == (end.outcome.verdict != found.present.verdict)
            if end.turn:
                step = 0.01 if assumption.most <= 10 else 0.1
                before = end.turn.value + (-step if end.value > assumption.value else step)
                assert recomputed(document, (assumption, end.turn.value))[0] == end.turn.verdict
                assert recomputed(document, (assumption, before))[0] == found.present.verdict
    for name in ("best", "worst"):
        ends = ((each.assumption, getattr(each, name).value) for each in found.swings)
        assert getattr(found, name)[:2] == recomputed(document, *ends)


def test_the_ranges_are_the_guideline_s():
    measures = [watering(), declared(80, "suppressant"), declared(30, "speed_limit")]
    assert ranges(
        source("unpaved_road", mitigations=measures[:2]),
        source("pile_handling", id="P", mitigations=measures[2:]),
        source("dragline", id="D", moisture_pct=3),
        source("factor", id="T", factor="topsoil_removal"),
        source("factor", id="F", pm10_share_pct=70),  # Its factor is for PM10 already.
    ) == {
        ("silt_pct", "S"): (12, 22),
        ("evaporation_mm_h", "S"): (0.3, 0.8),
        ("efficiency_pct", "S"): (50, 90),
        ("moisture_pct", "P"): (0.2, 5),
        ("efficiency_pct", "P"): (0, 50),
        ("moisture_pct", "D"): (3, 10),
        ("pm10_share_pct", "T"): (60, 100),
    }


@pytest.mark.parametrize(
    ("measure", "cited"),
    [
        (declared(75, "wetting"), "50–90 % (§1.5.1)"),
        (declared(80, "suppressant"), "50–90 % (§1.5.1, by analogy)"),
        (declared(30, "wetting"), "0–50 % (§1.5.1, by analogy)"),
    ],
)
def test_only_a_road_s_watering_has_a_range_of_efficiency_of_its_own(measure, cited):
    rows = shown(dossier(source("unpaved_road", mitigations=[measure]))).rows
    assert cited in [row.range.replace("\xa0", " ") for row in rows]


def test_another_edition_has_its_own_ranges():
    cells = {("suggestions", "unpaved_road.silt_pct", "max"): 18}
    cells["ranges", "pile_handling.moisture_pct", "min"] = 0
    assert ranges(
        source("unpaved_road"), source("pile_handling", id="P"), edition=amended(cells)
    ) == {("silt_pct", "S"): (12, 18), ("moisture_pct", "P"): (4, 5)}


def test_roads_that_share_a_value_move_together():
    roads = [
        source("unpaved_road", id=id, silt_pct=s) for id, s in (("A", 14), ("B", 14), ("C", 20))
    ]
    assert set(ranges(*roads)) == {("silt_pct", "A", "B"), ("silt_pct", "C")}


def test_it_names_the_value_at_which_the_verdict_is_lost():
    assert road_g_h(8.7) < 174 <= road_g_h(8.8)
    found = shown(ready_dossier())
    assert found.conclusion.startswith("The verdict does not survive")
    assert "silt content, [P] Pista di cava" in found.advice
    assert found.rows[0].turns == [
        "At 8.8\xa0% or more: “Monitoring or modelling”. At 22\xa0%: “Not compatible”."
    ]


def test_a_measured_input_is_not_varied():
    document = ready_dossier()
    document["sources"][0]["origins"] = {"silt_pct": {"kind": "measured"}}
    found = shown(document)
    assert (found.rows, found.survives, found.advice) == ([], True, "")
    assert "silt content, [P]" in found.measured


def test_the_measurement_to_make_is_the_likeliest_to_matter_not_the_widest():
    """Moisture crosses the threshold only when nearly dry, and silt over most of its range."""
    pile = source("pile_handling", id="P", rate=rate(50, "Mg/h"))
    found = shown(dossier(source("unpaved_road", length_m=170), pile))
    assert [(row.label, row.is_worth_measuring) for row in found.rows] == [
        ("Moisture", False),
        ("Silt content", True),
    ]


@pytest.mark.parametrize(
    ("silts", "metres", "conclusion", "advice"),
    [
        ((14, 14.5), 10, "The verdict survives:", "No measurement"),
        ((14, 14.5), 70, "The verdict survives any one input", "No one measurement"),
        ((21.5, 22), 86, "The verdict gets no worse", "No one measurement"),
    ],
)
def test_inputs_that_change_nothing_alone_are_tried_together(silts, metres, conclusion, advice):
    roads = [source("unpaved_road", id=str(s), silt_pct=s, length_m=metres) for s in silts]
    found = shown(dossier(*roads))
    assert found.conclusion.startswith(conclusion)
    assert found.advice.startswith(advice)


def test_an_area_that_would_start_to_emit_is_counted_at_its_distance_or_the_nearest():
    sealed = emitting(200, id="T", area="B", mitigations=[declared(100)])
    for distances, threshold in (({"A": 200, "B": 200}, 493), ({"A": 200}, 79)):
        document = dossier(emitting(10), sealed, receptors=[receptor(distances_m=distances)])
        [swing] = sensitivity_of(assessment(document)).swings
        assert swing.worst.outcome.ratio == pytest.approx(10 / 493 + 100 / threshold)


def table(*measures, trips=2, **fields):
    road = source("unpaved_road", rate=rate(trips, "n/h"), mitigations=list(measures), **fields)
    return shown_watering(assessment(dossier(road)), None, Writer("en"))


def test_with_four_passes_an_hour_it_is_table_9_rounded_down():
    printed = {"0.1": [5, 4, 2, 2, 1], "0.5": [23, 18, 11, 9, 5], "2": [92, 74, 46, 37, 18]}
    rows = {litres: hours for litres, _, hours in table()["rows"]}
    for litres, hours in printed.items():
        assert list(map(float, rows[litres])) == pytest.approx(hours, abs=1)
    assert rows["1"] == ["45", "36", "22", "18", "9.1"]


def test_each_interval_reaches_its_efficiency_with_the_road_s_own_values():
    own = {"evaporation_mm_h": 0.6, "traffic_per_h": 9}
    found = table(watering(0.75, 3, **own))
    assert [litres for litres, is_own, _ in found["rows"] if is_own] == ["0.75"]
    for litres, _, intervals in found["rows"]:
        for percent, hours in zip((50, 60, 75, 80, 90), map(float, intervals), strict=True):
            longer = hours + (0.1 if hours < 10 else 1)
            first, second = (100 - 0.8 * 0.6 * 9 * h / float(litres) for h in (hours, longer))
            assert first >= percent - 1e-9 > second


def test_the_table_says_what_each_efficiency_does_to_the_verdict():
    """The road's watering is replaced, and its speed limit stays."""
    found = table(watering(), declared(20, "speed_limit"), length_m=400)
    bare = road_g_h(14) * 2 * 4 * 0.8
    expected = [bare * left for left in (0.5, 0.4, 0.25, 0.2, 0.1)]
    assert list(map(float, found["emissions"])) == pytest.approx(expected, abs=0.5)
    verdicts = ["monitoring" if each >= 493 else "no_action" for each in expected]
    assert [each["code"] for each in found["verdicts"]] == verdicts
    assert len(set(verdicts)) == 2


def test_a_road_with_no_traffic_has_no_table():
    assert table(trips=0) is None
