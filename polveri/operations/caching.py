"""The caches: one that every machine shares, and one for each machine."""

from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils.crypto import salted_hmac

from polveri import clock

LOCAL = "local"
_LONGEST_LOCAL = timedelta(days=3)


def configuration(data_dir: Path) -> dict[str, Any]:
    return {
        # allauth counts failed sign-ins here. A small cache would forget them under a flood.
        "default": {
            "BACKEND": "polveri.operations.dated_cache.DatedCache",
            "VERSION": 2,  # The entries of version 1 bear no date.
            "LOCATION": "operations_cached",
            "KEY_FUNCTION": f"{__name__}.hashed_key",
            "OPTIONS": {"MAX_ENTRIES": 1_000_000},
        },
        # Only for what is bulky, and can be computed again from what is shared.
        LOCAL: {
            "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
            "LOCATION": data_dir / "cache",
        },
    }


def hashed_key(key: str, prefix: str, version: int) -> str:
    """allauth's keys hold network addresses."""
    return salted_hmac("cache", f"{prefix}:{version}:{key}", algorithm="sha256").hexdigest()


def discard_old_local_entries() -> None:
    """Django removes an expired file only when it is asked for again."""
    for file in (settings.DATA_DIR / "cache").glob("*"):
        with suppress(FileNotFoundError):
            if not clock.is_recent(file.stat().st_mtime, _LONGEST_LOCAL):
                file.unlink()
