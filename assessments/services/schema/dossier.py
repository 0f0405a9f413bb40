"""The dossier, and the lists that describe its layout."""

from typing import Annotated, Literal

from pydantic import Field

from assessments.services import limits
from assessments.services.schema.fields import Amount, Id, Model, Name, Param, Prose
from assessments.services.schema.origin import Origin
from assessments.services.schema.schedule import AreaSchedule, Schedule
from assessments.services.schema.shapes import AreaShape, Point
from assessments.services.schema.site import Applicant, Site
from assessments.services.schema.stacks import Stack
from assessments.services.schema.statements import Answer, Attachment, Practices
from assessments.services.schema.wind import ReferenceWind, Wind
from assessments.services.sources import AnySource
from assessments.services.sources.base import SourceStep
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
    name: Annotated[Name, Param(_("Name"))]
    geometry: AreaShape | None = None
    split: bool = False
    schedule: AreaSchedule | None = None


class Flow(Model):
    from_: Id | None = Field(alias="from")
    to: Id | None
    mass_Mg_h: Annotated[Amount, Param(_("Mass flow"), "Mg/h")]
    transport: Annotated[
        Literal["truck", "conveyor", "loader", "gravity", "slurry"],
        Param(_("Moved by"), choices=TRANSPORTS),
    ]
    size_mm: Annotated[list[Amount | None], Field(min_length=2, max_length=2)] | None = None


class Receptor(Model):
    id: Annotated[Id, Param(_("Code"))]
    name: Annotated[Name, Param(_("Name"))]
    geometry: Point | None = None
    distances_m: Annotated[dict[Id, Amount], Field(max_length=limits.LIST_LENGTHS["areas"])] = {}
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
    areas: Annotated[list[Id], Field(min_length=1)]
    justification: Annotated[
        Prose | None,
        Param(
            _("Why these areas act apart from the others"),
            help=_("Distance, barriers between them, or phases that never overlap."),
        ),
    ] = None


class Dossier(Model):
    format: Literal["polveri-dossier"]
    version: Literal[1]
    edition: Id = FILE_DEFAULT_EDITION
    title: Annotated[Name, Param(_("Title of the dossier"))]
    applicant: Applicant
    site: Site
    schedule: Schedule
    wind: Wind = Field(default_factory=lambda: ReferenceWind(kind="reference"))
    areas: list[Area]
    sources: list[AnySource]
    flows: list[Flow] = []
    receptors: list[Receptor]
    groups: list[Group] = []
    stacks: list[Stack] = []
    origins: dict[Literal["flows", "distances", "rain_days", "background_pm10_ug_m3"], Origin] = {}
    practices: Practices | None = None
    skipped_steps: Annotated[list[SourceStep], Field(max_length=6)] = []
    answers: list[Answer] = []
    attachments: list[Attachment] = []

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
