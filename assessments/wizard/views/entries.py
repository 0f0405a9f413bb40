"""Adding and editing an area, a source, a flow or a receptor."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from assessments.documents.entry import Entry, entry_with
from assessments.presentation.activities import Activity
from assessments.presentation.search import matching
from assessments.presentation.steps import TITLES
from assessments.services.sources.base import SOURCE_STEPS
from assessments.wizard import listing
from assessments.wizard.forms.entry import EntryForm
from assessments.wizard.forms.flows import FlowForm
from assessments.wizard.forms.layout import AreaForm, ReceptorForm
from assessments.wizard.forms.source import SourceForm
from assessments.wizard.notices import Notice
from assessments.wizard.views.access import in_workspace
from assessments.wizard.views.pages import Context, form_page, page
from assessments.wizard.workspace import Workspace

HOME_STEPS = {"areas": 3, "sources": 3, "flows": 4, "receptors": 11}


@in_workspace
def area(request: HttpRequest, workspace: Workspace, pk: int | None = None) -> HttpResponse:
    titles = _("New area"), _("Area")
    return _edit(request, workspace, AreaForm, pk, {}, titles)


@in_workspace
def receptor(request: HttpRequest, workspace: Workspace, pk: int | None = None) -> HttpResponse:
    titles = _("New receptor"), _("Receptor")
    return _edit(request, workspace, ReceptorForm, pk, {}, titles)


@in_workspace
def flow(request: HttpRequest, workspace: Workspace, pk: int | None = None) -> HttpResponse:
    """A new flow goes on from the last one, as a plant is usually entered from end to end."""
    last = workspace.document["flows"][-1] if workspace.document["flows"] else {}
    start = (
        {"from": last["to"], "mass_Mg_h": last["mass_Mg_h"]}
        if last.get("to") and "next" in request.GET
        else {}
    )

    def after(form: EntryForm) -> str:
        if "another" in request.POST:
            return workspace.url("flows_new") + "?next"
        return workspace.url("step", 4) + listing.page_query(int(form.root_path()[1]))

    return _edit(request, workspace, FlowForm, pk, start, (_("New flow"), _("Flow")), after)


@in_workspace
def source(request: HttpRequest, workspace: Workspace, pk: int | None = None) -> HttpResponse:
    stored = entry_with(workspace.document, "sources", pk) if pk else None
    key = request.POST.get("activity") or request.GET.get("activity", "")
    activity = workspace.activities.get(key) or (stored and workspace.activities.of(stored))
    if not workspace.document["areas"]:
        messages.info(request, _("Add an area first: every source lies in one."))
        return redirect(workspace.url("areas_new"))
    if pk and not (stored or activity):
        raise Http404
    if not activity or "pick" in request.GET:
        return _pick(request, workspace, stored)

    asked = request.GET.get("step", "")
    origin = int(asked) if asked in map(str, (3, *SOURCE_STEPS)) else None
    start: dict[str, Any] = {"name": activity.name}
    if workspace.document["sources"]:
        start["area"] = workspace.document["sources"][-1]["area"]
    if origin in SOURCE_STEPS and activity.model.needs_justification:
        start["step"] = origin

    def after(form: EntryForm) -> str:
        step = 3 if origin == 3 else workspace.step_of(form.entry)
        index = [id(each) for each in listing.sources_of_step(workspace, step)].index(
            id(form.entry)
        )
        return workspace.url("step", step) + listing.page_query(index)

    def extras(workspace: Workspace, entry: Entry | None) -> Context:
        unchanged = entry and workspace.activities.of(entry).key == activity.key
        return {
            "activity": activity,
            "caveat": _caveat(workspace, activity),
            "working": listing.working_of(workspace, entry) if unchanged else None,
            "change_url": "?" + urlencode({"pick": 1, "step": asked}),
        }

    place = origin or (workspace.step_of(stored) if stored else activity.step)
    titles = _("New source"), _("Source")
    return _edit(request, workspace, SourceForm, pk, start, titles, after, place, extras, activity)


def _caveat(workspace: Workspace, activity: Activity) -> str:
    writer = workspace.writer
    if activity.borrows and activity.factor:
        text = _(
            "This activity has no factor. The guideline suggests that of “{name}”: justify it."
        )
        return text.format(name=writer.pick(activity.factor.name))
    if activity.borrows:
        return _("This activity has no factor: choose the most similar one, and justify it.")
    if activity.kind == "unpaved_road":
        speed = writer.exact(workspace.edition.number("limit.road_speed_km_h"), "km/h")
        return _("The formula holds for mean speeds under {speed}.").format(speed=speed)
    return writer.gettext(activity.model.caveat)


def _pick(request: HttpRequest, workspace: Workspace, stored: Entry | None) -> HttpResponse:
    query = request.GET.get("q", "")
    found = matching(query, workspace.activities.values(), lambda each: each.searchable)
    groups: dict[str, list[Activity]] = {}
    for each in found:
        title = (
            _("Other")
            if each.model.needs_justification
            else workspace.writer.gettext(TITLES[each.step])
        )
        groups.setdefault(title, []).append(each)
    last = sorted(groups.items(), key=lambda pair: pair[0] == _("Other"))
    context = {
        "groups": last,
        "query": query,
        "entry": stored,
        "origin": request.GET.get("step", ""),
    }
    return page(request, workspace, "pick", 3, lambda *_: context)


def _edit(
    request: HttpRequest,
    workspace: Workspace,
    form_class: type[EntryForm],
    pk: int | None,
    start: dict[str, Any],
    titles: tuple[str, str],
    after: Callable[[EntryForm], str] | None = None,
    place: int | None = None,
    extras: Callable[[Workspace, Entry | None], Context] = lambda workspace, entry: {},
    *arguments: Any,
) -> HttpResponse:
    name = form_class.list_name
    place = place or HOME_STEPS[name]
    back = workspace.url("step", place)
    if pk and request.method != "POST":
        workspace.entry(name, pk)

    def make_form(workspace: Workspace, data: QueryDict | None) -> EntryForm:
        entry = entry_with(workspace.document, name, pk) if pk else None
        form = form_class(workspace, data, entry or Entry(start), *arguments)
        # Saving again, with the token of a new item, creates it anew.
        form.deleted_meanwhile = bool(pk and not entry and data and data.get("token"))
        return form

    def context(workspace: Workspace, notices: list[Notice]) -> Context:
        entry = entry_with(workspace.document, name, pk) if pk else None
        return extras(workspace, entry) | {
            "title": titles[bool(entry)],
            "entry": entry,
            "list_name": name,
            "entry_url": entry and workspace.url(f"{name}_edit", pk),
            "back": back,
            "notices": [notice for notice in notices if entry and notice.entry is entry],
        }

    template = "source" if name == "sources" else "entry"
    return form_page(
        request, workspace, template, place, make_form, after or (lambda form: back), context
    )
