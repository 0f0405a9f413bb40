"""Whether a file's own system can be trusted, and which others to offer."""

from dataclasses import dataclass
from typing import Literal

from assessments.exchange.gis.crs import RARER_SYSTEMS
from assessments.exchange.gis.survey import Dataset, Position, is_local
from assessments.exchange.guess_crs import Fit, Reading, propose_systems, reading_of
from assessments.services.geometry.projection import projection_at
from assessments.services.geometry.systems import DEGREES, is_geographic
from assessments.services.problems import InvalidInput

Doubt = Literal["unlabelled", "unknown", "swapped", "wrong", "abroad"]
LOCAL = Reading("local", False, Fit.ELSEWHERE)  # A survey's own metres, tied to no map.


@dataclass(frozen=True)
class Placement:
    """`readings` run from the likeliest. With a `doubt`, the user must confirm one."""

    readings: tuple[Reading, ...]
    doubt: Doubt | None
    stated: str


def placement_of(
    dataset: Dataset, municipality: str | None, preferred: str | None, *, may_be_local: bool
) -> Placement:
    """`preferred` is the dossier's system. There may be no reading at all."""
    anchor, system = dataset.anchor, dataset.system
    if system == DEGREES and max(map(abs, anchor)) > 360:
        system = None  # GeoJSON is in degrees only by default, and many files are not.
    readings = _proposals(anchor, municipality, system or preferred, preferred)
    local = [LOCAL] if may_be_local and is_local(anchor) else []
    if system is None:
        doubt: Doubt = "unknown" if dataset.wording and not dataset.system else "unlabelled"
        return Placement((*readings, *local), doubt, dataset.wording)
    own = reading_of(*anchor, system, municipality)
    if own in readings:
        return Placement(tuple(dict.fromkeys([own, *readings])), None, system)
    if not readings:
        # Away from every map, a grid's small coordinates are a survey's own.
        stands = _fits(anchor, system) and (is_geographic(system) or not is_local(anchor))
        return Placement((*[own] * stands, *local), "abroad" if stands else "wrong", system)
    is_swapped = readings[0].system == system
    kept = [own] if own.fit >= Fit.ITALY else []
    return Placement((*readings, *kept, *local), "swapped" if is_swapped else "wrong", system)


def _proposals(
    anchor: Position, municipality: str | None, first: str | None, second: str | None
) -> list[Reading]:
    readings = propose_systems(*anchor, municipality, first)
    readings.sort(key=lambda each: (each.system != first, each.system != second))
    readings += [
        reading_of(*anchor, system, municipality, swapped=swapped)
        for system in RARER_SYSTEMS
        for swapped in (False, True)
    ]
    best = max(Fit.ITALY, *(each.fit for each in readings))
    return list(dict.fromkeys(each for each in readings if each.fit == best))


def _fits(anchor: Position, system: str) -> bool:
    try:
        return bool(projection_at(system, anchor, 1))
    except InvalidInput:
        return False
