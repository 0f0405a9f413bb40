"""The page that shows what another edition would change, and moves the draft to it."""

import hashlib

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from assessments.pages.shared.access import in_workspace, is_preview
from assessments.pages.shared.frame import Context, page
from assessments.pages.wizard.edition.effect import effect_of
from assessments.pages.wizard.edition.form import MoveForm
from assessments.workspace.dossier import Workspace
from assessments.workspace.editions import others_of
from polveri.accounts.views import signed_in
from polveri.audit.trail import log


@in_workspace
def edition(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    others, pick = others_of(workspace), workspace.writer.pick
    asked = request.GET.get("to") or next(iter(others), "")
    context: Context = {
        "own": workspace.standings[workspace.edition.id],
        "own_title": pick(workspace.edition.title),
        "others": [(key, pick(each.edition.title)) for key, each in others.items()],
        "is_unavailable": asked not in (*others, workspace.edition.id, ""),
    }
    if target := others.get(asked):
        moved = workspace.as_stored()
        form = MoveForm(moved, request.POST if request.method == "POST" else None, target.edition)
        context |= {"form": form, "target": target, "title": pick(target.edition.title)}
        if _computed(form):
            seen = _digest(form)
            if request.POST.get("move") == seen and not is_preview(request):
                return _move(request, workspace, moved)
            context |= {"effect": effect_of(workspace, moved), "seen": seen}
            context["has_changed"] = "move" in request.POST
    return page(request, workspace, "edition/move", "edition", lambda *_: context)


def _computed(form: MoveForm) -> bool:
    """With nothing to ask, the effect shows at once."""
    if form.is_bound or form.fields:
        return form.apply()
    form.write()
    form.workspace.reassess()
    return True


def _digest(form: MoveForm) -> str:
    """Of all that the effect depends on: a draft moves only in the way that its owner has seen."""
    typed = form.cleaned_data if form.fields else {}
    state = form.workspace.dossier.updated_at.isoformat(), form.target.id, typed
    return hashlib.sha256(repr(state).encode()).hexdigest()


def _move(request: HttpRequest, before: Workspace, moved: Workspace) -> HttpResponse:
    moved.save()
    log(signed_in(request), "edited", moved.dossier, f"{before.edition.id} → {moved.edition.id}")
    text = _("The dossier now uses the edition “{title}”.")
    messages.success(request, text.format(title=moved.writer.pick(moved.edition.title)))
    return redirect(moved.url("report"))
