"""Trading ground: the work is kept further from the receptors."""

from collections import defaultdict
from contextlib import suppress
from functools import partial

from assessments.services.plans.changes import Change, Document, with_items
from assessments.services.plans.ladder import Ladder
from assessments.services.plans.trial import Trial
from assessments.services.problems import InvalidInput

_ROUND_M = 10


def distance(trial: Trial) -> Ladder:
    """One step for each edge between two bands, to a round distance that is clear of it."""
    edition, trials = trial.figures.edition, []
    margin = edition.number("check.band_margin_m")
    for edge in (band.up_to_m for band in edition.distance_bands if band.up_to_m):
        with suppress(InvalidInput):  # What is left of a drawn area may be unusable.
            if moved := _set_back(trial, edge, ((edge + margin) // _ROUND_M + 1) * _ROUND_M):
                trials.append(moved)
    return Ladder(partial(trials.__getitem__, at) for at in range(len(trials)))


def _set_back(trial: Trial, edge: float, metres: float) -> Trial | None:
    near: dict[tuple[str, bool], dict[str, None]] = defaultdict(dict)
    for each in trial.strained:
        for term in each.terms:
            if each.receptor and term.distance_m is not None and term.distance_m <= edge:
                near[term.area.area.id, term.drawn][each.receptor.id] = None
    areas = {area["id"]: area for area in trial.document["areas"]}
    receptors = {receptor["id"]: receptor for receptor in trial.document["receptors"]}
    changes = []
    for (area, is_drawn), seen_from in near.items():
        values: Document = {"distance_m": metres, "receptors": list(seen_from)}
        typed = dict.fromkeys(seen_from, metres)
        if is_drawn:
            from assessments.services.plans.setback import cut_back

            if not (cut := cut_back(trial.figures.drawing.plane, area, list(seen_from), metres)):
                continue
            areas[area] = areas[area] | {"geometry": cut.geometry}
            values["lost_pct"] = cut.lost_pct
            typed = {
                receptor: drawn
                for receptor, drawn in cut.distances_m.items()
                if area in receptors[receptor].get("distances_m", ())
            }
        for receptor, value in typed.items():
            distances = receptors[receptor]["distances_m"] | {area: value}
            receptors[receptor] = receptors[receptor] | {"distances_m": distances}
        changes.append(Change("distance", area, values))
    document = with_items(with_items(trial.document, "areas", areas), "receptors", receptors)
    return trial.then(document, changes) if changes else None
