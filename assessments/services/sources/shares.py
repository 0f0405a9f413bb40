"""Passing between total dust and PM10, where a factor is given for only one (§1.2)."""

from typing import Annotated

from assessments.services.formula import Formula
from assessments.services.schema.fields import Param, PositivePercent
from assessments.services.text import gettext_noop as _
from assessments.services.working import Figure, Given, Pollutant, Working
from factors.edition import Edition

PM10_SHARE = Formula(
    "pm10_share", "EF = EF_PTS * f / 100", _("PM10 from total dust"), given="EF_PTS f"
)
TSP_FROM_PM10 = Formula(
    "tsp_from_pm10", "EF = EF_PM10 / f", _("Total dust from PM10"), given="EF_PM10"
)
_DEFAULT = "default.pm10_share_pct"
Pm10Share = Annotated[
    PositivePercent | None,
    Param(
        _("PM10 share of total dust"),
        "%",
        "f",
        _("It applies to a factor that is given for total dust only."),
        default=_DEFAULT,
    ),
]


def from_tsp(
    tsp: Figure, share: float | None, edition: Edition, working: Working
) -> dict[Pollutant, Figure]:
    percent = edition.constants[_DEFAULT] if share is None else Given(share, "%", "pm10_share_pct")
    return {"pm10": working.apply(PM10_SHARE, tsp, percent, of="pm10", unit=tsp.unit), "tsp": tsp}


def from_pm10(pm10: Figure, working: Working) -> dict[Pollutant, Figure]:
    return {"pm10": pm10, "tsp": working.apply(TSP_FROM_PM10, pm10, of="tsp", unit=pm10.unit)}
