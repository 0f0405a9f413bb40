"""Each tabulated factor and each kind of source, with its unknown pollutants and mitigation."""

import math

import pytest

from tests.support.comparing import differences
from tests.support.dossiers import (
    KINDS,
    area,
    declared,
    dossier,
    emitting,
    flow,
    problems,
    rate,
    result,
    source,
    watering,
)
from tests.support.reference import FACTORS, calculate

EDITIONS = ("prqa-2018", "dgp-2009")


def row(given, **fields):
    return result(dossier(given, **fields))["sources"][0]


def kilograms(given, **fields):
    """TSP, PM10 and PM2.5 in an hour."""
    grams = [row(given, **fields)[f"{name}_g_h"] for name in ("tsp", "pm10", "pm25")]
    return [None if value is None else value / 1000 for value in grams]


def near(expected):
    if isinstance(expected, list):
        return [None if each is None else near(each) for each in expected]
    return pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("name", FACTORS)
def test_each_tabulated_factor(name, edition):
    unit, pm10, controlled, pm25, tsp = FACTORS[name]
    given = source("factor", factor=name, rate=rate(1, f"{unit}/h"))
    assert kilograms(given, edition=edition) == near([tsp, pm10 or 0.6 * tsp, None])
    given["controlled"] = True
    if controlled:
        assert kilograms(given, edition=edition) == near([None, controlled, pm25])
        assert row(given, edition=edition)["unmitigated_pm10_g_h"] == near(1000 * pm10)
    else:
        refused = problems(dossier(given, edition=edition))
        assert refused == [("sources[0].controlled", "no_controlled_factor")]


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_against_the_separate_calculation(kind, edition):
    document = dossier(source(kind), edition=edition, site={"rain_days": 90})
    assert differences(result(document), calculate(document)) == []


@pytest.mark.parametrize(("edition", "term"), [("prqa-2018", 27_000), ("dgp-2009", 900)])
def test_the_edition_sets_the_exponent_of_blasting(edition, term):
    expected = [0.00022 * share * term for share in (1, 0.52, 0.03)]
    assert kilograms(source("blasting", face_m2=900), edition=edition) == near(expected)


@pytest.mark.parametrize(("mass", "kg"), [("kg", 1), ("g", 0.001), ("lb", 0.45359237)])
@pytest.mark.parametrize(
    ("per", "amount", "unit"),
    [
        *((unit, 1, unit) for unit in ("Mg", "m3", "km", "h", "n")),
        ("ton", 0.90718474, "Mg"),
        ("yd3", 0.764554858, "m3"),
        ("mi", 1609.344, "m"),
    ],
)
def test_each_unit_of_an_own_factor(mass, kg, per, amount, unit):
    given = source("custom", factor_unit=f"{mass}/{per}", rate=rate(amount, f"{unit}/h"))
    assert kilograms(given) == near([None, kg, None])


@pytest.mark.parametrize(("stated", "share"), [(None, 0.6), (25, 0.25)])
def test_a_factor_for_total_dust_gives_pm10_by_its_share(stated, share):
    own = emitting(1000, pollutant="tsp", pm10_share_pct=stated)
    tabulated = source("factor", factor="topsoil_removal", pm10_share_pct=stated)
    assert kilograms(own) == near([1, share, None])
    assert kilograms(tabulated) == near([0.03, 0.03 * share, None])


def classes(*pairs):
    return {"kind": "distribution", "classes": [{"speed_m_s": u, "share_pct": f} for u, f in pairs]}


@pytest.mark.parametrize(
    ("fields", "term"),
    [
        ({}, 0.0058 / 2**1.4),
        ({"areas": [area(schedule={"period": "night"})]}, 0.0032 / 2**1.4),
        ({"wind": {"kind": "speed", "speed_m_s": 2.2}}, 0.0016),
        ({"wind": {"kind": "speed", "speed_m_s": 22}}, 0.0016 * 10**1.3),
        ({"wind": classes((0, 49.5), (2.2, 49.5))}, 0.0008),
        ({"wind": classes((2.2, 50.5), (22, 50.5))}, 0.0008 * (1 + 10**1.3)),
    ],
)
def test_pile_handling_in_each_wind(fields, term):
    seen = kilograms(source("pile_handling", moisture_pct=2), **fields)
    assert seen == near([0.74 * term, 0.35 * term, 0.11 * term])


@pytest.mark.parametrize(
    ("height", "diameter", "expected"),
    [
        (2.001, 10, [1.6e-5, 7.9e-6, 1.26e-6]),
        (2, 10, [5.1e-4, 2.5e-4, 3.8e-5]),
        (0.14, 0.7, [5.1e-4, 2.5e-4, 3.8e-5]),  # In binary this ratio is just over 0.2.
    ],
)
def test_a_pile_is_high_only_above_a_fifth_of_its_diameter(height, diameter, expected):
    pile = source("pile_erosion", height_m=height, diameter_m=diameter, disturbed_m2=1)
    assert kilograms(pile) == near(expected)


@pytest.mark.parametrize(
    "size", [{"diameter_m": 6}, {"diameter_m": None, "volume_m3": 12 * math.pi}]
)
@pytest.mark.parametrize(("stated", "share"), [(None, 1), (30, 0.3)])
def test_the_disturbed_share_is_of_the_side_of_the_cone(size, stated, share):
    pile = source("pile_erosion", height_m=4, disturbed_pct=stated, **size)
    assert kilograms(pile)[1] == near(7.9e-6 * math.pi * 3 * 5 * share)


@pytest.mark.parametrize(
    ("fields", "km", "weight"),
    [
        ({}, 1, 28),
        ({"round_trip": False}, 0.5, 40),
        ({"rate": rate(6, "Mg/h")}, 0.25, 28),
        ({"mean_weight_Mg": 300}, 1, 300),
    ],
)
def test_the_kilometres_and_weight_of_a_road(fields, km, weight):
    seen = kilograms(source("unpaved_road", silt_pct=12, **fields))[1]
    assert seen == near(km * 0.423 * (weight / 3) ** 0.45)


@pytest.mark.parametrize(
    ("measures", "left"),
    [
        ([declared(50), declared(80)], 0.1),
        ([watering(1, 10)], 0.0544),
        ([watering(1, 10, evaporation_mm_h=0.5, traffic_per_h=5), declared(50)], 0.1),
        ([watering(0.1, 100)], 1),
    ],
)
def test_what_remains_after_mitigation(measures, left):
    bare = kilograms(source("unpaved_road"))
    road = source("unpaved_road", mitigations=measures)
    assert kilograms(road) == near([left * value for value in bare])
    assert row(road)["unmitigated_pm10_g_h"] == near(1000 * bare[1])


@pytest.mark.parametrize(("kind", "dry"), [("unpaved_road", 0.8), ("paved_road", 1), ("factor", 1)])
def test_rain_lowers_only_the_year_of_an_unpaved_road(kind, dry):
    hourly = row(source(kind))["pm10_g_h"]
    seen = row(source(kind), site={"rain_days": 73}, areas=[area(schedule={"hours_per_day": 5})])
    assert seen["pm10_g_h"] == hourly
    assert seen["pm10_t_year"] == near(hourly * 5 * 220 * 1e-6 * dry)


def test_the_flows_in_are_the_activity_unless_a_rate_is_given():
    flows = [flow(None, "S", 30), flow(None, "S", 70), flow("S", None, 5)]
    assert row(source("factor", rate=None), flows=flows)["pm10_g_h"] == near(430)
    assert row(source("factor"), flows=flows)["pm10_g_h"] == near(4.3)


def test_totals_name_the_sources_that_they_leave_out():
    seen = result(
        dossier(
            source("factor", id="screen", controlled=True),
            emitting(5, id="own", pollutant="tsp", area="B"),
            source("negligible", id="wet", area="B"),
        )
    )
    total, (first, second) = seen["total"], seen["areas"]
    assert (total["pm25_g_h"], total["pm25_left_out"]) == (near(0.025), ["own"])
    assert (total["tsp_g_h"], total["tsp_left_out"]) == (near(5), ["screen"])
    assert (first["tsp_g_h"], first["tsp_t_year"], first["pm25_left_out"]) == (None, None, [])
    # A zero beside an unknown is still unknown.
    assert (second["pm25_g_h"], second["pm25_left_out"]) == (None, ["own"])
