"""A schedule in words."""

from assessments.presentation.writer import Writer
from assessments.services.text import gettext_noop as _

MONTHS = (
    _("January"),
    _("February"),
    _("March"),
    _("April"),
    _("May"),
    _("June"),
    _("July"),
    _("August"),
    _("September"),
    _("October"),
    _("November"),
    _("December"),
)


def months_text(months: list[int] | None, writer: Writer) -> str:
    chosen = sorted(set(months or ()))
    if len(chosen) in (0, len(MONTHS)):
        return writer.gettext("All year")
    return ", ".join(writer.gettext(MONTHS[month - 1]) for month in chosen)


def clock_text(hours: float) -> str:
    hour, minute = divmod(round(hours * 60), 60)
    return f"{hour}:{minute:02}"
