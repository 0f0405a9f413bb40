"""Adding and editing a source, which starts with the choice of its activity."""

from urllib.parse import urlencode

from django.contrib import messages
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from assessments.drafts.entry import Entry
from assessments.pages.shared.frame import Context, page
from assessments.pages.wizard import listing
from assessments.pages.wizard.forms.entry import EntryForm
from assessments.pages.wizard.forms.road import RoadForm
from assessments.pages.wizard.forms.source import SourceForm
from assessments.pages.wizard.views.entries import EntryPage
from assessments.presentation.activities import Activity
from assessments.presentation.search import matching
from assessments.presentation.steps import TITLES
from assessments.services.sources.base import SOURCE_STEPS
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice

_LIST_STEP = 3


class SourcePage(EntryPage):
    form_class, titles = SourceForm, (gettext_lazy("New source"), gettext_lazy("Source"))
    template = "source"

    def respond(self) -> HttpResponse:
        request, workspace = self.request, self.workspace
        if not workspace.document["areas"]:
            messages.info(request, _("Add an area first: every source lies in one."))
            return redirect(workspace.url("areas_new"))
        steps = {str(step): step for step in (_LIST_STEP, *SOURCE_STEPS)}
        self.came_from = steps.get(request.GET.get("step", ""))
        entry = self.stored(workspace)
        key = request.POST.get("activity") or request.GET.get("activity", "")
        activity = workspace.activities.get(key) or (entry and workspace.activities.of(entry))
        if self.pk and not activity:
            raise Http404
        if not activity or "pick" in request.GET:
            return page(request, workspace, "pick", self.came_from or _LIST_STEP, self.choices)
        self.activity = activity
        self.place = self.came_from or (workspace.step_of(entry) if entry else activity.step)
        return super().respond()

    def choices(self, workspace: Workspace, notices: list[Notice]) -> Context:
        query = self.request.GET.get("q", "")
        groups: dict[str, list[Activity]] = {}
        for each in matching(query, workspace.activities.values(), lambda each: each.searchable):
            title = (
                _("Other") if each.fits_any_step else workspace.writer.gettext(TITLES[each.step])
            )
            groups.setdefault(title, []).append(each)
        return {"groups": groups.items(), "query": query, "origin": self.came_from or ""}

    def start(self) -> Entry:
        entry, sources = Entry(name=self.activity.name), self.workspace.document["sources"]
        # The area sets the hours and the distance, so it is proposed only from a like source.
        if alike := [s for s in sources if self.workspace.step_of(s) == self.activity.step]:
            entry["area"] = alike[-1]["area"]
        if self.activity.model.is_road and (waiting := self._lines_with_no_source()):
            entry["area"] = waiting[0]
        if (asked := self.request.GET.get("area")) in self.workspace.area_names():
            entry["area"] = asked
        if self.activity.fits_any_step and self.came_from in SOURCE_STEPS:
            entry["step"] = self.came_from
        return entry

    def _lines_with_no_source(self) -> list[str]:
        document = self.workspace.document
        used = {source["area"] for source in document["sources"]}
        lines = (a for a in document["areas"] if a.get("geometry", {}).get("type") == "LineString")
        return [area["id"] for area in lines if area["id"] not in used]

    def form_for(self, entry: Entry, data: QueryDict | None) -> EntryForm:
        form_class = RoadForm if self.activity.model.is_road else SourceForm
        return form_class(self.workspace, data, entry, self.activity)

    def next_url(self, form: EntryForm) -> str:
        step = _LIST_STEP if self.came_from == _LIST_STEP else self.workspace.step_of(form.entry)
        listed = [each["id"] for each in listing.sources_of_step(self.workspace, step)]
        return self.workspace.url("step", step) + listing.page_query(listed.index(form.entry["id"]))

    def context(self, workspace: Workspace, notices: list[Notice]) -> Context:
        entry = self.stored(workspace)
        unchanged = entry and workspace.activities.of(entry).key == self.activity.key
        return super().context(workspace, notices) | {
            "activity": self.activity,
            "is_changing": entry and not unchanged,
            "working": listing.working_of(workspace, entry) if unchanged else None,
            "change_url": "?" + urlencode({"pick": 1, "step": self.came_from or ""}),
        }
