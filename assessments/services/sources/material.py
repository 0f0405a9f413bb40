"""Properties of the material that several kinds ask for."""

from typing import Annotated

from pydantic import AfterValidator, ValidationInfo
from pydantic_core import PydanticCustomError

from assessments.services.schema.fields import NO_FIGURE, ChangesWith, Label, Param, PositivePercent
from assessments.services.schema.sieve import SieveAnalysis
from assessments.services.sources.base import Source
from assessments.services.text import gettext_noop as _


def _as_sieved(silt_pct: float, info: ValidationInfo) -> float:
    """A kind declares `sieve_analysis` before its silt, so that it has been read by now."""
    analysis = info.data.get("sieve_analysis")
    if analysis and not analysis.agrees_with(silt_pct):
        context = {"value": analysis.stated_silt_pct}
        raise PydanticCustomError("sieve_differs", "the sieve analysis gives another", context)
    return silt_pct


def sieve_analysis_of(source: Source) -> SieveAnalysis | None:
    return getattr(source, "sieve_analysis", None)


Moisture = Annotated[
    PositivePercent,
    Param(_("Moisture"), "%", "M", _("The mass of water over the total mass of the material.")),
]
# The formulas take the silt, which must agree with it.
Sieving = Annotated[SieveAnalysis | None, Label(_("Sieve analysis")), NO_FIGURE]
Silt = Annotated[
    PositivePercent,
    Param(_("Silt content"), "%", "s", _("The dry mass that passes a 75 µm sieve (200 mesh).")),
    AfterValidator(_as_sieved),
    ChangesWith(("sieve_analysis",)),
]
