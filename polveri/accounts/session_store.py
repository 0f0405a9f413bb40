"""Sessions in the database, but for those that were saved in the future.

Such a session holds times that allauth would take for recent until the clock caught up: of a
mailed code, of a sign-in that awaits its second factor, of a proof of identity.
"""

import time
from typing import Any

from django.contrib.sessions.backends import db

from polveri import clock


class SessionStore(db.SessionStore):
    def create_model_instance(self, data: dict[str, Any]) -> Any:
        return super().create_model_instance(data | {"saved_at": time.time()})

    def load(self) -> dict[str, Any]:
        data: dict[str, Any] = super().load()
        if clock.is_ahead(data.pop("saved_at", 0)):
            self.flush()
            return {}
        return data
