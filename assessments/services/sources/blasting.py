"""Blasting, in kg per blast (§1.6, eq. 10, Table 12)."""

from typing import Annotated, Literal

from assessments.services.formula import Formula
from assessments.services.schema.fields import NO_FIGURE, Amount, Param
from assessments.services.sources.base import Basis, Setting, Source
from assessments.services.text import gettext_noop as _
from assessments.services.working import POLLUTANTS, Figure, Working

FACTOR = Formula("blasting", "EF = f * k * a**p", _("Emission factor"), unit="kg/n", given="a")


class BlastingSource(Source):
    title = _("Blasting")
    keywords = "volata mine esplosivo brillamento explosive"
    home_step = 10
    formulas = (FACTOR,)
    measure = "n"
    counted = _("blast"), _("blasts")

    kind: Literal["blasting"]
    face_m2: Annotated[Amount, Param(_("Area of the blasted face"), "m2", "a")]
    depth_m: Annotated[Amount, Param(_("Depth of the blast"), "m"), NO_FIGURE]

    def evaluate(self, activity: Figure, setting: Setting, working: Working) -> Basis:
        face = self.given("face_m2")
        return Basis(activity, {of: working.apply(FACTOR, face, of=of) for of in POLLUTANTS})
