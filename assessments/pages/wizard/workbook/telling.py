"""What a page says of a file or of pasted rows: why they were refused, and what was not read."""

from typing import Any

from django.utils.translation import gettext as _

from assessments.presentation.problems import located_message, printable
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput

_PROBLEMS_SHOWN, _UNREAD_SHOWN = 1000, 20


def refusal_of(error: InvalidInput, writer: Writer) -> dict[str, Any]:
    """As `dossiers/problems.html` takes it."""
    problems = [located_message(each, writer) for each in error.problems[:_PROBLEMS_SHOWN]]
    return {"problems": problems, "more": len(error.problems[_PROBLEMS_SHOWN:])}


def unread_message(unread: list[str]) -> str:
    names = ", ".join(printable(each[:60]) for each in unread[:_UNREAD_SHOWN])
    text = _("These columns or sheets are not Polveri’s, and were not read: {names}.")
    return text.format(names=names + "…" * (len(unread) > _UNREAD_SHOWN))
