"""Each declared figure is worked out here, from the guideline's formulas with the slip in them."""

import math
from random import Random

import pytest

from assessments.presentation.slips import SLIPS
from assessments.services.slips import Inquiry, inquiry
from tests.support.dossiers import (
    assessment,
    case,
    declared,
    dossier,
    flow,
    random_dossier,
    rate,
    result,
    source,
    watering,
)

LB, TON, MILE = 0.45359237, 0.90718474, 1.609344


def road_g_h(km, weight=28, silt=14, k=0.423, a=0.9):
    return 1000 * k * (silt / 12) ** a * (weight / 3) ** 0.45 * km


def screen(unit="Mg/h", value=40, **fields):
    return source("factor", rate=rate(value, unit), **fields)


ROAD, PILE = source("unpaved_road"), source("pile_erosion", rate=rate(90, "n/h"))
WATERED = source("unpaved_road", mitigations=[watering(1, 40)])
SIDE = math.pi * 3 * 5
TOPSOIL = screen(factor="topsoil_removal")
TWO = [declared(80), declared(30, "barrier")]
MADE = [
    ("one_way", ROAD, road_g_h(0.5)),
    ("one_way", ROAD, road_g_h(0.5, weight=40)),
    ("one_way", WATERED, road_g_h(0.5) * 0.8 * 0.34 * 1 * 40 / 100),
    ("round_trip", ROAD | {"round_trip": False}, road_g_h(1)),
    ("kg_for_g", screen(), 0.172),
    ("g_for_kg", screen(), 172_000),
    ("day_for_hour", screen("Mg/day", 320), 320 * 4.3),
    ("hour_for_day", screen(), 40 / 8 * 4.3),
    ("24_hours", screen("Mg/day", 320), 320 / 24 * 4.3),
    ("24_hours_worked", screen(), 40 * 24 / 8 * 4.3),
    ("whole_year", screen("Mg/year", 70_400), 70_400 / 8760 * 4.3),
    ("tsp_for_pm10", ROAD, road_g_h(1, k=1.38, a=0.7)),
    ("tsp_for_pm10", TOPSOIL, 40 * 30),
    ("pm10_for_tsp", screen(), 172 * 0.6),
    ("pm25_for_pm10", ROAD, road_g_h(1, k=0.0423)),
    ("controlled_factor", screen(), 40 * 0.37),
    ("uncontrolled_factor", screen(controlled=True), 172),
    ("efficiency_for_remainder", screen(mitigations=[declared(80)]), 172 * 0.8),
    ("efficiency_for_remainder", screen(mitigations=TWO), 172 * 0.8 * 0.3),
    ("efficiency_for_remainder", screen(mitigations=TWO), 172 * (1 - 0.2 * 0.7)),
    ("efficiency_for_remainder", WATERED, road_g_h(1) * (1 - 0.8 * 0.34 * 2 * 40 / 100)),
    ("mitigation_ignored", screen(mitigations=[declared(80)]), 172),
    ("fraction_for_percentage", ROAD, road_g_h(1, silt=0.14)),
    ("fraction_for_percentage", screen(mitigations=[declared(80)]), 172 * (1 - 0.008)),
    ("fraction_for_percentage", source("pile_handling"), 350 * 0.0058 / 0.04**1.4),
    ("percentage_for_fraction", TOPSOIL, 40 * 30 * 60),
    ("percentage_for_fraction", screen(mitigations=[declared(0.8)]), 172 * 0.2),
    ("pounds_for_kg", screen(), 172 / LB),
    ("kg_for_pounds", screen(), 172 * LB),
    ("us_factor", screen(), 40 * 8.6),
    ("us_factor", ROAD, road_g_h(1) * MILE / LB),
    ("converted_twice", screen(), 86),
    ("short_tons_for_tonnes", screen(), 172 / TON),
    ("short_tons_for_tonnes", ROAD, road_g_h(1, weight=28 / TON)),
    ("tonnes_for_short_tons", screen(), 172 * TON),
    ("low_pile", PILE, 0.25 * SIDE * 90),
    ("high_pile", PILE | {"height_m": 1, "disturbed_m2": 30}, 0.0079 * 30 * 90),
]


def outcome(entry, figure, **more):
    found = result(dossier(entry | {"declared_pm10_g_h": figure}, **more))
    message = next(f["message"] for f in found["findings"] if f["code"] == "declared_differs")
    return found["sources"][0]["declared_consistent_with"], message


@pytest.mark.parametrize(("code", "entry", "figure"), MADE)
def test_a_slip_is_named(code, entry, figure):
    matches, message = outcome(entry, float(f"{figure:.3g}"))
    found = next(each for each in matches if each["slips"] == [code])
    assert found["pm10_g_h"] == pytest.approx(figure)
    assert "consistent with this slip" in message
    assert SLIPS[code] in message


def test_every_slip_is_tested():
    assert {code for code, *_ in MADE} == set(SLIPS)


def test_a_quantity_from_the_flows_can_slip_too():
    entry, flows = source("unpaved_road", rate=None), [flow(None, "S", 24)]
    matches, _ = outcome(entry, round(road_g_h(0.5, weight=40), 1), flows=flows)
    assert matches[0]["slips"] == ["one_way"]


def test_two_slips_are_named_only_where_no_single_one_fits():
    figure = road_g_h(0.5, k=1.38, a=0.7) * 8
    assert outcome(ROAD, round(figure))[0] == []  # Three slips.
    matches, message = outcome(ROAD, round(figure / 8))
    assert [(each["slips"], each["weak"]) for each in matches] == [
        (["one_way", "tsp_for_pm10"], True)
    ]
    assert "may be a coincidence" in message
    # Half the trips and a factor in lb/ton would undo each other: here one slip is enough.
    assert {len(each["slips"]) for each in outcome(ROAD, round(road_g_h(0.5)))[0]} == {1}


def test_a_pair_needs_enough_digits():
    entry = screen(value=10)  # With the controlled factor and over 24 hours: 1.233 g/h.
    assert outcome(entry, 1.23)[0][0]["slips"] == ["24_hours", "controlled_factor"]
    assert outcome(entry, 1)[0] == []


def test_the_tolerance_follows_the_rounding():
    entry = screen(value=9.2)  # With the controlled factor: 3.404 g/h.
    matches, message = outcome(entry, 3)
    assert (matches[0]["slips"], matches[0]["weak"]) == (["controlled_factor"], True)
    assert "too few digits" in message
    assert outcome(entry, 3.4)[0][0]["weak"] is False
    assert outcome(entry, 3.1)[0] == []
    figures = assessment(dossier(entry))
    assert Inquiry(figures, figures.emissions[0], 3, digit=0.01).explanation.matches == []


def test_a_declared_zero_proves_nothing():
    assert all(each["weak"] for each in outcome(screen(), 0)[0])
    assert "No usual slip" in outcome(source("negligible"), 5)[1]


def test_the_quantity_that_would_give_the_figure_allows_for_the_watering():
    """More trips also leave more after watering, so the emission grows with their square."""
    road = source("unpaved_road", mitigations=[watering(1, 10)])
    figure = 3.7**2 * road_g_h(1) * 0.8 * 0.34 * 2 * 10 / 100
    assert "a quantity of 3.70\xa0trips/h" in outcome(road, round(figure, 2))[1]


def test_no_slip_accounts_for_the_marble_quarry():
    found = result(case("marble-quarry-paper-report"))
    assert [each["declared_consistent_with"] for each in found["sources"]] == [[], [], []]
    said = {f["subject"]: f["message"] for f in found["findings"] if "declared" in f["code"]}
    assert all("No usual slip" in message for message in said.values())
    assert f"{100 - 100 * 3.05 / 98.797:.1f}\xa0%" in said["TM"]
    assert f"{5 * 0.63 / 11.9009:.3f}\xa0disturbances/h" in said["EV"]


def test_an_unrelated_figure_is_seldom_explained():
    dice, named = Random(1), []
    for seed in range(60):
        figures = assessment(random_dossier(seed))
        for emission in (each for each in figures.emissions if each.pm10_g_h):
            figure = float(f"{emission.pm10_g_h * 10 ** dice.uniform(-1.5, 1.5):.3g}")
            named.append(bool(Inquiry(figures, emission, figure).explanation.matches))
    assert len(named) > 200
    assert sum(named) / len(named) < 0.15


def test_the_ordinary_calculation_tries_no_slip(monkeypatch):
    monkeypatch.setattr(inquiry, "Bench", None)
    codes = [each.code for each in assessment(case("marble-quarry-paper-report")).findings]
    assert codes.count("declared_differs") == 3
