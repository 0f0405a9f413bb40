"""Typing the coordinates of an area or a receptor, and choosing the dossier's system."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessments.drafts import drawing
from assessments.drafts.entry import Document
from assessments.drafts.typed_shapes import typed_shape
from assessments.exchange.coordinates import read_rings, written_rings
from assessments.pages.shared.document_form import DocumentForm
from assessments.pages.wizard.forms.entry import EntryForm
from assessments.presentation.problems import problem_message
from assessments.services.geometry.systems import (
    DEFAULT_SYSTEM,
    SYSTEMS,
    is_geographic,
    system_label,
)
from assessments.services.problems import InvalidInput, Path
from polveri.web.fields import TextField, choice_field
from polveri.web.forms import Part, row

_LISTED_AT_MOST = 2_000  # Vertices. More would make the form slow, and too large to send.


def _system_field(document: Document, help_text: str) -> forms.Field:
    own = drawing.own_system(document) or DEFAULT_SYSTEM
    choices = [(code, system_label(code)) for code in dict.fromkeys([*SYSTEMS, own])]
    return choice_field(_("Coordinate system"), choices, help_text=help_text, initial=own)


class ShapeForm(EntryForm):
    """The shape changes only if its coordinates, their system or its kind were changed."""

    default_kind: str
    typed: drawing.Geometry | None = None

    def coordinate_fields(self, help_text: str, lines: int, *beside: str) -> list[Part]:
        self.fields["system"] = _system_field(
            self.document, _("That of the coordinates below. They are converted on saving.")
        )
        self.fields["system"].required = False
        geometry = self.entry.get("geometry")
        self.rings = drawing.rings_of(geometry) if geometry else []
        if (count := sum(map(len, self.rings))) > _LISTED_AT_MOST:
            self.rings = []
            help_text = _(
                "The shape has {count} vertices, too many to list. It is kept, unless you type "
                "others here."
            ).format(count=self.writer.exact(count))
        widget = forms.Textarea({"rows": lines, "spellcheck": "false"})
        self.fields["coordinates"] = TextField(
            label=_("Coordinates"), help_text=help_text, widget=widget, required=False
        )
        return [row(*beside, "system"), "coordinates"]

    def stored(self) -> dict[str, Any]:
        kind = self.entry.get("geometry", {}).get("type", self.default_kind)
        is_outline = kind == "Polygon"
        rings = [r[:-1] if is_outline and r[0] == r[-1] else r for r in self.rings]
        values = {
            "system": self.fields["system"].initial,
            "coordinates": written_rings(rings, self.writer.language, _("hole")) or None,
        }
        return super().stored() | values | ({"kind": kind} if "kind" in self.fields else {})

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        text, system = cleaned.get("coordinates"), cleaned.get("system") or self.initial["system"]
        self.typed_system = system
        if text and {"coordinates", "system", "kind"} & set(self.changed_data):
            kind = cleaned.get("kind") or self.default_kind
            try:
                rings = read_rings(text, self.writer.language)
                self.typed = typed_shape(self.document, kind, rings, system, self.entry)
            except InvalidInput as error:
                self.add_error("coordinates", problem_message(error.problems[0], self.writer))
        return cleaned

    def write(self) -> None:
        super().write()
        if self.typed:
            if is_geographic(self.typed_system):
                drawing.ensure_system(self.document)
            try:
                drawing.put_shape(self.document, self.entry, self.typed, self.typed_system)
            except InvalidInput as error:
                self.refuse(error.problems[0])
        elif self.rings and not self.cleaned_data["coordinates"]:
            drawing.remove_shape(self.entry)

    def field_at(self, path: Path) -> str | None:
        is_about_shape = path == ("site", "crs") or "geometry" in path[2:3]
        return "coordinates" if is_about_shape else super().field_at(path)


class SystemForm(DocumentForm):
    def build(self) -> list[Part]:
        help_text = _(
            "Distances are measured in this system, and the dossier’s file and report use it. "
            "Shapes already drawn are converted, and stay where they are."
        )
        return [row(self.add(_system_field(self.document, help_text), "site", "crs"))]

    def stored(self) -> dict[str, Any]:
        return {"site-crs": self.fields["site-crs"].initial}

    def write(self) -> None:
        try:
            drawing.change_system(self.document, self.cleaned_data["site-crs"])
        except InvalidInput as error:
            self.refuse(error.problems[0])
