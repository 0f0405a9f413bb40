"""Text as HTML. Whatever it holds is escaped."""

from collections.abc import Iterable

from django.utils.html import escape
from django.utils.safestring import SafeString

from assessments.presentation.notation import Run

_TAGS = {"italic": "i", "sub": "sub", "sup": "sup"}


def runs_html(runs: Iterable[Run]) -> SafeString:
    return SafeString(
        "".join(
            f"<{_TAGS[style]}>{escape(text)}</{_TAGS[style]}>" if style else escape(text)
            for text, style in runs
        )
    )
