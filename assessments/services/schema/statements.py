"""What the applicant states and attaches. None of it changes a figure."""

from typing import Annotated, Literal

from pydantic import Field

from assessments.services.schema.fields import Id, Label, Line, Model, Name, Param, Prose
from assessments.services.schema.shapes import Coordinate
from assessments.services.text import gettext_noop as _

PRACTICES = (
    ("stop_in_strong_wind", _("Work stops in strong wind")),
    ("wash_wheels", _("Wheels are washed before leaving the site")),
    ("cover_loads", _("Loads are covered")),
    ("limit_speed", _("Vehicles keep to a speed limit")),
    ("clean_paved_roads", _("Paved roads are cleaned regularly")),
)
Practice = Literal[
    "stop_in_strong_wind", "wash_wheels", "cover_loads", "limit_speed", "clean_paved_roads"
]
ATTACHMENT_KINDS = (
    ("data_sheet", _("Data sheet")),
    ("lab_report", _("Lab report")),
    ("map", _("Map or site plan")),
    ("other", _("Other document")),
)
BACKGROUNDS = (
    ("technical", _("Regional technical map")),
    ("orthophoto", _("Orthophoto")),
    ("cadastre", _("Cadastral map")),
    ("plan", _("Applicant’s site plan")),
)
Corner = Annotated[list[Coordinate], Field(min_length=2, max_length=2)]
ByteCount = Annotated[int, Field(ge=0, le=2**40)]
Digest = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]


class Practices(Model):
    """Good practice, and the headings of D.Lgs. 152/2006, Parte Quinta, Allegato V, Parte I."""

    adopted: Annotated[
        list[Practice],
        Field(max_length=len(PRACTICES)),
        Label(_("Good practice that the site follows"), choices=PRACTICES),
    ] = []
    other: Annotated[Prose | None, Param(_("Other good practice"))] = None
    processing: Annotated[
        Prose | None,
        Param(_("Processing"), help=_("Enclosed machines, or dust ducted to abatement.")),
    ] = None
    transport: Annotated[
        Prose | None,
        Param(
            _("Transport, loading and unloading"),
            help=_("Closed conveying, extraction at loading points, low drops, road surfaces."),
        ),
    ] = None
    storage: Annotated[
        Prose | None,
        Param(_("Storage"), help=_("Silos, roofs, mats, grass, windbreaks, surfaces kept moist.")),
    ] = None
    hazardous: Annotated[
        Prose | None,
        Param(
            _("Materials with hazardous content"),
            help=_("Only if the material holds substances of Tables A1, A2 or B."),
        ),
    ] = None


class Answer(Model):
    """The applicant's answer to the finding with this code and subject."""

    code: Annotated[Id, Label(_("Finding"))]
    subject: Annotated[Id | None, Label(_("Code of what it is about"))] = None
    text: Annotated[Prose, Label(_("Answer"))] = ""


class Georeference(Model):
    """What makes an attached JPEG a background of the map.

    `corners` are the picture's outer top left, top right and bottom left, x then y, in `crs`.
    """

    source: Annotated[
        Literal["technical", "orthophoto", "cadastre", "plan"],
        Label(_("Background of the map"), choices=BACKGROUNDS),
    ]
    crs: Annotated[str, Field(pattern=r"^EPSG:[0-9]{4,6}$")]
    corners: Annotated[
        list[Corner], Field(min_length=3, max_length=3), Label(_("Corners of the picture"))
    ]
    credit: Annotated[Line | None, Label(_("Credit"))] = None
    date: Annotated[
        Annotated[str, Field(pattern=r"^[0-9]{4}-[0-9]{2}-[0-9]{2}$")] | None, Label(_("Date"))
    ] = None
    in_report: Annotated[bool, Label(_("Shown in the report"))] = True


class Attachment(Model):
    """The record of an attached file. The file itself travels beside the dossier."""

    name: Annotated[Name, Label(_("Name"))]
    kind: Annotated[
        Literal["data_sheet", "lab_report", "map", "other"],
        Param(_("Kind of document"), choices=ATTACHMENT_KINDS),
    ] = "other"
    description: Annotated[Line | None, Param(_("Description"))] = None
    size_bytes: Annotated[ByteCount | None, Label(_("Size"), "B")] = None
    sha256: Annotated[Digest | None, Label("SHA-256")] = None
    georeference: Annotated[Georeference | None, Label(_("Georeferencing"))] = None
