"""What Celery's processes show: a pulse for health checks, and no log of their own."""

import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from celery import signals


def watch() -> None:
    signals.setup_logging.connect(_leave_logging_alone)
    signals.heartbeat_sent.connect(_pulse)
    signals.beat_init.connect(_pulse_at_each_message)


def _leave_logging_alone(**_: Any) -> None:
    """With a receiver here, Celery adds no handler of its own."""


def _pulse(**_: Any) -> None:
    """Each container has its own temporary folder. The pulse stops if the broker is lost."""
    with suppress(OSError):
        (Path(tempfile.gettempdir()) / "polveri-pulse").touch()


def _pulse_at_each_message(**_: Any) -> None:
    signals.after_task_publish.connect(_pulse)
