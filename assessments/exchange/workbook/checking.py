"""All that is wrong with a dossier at once: a broken item does not hide the others' faults."""

import json
from typing import Any

from assessments.exchange.workbook.filling import Filling
from assessments.exchange.workbook.reshaping import gathered
from assessments.services import limits
from assessments.services.consistency import inconsistencies
from assessments.services.draft import STAND_INS, can_wait
from assessments.services.figures import calculate
from assessments.services.parsing import parse
from assessments.services.problems import InvalidInput, Problem
from assessments.services.schema.fields import ID_LENGTH
from factors.edition import Edition

# What a broken item is replaced by, and the fields that it keeps, since others may name them.
_OUTLINES: dict[str, tuple[dict[str, Any], tuple[str, ...]]] = {
    "areas": ({"name": "-"}, ("id",)),
    "sources": ({"name": "-", "kind": "negligible"}, ("id", "area")),
    "flows": ({"mass_Mg_h": 0, "transport": "truck"}, ("from", "to")),
    "stacks": ({"name": "-", "height_m": 0, "flow_Nm3_h": 0, "hours_per_year": 0}, ("id",)),
    "receptors": ({"name": "-"}, ("id",)),
}


def checked(filling: Filling, edition: Edition | None, *, complete: bool) -> dict[str, Any]:
    """The dossier, or `InvalidInput` with a problem for each cell. A draft may have gaps."""
    found: list[Problem] = []
    document = gathered(filling.document, found)
    if len(json.dumps(document, ensure_ascii=False, separators=(",", ":"))) > limits.FILE_BYTES:
        raise InvalidInput(Problem((), "file_too_large", {"limit": limits.FILE_BYTES // 1024**2}))
    found += _problems(document, edition, complete, is_read=not (found or filling.problems))
    by_place: dict[object, Problem] = {}
    for each in [*filling.problems, *(filling.places.located(p, document) for p in found)]:
        # A cell is told once. A sheet, as a place, may lack several rows.
        by_place.setdefault((each.path, each.params.get("area")), each)
    if by_place:
        raise InvalidInput(*by_place.values())
    return document


def _problems(
    document: dict[str, Any], edition: Edition | None, complete: bool, is_read: bool
) -> list[Problem]:
    broken: list[Problem] = []
    try:
        dossier = parse(document)
    except InvalidInput as error:
        broken = list(error.problems)
        if not broken[0].path:
            raise
        try:
            dossier = parse(_mended(document, broken))
        except InvalidInput:
            edition = None
    found = [each for each in broken if complete or not can_wait(each)]
    if edition is None:
        return found
    between = list(inconsistencies(dossier, edition))
    if not between:
        try:
            most_terms = limits.TERMS if complete else limits.TERMS_ON_A_SERVER
            unplaced = calculate(dossier, edition, most_terms).unplaced
            between += unplaced if is_read and not broken else []
        except InvalidInput as error:
            between += error.problems if not any(p.path[0] == "site" for p in broken) else ()
    return found + [each for each in between if complete or not each.is_gap]


def _mended(document: dict[str, Any], problems: list[Problem]) -> dict[str, Any]:
    mended = {name: list(part) if name in _OUTLINES else part for name, part in document.items()}
    for name, *rest in (problem.path for problem in problems):
        if name in _OUTLINES and rest:
            outline, kept = _OUTLINES[str(name)]
            item = document[str(name)][rest[0]]
            spare = f"␀{rest[0]}"
            names = {key: item.get(key, spare) for key in kept}
            names = {k: v if v is None or _is_id(v) else spare for k, v in names.items()}
            mended[str(name)][int(rest[0])] = outline | names
        elif name in STAND_INS:
            mended[str(name)] = STAND_INS[str(name)]
        elif name not in _OUTLINES:
            mended.pop(str(name), None)
    return mended


def _is_id(text: str) -> bool:
    return text.isprintable() and len(text) <= ID_LENGTH
