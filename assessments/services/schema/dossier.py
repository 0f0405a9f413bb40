"""The dossier, and the lists that describe its layout."""

from typing import Annotated, Literal

from pydantic import Field

from assessments.services import limits
from assessments.services.schema.fields import (
    NO_FIGURE,
    Amount,
    Id,
    Label,
    Model,
    Name,
    Param,
    Place,
    Prose,
)
from assessments.services.schema.origin import Origin
from assessments.services.schema.schedule import AreaSchedule, Schedule
from assessments.services.schema.shapes import AreaShape, Point
from assessments.services.schema.site import Applicant, Site
from assessments.services.schema.stacks import Stack
from assessments.services.schema.statements import Answer, Attachment, Practices
from assessments.services.schema.wind import ReferenceWind, Wind
from assessments.services.sources import AnySource
from assessments.services.sources.base import SourceStep
from assessments.services.sources.pile_handling import PileHandlingSource
from assessments.services.text import gettext_noop as _

FORMAT, VERSION = "polveri-dossier", 1
FILE_DEFAULT_EDITION = "prqa-2018"
DEFAULT_GROUP = "all"
TRANSPORTS = (
    ("truck", _("Truck")),
    ("conveyor", _("Conveyor")),
    ("loader", _("Loader or excavator")),
    ("gravity", _("Gravity")),
    ("slurry", _("Slurry")),
)


class Area(Model):
    id: Annotated[Id, Param(_("Code"))]
    name: Annotated[Name, Param(_("Name")), NO_FIGURE]
    geometry: Annotated[AreaShape | None, Label(_("Drawn shape"))] = None
    split: Annotated[bool, Label(_("Split into parts"))] = False
    schedule: Annotated[AreaSchedule | None, Label(_("Hours and days"))] = None


class Flow(Model):
    from_: Annotated[Id | None, Label(_("From"))] = Field(alias="from")
    to: Annotated[Id | None, Label(_("To"))]
    mass_Mg_h: Annotated[Amount, Param(_("Mass flow"), "Mg/h")]
    transport: Annotated[
        Literal["truck", "conveyor", "loader", "gravity", "slurry"],
        Param(_("Moved by"), choices=TRANSPORTS),
        NO_FIGURE,
    ]
    size_mm: Annotated[
        Annotated[list[Amount | None], Field(min_length=2, max_length=2)] | None,
        Label(_("Size of the material")),
        NO_FIGURE,
    ] = None


class Receptor(Model):
    id: Annotated[Id, Param(_("Code"))]
    name: Annotated[Name, Param(_("Name")), NO_FIGURE]
    geometry: Annotated[Point | None, Label(_("Drawn shape"))] = None
    distances_m: Annotated[
        dict[Id, Amount], Field(max_length=limits.LIST_LENGTHS["areas"]), Label(_("Distance"))
    ] = {}
    view_angle_deg: Annotated[
        Annotated[float, Field(ge=0, le=360)] | None,
        Param(
            _("View angle"),
            "deg",
            help=_("The part of the horizon that the emitting areas fill, seen from here."),
        ),
    ] = None


class Group(Model):
    id: Annotated[Id, Param(_("Name"))]
    areas: Annotated[list[Id], Field(min_length=1), Label(_("Areas"))]
    justification: Annotated[
        Prose | None,
        Param(
            _("Why these areas act apart from the others"),
            help=_("Distance, barriers between them, or phases that never overlap."),
        ),
        NO_FIGURE,
    ] = None


class Supplements(Model):
    """The code of each, by kind. One that is absent is that which the edition implies."""

    stacks: Annotated[Id | None, Label(_("Rules for stacks"))] = None


class Dossier(Model):
    format: Literal["polveri-dossier"]
    version: Literal[1]
    edition: Annotated[Id, Label(_("Edition of the method")), Place(1)] = FILE_DEFAULT_EDITION
    supplements: Annotated[
        Supplements | None, Label(_("Supplements")), Place("dossier_edition")
    ] = None
    title: Annotated[Name, Param(_("Title of the dossier")), NO_FIGURE]
    applicant: Annotated[Applicant, Label(_("Applicant")), Place(1), NO_FIGURE]
    site: Annotated[Site, Label(_("Site")), Place(1)]
    schedule: Annotated[Schedule, Label(_("Hours and days")), Place(2)]
    wind: Annotated[Wind, Label(_("Wind")), Place(PileHandlingSource.home_step)] = Field(
        default_factory=lambda: ReferenceWind(kind="reference")
    )
    areas: Annotated[list[Area], Label(_("Areas")), Place(3, item_pages=True)]
    sources: Annotated[list[AnySource], Label(_("Sources")), Place(3, item_pages=True)]
    flows: Annotated[list[Flow], Label(_("Flows")), Place(4, item_pages=True)] = []
    receptors: Annotated[list[Receptor], Label(_("Receptors")), Place(11, item_pages=True)]
    groups: Annotated[list[Group], Label(_("Areas together or apart")), Place(12)] = []
    stacks: Annotated[list[Stack], Label(_("Stacks")), Place("stacks", item_pages=True)] = []
    origins: Annotated[
        dict[Literal["flows", "distances", "rain_days", "background_pm10_ug_m3"], Origin],
        Label(_("Where the values come from")),
        Place(11),
        NO_FIGURE,
    ] = {}
    practices: Annotated[
        Practices | None, Label(_("Good practice")), Place("practices"), NO_FIGURE
    ] = None
    skipped_steps: Annotated[
        list[SourceStep], Field(max_length=6), Label(_("Steps that do not apply")), NO_FIGURE
    ] = []
    answers: Annotated[
        list[Answer], Label(_("Answers to the findings")), Place("report"), NO_FIGURE
    ] = []
    attachments: Annotated[
        list[Attachment], Label(_("Attachments")), Place("attachments"), NO_FIGURE
    ] = []

    @property
    def has_only_stacks(self) -> bool:
        return bool(self.stacks) and not self.sources

    @property
    def drawable(self) -> list[Area | Receptor | Stack]:
        return [*self.areas, *self.receptors, *self.stacks]

    def schedule_of(self, area: Area) -> Schedule:
        return area.schedule.over(self.schedule) if area.schedule else self.schedule

    def effective_groups(self) -> list[Group]:
        everything = Group.model_construct(id=DEFAULT_GROUP, areas=[a.id for a in self.areas])
        return self.groups or [everything]
