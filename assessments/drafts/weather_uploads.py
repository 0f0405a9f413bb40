"""The files that wait for the user's answer, parsed once however often they are corrected."""

import hashlib
from collections.abc import Callable
from typing import TypeVar

from django.core.cache import caches
from django.core.exceptions import ValidationError

from assessments import models
from assessments.exchange.weather.choices import Choices
from assessments.exchange.weather.columns import Column
from assessments.exchange.weather.files import read_columns
from assessments.exchange.weather.reading import Reading, read_weather
from factors.edition import Edition
from polveri import __version__
from polveri.operations.caching import LOCAL

Kept = TypeVar("Kept")
# A reading outlasts its upload, so that applying it never parses under the dossier's lock.
_COLUMNS_S, _READING_S = 3600, 3 * 24 * 3600


class Uploaded:
    def __init__(self, uploads: list[models.Upload]) -> None:
        self.uploads = uploads

    @classmethod
    def of(cls, dossier: models.Dossier, ids: list[str]) -> "Uploaded | None":
        """None unless every one of them is still there."""
        try:
            uploads = list(dossier.uploads.filter(pk__in=ids).order_by("created_at"))
        except ValidationError:
            return None
        return cls(uploads) if uploads and len(uploads) == len(set(ids)) else None

    @property
    def names(self) -> list[str]:
        return [upload.name for upload in self.uploads]

    def columns(self) -> list[Column]:
        return _kept(self._key(), self._columns, _COLUMNS_S)

    def reading(self, choices: Choices, edition: Edition) -> Reading:
        def read() -> Reading:
            return read_weather(self.columns(), choices, edition)

        return _kept(self._key(choices, edition.id), read, _READING_S)

    def discard(self) -> None:
        caches[LOCAL].delete(self._key())
        for upload in self.uploads:
            upload.delete()

    def _columns(self) -> list[Column]:
        files: dict[str, bytes] = {}
        for number, upload in enumerate(self.uploads, 1):
            name = f"{upload.name} ({number})" if upload.name in files else upload.name
            with upload.file.open("rb") as stream:
                files[name] = stream.read()
        return read_columns(files)

    def _key(self, *more: object) -> str:
        parts = __version__, [upload.pk for upload in self.uploads], more
        return f"weather:{hashlib.sha256(repr(parts).encode()).hexdigest()}"


def _kept(key: str, make: Callable[[], Kept], seconds: int) -> Kept:
    value: Kept | None = caches[LOCAL].get(key)
    if value is None:
        value = make()
        caches[LOCAL].set(key, value, seconds)
    return value
