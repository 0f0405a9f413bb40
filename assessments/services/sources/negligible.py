"""A process that stands in the flows and emits nothing, such as a wet one."""

from typing import Literal

from assessments.services.sources.base import Source
from assessments.services.text import gettext_noop as _
from factors.edition import Edition


class NegligibleSource(Source):
    title = _("Process with negligible emission")
    keywords = "umido sfangatrice idrociclone lavaggio trascurabile wet"
    needs_justification = True

    kind: Literal["negligible"]

    def activity_measure(self, edition: Edition) -> None:
        return None
