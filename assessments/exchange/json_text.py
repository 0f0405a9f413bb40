"""JSON as editors save it, read within limits and with no repeated key."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import Any

from assessments.exchange.decoding import decode
from assessments.exchange.json_limits import has_over
from assessments.services import limits
from assessments.services.problems import InvalidInput, Path, Problem

WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Their bytes are no text in any encoding.
_OTHER_FORMATS = (*WORKBOOK_STARTS, b"\x89PNG", b"\xff\xd8\xff")
_ESCAPE = re.compile(r"\\u(?!0[0-2]|201)")  # Of anything but a Latin letter, a dash or a quote.


class _Repeated(dict[str, Any]):
    """An object in which `key` stood twice. JSON readers would silently keep the last."""

    key = ""


def decoded_json(content: bytes) -> Any:
    if content.startswith(_OTHER_FORMATS):
        raise InvalidInput(Problem((), "not_json"))
    text = decode(content).rstrip("\x1a\x00 \t\r\n")
    if not text.strip():
        raise InvalidInput(Problem((), "empty_file"))
    if has_over(limits.CONTAINERS, "[{", text):
        raise InvalidInput(Problem((), "too_intricate", {"limit": limits.CONTAINERS}))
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
            raise InvalidInput(Problem(next(_repeated_keys(document, ())), "repeated_key"))
    except json.JSONDecodeError as error:
        if not text.lstrip().startswith(("{", "[")):
            raise InvalidInput(Problem((), "not_json")) from None
        where = {"line": error.lineno, "column": error.colno}
        raise InvalidInput(Problem((), "bad_json", where)) from None
    except RecursionError:
        raise InvalidInput(Problem((), "too_deep")) from None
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
