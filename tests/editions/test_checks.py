"""What refuses an edition, and what only asks."""

import pytest

from factors import bands, checks
from factors.cells import differences, with_cells, without_stale_errata
from factors.shipped import shipped_edition, shipped_editions

BASE = shipped_edition("prqa-2018")
CELL = ("day_bands", 2, "thresholds", 1)


@pytest.mark.parametrize("edition", shipped_editions().values(), ids=shipped_editions())
def test_the_shipped_editions_pass(edition):
    assert checks.refusals(edition) == checks.doubts(edition, BASE) == []


@pytest.mark.parametrize(
    ("path", "value", "code"),
    [
        (("factors", "screening", "pm10_controlled"), 0.0044, "controlled_above"),
        ((*CELL, "lower"), 348, "lower_above_upper"),
        (("distance_bands", 1, "up_to_m"), 50, "distance_overlap"),
        (("distance_bands", 1, "up_to_m"), None, "distance_overlap"),
        (("distance_bands", 3, "up_to_m"), 500, "distance_gap"),
        (("day_bands", 2, "from_days"), 250, "day_overlap"),
        (("day_bands", 5, "from_days"), 30, "day_gap"),
        (("values", "unpaved_road.k.pm10", "unit"), "", "missing_unit"),
        (("values", "unpaved_road.k.pm10", "unit"), "lb/mi", "other_unit"),
        (("values", "wind.p", "reference"), " ", "missing_reference"),
        (("factors", "screening", "reference"), "", "missing_reference"),
        (("day_bands", 0, "reference"), "", "missing_reference"),
        (("ranges", "blasting.face_m2", "min"), 9000, "range_reversed"),
        (("factors", "bulk_loading", "pm10"), None, "missing_value"),
        (("factors", "screening", "control"), None, "missing_value"),
        (("values", "wind.u_0", "value"), 0, "out_of_bounds"),
        (("values", "blasting.p", "value"), 150, "out_of_bounds"),
        (("values", "efficiency.wetting", "value"), 175, "out_of_bounds"),
        ((*CELL, "lower"), 0, "out_of_bounds"),
        (("id",), "PRQA 2025", "bad_code"),
    ],
)
def test_this_is_refused_at_its_cell(path, value, code):
    found = checks.refusals(with_cells(BASE, {path: value}))
    assert [(each.code, each.path) for each in found] == [(code, path)]


@pytest.mark.parametrize(
    ("path", "value", "code"),
    [
        ((*CELL, "lower"), 78, "falls_with_distance"),
        (("values", "pile_handling.k.pm25", "value"), 0.36, "pm25_above_pm10"),
        (("factors", "tertiary_crushing", "pm25_controlled"), 2.8e-4, "pm25_above_pm10"),
        (("factors", "bulk_loading", "pm10"), 0.012, "far_off"),
        (("factors", "bulk_loading", "pm10"), 0.00012, "far_off"),
        (("factors", "bulk_loading", "pm10"), 0.0119, None),
    ],
)
def test_this_only_asks(path, value, code):
    edition = with_cells(BASE, {path: value})
    assert checks.refusals(edition) == []
    found = [(each.code, each.path) for each in checks.doubts(edition, BASE)]
    assert found == [(code, path)] * bool(code)


def test_a_cut_band_gives_both_halves_its_thresholds_and_merges_back():
    cut = bands.with_day_edge(bands.with_distance_edge(BASE, 300), 50)
    assert [band.up_to_m for band in cut.distance_bands] == [50, 100, 150, 300, None]
    assert [band.from_days for band in cut.day_bands] == [300, 250, 200, 150, 100, 50, 0]
    assert [each.lower for each in cut.day_bands[5].thresholds] == [104, 364, 746, 1022, 1022]
    assert checks.refusals(cut) == []
    merged = bands.without_band(bands.without_band(cut, "day_bands", 5), "distance_bands", 3)
    assert differences(BASE, merged) == []


def test_a_corrected_misprint_is_no_longer_pointed_out():
    corrected = with_cells(BASE, {("day_bands", 5, "thresholds", 1, "lower"): 314})
    edition = without_stale_errata(corrected, BASE)
    assert not edition.day_bands[5].thresholds[1].erratum
    assert [erratum.where.en for erratum in BASE.errata if erratum not in edition.errata] == [
        "Table 19, 50–100 m"
    ]
