"""Adding and removing a band. The table of thresholds keeps a cell for every pair of bands."""

from copy import deepcopy

from factors.cells import content_of
from factors.edition import Edition


def with_distance_edge(edition: Edition, metres: float) -> Edition:
    """The band that holds this distance becomes two, with the same thresholds."""
    content = content_of(edition)
    bands = edition.distance_bands
    at = min(sum(metres > (band.up_to_m or metres) for band in bands), len(bands) - 1)
    content["distance_bands"].insert(at, {"up_to_m": metres})
    for band in content["day_bands"]:
        band["thresholds"].insert(at, band["thresholds"][at])
    return Edition.model_validate(content)


def with_day_edge(edition: Edition, days: float) -> Edition:
    content = content_of(edition)
    bands = content["day_bands"]
    at = min(sum(days < band["from_days"] for band in bands), len(bands) - 1)
    bands.insert(at, deepcopy(bands[at]) | {"from_days": days, "from_excluded": False})
    return Edition.model_validate(content)


def without_band(edition: Edition, name: str, index: int) -> Edition:
    """The next band takes its place, so the last one cannot go."""
    content = content_of(edition)
    del content[name][index]
    for band in content["day_bands"] if name == "distance_bands" else ():
        del band["thresholds"][index]
    return Edition.model_validate(content)
