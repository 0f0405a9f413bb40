"""The figures that the ARPAT guideline prints: its worked example and its watering tables."""

import pytest

from tests.support.dossiers import case, dossier, rate, result, source, watering

# Source: g/h as printed. None stands for "<1".
E1 = {"A": 24, "B": 135, "C": 100, "D": 9, "E": None, "F": 20, "G": 61, "H": 226}
E2 = {"1": 1, "2": 0, "3": 1, "4": 3, "5": 22, "6": 0, "7": 0, "8": 1, "9": 2, "10": 1, "11": 54}
E2 |= {"12": 2, "13": 1, "14": 38, "15": 113, "16": 2, "17": 1, "18": 1, "19": 0, "20-21": 15}
E2 |= {"22": 0, "23": None}
E3 = {"A": 24, "B": 135, "C": 20, "D": 9, "E": None, "F": 20, "G": 61, "H": 45}
E3 |= {"1": 1, "2": 0, "3": 1, "4": 2, "5": 17, "6": 0, "7": 0, "8": 1, "9": 1, "10": None}
E3 |= {"11": 41, "12": 2, "13": 1, "14": 29, "15": 43, "16": 2, "17": 1, "18": 1, "19": 0}
E3 |= {"20-21": 11, "22": 0, "23": None}

# Hours between applications, by litres per m², for each of these efficiencies.
EFFICIENCIES = (50, 60, 75, 80, 90)
LITRES = (0.1, 0.2, 0.3, 0.4, 0.5, 1, 2)
# The tables name a range of traffic. These passes an hour reproduce them: Table 9 is at 4, the
# two ends of Table 10 are at 5 and 10, and Table 11 is at 11. Rows are parted by a bar.
INTERVALS = {
    4: "5 4 2 2 1|9 8 5 4 2|14 11 7 5 3|18 15 9 7 4|23 18 11 9 5|46 37 23 18 9|92 74 46 37 18",
    5: "4 3 2 1 1|7 6 4 3 1|11 9 5 4 2|15 12 7 6 3|18 15 9 7 4|37 30 18 15 7|74 59 37 30 15",
    10: "2 1 1 1 1|4 3 2 1 1|5 4 3 2 1|7 6 4 3 2|9 7 5 4 2|18 15 9 7 4|37 30 18 15 7",
    11: "2 1 1 1 1|3 3 2 1 1|5 4 2 2 1|7 5 3 3 1|8 7 4 3 2|17 13 8 7 3|33 27 17 14 7",
}
# The cells that are not eq. 9 rounded, as (litres, efficiency): (printed hours, exact hours).
NOT_ROUNDED = {
    4: {(0.2, 60): (8, 7.35), (0.3, 80): (5, 5.51)},
    5: {(0.3, 75): (5, 5.51), (1, 60): (30, 29.41), (2, 80): (30, 29.41)},
    10: {(0.3, 50): (5, 5.51), (0.4, 90): (2, 1.47), (2, 60): (30, 29.41)},
    11: {(0.3, 75): (2, 2.51), (2, 80): (14, 13.37)},
}


def by_source(name):
    return {each["id"]: each["pm10_g_h"] for each in result(case(name))["sources"]}


@pytest.mark.parametrize(
    ("name", "table"),
    [("worked-example", E1 | E2), ("worked-example-mitigated", E3)],
    ids=["E1-E2", "E3"],
)
def test_each_row_of_the_worked_example_rounds_to_the_printed_figure(name, table):
    rounded = {
        id: None if table[id] is None and 0 < value < 1 else round(value)
        for id, value in by_source(name).items()
    }
    assert rounded == table


def test_the_printed_totals_are_sums_of_rounded_rows():
    before = by_source("worked-example")
    assert sum(round(before[id]) for id in E1) == 575
    assert sum(round(before[id]) for id in E2) == 258


def test_the_mitigated_example_is_within_rounding_of_its_printed_total():
    assert sum(by_source("worked-example-mitigated").values()) == pytest.approx(468, abs=2)


@pytest.mark.parametrize(
    ("given", "printed_g", "digits"),
    [
        (source("factor", factor="scraping", rate=rate(1, "km/h")), 3420, 0),
        (source("factor", factor="topsoil_removal", rate=rate(18, "Mg/h")), 324, 0),
        (source("factor", factor="sand_handling"), 0.39, 2),
        (source("unpaved_road"), 1328, 0),
        (source("pile_handling", moisture_pct=4.8), 0.226, 3),
        (source("dragline", moisture_pct=5), 1.77, 2),
        (source("dragline", moisture_pct=10), 1.44, 2),
        (source("custom", factor_value=2.4e-3, factor_unit="lb/ton", rate=rate(1, "Mg/h")), 1.2, 2),
    ],
)
def test_the_factors_worked_out_in_the_example(given, printed_g, digits):
    assert round(result(dossier(given))["total"]["pm10_g_h"], digits) == printed_g


def test_the_example_needs_monitoring_only_for_the_excavation_when_areas_act_apart():
    groups = [{"id": name, "areas": [name]} for name in ("scavo", "impianto")]
    seen = result(case("worked-example") | {"groups": groups})
    assert [each["verdict"] for each in seen["comparisons"]] == ["monitoring", "no_action"]
    assert seen["verdict"] == "monitoring"


def hours_for(passes, litres, efficiency):
    """What the product loses of the efficiency in one hour gives the interval that keeps it."""
    road = source("unpaved_road", mitigations=[watering(litres, 1, traffic_per_h=passes)])
    total = result(dossier(road))["total"]
    return (1 - efficiency / 100) * total["unmitigated_pm10_g_h"] / total["pm10_g_h"]


@pytest.mark.parametrize("passes", INTERVALS)
def test_the_watering_tables_are_equation_9_rounded_but_for_the_listed_cells(passes):
    others = {}
    for litres, row in zip(LITRES, INTERVALS[passes].split("|"), strict=True):
        for efficiency, printed in zip(EFFICIENCIES, map(int, row.split()), strict=True):
            hours = hours_for(passes, litres, efficiency)
            if max(1, round(hours)) != printed:  # No cell is below one hour.
                others[litres, efficiency] = (printed, round(hours, 2))
    assert others == NOT_ROUNDED[passes]
