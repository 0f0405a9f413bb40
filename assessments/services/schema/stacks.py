"""A stack: what it emits, and what stands near it."""

from typing import Annotated, Literal

from pydantic import Field

from assessments.services import limits
from assessments.services.schema.fields import (
    NO_FIGURE,
    Amount,
    Id,
    Label,
    Line,
    Model,
    Name,
    Param,
    Percent,
    Positive,
)
from assessments.services.schema.shapes import Point
from assessments.services.text import gettext_noop as _

OUTLETS = (
    ("vertical", _("Vertical and free")),
    ("capped", _("With a cap")),
    ("horizontal", _("Horizontal")),
    ("wall", _("In a wall")),
)
_ROWS = Field(max_length=limits.STACK_ROWS)


class StackPollutant(Model):
    """`class` is a class of the edition, such as `B/III`, or `dust`, or `other` if it has none."""

    class_: Annotated[Id, Param(_("Class"))] = Field(alias="class")
    substance: Annotated[Line | None, Param(_("Substance"))] = None
    concentration_mg_Nm3: Annotated[Amount, Param(_("Proposed concentration"), "mg/Nm3", "C")]
    particulate: Annotated[bool, Param(_("Emitted as dust"))] = False


class Building(Model):
    name: Annotated[Line | None, Param(_("Name")), NO_FIGURE] = None
    distance_m: Annotated[Amount, Param(_("Distance"), "m", "D")]
    height_m: Annotated[Amount, Param(_("Height"), "m", "H")]
    length_m: Annotated[Amount, Param(_("Length"), "m", "L")]
    width_m: Annotated[Amount, Param(_("Width"), "m", "W")]


class Opening(Model):
    """The highest window or door of a home, a school, a hospital or the like."""

    name: Annotated[Line | None, Param(_("Name")), NO_FIGURE] = None
    distance_m: Annotated[Amount, Param(_("Distance"), "m", "D")]
    top_m: Annotated[Amount, Param(_("Height of its top edge"), "m", "H")]


class Stack(Model):
    id: Annotated[Id, Param(_("Code"))]
    name: Annotated[
        Name, Param(_("Name"), help=_("The machine or the phase that it serves.")), NO_FIGURE
    ]
    plant: Annotated[
        Line | None,
        Param(
            _("Plant"),
            help=_("Give the stacks of one plant the same name: their mass flows are added."),
        ),
    ] = None
    category: Annotated[Id | None, Param(_("Category of plant"))] = None
    equipment: Annotated[Id | None, Param(_("Equipment, phase or fuel"))] = None
    geometry: Annotated[Point | None, Label(_("Drawn shape"))] = None
    height_m: Annotated[Amount, Param(_("Height above ground"), "m", "H_c")]
    diameter_m: Annotated[Positive | None, Param(_("Inner diameter at the outlet"), "m", "d")] = (
        None
    )
    outlet: Annotated[
        Literal["vertical", "capped", "horizontal", "wall"] | None,
        Param(_("Outlet"), choices=OUTLETS),
    ] = None
    flow_Nm3_h: Annotated[
        Amount,
        Param(
            _("Maximum flow"),
            "Nm3/h",
            "Q",
            _("At the same humidity, temperature and oxygen as the concentrations."),
        ),
    ]
    temperature_C: Annotated[
        Annotated[float, Field(ge=-50, le=2000)] | None,
        Param(_("Temperature at the outlet"), "degC", "t"),
    ] = None
    oxygen_pct: Annotated[
        Percent | None,
        Param(
            _("Oxygen in the gas"),
            "%",
            "O_m",
            _("Only if flow and concentrations are not at the category’s reference oxygen."),
        ),
    ] = None
    thermal_input_MW: Annotated[
        Amount | None, Param(_("Rated thermal input"), "MW", "P", _("Only if fuel is burnt."))
    ] = None
    hours_per_day: Annotated[
        Annotated[float, Field(gt=0, le=24)] | None, Param(_("Running hours a day"), "h/day")
    ] = None
    hours_per_year: Annotated[
        float, Field(ge=0, le=366 * 24), Param(_("Running hours a year"), "h/year", "h")
    ]
    abatement: Annotated[
        Line | None,
        Param(_("Abatement plant"), help=_("Bag filter, cyclone, wet scrubber…")),
        NO_FIGURE,
    ] = None
    pollutants: Annotated[list[StackPollutant], _ROWS, Label(_("Pollutants"))] = []
    buildings: Annotated[list[Building], _ROWS, Label(_("Buildings and obstacles"))] = []
    openings: Annotated[list[Opening], _ROWS, Label(_("Openings of sensitive buildings"))] = []
    confirmed: Annotated[list[Id], _ROWS, Label(_("Checklist")), NO_FIGURE] = []
