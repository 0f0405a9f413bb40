"""The shared cache. It does not give what was written in the future, such as allauth's counts."""

import time
from collections.abc import Iterable
from typing import Any

from django.core.cache.backends.db import DatabaseCache

from polveri import clock


class DatedCache(DatabaseCache):
    def set(self, key: Any, value: Any, *args: Any, **kwargs: Any) -> None:
        super().set(key, (time.time(), value), *args, **kwargs)

    def add(self, key: Any, value: Any, *args: Any, **kwargs: Any) -> bool:
        """An entry from the future still refuses it, so a used code stays used."""
        return super().add(key, (time.time(), value), *args, **kwargs)

    def get_many(self, keys: Iterable[Any], version: int | None = None) -> dict[Any, Any]:
        found = super().get_many(keys, version)
        return {key: value for key, (at, value) in found.items() if not clock.is_ahead(at)}
