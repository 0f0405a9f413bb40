"""The page that shows what another edition or supplement would change, and moves a draft to it."""

import hashlib
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from assessments.pages.shared.access import in_workspace, is_preview
from assessments.pages.shared.frame import Context, page
from assessments.pages.wizard.edition.effect import effect_of
from assessments.pages.wizard.edition.form import MoveForm
from assessments.presentation.provenance import KIND_NAMES
from assessments.workspace.dossier import Workspace
from assessments.workspace.editions import in_use, others_of
from factors.store import Standing
from polveri.accounts.views import signed_in
from polveri.audit.trail import log
from polveri.web.forms import sent


@in_workspace
def edition(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    others, pick = others_of(workspace), workspace.writer.pick
    asked = request.GET.get("to") or next(iter(others), "")
    used = in_use(workspace)

    def named(each: Standing) -> dict[str, Any]:
        name = _(KIND_NAMES[each.kind])
        return {"standing": each, "kind": name, "title": pick(each.numbers.title)}

    context: Context = {
        "used": list(map(named, used)),
        "others": [named(each) for each in others.values() if each.id != asked],
        "is_unavailable": asked not in (*others, *(each.id for each in used), ""),
    }
    if target := others.get(asked):
        moved = workspace.as_stored()
        own = next(each for each in used if each.kind == target.kind)
        form = MoveForm(moved, sent(request), workspace.edition.replacing(target.numbers))
        context |= {"form": form, "own": own, "target": target, "title": pick(target.numbers.title)}
        if _computed(form):
            seen = _digest(form, target)
            if request.POST.get("move") == seen and not is_preview(request):
                return _move(request, moved, own, target)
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


def _digest(form: MoveForm, target: Standing) -> str:
    """Of all that the effect depends on: a draft moves only in the way that its owner has seen."""
    typed = form.cleaned_data if form.fields else {}
    state = form.workspace.dossier.updated_at.isoformat(), target.id, typed
    return hashlib.sha256(repr(state).encode()).hexdigest()


def _move(request: HttpRequest, moved: Workspace, own: Standing, target: Standing) -> HttpResponse:
    moved.save()
    log(signed_in(request), "edited", moved.dossier, f"{own.id} → {target.id}")
    text = _("The dossier now uses the edition “{title}”.")
    messages.success(request, text.format(title=moved.writer.pick(target.numbers.title)))
    return redirect(moved.url("report"))
