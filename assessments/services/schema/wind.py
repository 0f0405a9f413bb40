"""The wind that pile handling is computed with."""

from datetime import date
from typing import Annotated, Literal

from pydantic import AfterValidator, Field
from pydantic_core import PydanticCustomError

from assessments.services import limits
from assessments.services.schema.fields import NO_FIGURE, Amount, Label, Line, Model, Param, Prose
from assessments.services.text import gettext_noop as _

SHARE_TOLERANCE_PCT = 1
YEAR_DAYS = 365


def _iso_date(text: str) -> str:
    try:
        return date.fromisoformat(text).isoformat()
    except ValueError:
        raise PydanticCustomError("date", "not a date") from None


IsoDate = Annotated[str, AfterValidator(_iso_date)]


class ReferenceWind(Model):
    kind: Literal["reference"]


class MeasuredWind(Model):
    station: Annotated[Line | None, Param(_("Weather station")), NO_FIGURE] = None
    representativeness: Annotated[
        Prose | None,
        Param(
            _("Why the station represents the site"),
            help=_("Distance, altitude, exposure and height of the anemometer."),
        ),
        NO_FIGURE,
    ] = None
    processing: Annotated[
        Prose | None,
        Param(_("Data and processing"), help=_("The file, the hours used and their coverage.")),
        NO_FIGURE,
    ] = None
    period_from: Annotated[IsoDate | None, Label(_("First day of the data")), NO_FIGURE] = None
    period_to: Annotated[IsoDate | None, Label(_("Last day of the data")), NO_FIGURE] = None
    # A typical year takes each month from another year, so its period says nothing of its length.
    typical_year_days: Annotated[
        Annotated[int, Field(ge=1, le=limits.LARGEST)] | None,
        Label(_("Days of data in the typical year")),
        NO_FIGURE,
    ] = None

    @property
    def covers_a_year(self) -> bool | None:
        """Whether the data reach the guideline's least period. None if the period is unknown."""
        if self.typical_year_days:
            return self.typical_year_days >= YEAR_DAYS
        if not (self.period_from and self.period_to):
            return None
        span = date.fromisoformat(self.period_to) - date.fromisoformat(self.period_from)
        return span.days + 1 >= YEAR_DAYS


class WindSpeed(MeasuredWind):
    kind: Literal["speed"]
    speed_m_s: Annotated[Amount, Param(_("Mean wind speed"), "m/s", "u")]


class WindClass(Model):
    speed_m_s: Annotated[Amount, Param(_("Speed"), "m/s", "u")]
    share_pct: Annotated[
        Amount, Field(le=100 + SHARE_TOLERANCE_PCT), Param(_("Share of the hours"), "%", "f")
    ]


class WindDistribution(MeasuredWind):
    kind: Literal["distribution"]
    classes: Annotated[
        list[WindClass], Field(max_length=limits.WIND_CLASSES), Label(_("Classes of wind speed"))
    ]


Wind = Annotated[ReferenceWind | WindSpeed | WindDistribution, Field(discriminator="kind")]
