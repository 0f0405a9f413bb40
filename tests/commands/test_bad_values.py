"""Wrong values at any depth end in a message that names the field, never in an exception."""

import copy
import json
import math
import operator
from functools import reduce

import pytest

from tests.support.dossiers import (
    KINDS,
    area,
    box,
    declared,
    dossier,
    emitting,
    flow,
    line,
    point,
    rate,
    receptor,
    source,
    watering,
)

ABSENT = object()
NEVER_A_NUMBER = [math.nan, math.inf, "12", True, [1], {"a": 1}]
NEVER_TEXT = [7, ["a"], {"a": 1}, "\ud800"]
DOUBTFUL = [ABSENT, None, 0, 5e-324, 1e-9, 1e12, 1e308, "", [], {}]
OWN_FIELDS = {
    "factor": {"controlled": True, "rate": rate(5, "m3/year"), "density_Mg_m3": 1.5},
    "custom": {"pollutant": "tsp", "pm10_share_pct": 40, "declared_pm10_g_h": 3},
    "dragline": {"rate": rate(5, "Mg/day"), "density_Mg_m3": 1.5, "stands_for": "Scavo"},
    "pile_erosion": {"diameter_m": None, "volume_m3": 50, "disturbed_pct": 30},
    "unpaved_road": {
        "rate": rate(40, "Mg/h"),
        "round_trip": False,
        "mean_weight_Mg": 30,
        "mitigations": [watering(evaporation_mm_h=0.4, traffic_per_h=1)],
    },
    "paved_road": {"mitigations": [declared(80, "suppressant", data_sheet="scheda.pdf")]},
}
SITE = dossier(
    source("pile_handling", rate=None),
    emitting(5, id="T", area="B"),
    edition="dgp-2009",
    site={"terrain": "flat", "rain_days": 80, "background_pm10_ug_m3": 25, "snap": "4.6.16"},
    schedule={"hours_per_day": 8, "days_per_year": 220, "period": "day", "start_hour": 7},
    wind={"kind": "distribution", "classes": [{"speed_m_s": 2, "share_pct": 100}]},
    areas=[
        area(geometry=box(0, 0, 120, 50), split=True, schedule={"days_per_year": 90}),
        area("B", geometry=line((0, 0), (-150, 0)), split=True),
    ],
    flows=[flow(None, "S", 9), flow("S", "T", 9, "truck") | {"size_mm": [1, 5]}],
    receptors=[receptor(geometry=point(0, -70), distances_m={"A": 70}, view_angle_deg=90)],
    groups=[{"id": "G", "areas": ["A", "B"], "justification": "Insieme."}],
)


def paths(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from paths(value[key], (*path, key))


def location(path):
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path)[1:]


def changed(document, path, value):
    document = copy.deepcopy(document)
    parent = reduce(operator.getitem, path[:-1], document)
    if value is ABSENT:
        del parent[path[-1]]
    else:
        parent[path[-1]] = value
    return document


def targets():
    """Each node of the site, and of one source of each kind, with its dossier."""
    for path in list(paths(SITE))[1:]:
        if path[0] != "sources" or len(path) < 3:
            yield pytest.param(SITE, path, id=location(path))
    for kind in KINDS:
        document = dossier(source(kind, **OWN_FIELDS.get(kind, {})))
        for path in list(paths(document["sources"][0], ("sources", 0)))[1:]:
            if kind == "factor" or path[-1] not in ("id", "area", "name", "kind"):
                yield pytest.param(document, path, id=f"{kind}-{location(path[2:])}")


@pytest.mark.parametrize(("document", "path"), list(targets()))
def test_each_node_with_each_wrong_value(write, run, refusal, document, path):
    old = reduce(operator.getitem, path, document)
    if isinstance(old, str):
        wrong = NEVER_TEXT
    elif isinstance(old, bool | list | dict):
        wrong = [1, "true"]
    else:
        wrong = NEVER_A_NUMBER + [-1] * ("coordinates" not in path)
    for value in wrong:
        assert refusal(changed(document, path, value)).startswith(f"{location(path)}: "), value
    for value in DOUBTFUL:
        status, out, err = run("assess", write(changed(document, path, value)), "--json")
        assert (status, bool(out), bool(err)) in [(0, True, False), (2, False, True)], value
        assert not out or json.loads(out)["total"]["pm10_g_h"] >= 0


def one(kind, **fields):
    return dossier(source(kind, **fields))


def site_with(**fields):
    return dossier(emitting(1), **fields)


def shares(*each):
    classes = [{"speed_m_s": 2, "share_pct": share} for share in each]
    return site_with(wind={"kind": "distribution", "classes": classes})


@pytest.mark.parametrize(
    ("document", "where"),
    [
        (one("dragline", moisture_pct=0), "sources[0].moisture_pct"),
        (one("pile_handling", moisture_pct=0), "sources[0].moisture_pct"),
        (one("bulldozing", silt_pct=0), "sources[0].silt_pct"),
        (one("unpaved_road", silt_pct=0), "sources[0].silt_pct"),
        (one("paved_road", silt_loading_g_m2=0), "sources[0].silt_loading_g_m2"),
        (one("paved_road", payload_Mg=0, rate=rate(1, "Mg/h")), "sources[0].payload_Mg"),
        (one("paved_road", mitigations=[watering(0)]), "sources[0].mitigations[0].litres_m2"),
        (one("pile_erosion", diameter_m=0), "sources[0].diameter_m"),
        (one("pile_erosion", diameter_m=None), "sources[0].diameter_m"),
        (one("pile_erosion", diameter_m=None, volume_m3=9, height_m=0), "sources[0].height_m"),
        (one("custom", pollutant="tsp", pm10_share_pct=0), "sources[0].pm10_share_pct"),
        (one("factor", density_Mg_m3=0), "sources[0].density_Mg_m3"),
        (one("factor", rate=rate(1, "m3/h")), "sources[0].density_Mg_m3"),
        (one("factor", rate=rate(1, "km/h")), "sources[0].rate.unit"),
        (one("factor", rate=None), "sources[0].rate"),
        (one("factor", factor="primary_crushing"), "sources[0].factor"),
        (one("factor", mitigations=[watering()]), "sources[0].mitigations[0].kind"),
        (one("factor", mitigations=[declared(100.1)]), "sources[0].mitigations[0].efficiency_pct"),
        (dossier(emitting(1), emitting(2)), "sources[1].id"),
        (site_with(areas=[area("B")], receptors=[]), "sources[0].area"),
        (site_with(areas=[area(), area()]), "areas[1].id"),
        (site_with(hours=0), "schedule.hours_per_day"),
        (site_with(hours=24.1), "schedule.hours_per_day"),
        (site_with(days=0), "schedule.days_per_year"),
        (site_with(days=367), "schedule.days_per_year"),
        (site_with(site={"rain_days": 366}), "site.rain_days"),
        (site_with(site={"municipality_code": "48014"}), "site.municipality_code"),
        (site_with(flows=[flow("S", "X", 1)]), "flows[0].to"),
        (site_with(groups=[{"id": "G", "areas": ["A", "X"]}]), "groups[0].areas[1]"),
        (site_with(areas=[area(), area("B")], groups=[{"id": "G", "areas": ["A"]}]), "groups"),
        (site_with(version=2), "version"),
        (shares(50, 48.9), "wind.classes"),
        (shares(50, 51.1), "wind.classes"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_value_that_the_format_forbids(refusal, document, where):
    [message] = refusal(document).splitlines()
    assert message.startswith(f"{where}: ")


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "negligible"])
@pytest.mark.parametrize("small", [1e-9, 100])
def test_extremes_together_do_not_overflow(write, run, kind, small):
    usual = source(kind)
    numbers = {n: small if n.endswith("_pct") else 1e12 for n in usual if isinstance(usual[n], int)}
    extreme = usual | numbers | {"rate": rate(1e12, usual["rate"]["unit"].replace("/h", "/year"))}
    wind = {"kind": "speed", "speed_m_s": 1e12}
    status, out, _ = run("assess", write(dossier(extreme, hours=1e-9, days=1, wind=wind)))
    assert status == 0
    assert "[incompatible]" in out
