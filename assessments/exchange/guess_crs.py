"""Which coordinate system puts unlabelled coordinates where the site should be."""

from dataclasses import dataclass
from enum import IntEnum

from assessments.presentation.municipalities import TUSCANY_BOUNDS, Bounds, municipality_bounds
from assessments.services.geometry.systems import DEGREES, SYSTEMS, canonical, convert_points
from assessments.services.problems import InvalidInput

_ITALY_BOUNDS: Bounds = (6.6, 35.4, 18.6, 47.1)
_MARGIN_DEGREES = 0.02  # About 2 km: a receptor may stand just beyond the border.


class Fit(IntEnum):
    """Where a reading puts a point. The greater, the better."""

    ELSEWHERE = 0
    ITALY = 1
    TUSCANY = 2
    MUNICIPALITY = 3


@dataclass(frozen=True)
class Reading:
    """`swapped` means that the northing or the latitude is given first."""

    system: str
    swapped: bool
    fit: Fit


def reading_of(
    x: float, y: float, system: str, municipality: str | None, *, swapped: bool = False
) -> Reading:
    """Where one system puts a point. `municipality` is the site's ISTAT code, if it has one."""
    import numpy as np

    try:
        [(lon, lat)] = convert_points(np.array([y, x] if swapped else [x, y]), system, DEGREES)
    except InvalidInput:
        return Reading(system, swapped, Fit.ELSEWHERE)
    places = (
        (Fit.MUNICIPALITY, municipality_bounds(municipality or "")),
        (Fit.TUSCANY, TUSCANY_BOUNDS),
        (Fit.ITALY, _ITALY_BOUNDS),
    )
    fits = (fit for fit, box in places if box and _within(box, lon, lat))
    return Reading(system, swapped, next(fits, Fit.ELSEWHERE))


def propose_systems(
    x: float, y: float, municipality: str | None, preferred: str | None = None
) -> list[Reading]:
    """The readings that put a point in the municipality; failing that in Tuscany, or in Italy.

    `preferred`, such as the dossier's own system, comes first if it is one of them. The UTM
    systems cannot be told apart by position, and ED50 is 200 m off the others: always ask.
    """
    systems = dict.fromkeys([canonical(preferred), *SYSTEMS] if preferred else SYSTEMS)
    readings = [
        reading_of(x, y, system, municipality, swapped=swapped)
        for swapped in (False, True)
        for system in systems
    ]
    best = max(reading.fit for reading in readings)
    return [reading for reading in readings if reading.fit == best != Fit.ELSEWHERE]


def _within(box: Bounds, lon: float, lat: float) -> bool:
    west, south, east, north = box
    margin = _MARGIN_DEGREES
    return west - margin <= lon <= east + margin and south - margin <= lat <= north + margin
