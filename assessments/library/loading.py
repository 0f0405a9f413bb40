"""A dossier from a path, from bytes or from a dict."""

import json
from collections.abc import Mapping
from copy import copy
from datetime import date
from decimal import Decimal
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import Any

from assessments.commands.files import reading_file
from assessments.exchange.dossier_file import NONE_GIVEN, Given, read_json
from assessments.exchange.embedded import Carried
from assessments.exchange.opening import read_document
from assessments.exchange.p7m import REPORT_BYTES
from assessments.library.errors import speaking
from assessments.services import problems
from assessments.services.supplements import names_in
from factors.number_set import EDITION
from polveri.language import DEFAULT_LANGUAGE

File = str | PathLike[str] | bytes
Source = File | Mapping[str, Any]


class Dossier(dict[str, Any]):
    """The dossier file's JSON, as a dict that you can change.

    One that was loaded from a report also keeps its edition, supplements and backgrounds.
    """

    __module__ = "polveri"
    _carried: Carried = {}
    _names: dict[str, object] = {}  # A carried file counts only while the dossier still names it.
    _report = b""

    def copy(self) -> "Dossier":
        return copy(self)

    def __or__(self, changes: Mapping[str, Any]) -> "Dossier":  # type: ignore[override]
        changed = self.copy()
        changed.update(changes)
        return changed


def load(source: Source, *, lang: str = DEFAULT_LANGUAGE) -> Dossier:
    """Read a dossier file, a report or a workbook, from its path or its bytes, or copy a dict.

    Gaps are left for `assess` to find, so that a draft can be loaded and completed.
    """
    with speaking(lang):
        return loaded(source)


def loaded(source: Source, given: Given = NONE_GIVEN, *, complete: bool = False) -> Dossier:
    """The last two concern a workbook, which is checked as it is read so as to name its cells."""
    if isinstance(source, Mapping):
        dossier = Dossier(read_json(_as_json(source)))
        if isinstance(source, Dossier):
            vars(dossier).update(vars(source))
        return dossier
    content = content_of(source)
    document, carried = read_document(BytesIO(content), given=given, complete=complete)
    dossier = Dossier(document)
    dossier._carried, dossier._names = carried, _names_in(document)
    dossier._report = content if document.get("attachments") else b""
    return dossier


def still_carried(dossier: Dossier) -> Carried:
    now = _names_in(dossier)
    return {k: file for k, file in dossier._carried.items() if now.get(k) == dossier._names.get(k)}


def _names_in(document: Mapping[str, Any]) -> dict[str, object]:
    return {EDITION: document.get("edition"), **dict(names_in(document))}


def content_of(file: File) -> bytes:
    """Of a path, no more than the readers need in order to say that it is too large."""
    if isinstance(file, bytes):
        return file
    with reading_file(Path(file).expanduser()) as stream:
        return stream.read(REPORT_BYTES + 1)


def _as_json(document: Mapping[str, Any]) -> bytes:
    """A dict is read as its file would be, so the two can never give different results."""
    try:
        return json.dumps(_plain(document, ()), separators=(",", ":")).encode()
    except RecursionError:
        raise problems.InvalidInput(problems.Problem((), "too_deep")) from None


def _plain(value: Any, path: problems.Path) -> Any:
    """What a notebook holds, as JSON has it: numpy's numbers and arrays, shapely's shapes."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(item, (*path, str(key))) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item, (*path, index)) for index, item in enumerate(value)]
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, date):
        return value.isoformat()
    if hasattr(value, "__geo_interface__"):
        return _plain(value.__geo_interface__, path)
    if hasattr(value, "tolist"):
        return _plain(value.tolist(), path)
    raise problems.InvalidInput(problems.Problem(path, "invalid"))
