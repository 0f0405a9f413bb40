"""Celery's file broker, with messages that appear whole or not at all.

Kombu creates a message's file and then writes it. A worker that polls between the two reads an
empty message, and stops.
"""

import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps


class Channel(filesystem.Channel):
    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        partial = Path(self.data_folder_out) / f"{time.time_ns()}_{uuid.uuid4()}.part"
        try:
            partial.write_text(dumps(payload), "utf-8")  # type: ignore[no-untyped-call]
            partial.rename(partial.with_suffix(f".{queue}.msg"))
        finally:
            partial.unlink(missing_ok=True)

    def _get(self, queue: str) -> Any:  # type: ignore[override]
        try:
            return super()._get(queue)  # type: ignore[no-untyped-call]
        except ValueError:  # A power cut garbled it. Its job is in the table, and is sent again.
            raise Empty from None


class Transport(filesystem.Transport):
    Channel = Channel
