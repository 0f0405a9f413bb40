"""The caches: one that every machine shares, and one for each machine."""

import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils.crypto import salted_hmac

LOCAL = "local"
_LONGEST_LOCAL_SECONDS = 3 * 24 * 3600


def configuration(data_dir: Path) -> dict[str, Any]:
    return {
        # allauth counts failed sign-ins here. A small cache would forget them under a flood.
        "default": {
            "BACKEND": "django.core.cache.backends.db.DatabaseCache",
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
            if file.stat().st_mtime < time.time() - _LONGEST_LOCAL_SECONDS:
                file.unlink()
