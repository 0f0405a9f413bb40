"""Each finding, just before its edge and just past it."""

import re

import pytest

from tests.support.dossiers import (
    area,
    box,
    declared,
    dossier,
    drawn,
    emitting,
    flow,
    line,
    point,
    rate,
    receptor,
    result,
    source,
    watering,
)

LEVELS = {"missing_justification": "error", "missing_data_sheet": "error"}
LEVELS |= dict.fromkeys(["angle_unverified", "band_boundary", "mean_wind_speed"], "note")
EDGES = []


def edge(code, subject, build, *pairs):
    """In each pair, the first value builds a dossier without the finding and the second with it."""
    for number, (quiet, raised) in enumerate(pairs, start=len(EDGES)):
        EDGES.append(
            pytest.param(code, subject, build(quiet), build(raised), id=f"{code}-{number}")
        )


def field(kind, name, **fixed):
    return lambda value: dossier(source(kind, **fixed, **{name: value}))


def measures(kind="unpaved_road", **fixed):
    return field(kind, "mitigations", **fixed)


def site(name):
    return lambda value: dossier(emitting(1), site={name: value})


def windy(speed, kind="pile_handling"):
    return dossier(source(kind), wind={"kind": "speed", "speed_m_s": speed})


def fed(mass, **fields):
    return dossier(source("factor", **fields), flows=[flow(None, "S", mass)])


def passing(mass):
    flows = [flow(None, "S", 60), flow(None, "S", 40), *[flow("S", None, mass)] * bool(mass)]
    return dossier(source("factor", rate=None), flows=flows)


def hauled(first="factor", second="factor", start="S", by="truck"):
    return dossier(source(first), source(second, id="T"), flows=[flow(start, "T", 1, by)])


def typed_and_drawn(metres):
    receptors = [receptor(geometry=point(metres[1], 0), distances_m={"A": metres[0]})]
    return drawn(box(-10, -10, 0, 10), None, receptors=receptors)


def seen_under(angle, other=1):
    receptors = [receptor(distances_m={"A": 200, "B": 200}, view_angle_deg=angle)]
    return dossier(emitting(1), emitting(other, id="T", area="B"), receptors=receptors)


def large(geometry, **fields):
    return drawn(geometry, point(0, -500), **fields)


code, why = "missing_justification", "Perché è simile."
edge(code, "S", field("factor", "justification", stands_for="Primaria"), (why, None), (why, " "))
edge(code, "S", field("factor", "stands_for"), (None, "Primaria"))
edge(code, "S", field("custom", "justification"), (why, None))
edge(code, "S", field("negligible", "justification"), (why, ""))
edge(code, "S", measures(justification=why), ([watering()], [declared(50, justification=None)]))
sheets = [[declared(80, "suppressant", data_sheet=name)] for name in ("a.pdf", None, "")]
edge("missing_data_sheet", "S", measures(), sheets[:2], ([declared(80)], sheets[2]))

code = "out_of_range"
edge(code, "S", field("pile_handling", "moisture_pct"), (0.2, 0.19), (5, 5.01))
edge(code, "S", windy, (0.6, 0.59), (6.7, 6.71))
edge(code, "S", field("unpaved_road", "silt_pct"), (1.8, 1.79), (25.2, 25.21))
edge(code, "S", field("unpaved_road", "empty_Mg"), (247.99, 248))
edge(code, "S", field("unpaved_road", "mean_weight_Mg", empty_Mg=250), (259.99, 260))
edge(code, "S", field("blasting", "face_m2"), (700, 699.9), (8000, 8000.1))
edge(code, "S", field("blasting", "depth_m"), (21, 21.01))
gale = {"kind": "distribution", "classes": [{"speed_m_s": 9, "share_pct": 100}]}
winds = (gale, {"kind": "speed", "speed_m_s": 9})
edge(code, "S", lambda wind: dossier(source("pile_handling"), wind=wind), winds)

edge("mass_imbalance", "S", passing, (99, 98.99), (101.01, 101.02), (None, 1))
code = "rate_differs_from_flows"
edge(code, "S", lambda mass: fed(mass, rate=rate(800, "Mg/day")), (99, 98.99), (101.01, 101.02))
edge(code, "S", lambda mass: fed(mass, rate=rate(50, "m3/h"), density_Mg_m3=2), (99, 98.99))
edge(
    code,
    "S",
    lambda d: dossier(source("dragline", density_Mg_m3=d), flows=[flow(None, "S", 9)]),
    (None, 2),
)
exempt = [{"by": "loader"}, {"start": None}, {"first": "unpaved_road"}, {"second": "paved_road"}]
edge("haul_missing", "T", lambda fields: hauled(**fields), *((each, {}) for each in exempt))

# Here eq. 9 is 100 less the interval.
watered = [[watering(0.8, hours, evaporation_mm_h=0.5)] for hours in (49.99, 50, 10, 9.99)]
edge("watering_too_weak", "S", measures(), watered[:2], ([declared(10, "wetting")], watered[1]))
edge("efficiency_unusual", "S", measures(), watered[2:], ([declared(90)] * 2, [declared(90.01)]))
edge("efficiency_unusual", "S", measures("factor", controlled=True), ([], [declared(91)]))
edge("efficiency_unusual", "S", measures(), ([watering()], [watering(interval_h=0)]))
code, wet = "double_mitigation", declared(50, "wetting")
edge(code, "S", measures(), ([watering(), declared(50)], [watering(), wet]), ([wet], [wet] * 2))
edge(code, "S", measures(), ([watering()], [watering()] * 2))
edge(code, "S", field("factor", "controlled", mitigations=[wet]), (False, True))
dry = ("dry_grinding", "dry_classifying", "flash_drying", "silo_storage")
controlled = field("factor", "factor", controlled=True, mitigations=[wet])
edge(code, "S", controlled, *((each, "conveyor_transfer") for each in dry))
traffic = [[watering(traffic_per_h=passes)] for passes in (1.98, 1.979, 9, 0)]
edge("traffic_understated", "S", measures(), traffic[:2], traffic[2:])
weighing = field("paved_road", "mean_weight_Mg")
edge("mean_weight_differs", "S", weighing, (28.56, 28.57), (27.44, 27.43))
code = "declared_differs"
edge(code, "S", field("custom", "declared_pm10_g_h", factor_value=10), (10.5, 10.51), (9.5, 0))
edge(code, "S", field("custom", "declared_pm10_g_h", factor_value=100), (102, 102.01), (98, 97.99))

code, long = "area_too_large", box(0, 0, 100.001, 90)
edge(code, "A", large, (box(0, 0, 100.0004, 100), long))
edge(code, "A", large, (line((0, 0), (60, 0), (60, 40)), line((0, 0), (60, 0), (60, 40.001))))
edge(code, "A", lambda fields: large(long, **fields), ({"split": True}, {}), ({"pm10_g_h": 0}, {}))
code = "hours_over_10"
edge(code, "A", lambda hours: dossier(source("negligible"), hours=hours), (10, 10.01))
shifts = [[area(schedule={"hours_per_day": 8})], [area()]]
edge(code, "A", lambda areas: dossier(emitting(1), hours=12, areas=areas), shifts)

edge("surrounded", "R", seen_under, (180, 180.01))
edge("surrounded", "R", lambda g_h: drawn(long, point(5, 5), pm10_g_h=g_h), (0, 1))
near, far = ((45, 40), (45.01, 40)), ((190, 200), (189.99, 200))
edge("distance_differs", "R", typed_and_drawn, near, far, ((210, 200), (210.01, 200)))
code = "threshold_erratum"
edge(code, "R", lambda m: dossier(emitting(1), days=99, distance=m), (50, 50.01), (100.01, 100))
edge(code, "R", lambda days: dossier(emitting(1), days=days, distance=70), (100, 99))
edge(code, "R", lambda g_h: dossier(emitting(g_h), days=99, distance=70), (0, 1))
edge("angle_unverified", "R", seen_under, (0, None))
edge("angle_unverified", "R", lambda g_h: seen_under(None, g_h), (0, 1))
code = "band_boundary"
sides = [pair for m in (50, 100, 150) for pair in ((m, m + 0.01), (m + 5.01, m + 5))]
edge(code, "R", lambda metres: dossier(emitting(1), distance=metres), *sides)
edge(code, "R", lambda cut: drawn(line((0, 0), (200, 0)), point(-3, 0), split=cut), (False, True))

homes = ([receptor(distances_m={"A": 900})], [])
edge("no_receptor", None, lambda receptors: dossier(emitting(1), receptors=receptors), homes)
edge("terrain_not_flat", None, site("terrain"), ("flat", "complex"))
edge("background_high", None, site("background_pm10_ug_m3"), (20, 20.01))
edge("mean_wind_speed", None, lambda kind: windy(3, kind), ("pile_erosion", "pile_handling"))
edge("mean_wind_speed", None, lambda wind: dossier(source("pile_handling"), wind=wind), winds)


def found(document, code):
    return [each for each in result(document)["findings"] if each["code"] == code]


@pytest.mark.parametrize(("code", "subject", "quiet", "raised"), EDGES)
def test_a_finding_is_raised_just_past_its_edge(code, subject, quiet, raised):
    assert found(quiet, code) == []
    [finding] = found(raised, code)
    assert (finding["subject"], finding["level"]) == (subject, LEVELS.get(code, "warning"))
    assert re.fullmatch(r"[A-Z0-9].{30,}\.", finding["message"])
    assert not re.search(r"[{}_]|%\(|%s|\bNone\b|\bnan\b", finding["message"])


def test_all_23_findings_have_an_edge():
    assert len({each.values[0] for each in EDGES}) == 23


def test_a_code_and_subject_appear_once_and_the_message_keeps_each_reason():
    [finding] = found(dossier(source("blasting", face_m2=123, depth_m=45)), "out_of_range")
    assert "123" in finding["message"]
    assert "45" in finding["message"]


def test_with_no_receptor_there_is_no_angle_to_verify():
    findings = result(seen_under(None) | {"receptors": []})["findings"]
    assert [each["code"] for each in findings] == ["no_receptor"]
