"""`polveri start` runs no scheduler. Its worker includes this module, and keeps house by itself."""

import threading
from typing import Any

from celery import signals

from polveri.operations.housekeeping import keep_house_for_ever


def _begin(**_: Any) -> None:
    threading.Thread(target=keep_house_for_ever, daemon=True).start()


signals.worker_ready.connect(_begin)
