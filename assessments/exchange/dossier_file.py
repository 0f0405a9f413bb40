"""Reading and writing the dossier file."""

import json
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from assessments.exchange.json_limits import check_errors
from assessments.exchange.json_text import (
    decoded_json,
)
from assessments.exchange.p7m import within
from assessments.services import limits
from assessments.services.parsing import check_envelope
from assessments.services.problems import InvalidInput, Problem
from assessments.services.schema.dossier import FILE_DEFAULT_EDITION, Dossier
from assessments.services.supplements import Fields, name_supplements, names_in
from factors.edition import Edition
from factors.number_set import EDITION, NumberSet
from factors.shipped import SHIPPED_KINDS, shipped_set

Given = Mapping[str, NumberSet]  # An edition and supplements, by kind.
NONE_GIVEN: Given = MappingProxyType({})
_ALWAYS_WRITTEN = ("areas", "sources", "receptors")


def read_json(content: bytes) -> dict[str, Any]:
    """A dossier file, and no other kind: no reader of PDFs or workbooks sees these bytes."""
    document = decoded_json(within(content, limits.FILE_BYTES))
    check_envelope(document)
    if content.count(b",") > limits.ERRORS:
        check_errors(document)
    return dict(document)


def edition_in(
    document: Fields, known: Mapping[str, NumberSet] | None = None, given: Given = NONE_GIVEN
) -> Edition:
    """The edition that it names, with its supplements. Those `given` take their place.

    `known` are an installation's own. Without them it can name only what is shipped.
    """

    def found(kind: str, code: object, *path: str) -> NumberSet:
        if kind in given:
            return given[kind]
        kinds = SHIPPED_KINDS if known is None else {name: e.kind for name, e in known.items()}
        choices = tuple(name for name in kinds if kinds[name] == kind)
        if code in choices:
            return shipped_set(str(code)) if known is None else known[str(code)]
        unknown = "unknown_edition" if kind == EDITION else "unknown_supplement"
        params = {"value": code, "choices": choices}
        raise InvalidInput(Problem(path, unknown if known is None else "choice", params))

    edition = found(EDITION, document.get("edition", FILE_DEFAULT_EDITION), "edition")
    assert isinstance(edition, Edition)
    named = (found(kind, code, "supplements", kind) for kind, code in names_in(document))
    return edition.replacing(*named, *(each for each in given.values() if each.kind != EDITION))


def naming(edition: Edition, document: Fields) -> dict[str, Any]:
    """A copy of the document that names this edition and its supplements."""
    renamed = {**document, "edition": edition.id}
    name_supplements(renamed, edition)
    return renamed


def dossier_bytes(dossier: Dossier) -> bytes:
    """The same dossier always gives the same bytes, however its file was laid out."""
    document = dossier.model_dump(by_alias=True, exclude_unset=True)
    return document_bytes({"format": "", "version": 0, "edition": dossier.edition} | document)


def document_bytes(document: dict[str, Any]) -> bytes:
    text = json.dumps(_tidy(document), ensure_ascii=False, indent=2)
    if len(text) > limits.FILE_BYTES // 2:  # Indentation must not push a file over the limit.
        text = json.dumps(_tidy(document), ensure_ascii=False, separators=(",", ":"))
    return f"{text}\n".encode()


def _tidy(value: Any, name: str = "") -> Any:
    """Write 8.0 as 8, sort mappings, and leave out what is empty. A flow's end may be null."""
    if isinstance(value, dict):
        items = sorted(value.items()) if name in ("distances_m", "origins") else value.items()
        tidied = ((key, _tidy(item, key)) for key, item in items)
        return {
            key: item
            for key, item in tidied
            if item not in (None, "", [], {}) or key in (*_ALWAYS_WRITTEN, "from", "to")
        }
    if isinstance(value, list):
        return [_tidy(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value
