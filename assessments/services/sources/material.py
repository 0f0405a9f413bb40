"""Properties of the material that several kinds ask for."""

from typing import Annotated

from assessments.services.schema.fields import Param, PositivePercent
from assessments.services.text import gettext_noop as _

Moisture = Annotated[
    PositivePercent,
    Param(_("Moisture"), "%", "M", _("The mass of water over the total mass of the material.")),
]
Silt = Annotated[
    PositivePercent,
    Param(_("Silt content"), "%", "s", _("The dry mass that passes a 75 µm sieve (200 mesh).")),
]
