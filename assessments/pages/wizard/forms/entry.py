"""A form for one item of a list: an area, a source, a flow or a receptor."""

from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.drafts import edits
from assessments.drafts.entry import Entry
from assessments.pages.shared.document_form import DocumentForm
from assessments.services.problems import Path, Problem
from assessments.services.schema.fields import Model
from assessments.workspace.dossier import Workspace
from polveri.web.conflicts import token_of
from polveri.web.forms import Part, row


class EntryForm(DocumentForm):
    """An entry with no row is new, and joins the list when the form is applied."""

    list_name: str

    def __init__(self, workspace: Workspace, data: QueryDict | None, entry: Entry) -> None:
        self.entry = entry
        super().__init__(workspace, data)

    def make_token(self) -> str:
        """A new item has none: nobody else can be editing it."""
        return token_of(self.entry, dict(self.initial)) if self.entry.pk else ""

    @property
    def root(self) -> dict[str, Any]:
        return self.entry

    def root_path(self) -> Path:
        places = (i for i, item in enumerate(self.document[self.list_name]) if item is self.entry)
        return self.list_name, next(places)

    def identity(self, model: type[Model]) -> Part:
        self.entry.setdefault("id", next(edits.free_ids(self.document, self.list_name)))
        return row(self.declare(model, "id"), self.declare(model, "name"))

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        others = (item for item in self.document[self.list_name] if item is not self.entry)
        if "id" in cleaned and cleaned["id"] in (item["id"] for item in others):
            self.add_error("id", _("“{value}” is already in use.").format(value=cleaned["id"]))
        return cleaned

    def write(self) -> None:
        old_id = self.entry.get("id")
        super().write()
        if self.entry.pk is None:
            self.document[self.list_name].append(self.entry)
        elif old_id and old_id != self.entry["id"]:
            edits.rename(self.document, self.list_name, old_id, self.entry["id"])

    def must_fill(self, gap: Problem) -> bool:
        """A source may be saved before the flows that will feed it."""
        return gap.path[:2] == self.root_path() and gap.code != "no_activity"
