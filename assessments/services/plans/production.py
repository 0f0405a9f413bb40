"""Trading production: less in each hour, or fewer days in the year."""

import math
from collections import defaultdict
from functools import partial

from assessments.services.emission import Emission
from assessments.services.plans.changes import Change, Document, with_items
from assessments.services.plans.ladder import Ladder
from assessments.services.plans.trial import Trial, follows_production
from assessments.services.scaling import rounded
from assessments.services.working import settled

_SHARES_PCT = (*range(95, 0, -5), 4, 3, 2, 1)


def throughput(trial: Trial) -> Ladder:
    areas = _working_together(trial)
    if not any(e.pm10_g_h and follows_production(e) for e in _emissions(trial, areas)):
        return Ladder([])
    steps = (partial(_scaled, trial, areas, share) for share in _SHARES_PCT)
    return Ladder(steps, sum(share >= 50 for share in _SHARES_PCT))


def days(trial: Trial) -> Ladder:
    """One step for the last whole day of each shorter band of the thresholds."""
    areas, figures = _working_together(trial), trial.figures
    now = max((r.schedule.days_per_year for r in figures.areas if r.area.id in areas), default=0)
    edges = ((math.floor(band.from_days), band) for band in figures.edition.day_bands)
    caps = [cap for day, band in edges if 1 <= (cap := day - band.reached_by(day)) < now]
    steps = (partial(_capped, trial, areas, now, cap) for cap in caps)
    return Ladder(steps, sum(cap >= now / 2 for cap in caps))


def _working_together(trial: Trial) -> list[str]:
    """The strained areas, and all that flows join to them, so that every balance is kept."""
    dossier = trial.figures.dossier
    area_of = {source.id: source.area for source in dossier.sources}
    joined = defaultdict(set)
    for flow in dossier.flows:
        if flow.from_ and flow.to:
            joined[area_of[flow.from_]].add(area_of[flow.to])
            joined[area_of[flow.to]].add(area_of[flow.from_])
    reached, waiting = set(trial.strained_areas), list(trial.strained_areas)
    while waiting:
        found = joined[waiting.pop()] - reached
        reached |= found
        waiting += found
    return [area.id for area in dossier.areas if area.id in reached]


def _emissions(trial: Trial, areas: list[str]) -> list[Emission]:
    wanted = set(areas)
    return [each for each in trial.figures.emissions if each.source.area in wanted]


def _scaled(trial: Trial, areas: list[str], share_pct: int) -> Trial:
    def less(value: float) -> float:
        return float(f"{value * share_pct / 100:.12g}")

    document, emissions = trial.document, _emissions(trial, areas)
    sources = {source["id"]: source for source in document["sources"]}
    fixed = [each.source.id for each in emissions if not follows_production(each)]
    changes = [Change("throughput", None, {"share_pct": share_pct, "areas": areas, "fixed": fixed})]
    for emission in filter(follows_production, emissions):
        source = sources[emission.source.id]
        if rate := source.get("rate"):
            source = source | {"rate": rate | {"value": less(rate["value"])}}
        sources[source["id"]] = _spaced_out(trial, source, emission, share_pct / 100, changes)
    document = with_items(document, "sources", sources)
    if "flows" in document:
        ids = {each.source.id for each in emissions}
        document["flows"] = [
            flow | {"mass_Mg_h": less(flow["mass_Mg_h"])}
            if flow["from"] in ids or flow["to"] in ids
            else flow
            for flow in document["flows"]
        ]
    return trial.then(document, changes)


def _spaced_out(
    trial: Trial, source: Document, emission: Emission, share: float, changes: list[Change]
) -> Document:
    """With less traffic the same watering would claim an unusual efficiency: it gets rarer."""
    least_left = 100 - trial.figures.edition.number("check.efficiency_pct")
    for at, measure in enumerate(source.get("mitigations", ())):
        if measure["kind"] == "watering" and measure.get("traffic_per_h") is None:
            left = 100 - emission.efficiencies[at].value
            if 0 < settled(left * share) < least_left <= settled(left):
                hours = math.ceil(settled(measure["interval_h"] * least_left / (left * share)))
                measures = list(source["mitigations"])
                measures[at] = measure | {"interval_h": hours}
                source = source | {"mitigations": measures}
                changes.append(Change("interval", source["id"], {"interval_h": hours}))
    return source


def _capped(trial: Trial, areas: list[str], now: float, cap: int) -> Trial:
    """A quantity given by the year falls with the days, so that each hour stays as it is."""
    document, results = trial.document, trial.figures.areas
    was = {r.area.id: r.schedule.days_per_year for r in results if r.area.id in areas}
    was = {area: count for area, count in was.items() if count > cap}
    own = {a["id"] for a in document["areas"] if (a.get("schedule") or {}).get("days_per_year")}
    as_the_site = {result.area.id for result in results} - own
    if as_the_site and as_the_site <= was.keys():
        document = document | {"schedule": document["schedule"] | {"days_per_year": cap}}
    else:
        own |= as_the_site
    shortened = {
        area["id"]: area | {"schedule": (area.get("schedule") or {}) | {"days_per_year": cap}}
        for area in document["areas"]
        if area["id"] in was and area["id"] in own
    }
    yearly = {
        s["id"]: s | {"rate": rate | {"value": rounded(rate["value"] * cap / was[s["area"]])}}
        for s in document["sources"]
        if s["area"] in was and (rate := s.get("rate")) and rate["unit"].endswith("/year")
    }
    document = with_items(with_items(document, "areas", shortened), "sources", yearly)
    values = {"was": now, "days_per_year": cap, "areas": list(was), "yearly": list(yearly)}
    return trial.then(document, [Change("days", None, values)])
