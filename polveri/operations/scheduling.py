"""Celery's scheduler, which would otherwise send nothing until a clock set back had caught up."""

from datetime import UTC, datetime
from typing import Any

from celery import beat

from polveri import clock


class Scheduler(beat.Scheduler):  # type: ignore[misc]
    def tick(self, *args: Any, **kwargs: Any) -> Any:
        for entry in self.schedule.values():
            if clock.is_ahead(entry.last_run_at):
                entry.last_run_at = datetime.fromtimestamp(0, UTC)
                self.populate_heap()
        return super().tick(*args, **kwargs)
