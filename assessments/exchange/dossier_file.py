"""Reading and writing the dossier file."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import IO, Any

from assessments.exchange.decoding import decode
from assessments.exchange.screening import check_errors, has_over
from assessments.exchange.wrapping import is_pdf, unwrapped, within
from assessments.services import limits
from assessments.services.parsing import check_envelope
from assessments.services.problems import InvalidDossier, Path, Problem
from assessments.services.schema.dossier import FILE_DEFAULT_EDITION, Dossier
from factors.edition import Edition

EMBEDDED_NAME, EMBEDDED_EDITION = "dossier.json", "edition.json"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Their bytes are no text in any encoding.
_OTHER_FORMATS = (*_WORKBOOKS, b"\x89PNG", b"\xff\xd8\xff")
_ALWAYS_WRITTEN = ("areas", "sources", "receptors")
_ESCAPE = re.compile(r"\\u(?!0[0-2]|201)")  # Of anything but a Latin letter, a dash or a quote.


def read_document(
    stream: IO[bytes], *, under: Edition | None = None, complete: bool = False
) -> tuple[dict[str, Any], bytes | None]:
    """The decoded JSON of a dossier file, of the one inside a report, or of a workbook.

    With it comes the edition's file, if there is one. Fields are unchecked, except a workbook's,
    whose faults are told by cell: `read_workbook` takes the other two arguments.
    """
    content, edition = unwrapped(stream), None
    if is_workbook(content):
        from assessments.exchange.workbook.reading import read_workbook

        return read_workbook(content, under=under, complete=complete)[:2]
    if is_pdf(content):
        from assessments.exchange.report_file import embedded_files

        dossier, edition = embedded_files(content, EMBEDDED_NAME, EMBEDDED_EDITION)
        if dossier is None:
            raise InvalidDossier(Problem((), "foreign_pdf"))
        content = dossier
    return read_json(content), edition


def read_json(content: bytes) -> dict[str, Any]:
    """A dossier file, and no other kind: no reader of PDFs or workbooks sees these bytes."""
    document = _json(within(content, limits.FILE_BYTES))
    check_envelope(document)
    if content.count(b",") > limits.ERRORS:
        check_errors(document)
    return dict(document)


def is_workbook(content: bytes) -> bool:
    return content.startswith(_WORKBOOKS)


def embedded_edition(content: bytes) -> Edition:
    """Its origin is "file", whatever it calls itself."""
    from assessments.exchange.editions import BadEdition, usable_edition

    try:
        return usable_edition(content)
    except BadEdition as error:
        raise InvalidDossier(Problem((), "bad_embedded_edition")) from error


def read_pictures(stream: IO[bytes]) -> dict[str, bytes]:
    """The backgrounds inside a report, by SHA-256. A dossier file has none."""
    if not is_pdf(content := unwrapped(stream)):
        return {}
    from assessments.exchange.report_file import embedded_pictures

    return embedded_pictures(content)


def edition_in(
    document: dict[str, Any], editions: Mapping[str, Edition], unknown: str = "choice"
) -> Edition:
    """`unknown` is the problem's code for a name that is not among `editions`."""
    name = document.get("edition", FILE_DEFAULT_EDITION)
    if not isinstance(name, str) or name not in editions:
        params = {"value": name, "choices": tuple(editions)}
        raise InvalidDossier(Problem(("edition",), unknown, params))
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


class _Repeated(dict[str, Any]):
    """An object in which `key` stood twice. JSON readers would silently keep the last."""

    key = ""


def _json(content: bytes) -> Any:
    if content.startswith(_OTHER_FORMATS):
        raise InvalidDossier(Problem((), "not_json"))
    text = decode(content).rstrip("\x1a\x00 \t\r\n")
    if not text.strip():
        raise InvalidDossier(Problem((), "empty_file"))
    if has_over(limits.CONTAINERS, "[{", text):
        raise InvalidDossier(Problem((), "too_intricate", {"limit": limits.CONTAINERS}))
    repeats: list[_Repeated] = []
    may_be_apart = _ESCAPE.search(text) or not unicodedata.is_normalized("NFC", text)

    def build(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if may_be_apart:
            pairs = [(_composed(key), _composed(value)) for key, value in pairs]
        if len(built := dict(pairs)) == len(pairs):
            return built
        repeats.append(_Repeated(built))
        repeats[-1].key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        return repeats[-1]

    try:
        document = json.loads(text, object_pairs_hook=build, parse_int=_integer, parse_float=_real)
        if repeats:
            raise InvalidDossier(Problem(next(_repeated_keys(document, ())), "repeated_key"))
    except json.JSONDecodeError as error:
        if not text.lstrip().startswith(("{", "[")):
            raise InvalidDossier(Problem((), "not_json")) from None
        where = {"line": error.lineno, "column": error.colno}
        raise InvalidDossier(Problem((), "bad_json", where)) from None
    except RecursionError:
        raise InvalidDossier(Problem((), "too_deep")) from None
    return document


def _composed(value: Any) -> Any:
    """A Mac may save an accent apart from its letter, and the two forms must be one id."""
    if isinstance(value, list):
        return [_composed(item) for item in value]
    return unicodedata.normalize("NFC", value) if isinstance(value, str) else value


def _integer(digits: str) -> float:
    """Python refuses very long integers. As floats they meet the field's own limit."""
    return int(digits) if len(digits) < 20 else float(digits)


def _real(digits: str) -> float:
    return float(digits) + 0.0  # Minus zero becomes zero, as it does when the file is written.


def _repeated_keys(value: Any, path: Path) -> Iterator[Path]:
    if isinstance(value, _Repeated):
        yield (*path, value.key)
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _repeated_keys(item, (*path, key))
