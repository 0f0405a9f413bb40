"""Reading and writing the dossier file."""

import json
from collections.abc import Mapping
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
from factors.edition import Edition

_ALWAYS_WRITTEN = ("areas", "sources", "receptors")


def read_json(content: bytes) -> dict[str, Any]:
    """A dossier file, and no other kind: no reader of PDFs or workbooks sees these bytes."""
    document = decoded_json(within(content, limits.FILE_BYTES))
    check_envelope(document)
    if content.count(b",") > limits.ERRORS:
        check_errors(document)
    return dict(document)


def edition_in(
    document: dict[str, Any], editions: Mapping[str, Edition], unknown: str = "choice"
) -> Edition:
    """`unknown` is the problem's code for a name that is not among `editions`."""
    name = document.get("edition", FILE_DEFAULT_EDITION)
    if not isinstance(name, str) or name not in editions:
        params = {"value": name, "choices": tuple(editions)}
        raise InvalidInput(Problem(("edition",), unknown, params))
    return editions[name]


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
