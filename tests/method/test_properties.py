"""What must hold for any dossier, tried on seeded random ones."""

from random import Random

import pytest

from tests.support.comparing import differences
from tests.support.dossiers import box, declared, drawn, point, random_dossier, rate, result
from tests.support.reference import VERDICTS, schedule

FIGURES = [f"{of}_{unit}" for of in ("pm10", "pm25", "tsp") for unit in ("g_h", "t_year")]
pytestmark = pytest.mark.parametrize("seed", range(1000, 1030))


def figures(document, times=1):
    return {
        row["id"]: {name: row[name] and row[name] * times for name in FIGURES}
        for row in result(document)["sources"]
    }


def outcome(document):
    seen = result(document)
    return {
        "sources": figures(document),
        "comparisons": {
            f"{each['group']} {each['receptor']}": {
                name: each[name]
                for name in ("lower_ratio", "upper_ratio", "view_angle_deg", "verdict")
            }
            for each in seen["comparisons"]
        },
        "findings": {(each["code"], each["subject"]) for each in seen["findings"]},
    }


def test_emission_is_linear_in_activity(seed):
    document = random_dossier(seed)
    for source in document["sources"]:
        for measure in source.get("mitigations", []):
            if measure["kind"] == "watering":  # More traffic would dry the road sooner.
                measure["traffic_per_h"] = 2
    expected = figures(document, times=3)
    for source in document["sources"]:
        if "rate" in source:
            source["rate"]["value"] *= 3
    for flow in document.get("flows", []):
        flow["mass_Mg_h"] *= 3
    assert differences(figures(document), expected) == []


def test_mitigation_never_raises_an_emission(seed):
    document = random_dossier(seed)
    before = result(document)
    for source in document["sources"]:
        source.setdefault("mitigations", []).append(declared(Random(seed).uniform(1, 99)))
    after = result(document)
    for old, new in zip(before["sources"], after["sources"], strict=True):
        assert 0 <= new["pm10_g_h"] <= old["pm10_g_h"] <= old["unmitigated_pm10_g_h"] * (1 + 1e-12)
        assert new["unmitigated_pm10_g_h"] == old["unmitigated_pm10_g_h"]
    assert VERDICTS.index(after["verdict"]) <= VERDICTS.index(before["verdict"])


def test_the_unit_of_a_rate_does_not_matter(seed):
    document = random_dossier(seed)
    expected = outcome(document)
    for source in (each for each in document["sources"] if "rate" in each):
        times, density = schedule(document, source["area"]), source.get("density_Mg_m3", 1)
        measure, period = source["rate"]["unit"].split("/")
        other, size = {
            "Mg": ("m3", 1 / density),
            "m3": ("Mg", density),
            "km": ("m", 1000),
            "m": ("km", 0.001),
        }.get(measure, (measure, 1))
        hours, days = times["hours_per_day"], times["days_per_year"]
        steps = {"h": ("day", hours), "day": ("year", days), "year": ("h", 1 / hours / days)}
        period, span = steps[period]
        source["rate"] = rate(source["rate"]["value"] * size * span, f"{other}/{period}")
    assert differences(outcome(document), expected) == []


def test_order_does_not_matter_and_the_result_keeps_it(seed):
    document = random_dossier(seed)
    expected = outcome(document)
    lists = [
        document.get(name, []) for name in ("areas", "sources", "flows", "receptors", "groups")
    ]
    lists += [source.get("mitigations", []) for source in document["sources"]]
    for each in [*lists, document.get("wind", {}).get("classes", [])]:
        Random(seed).shuffle(each)
    assert differences(outcome(document), expected) == []
    for name in ("areas", "sources"):
        assert [row["id"] for row in result(document)[name]] == [e["id"] for e in document[name]]


def test_a_longer_typed_distance_never_worsens_a_comparison(seed):
    document = random_dossier(seed)
    before = result(document)["comparisons"]
    for receptor in document["receptors"]:
        for area in receptor.get("distances_m", {}):
            receptor["distances_m"][area] += Random(seed).uniform(0, 120)
    for old, new in zip(before, result(document)["comparisons"], strict=True):
        assert new["lower_ratio"] <= old["lower_ratio"]
        assert VERDICTS.index(new["verdict"]) <= VERDICTS.index(old["verdict"])


def test_moving_a_drawn_receptor_away_never_worsens_the_verdict(seed):
    dice = Random(seed)
    shape, y = box(-dice.uniform(10, 300), 0, 0, dice.uniform(10, 300)), dice.uniform(-40, 300)
    fields = {"split": True, "pm10_g_h": dice.uniform(80, 900), "days": dice.randint(1, 366)}
    verdicts = [result(drawn(shape, point(x, y), **fields))["verdict"] for x in range(0, 200, 35)]
    assert verdicts == sorted(verdicts, key=VERDICTS.index, reverse=True)
