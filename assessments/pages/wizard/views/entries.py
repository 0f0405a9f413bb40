"""Adding and editing an area, a flow or a receptor."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext_lazy as _

from assessments.drafts.entry import Entry, entry_with
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.form_page import form_page
from assessments.pages.shared.frame import Context
from assessments.pages.wizard import listing
from assessments.pages.wizard.forms.entry import EntryForm
from assessments.pages.wizard.forms.flows import FlowForm
from assessments.pages.wizard.forms.layout import AreaForm, ReceptorForm
from assessments.services.stacks import STEP as STACKS_STEP
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice

HOME_STEPS = {"areas": 3, "sources": 3, "flows": 4, "receptors": 11, "stacks": STACKS_STEP}


class EntryPage:
    """The page of one item. With no `pk`, the item is new."""

    form_class: type[EntryForm]
    titles: tuple[Any, Any]  # Of a new item, and of a stored one.
    template = "entry"

    def __init__(self, request: HttpRequest, workspace: Workspace, pk: int | None) -> None:
        self.request, self.workspace, self.pk = request, workspace, pk
        self.list_name = self.form_class.list_name
        self.place = HOME_STEPS[self.list_name]

    def respond(self) -> HttpResponse:
        if self.pk and self.request.method != "POST" and not self.stored(self.workspace):
            raise Http404
        parts = self.make_form, self.next_url, self.context
        return form_page(self.request, self.workspace, self.template, self.place, *parts)

    def stored(self, workspace: Workspace) -> Entry | None:
        return entry_with(workspace.document, self.list_name, self.pk) if self.pk else None

    def start(self) -> Entry:
        """What a new item holds at first."""
        return Entry()

    def form_for(self, entry: Entry, data: QueryDict | None) -> EntryForm:
        return self.form_class(self.workspace, data, entry)

    def make_form(self, workspace: Workspace, data: QueryDict | None) -> EntryForm:
        entry = self.stored(workspace)
        form = self.form_for(entry or self.start(), data)
        # A new item's form has no token, so saving once more creates the item anew.
        form.deleted_meanwhile = bool(self.pk and not entry and data and data.get("token"))
        return form

    def next_url(self, form: EntryForm) -> str:
        return self.workspace.url("step", self.place)

    def context(self, workspace: Workspace, notices: list[Notice]) -> Context:
        entry = self.stored(workspace)
        return {
            "title": self.titles[bool(entry)],
            "entry": entry,
            "list_name": self.list_name,
            "entry_url": entry and workspace.url(f"{self.list_name}_edit", self.pk),
            "back": workspace.url("step", self.place),
            "notices": [notice for notice in notices if entry and notice.entry is entry],
        }


class AreaPage(EntryPage):
    form_class, titles = AreaForm, (_("New area"), _("Area"))


class ReceptorPage(EntryPage):
    form_class, titles = ReceptorForm, (_("New receptor"), _("Receptor"))


class FlowPage(EntryPage):
    form_class, titles = FlowForm, (_("New flow"), _("Flow"))

    def start(self) -> Entry:
        """The next flow goes on from the last, as a plant is usually entered from end to end."""
        flows = self.workspace.document["flows"]
        if "next" in self.request.GET and flows and flows[-1]["to"]:
            return Entry({"from": flows[-1]["to"], "mass_Mg_h": flows[-1]["mass_Mg_h"]})
        return Entry()

    def next_url(self, form: EntryForm) -> str:
        if "another" in self.request.POST:
            return self.workspace.url("flows_new") + "?next"
        return super().next_url(form) + listing.page_query(int(form.root_path()[1]))


@in_workspace
def edit(
    request: HttpRequest, workspace: Workspace, page: type[EntryPage], pk: int | None = None
) -> HttpResponse:
    return page(request, workspace, pk).respond()
