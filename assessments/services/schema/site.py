"""Who applies, and for which site."""

from typing import Annotated, Literal

from pydantic import Field

from assessments.services.schema.fields import (
    NO_FIGURE,
    Amount,
    Label,
    Line,
    Model,
    Name,
    Param,
    Place,
    Prose,
)
from assessments.services.text import gettext_noop as _

TERRAINS = (("flat", _("Flat")), ("complex", _("Hilly or mountainous")))


class Applicant(Model):
    name: Annotated[Name, Param(_("Firm or person applying"))]
    tax_code: Annotated[Line | None, Param(_("Tax code"))] = None
    vat_number: Annotated[Line | None, Param(_("VAT number"))] = None
    address: Annotated[Line | None, Param(_("Registered address"))] = None
    pec: Annotated[Line | None, Param(_("Certified email (PEC)"))] = None
    technician: Annotated[
        Line | None,
        Param(_("Technician who signs"), help=_("Name, profession and registration number.")),
    ] = None


class Site(Model):
    name: Annotated[Name, Param(_("Name of the site")), NO_FIGURE]
    municipality_code: Annotated[
        str, Field(pattern=r"^[0-9]{6}$"), Param(_("Municipality")), NO_FIGURE
    ]
    material: Annotated[
        Name,
        Param(_("Material"), help=_("Sand, gravel, clay, limestone, marble, rubble…")),
        NO_FIGURE,
    ]
    description: Annotated[
        Prose | None,
        Param(
            _("Description of the activity"),
            help=_("What is extracted or processed, with which machines, and in what order."),
        ),
        NO_FIGURE,
    ] = None
    crs: Annotated[Line | None, Label(_("Coordinate system"))] = None
    terrain: Annotated[
        Literal["flat", "complex"],
        Param(_("Terrain"), help=_("The thresholds assume flat ground."), choices=TERRAINS),
        Place(11),
        NO_FIGURE,
    ] = "flat"
    rain_days: Annotated[
        float,
        Field(ge=0, le=365),
        Param(
            _("Rain days a year"),
            "day/year",
            "g_p",
            _("They lower the annual figure of unpaved roads, never an hourly one."),
        ),
        Place(9),
    ] = 0
    background_pm10_ug_m3: Annotated[
        Amount | None, Param(_("PM10 background"), "ug/m3"), Place(11), NO_FIGURE
    ] = None
    snap: Annotated[Line, Param(_("SNAP activity")), NO_FIGURE] = "4.6.16"
    cadastre: Annotated[
        Line | None, Param(_("Cadastral references"), help=_("Sheet and parcels.")), NO_FIGURE
    ] = None
    map_scale: Annotated[Literal[2000, 5000] | None, Label(_("Scale of the map")), NO_FIGURE] = None
    sensitivity_in_report: Annotated[
        bool | None,
        Param(_("Include the sensitivity analysis in the report")),
        Place("sensitivity"),
        NO_FIGURE,
    ] = None
