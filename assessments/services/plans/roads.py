"""Trading the roads: shorter ones, or paved ones."""

from functools import partial

from assessments.services.emission import Emission, emission_of
from assessments.services.plans.changes import Change, Document, is_water, with_items, without
from assessments.services.plans.ladder import Ladder
from assessments.services.plans.measures import with_mitigations
from assessments.services.plans.trial import Trial
from assessments.services.sources.base import Setting
from assessments.services.sources.paved_road import PavedRoadSource
from assessments.services.working import Coefficients, Working

_LENGTHS_PCT = (90, 80, 70, 60, 50)
# The method has no value. This one is marked as assumed, and the plan asks for a measured one.
ASSUMED_SILT_LOADING_G_M2 = 8.2


def shorter_road(trial: Trial) -> Ladder:
    roads = [road for road, _ in _roads(trial, "shorter_road") if road["length_m"] >= 10]
    return Ladder(partial(_shortened, trial, roads, pct) for pct in _LENGTHS_PCT if roads)


def paving(trial: Trial) -> Ladder:
    """Each step paves one more road, starting from the one that gains most."""
    own = (s for s in trial.figures.dossier.sources if isinstance(s, PavedRoadSource))
    loading = max((road.silt_loading_g_m2 for road in own), default=ASSUMED_SILT_LOADING_G_M2)
    gains = []
    for road, emission in _roads(trial, "paving"):
        if road["kind"] == "unpaved_road":
            paved = _paved(road, loading)
            if (gain := emission.pm10_g_h - _pm10_g_h(trial, paved)) > 0:
                replaces = len(paved.get("mitigations", ())) < len(road.get("mitigations", ()))
                values = {"silt_loading_g_m2": loading, "replaces": replaces}
                gains.append((gain, paved, Change("paving", road["id"], values)))
    gains.sort(key=lambda each: -each[0])

    def step(count: int) -> Trial:
        roads = {road["id"]: road for _, road, _ in gains[:count]}
        changes = [change for _, _, change in gains[:count]]
        return trial.then(with_items(trial.document, "sources", roads), changes)

    return Ladder(partial(step, count) for count in range(1, len(gains) + 1))


def _roads(trial: Trial, trade: str) -> list[tuple[Document, Emission]]:
    return [
        (road, emission)
        for road, emission in zip(trial.document["sources"], trial.figures.emissions, strict=True)
        if emission.source.is_road and emission.pm10_g_h and road["area"] in trial.strained_areas
        if trial.ruled_out.allows(trade, road["id"])
    ]


def _shortened(trial: Trial, roads: list[Document], share_pct: int) -> Trial:
    new = {r["id"]: r | {"length_m": round(r["length_m"] * share_pct / 100)} for r in roads}
    changes = [
        Change("shorter_road", r["id"], {"was": r["length_m"], "length_m": each["length_m"]})
        for r, each in zip(roads, new.values(), strict=True)
    ]
    return trial.then(with_items(trial.document, "sources", new), changes)


def _paved(road: Document, loading: float) -> Document:
    """What belongs to the bare surface goes: its silt, its watering and its suppressant."""
    origins = without(road.get("origins", {}), "silt_pct")
    paved = without(road, "silt_pct", "sieve_analysis") | {
        "kind": "paved_road",
        "silt_loading_g_m2": loading,
        "origins": origins | {"silt_loading_g_m2": {"kind": "assumed"}},
    }
    measures = road.get("mitigations", ())
    kept = [each for each in measures if not is_water(each) and each["measure"] != "suppressant"]
    return with_mitigations(paved, kept)


def _pm10_g_h(trial: Trial, paved: Document) -> float:
    figures, road = trial.figures, PavedRoadSource.model_validate(paved)
    schedule = next(each.schedule for each in figures.areas if each.area.id == road.area)
    time = schedule.given("hours_per_day"), schedule.given("days_per_year")
    setting, inflows = Setting(figures.edition, schedule, time, []), figures.balance.inflows
    rain, working = figures.dossier.site.given("rain_days"), Working(Coefficients(figures.edition))
    return emission_of(road, setting, inflows.get(road.id, []), rain, working).pm10_g_h
