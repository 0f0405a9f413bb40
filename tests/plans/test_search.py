"""The plans against exhaustive search, and against the separately written calculation."""

import json
from itertools import product
from random import Random

import pytest

from assessments.services.plans import solver
from assessments.services.plans import trial as trial_module
from assessments.services.plans.changes import RuledOut
from assessments.services.plans.options import Tier
from assessments.services.plans.trial import Trial
from tests.support import dossiers as d
from tests.support import reference
from tests.support.plans import first_plan, highest, plans

UNSOUND = {"double_mitigation", "watering_too_weak", "efficiency_unusual", "traffic_understated"}
UNSOUND |= {"mass_imbalance", "rate_differs_from_flows", "haul_missing"}


def small_site(seed):
    """Five sources in two areas, and two receptors that see them differently."""
    dice = Random(seed)

    def some(n):
        common = {"id": f"S{n}", "area": "AB"[n % 2]}
        kind = dice.choice(["unpaved_road", "unpaved_road", "factor", "factor", "pile_handling"])
        if kind == "unpaved_road":
            trips = d.rate(dice.randint(1, 4), "n/h")
            return d.source(kind, length_m=dice.randint(10, 60), rate=trips, **common)
        return d.source(kind, rate=d.rate(dice.randint(15, 90), "Mg/h"), **common)

    distances = [{"A": 120, "B": 200}, {"A": 200, "B": dice.choice([80, 120])}]
    receptors = [d.receptor(f"R{n}", distances_m=each) for n, each in enumerate(distances)]
    return d.dossier(*map(some, range(5)), receptors=receptors)


def ways(source):
    """Each way to treat a source, with its count of measures. Watering is the best round one."""
    enclosed = {"mitigations": [d.declared(50, "enclosure")]}
    if source["kind"] == "unpaved_road":
        loss = 0.8 * 0.34 * 2 * source["rate"]["value"]
        rounds = product([n / 10 for n in range(1, 21)], [1, 2, 3, 4, 6, 8])
        best = min((r for r in rounds if loss * r[1] / r[0] >= 10), key=lambda r: r[1] / r[0])
        return [(0, {}), *((1, {"mitigations": [m]}) for m in (d.watering(*best), d.declared(80)))]
    if source["kind"] == "factor":
        wet = {"controlled": True}
        return [(0, {}), (1, wet), (1, enclosed), (2, wet | enclosed)]
    return [(0, {}), (1, enclosed)]


def ratios(site, emissions):
    for receptor in site["receptors"]:
        cells = [
            reference.thresholds(receptor["distances_m"][s["area"]], 220) for s in site["sources"]
        ]
        yield sum(pm10 / lower for pm10, (lower, _) in zip(emissions, cells, strict=True))


@pytest.mark.parametrize("seed", range(9))
def test_the_first_plan_has_the_fewest_measures_and_the_lightest(seed):
    site = small_site(seed)
    menus = [
        [(n, reference.emission(site, source | way)["pm10_g_h"]) for n, way in ways(source)]
        for source in site["sources"]
    ]
    fewest = min(
        sum(n for n, _ in choice)
        for choice in product(*menus)
        if max(ratios(site, [pm10 for _, pm10 in choice])) <= 0.95
    )
    plan = first_plan(site)
    assert len(plan.changes) == fewest > 0
    assert highest(reference.calculate(plan.document)) <= 0.95

    trial = Trial(site, d.assessment(site), RuledOut())
    offered = [options for _, options in trial.menus(Tier.WORKS)]
    lightest = min(
        sum(option.weight for option in choice)
        for choice in product(*offered)
        if sum(len(option.changes) for option in choice) == fewest
        and max(ratios(site, [option.pm10_g_h for option in choice])) <= 0.95
    )
    taken = [
        option
        for source, options in zip(site["sources"], offered, strict=True)
        for option in options
        if list(option.changes) == [c for c in plan.changes if c.subject == source["id"]]
    ]
    assert sum(option.weight for option in taken) == lightest


@pytest.mark.parametrize("seed", range(9))
def test_the_shortcut_for_large_sites_keeps_every_limit(seed, monkeypatch):
    site = small_site(seed)
    fewest = len(first_plan(site).changes)
    monkeypatch.setattr(solver, "_FEW_OPTIONS", 0)
    assert len(first_plan(site).changes) == fewest

    monkeypatch.setattr(trial_module, "choose", lambda *a, **_: solver.choose(*a, roughly=True))
    rough = first_plan(site)
    assert highest(reference.calculate(rough.document)) <= 0.95
    assert fewest <= len(rough.changes) <= fewest + 2


def unmitigated(document):
    kept = [
        {key: value for key, value in each.items() if key not in ("mitigations", "controlled")}
        for each in document["sources"]
    ]
    return document | {"sources": kept}


def findings(result):
    return {(each["code"], each["subject"]) for each in result["findings"]}


def declared_measures(document):
    measures = ((s["id"], m) for s in document["sources"] for m in s.get("mitigations", ()))
    return [(source, measure) for source, measure in measures if measure["kind"] == "declared"]


def check_plans(site):
    before, found = reference.calculate(site), list(plans(site).values())
    if before["verdict"] == "no_action":
        assert found == []
        return
    assert unmitigated(found[0].document) == unmitigated(site)
    rank = reference.VERDICTS.index
    for plan in found:
        after = reference.calculate(json.loads(json.dumps(plan.document)))
        assert after["verdict"] == plan.assessment.verdict
        assert rank(after["verdict"]) < rank(before["verdict"]) + (plan is found[0])
        assert (after["verdict"] == "no_action") == (plan.obstacle is None)
        assert not {code for code, _ in findings(after) - findings(before)} & UNSOUND
        for source, measure in declared_measures(plan.document):
            if (source, measure) not in declared_measures(site):
                efficiency = {"suppressant": 80, "enclosure": 50}[measure["measure"]]
                assert measure == d.declared(efficiency, measure["measure"], justification=None)


@pytest.mark.parametrize("seed", range(24))
def test_plans_for_any_dossier_are_sound(seed):
    site = d.random_dossier(seed)
    check_plans(site)
    assert site == d.random_dossier(seed)
