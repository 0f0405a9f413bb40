"""When the site, or one of its areas, works."""

from typing import Annotated, Literal

from pydantic import Field

from assessments.services.schema.fields import NO_FIGURE, Label, Model, Param, Positive
from assessments.services.text import gettext_noop as _

PERIODS = (("day", _("Mostly by day")), ("night", _("Mostly by night")))

_HOURS = Param(_("Working hours a day"), "h/day", "h")
_DAYS = Param(_("Working days a year"), "day/year", "g")
_PERIOD = Param(_("Time of work"), choices=PERIODS)
_START = Param(_("Hour at which work starts"))
_MONTHS = Label(_("Months of work"))

Hours = Annotated[Positive, Field(le=24)]
Days = Annotated[float, Field(ge=1, le=366)]
Period = Literal["day", "night"]
StartHour = Annotated[float, Field(ge=0, le=24)]
Months = Annotated[list[Annotated[int, Field(ge=1, le=12)]], Field(max_length=12)]


class Schedule(Model):
    hours_per_day: Annotated[Hours, _HOURS]
    days_per_year: Annotated[Days, _DAYS]
    period: Annotated[Period, _PERIOD] = "day"
    start_hour: Annotated[StartHour | None, _START, NO_FIGURE] = None
    months: Annotated[Months | None, _MONTHS, NO_FIGURE] = None


class AreaSchedule(Model):
    """What an area does differently from the site."""

    hours_per_day: Annotated[Hours | None, _HOURS] = None
    days_per_year: Annotated[Days | None, _DAYS] = None
    period: Annotated[Period | None, _PERIOD] = None
    start_hour: Annotated[StartHour | None, _START, NO_FIGURE] = None
    months: Annotated[Months | None, _MONTHS, NO_FIGURE] = None

    def over(self, site: Schedule) -> Schedule:
        return site.model_copy(update={name: own for name, own in self if own is not None})
