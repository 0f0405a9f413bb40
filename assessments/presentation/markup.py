"""Text as HTML. Whatever it holds is escaped."""

import re
from collections.abc import Iterable

from django.utils.html import escape
from django.utils.safestring import SafeString

from assessments.presentation.notation import Run, number_runs

_TAGS = {"italic": "i", "sub": "sub", "sup": "sup"}
_POWER = re.compile(r"(⁻[⁰¹²³⁴-⁹]+)")


def runs_html(runs: Iterable[Run]) -> SafeString:
    return SafeString(
        "".join(
            f"<{_TAGS[style]}>{escape(text)}</{_TAGS[style]}>" if style else escape(text)
            for text, style in runs
        )
    )


def text_html(text: str) -> SafeString:
    """Negative powers of ten become superscripts, as the typeface has no such characters."""
    if "⁻" not in text:
        return escape(text)
    return runs_html(run for piece in _POWER.split(text) for run in number_runs(piece))
