"""What Celery's processes show: a pulse for health checks, and each job in the log."""

import logging
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from celery import signals

from polveri.operations.logs import CONTEXT

logger = logging.getLogger(__name__)
_began: dict[str, float] = {}


def watch() -> None:
    signals.setup_logging.connect(_leave_logging_alone)
    signals.heartbeat_sent.connect(_pulse)
    signals.beat_init.connect(_pulse_at_each_message)
    signals.after_task_publish.connect(_sent, sender="polveri.run_job")
    signals.task_prerun.connect(_taken)
    signals.task_postrun.connect(_left)


def _leave_logging_alone(**_: Any) -> None:
    """With a receiver here, Celery adds no handler of its own."""


def _pulse(**_: Any) -> None:
    """Each container has its own temporary folder. The pulse stops if the broker is lost."""
    with suppress(OSError):
        (Path(tempfile.gettempdir()) / "polveri-pulse").touch()


def _pulse_at_each_message(**_: Any) -> None:
    signals.after_task_publish.connect(_pulse)


def _sent(body: tuple[list[str], object, object], **_: Any) -> None:
    logger.info("Job sent.", extra={"fields": {"job": body[0][0]}})


def _taken(task_id: str, args: list[str], **_: Any) -> None:
    CONTEXT.set({"job": args[0]} if args else {})
    _began[task_id] = time.perf_counter()


def _left(task_id: str, args: list[str], **_: Any) -> None:
    seconds = time.perf_counter() - _began.pop(task_id)
    if args:
        logger.info("Job handled.", extra={"fields": {"ms": round(seconds * 1000)}})
    CONTEXT.set({})
