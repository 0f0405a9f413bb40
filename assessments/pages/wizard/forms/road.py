"""A road's form: in an area drawn as a line, the drawing gives the length."""

import json
from typing import Any

from django.utils.translation import gettext as _

from assessments.drafts.drawing import road_length
from assessments.pages.wizard.forms.source import SourceForm
from polveri.web.forms import Part


class RoadForm(SourceForm):
    def build(self) -> list[Part]:
        parts, assessment = super().build(), self.workspace.draft.assessment
        self.drawn = {
            area.id: road_length(assessment.drawing.size(area))
            for area in assessment.dossier.areas
            if area.geometry and area.geometry.type == "LineString"
        }
        if self.drawn:
            self._offer_lengths()
        return parts

    def _offer_lengths(self) -> None:
        """`forms.js` keeps the value and the help in step with the choice of the area."""
        field, text = self.fields["length_m"], _("The area’s drawn line is {length} long.")
        offers = {
            area: {
                "value": field.prepare_value(length),
                "help": text.format(length=self.writer.exact(length, "m")),
            }
            for area, length in self.drawn.items()
        }
        field.widget.attrs |= {"data-offers": json.dumps(offers), "data-help": field.help_text}
        if offer := offers.get(self.data.get("area") or self._stored_area()):
            field.help_text = offer["help"]

    def _stored_area(self) -> str:
        """The only area of a site is chosen from the start."""
        areas = self.document["areas"]
        return str(self.entry.get("area") or (areas[0]["id"] if len(areas) == 1 else ""))

    def stored(self) -> dict[str, Any]:
        values = super().stored()
        if values["length_m"] is None:
            values["length_m"] = self.drawn.get(self._stored_area())
        return values

    def clean(self) -> dict[str, Any]:
        drawn = self.drawn.get(self.cleaned_data.get("area", ""))
        if drawn is not None and self.has_error("length_m", "required"):
            del self.errors["length_m"]
            self.cleaned_data["length_m"] = drawn
        return super().clean()
