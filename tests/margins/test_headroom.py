"""Each limit is checked on both its sides, by the ordinary and the separate calculation."""

import math
from copy import deepcopy

import pytest

from assessments.presentation.margins.headroom import shown_headroom
from assessments.presentation.writer import Writer
from assessments.services.assessment import assess
from assessments.services.margins.headroom import Headroom
from assessments.services.parsing import parse
from tests.margins.scaled import near_the_thresholds, produced
from tests.support import reference
from tests.support.dossiers import (
    area,
    assessment,
    case,
    dossier,
    drawn,
    emitting,
    line,
    point,
    rate,
    receptor,
    source,
    watering,
)
from tests.support.editions import amended

pytestmark = pytest.mark.django_db


def rank(document, index=0):
    verdict = reference.calculate(document)["comparisons"][index]["verdict"]
    assert assessment(document).comparisons[index].verdict == verdict
    return reference.VERDICTS.index(verdict)


def worked(document, more_days):
    document = deepcopy(document)
    for each in document["areas"]:
        days = reference.schedule(document, each["id"])["days_per_year"]
        days = min(max(1, days + more_days), 366)
        each["schedule"] = each.get("schedule", {}) | {"days_per_year": days}
    return document


def rank_at(comparison, nearest):
    """With every distance changed by as much as the nearest."""
    distances = [term.distance_m or 0 for term in comparison.terms]
    ratios = [0, 0]
    for term, metres in zip(comparison.terms, distances, strict=True):
        days = term.area.schedule.days_per_year
        pair = reference.thresholds(metres - min(distances) + nearest, days)
        ratios = [r + term.emission.value / t for r, t in zip(ratios, pair, strict=True)]
    found = 0 if ratios[0] < 1 else 1 if ratios[1] <= 1 else 3
    return max(found, 2 * comparison.surrounded)


def check_both_sides(document):
    result = assessment(document)
    for index, comparison in enumerate(result.comparisons[:2]):
        for limit in Headroom(result).limits(comparison):
            allowed, most = reference.VERDICTS.index(limit.verdict), limit.production or 0
            if most:
                assert rank(produced(document, min(most, 100)), index) <= allowed
            if most < math.inf:
                assert rank(produced(document, most + 0.001), index) > allowed

            longest = max(each.schedule.days_per_year for each in comparison.emitting)
            edges = {day + step for span in limit.days for day in span for step in (-1, 0, 1)}
            for days in (edges | {1, 366}) - {0, 367}:
                is_allowed = any(first <= days <= last for first, last in limit.days)
                assert (rank(worked(document, days - longest), index) <= allowed) == is_allowed

            ends = [end for span in limit.distances for end in span if math.isfinite(end)]
            for metres in [0, 999, *(abs(end + step) for end in ends for step in (-1e-6, 1e-6))]:
                is_allowed = any(first < metres <= last for first, last in limit.distances)
                assert (rank_at(comparison, metres) <= allowed) == is_allowed


def shown(document, edition=None):
    result = assess(parse(document), edition) if edition else assessment(document)
    [found] = shown_headroom(result, result.comparisons, Writer("en", result.edition))
    names = ("production", "days", "distance")
    rows = [tuple(row[name].replace("\xa0", " ") for name in names) for row in found["rows"]]
    return rows, " ".join(found["notes"])


def screened(pm10_g_h, unit="Mg/h", hours=1, **fields):
    """Screening emits 4.3 g for each Mg."""
    return source("factor", rate=rate(pm10_g_h / 4.3 * hours, unit), **fields)


@pytest.mark.parametrize("seed", range(28))
def test_every_limit_of_a_random_dossier_holds_on_one_side_only(seed):
    check_both_sides(near_the_thresholds(seed))


@pytest.mark.parametrize("name", ["worked-example", "drawn-site", "marble-quarry-paper-report"])
def test_every_limit_of_a_case_holds_on_one_side_only(name):
    check_both_sides(case(name))


def test_one_area_is_read_off_the_guideline_s_tables():
    """At 120 m and 220 days the thresholds are 360 and 720 g/h."""
    rows, notes = shown(dossier(screened(320), distance=120))
    assert rows == [
        ("up to +12.4 %", "up to 300", "over 100 m"),  # 360 itself is too much, and so is 304.
        ("up to +125 %", "any number", "over 50 m"),  # 720 is still compatible.
    ]
    assert notes == ""


def test_a_verdict_that_is_missed_says_what_would_reach_it():
    rows, _ = shown(dossier(screened(450), distance=120))
    assert rows[0] == ("cut by at least 20.1 %", "up to 149", "over 150 m")
    assert shown(dossier(screened(1500)))[0][0][1:] == ("not by this alone",) * 2


def test_a_known_emission_does_not_grow_with_production():
    rows, notes = shown(dossier(screened(100), emitting(293, id="N")))
    assert rows[0][0] == "up to +99.9 %"  # 493 − 293 is twice 100.
    assert "[N]" in notes
    assert shown(dossier(screened(1), emitting(500, id="N")))[0][0][0] == "not by this alone"
    assert shown(dossier(emitting(5)))[0][0][0] == "100 times as much, or more"


def test_a_yearly_quantity_needs_enough_days_and_a_daily_one_does_not():
    """The hourly emission is 30,000 over the days, while the threshold falls in steps."""
    yearly = dossier(screened(30_000, "Mg/year", 8), distance=80)
    rows, notes = shown(yearly)
    assert rows[0][1] == "83–99; 134–149; at least 159"  # 30,000 over 364, 225 and 189.
    assert "per year" in notes
    check_both_sides(yearly)
    assert shown(dossier(screened(200, "Mg/day", 8), distance=80))[0][0][1] == "up to 149"


@pytest.mark.parametrize("traffic", [{}, {"traffic_per_h": 2}])
def test_more_traffic_dries_a_watered_road(traffic):
    """Eq. 9 leaves 20 % for each unit of production, so the emission grows with its square."""
    measure = watering(0.8, 20, evaporation_mm_h=0.5, **traffic)
    document = dossier(source("unpaved_road", length_m=100, mitigations=[measure]))
    now = 1000 * 0.423 * (14 / 12) ** 0.9 * (28 / 3) ** 0.45 * 0.2 * 0.2
    result = assessment(document)
    first, second = Headroom(result).limits(result.comparisons[0])
    assert first.production == math.floor(1000 * math.sqrt(493 / now)) / 1000
    assert second.production == math.floor(1000 * math.sqrt(986 / now)) / 1000
    assert "weaker than the guideline accepts: [S]" in shown(document)[1]


def test_rain_changes_no_limit():
    road = source("unpaved_road", length_m=100)
    assert shown(dossier(road, site={"rain_days": 200})) == shown(dossier(road))


def test_areas_at_different_distances_cross_their_edges_one_by_one():
    homes = [receptor(distances_m={"A": 170, "B": 200})]
    document = dossier(screened(60), screened(200, id="T", area="B"), receptors=homes)
    rows, notes = shown(document)
    assert rows[0][2] == "over 70 m"  # 60/174 + 200/360 is 0.90; with 174 for both, 1.49.
    assert "nearest area" in notes
    for metres, expected in ((70, 1), (70.1, 0)):
        homes[0]["distances_m"] = {"A": metres, "B": metres + 30}
        assert rank(document) == expected


def test_the_parts_of_a_split_road_move_together():
    def seen_from(metres):
        return drawn(line((0, 0), (200, 0)), point(-metres, 0), split=True, pm10_g_h=200)

    assert shown(seen_from(300))[0][0][2] == "over 50 m"
    assert [rank(seen_from(metres)) for metres in (50, 50.1)] == [1, 0]


def test_areas_with_their_own_days_keep_their_difference():
    areas = [area(), area("B", schedule={"days_per_year": 140})]
    document = dossier(screened(1), screened(600, id="T", area="B"), areas=areas)
    rows, notes = shown(document)
    assert rows[0][1] == "up to 229"  # B then works 149 days.
    assert "works longest" in notes


def test_with_no_receptor_it_says_where_a_home_could_stand():
    assert shown(dossier(screened(200), receptors=[]))[0][0][2] == "over 100 m"


def test_a_surrounded_receptor_can_only_stay_short_of_incompatible():
    homes = [receptor(distances_m={"A": 200}, view_angle_deg=200)]
    rows, notes = shown(dossier(screened(493), receptors=homes))
    assert rows == [("up to +100 %", "any number", "over 100 m")]
    assert "surround" in notes


def test_the_thresholds_are_the_edition_s():
    edition = amended({("day_bands", 2, "thresholds", 3, "lower"): 600})
    assert shown(dossier(screened(400)), edition)[0][0][0] == "up to +49.9 %"
