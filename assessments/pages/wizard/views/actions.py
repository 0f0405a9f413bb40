"""Duplicating and deleting an item of a list."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assessments.drafts import edits
from assessments.drafts.entry import Entry
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.frame import page
from assessments.pages.wizard.forms.flows import end_names, flow_name
from assessments.pages.wizard.views.entries import HOME_STEPS
from assessments.workspace.dossier import Workspace


def copy_name(name: str) -> str:
    return _("{name} (copy)").format(name=name)


@in_workspace
@require_POST
def duplicate(request: HttpRequest, workspace: Workspace, name: str, pk: int) -> HttpResponse:
    entry, document = workspace.entry(name, pk), workspace.document
    if name == "sources":
        mass_in = workspace.draft.assessment.balance.mass_in(entry["id"])
        copy = edits.duplicate_source(document, entry, mass_in, copy_name)
        messages.success(request, _("This is the copy. It is not joined to any flow."))
    elif name == "stacks":
        copy = edits.duplicate_stack(document, entry, copy_name)
        messages.success(request, _("This is the copy. Check its position and its buildings."))
    else:
        copy = edits.duplicate_area(document, entry, copy_name)
        text = _("This is the copy, with its sources. Check its distances in step 11.")
        messages.success(request, text)
    workspace.save()
    stored = next(each for each in document[name] if each["id"] == copy["id"])
    return redirect(workspace.url(f"{name}_edit", stored.pk))


@in_workspace
def delete(request: HttpRequest, workspace: Workspace, name: str, pk: int) -> HttpResponse:
    entry = workspace.entry(name, pk)
    place = workspace.step_of(entry) if name == "sources" else HOME_STEPS.get(name, name)
    back = workspace.url("step", place) if isinstance(place, int) else workspace.url(name)
    label = flow_name(entry, end_names(workspace)) if name == "flows" else entry["name"]
    if request.method == "POST":
        edits.remove(workspace.document, name, entry)
        workspace.save()
        text = _("Deleted: {name}.").format(name=label)
        messages.success(
            request, text, extra_tags=f"deleted:{request.path.removesuffix('delete/')}"
        )
        return redirect(back)
    context = {"label": label, "back": back, "consequences": _consequences(workspace, name, entry)}
    return page(request, workspace, "delete", place, lambda *_: context)


def _consequences(workspace: Workspace, name: str, entry: Entry) -> list[tuple[str, list[str]]]:
    """What goes with an item, found by deleting it from a copy of the dossier."""
    after = workspace.as_stored()
    edits.remove(after.document, name, after.entry(name, entry.pk or 0))
    after.reassess()
    before, names = workspace.document, end_names(workspace)

    def gone(other: str) -> list[Entry]:
        kept = {each.pk for each in after.document[other]}
        return [each for each in before[other] if each.pk not in kept and each is not entry]

    measured = [
        r["name"]
        for r in before["receptors"]
        if name == "areas" and entry["id"] in r.get("distances_m", {})
    ]
    groups = {g["id"] for g in before["groups"]} - {g["id"] for g in after.document["groups"]}
    changed = [
        names[code]
        for code, was in workspace.emissions.items()
        if code in after.draft.pending
        or (code in after.emissions and after.emissions[code].pm10_g_h != was.pm10_g_h)
    ]
    citing = [
        names[source["id"]]
        for source in before["sources"]
        if name == "attachments" and edits.citations_of({"sources": [source]}, entry["name"])
    ]
    found = [
        (_("These sources are deleted with it"), [names[each["id"]] for each in gone("sources")]),
        (_("These flows are deleted with it"), [flow_name(each, names) for each in gone("flows")]),
        (_("Its distance from these receptors is deleted"), measured),
        (_("These groups are left empty, and are deleted"), sorted(groups)),
        (_("These sources lose material that enters them"), changed),
        (_("These sources will no longer cite it"), citing),
    ]
    return [(title, items) for title, items in found if items]
