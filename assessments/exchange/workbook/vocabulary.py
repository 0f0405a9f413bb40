"""All the words by which a sheet, a column or a choice is recognised."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from assessments.exchange.spreadsheets.words import bare
from assessments.exchange.workbook.layout import Sheet, sheets_of
from assessments.exchange.workbook.stamp import SheetStamp, Stamp
from assessments.presentation.writer import Writer
from factors.edition import Edition
from polveri.language import LANGUAGES

_SYNONYMS = {"t": "Mg", "mc": "m3", "ora": "h", "gg": "giorno"}
_UNIT_WORD = re.compile(rf"\b({'|'.join(_SYNONYMS)})\b", re.IGNORECASE)


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    return bare(_UNIT_WORD.sub(lambda word: _SYNONYMS[word[0].lower()], text))


def plain(text: str) -> str:
    """Without case, accents and signs, and with a unit in its usual spelling."""
    return _plain(text[:200])


class Choices:
    """Words that could mean two values mean neither, unless they are written exactly."""

    def __init__(self, pairs: Iterable[tuple[str, Any]] = ()) -> None:
        self._exact: dict[str, Any] = {}
        self._loose: dict[str, Any] = {}
        for words, value in pairs:
            self._exact.setdefault(words, value)
            if self._loose.setdefault(plain(words), value) != value:
                self._loose[plain(words)] = None
        self._loose.pop("", None)

    def value_of(self, text: str) -> Any:
        if text in self._exact or not self._exact:
            return self._exact.get(text)
        return self._loose.get(plain(text))


class Words:
    """Those of one sheet: as it was written, in either language, and as the file names them."""

    def __init__(self, versions: dict[str, Sheet], written: SheetStamp | None) -> None:
        self.versions, self.written = versions, written or SheetStamp()
        sheets = list(versions.values())
        titles = (self.written.title, sheets[0].key, *(each.title for each in sheets))
        self.titles = {plain(title) for title in titles if title}
        keys = sheets[0].fields
        fields = [(key, field) for sheet in sheets for key, field in sheet.fields.items()]
        self.headings = Choices(
            [
                *((words, key) for key, words in self.written.headings.items() if key in keys),
                *((words, key) for key, f in fields for words in (f.heading, f.label)),
            ]
        )
        self._keys = Choices((key, key) for key in keys)
        self.choices = {key: Choices(self._pairs(key)) for key in keys}

    def column_of(self, heading: str) -> str | None:
        key: str | None = self.headings.value_of(heading) or self._keys.value_of(heading)
        return key

    def _pairs(self, key: str) -> Iterable[tuple[str, Any]]:
        yield from self.written.choices.get(key, {}).items()
        for sheet in self.versions.values():
            for value, words in sheet.fields[key].choices.items():
                yield from ((words, value), (str(value), value))


def vocabulary(edition: Edition, stamp: Stamp) -> dict[str, Words]:
    layouts = {language: sheets_of(edition, Writer(language)) for language in LANGUAGES}
    return {
        key: Words({name: each[key] for name, each in layouts.items()}, stamp.sheets.get(key))
        for key in layouts[LANGUAGES[0]]
    }
