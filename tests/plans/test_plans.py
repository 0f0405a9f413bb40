"""Each rule of the plans, on the smallest dossier that shows it."""

import pytest

from assessments.services.plans.changes import MEASURES
from tests.support import dossiers as d
from tests.support import reference
from tests.support.plans import first_plan, highest, made, plans


# 1.328 kg/km, by eq. 6, and two passes an hour: 2.656 g/h for each metre. The threshold is 493.
def road(length_m, *measures, **fields):
    return d.source("unpaved_road", length_m=length_m, mitigations=list(measures) or None, **fields)


def screen(mass, *measures, **fields):
    """4.3 g/h for each Mg/h, or 0.37 with abatement."""
    return d.source(
        "factor", rate=d.rate(mass, "Mg/h"), mitigations=list(measures) or None, **fields
    )


def only_source(plan):
    return plan.document["sources"][0]


def test_the_worked_example():
    found = plans(d.case("worked-example"))
    assert list(found) == ["mitigation", "throughput", "days", "paving"]
    assert made(found["mitigation"]) == [
        *(("watering", each) for each in "CH"),
        *(("enclosure", each) for each in ("11", "15")),
    ]
    for plan in found.values():
        assert highest(reference.calculate(plan.document)) <= 0.95
    # 834 g/h must become 468: 56 %.
    assert found["throughput"].assessment.total.pm10_g_h == pytest.approx(0.55 * 834.03, abs=0.01)
    assert found["days"].document["schedule"]["days_per_year"] == 199


@pytest.mark.parametrize(
    ("without", "expected"),
    [
        ((), "watering"),
        (("watering",), "suppressant"),
        (("watering:S",), "suppressant"),
        (("watering:other",), "watering"),
    ],
)
def test_a_measure_can_be_ruled_out(without, expected):
    assert made(first_plan(d.dossier(road(500)), *without)) == [(expected, "S")]


def test_a_watering_is_strengthened_and_never_doubled():
    old = d.watering(0.1, 8, evaporation_mm_h=0.3, traffic_per_h=1.5, verification="Registro.")
    (new,) = only_source(first_plan(d.dossier(road(1200, old))))["mitigations"]
    assert new == d.watering(new["litres_m2"], 8, evaporation_mm_h=0.3, verification="Registro.")
    assert 10 <= 0.8 * 0.3 * 2 * 8 / new["litres_m2"] <= 100 * 468 / 3187


def test_the_traffic_of_other_vehicles_is_kept():
    plan = first_plan(d.dossier(road(1200, d.watering(0.5, 8, traffic_per_h=10))))
    assert only_source(plan)["mitigations"][0]["traffic_per_h"] == 10
    assert highest(reference.calculate(plan.document)) <= 0.95


def test_a_watering_that_is_too_weak_is_mended():
    site = d.dossier(road(5, d.watering(0.1, 12)), screen(200, id="V"))
    plan = first_plan(site)
    assert made(plan) == [("watering", "S"), ("controlled", "V")]
    assert reference.calculate(plan.document)["findings"] == []


def test_a_declared_wetting_gives_way_only_if_nothing_else_will_do():
    wetting = d.declared(50, "wetting")
    assert made(first_plan(d.dossier(screen(300, wetting)))) == [("enclosure", "S")]
    source = only_source(first_plan(d.dossier(screen(900, wetting))))
    assert source["controlled"] and "mitigations" not in source


def test_two_treatments_of_one_road_are_the_last_resort():
    assert made(first_plan(d.dossier(road(1500)))) == [("watering", "S")]
    assert made(first_plan(d.dossier(road(3000)))) == [("watering", "S"), ("suppressant", "S")]


def test_a_thin_margin_is_better_than_none():
    plan = first_plan(d.dossier(screen(2 * 480 / 4.3)), "controlled")
    assert (plan.assessment.verdict, made(plan)) == ("no_action", [("enclosure", "S")])


def test_what_cannot_be_enclosed_is_left_to_the_trades():
    site = d.dossier(d.source("blasting", rate=d.rate(0.2, "n/h")))  # 618 g/h
    found = plans(site)
    assert (found["mitigation"].changes, found["mitigation"].obstacle.sources) == ([], ["S"])
    assert only_source(found["throughput"])["rate"] == d.rate(0.15, "n/h")
    assert found["days"].document["schedule"]["days_per_year"] == 149


def test_mitigation_goes_as_far_as_it_can():
    site = d.dossier(road(500), d.emitting(600, id="E"))
    plan = first_plan(site)
    assert (plan.assessment.verdict, made(plan)) == ("monitoring", [("watering", "S")])
    assert plan.obstacle.sources == ["E", "S"]


def test_no_plan_helps_a_surrounded_receptor():
    around = [d.receptor(distances_m={"A": 200}, view_angle_deg=200)]
    (plan,) = plans(d.dossier(road(300), receptors=around)).values()
    assert (plan.assessment.verdict, plan.changes) == ("modelling_required", [])
    assert plan.obstacle.comparison.surrounded


def test_less_traffic_does_not_make_a_watering_unusual():
    site = d.dossier(road(2500, d.watering(0.4, 8)))  # 89.1 %, 722 g/h
    plan = plans(site, *MEASURES)["throughput"]
    assert made(plan) == [("throughput", None), ("interval", "S")]
    result = reference.calculate(plan.document)
    assert (result["verdict"], result["findings"]) == ("no_action", [])


def test_a_trade_leaves_a_separate_group_alone():
    yearly = d.source("factor", rate=d.rate(140 * 8 * 220, "Mg/year"))  # 602 g/h
    groups = [{"id": each, "areas": [each]} for each in "AB"]
    site = d.dossier(yearly, screen(10, id="V", area="B"), groups=groups)
    found = plans(site, *MEASURES)
    fewer = found["days"].document
    assert [area.get("schedule") for area in fewer["areas"]] == [{"days_per_year": 149}, None]
    assert fewer["sources"][0]["rate"]["value"] == 140 * 8 * 149
    assert found["throughput"].document["sources"][1] == site["sources"][1]


def test_a_paved_road_loses_what_belongs_to_the_bare_surface():
    site = d.dossier(
        road(500, d.declared(50, "wetting"), origins={"silt_pct": {"kind": "assumed"}})
    )
    paved = only_source(plans(site, *MEASURES)["paving"])
    origins = {"silt_loading_g_m2": {"kind": "assumed"}}
    assert paved == d.source("paved_road", silt_loading_g_m2=8.2, origins=origins)


def test_a_shorter_road_and_a_greater_distance():
    found = plans(d.dossier(road(100), distance=80), *MEASURES)  # 266 g/h against 174
    assert only_source(found["shorter_road"])["length_m"] == 60
    assert found["distance"].document["receptors"][0]["distances_m"] == {"A": 110}


def test_a_drawn_area_is_cut_back():
    site = d.drawn(d.box(0, 0, 80, 80), d.point(170, 40), pm10_g_h=300)
    site["receptors"][0]["distances_m"] = {"A": 90}
    moved = plans(site)["distance"].document
    assert moved["receptors"] == [site["receptors"][0] | {"distances_m": {"A": 110}}]
    assert [each.code for each in d.assessment(moved).findings] == []
    assert d.result(moved)["verdict"] == "no_action"


def test_trades_are_combined_when_none_is_enough():
    plan = plans(d.dossier(d.emitting(900), distance=40))["combined"]
    assert made(plan) == [("distance", "A"), ("days", None)]
    assert reference.calculate(plan.document)["verdict"] == "no_action"
