"""INEMAR's six algorithms: which one a source falls under, and with which coefficients."""

from typing import Literal

from assessments.services.sources.base import Source
from assessments.services.sources.factor import FactorSource
from factors.edition import Edition

# Whose coefficients the formulas take where the two differ: the dossier's edition's, or INEMAR's.
Method = Literal["edition", "inemar"]
Processes = tuple[int | None, int | None, int | None]  # Of PM10, PM2.5 and TSP.

CRUSHING, STRIPPING, HANDLING, EROSION, ROADS, BLASTING, OUTSIDE = ALGORITHMS = range(1, 8)
# The edition whose formulas INEMAR's text prints.
PRINTED_EDITION = "dgp-2009"
REFERENCE = "INEMAR"

_UNNUMBERED: Processes = (None, None, None)
_BY_KIND: dict[str, tuple[int, Processes]] = {
    "dragline": (STRIPPING, (18, None, 38)),
    "bulldozing": (STRIPPING, (21, None, 39)),
    "pile_handling": (HANDLING, (24, 25, 23)),
    "pile_erosion": (EROSION, (27, 28, 26)),
    "unpaved_road": (ROADS, (33, 34, 32)),
    "blasting": (BLASTING, (36, 37, 35)),
}
LOW_PILE: Processes = (30, 31, 29)
_BY_STEP = {5: CRUSHING, 6: STRIPPING}
_BY_SCC = {"3-05-010-33": 17, "3-05-010-37": 19, "3-05-010-42": 20, "3-05-010-48": 22}
_PRINTED_TABLES = {*_BY_KIND, "tsp_from_pm10", "wind", "annual_with_rain"}
_NOT_PRINTED = ("pile_handling.c_day", "pile_handling.c_night")  # It has no reference wind.


def classified(source: Source, edition: Edition) -> tuple[int, Processes, tuple[str, ...]]:
    """The algorithm, the processes that the text numbers, and the SCC codes."""
    if not isinstance(source, FactorSource):
        return *_BY_KIND.get(source.kind, (OUTSIDE, _UNNUMBERED)), source.scc
    factor = edition.factors[source.factor]
    process = next((_BY_SCC[code] for code in factor.scc if code in _BY_SCC), None)
    algorithm = STRIPPING if process else _BY_STEP.get(factor.step, OUTSIDE)
    return algorithm, (process, process, process), factor.scc


def as_inemar(edition: Edition, printed: Edition) -> Edition:
    """The edition with INEMAR's coefficients, or itself if it has them.

    The text prints no tabulated factor, so those stay the edition's.
    """
    values = {
        key: entry.model_copy(update={"reference": REFERENCE})
        for key, entry in printed.values.items()
        if key.partition(".")[0] in _PRINTED_TABLES
        and key not in _NOT_PRINTED
        and entry.value != edition.number(key)
    }
    if not values:
        return edition
    references = edition.references | {key.partition(".")[0]: REFERENCE for key in values}
    fields = {name: getattr(edition, name) for name in Edition.model_fields}
    return Edition(**fields | {"values": edition.values | values, "references": references})
