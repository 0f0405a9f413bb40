"""Where a value comes from. It changes no figure."""

from typing import Annotated, Literal

from assessments.services.schema.fields import Line, Model, Param, Prose
from assessments.services.text import gettext_noop as _

ORIGINS = (
    ("measured", _("Measured")),
    ("published", _("From a publication")),
    ("assumed", _("Assumed")),
)


class Origin(Model):
    kind: Annotated[
        Literal["measured", "published", "assumed"], Param(_("Origin"), choices=ORIGINS)
    ]
    note: Annotated[Prose | None, Param(_("Reference or reason"))] = None
    attachment: Annotated[Line | None, Param(_("Lab report or document"))] = None
