"""The life of a form that edits a draft: shown, previewed and saved."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from assessments.pages.shared.access import is_preview
from assessments.pages.shared.document_form import DocumentForm
from assessments.pages.shared.frame import Context, Extras, page, panel_of
from assessments.pages.shared.remark_answers import Answers
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import notices_of
from polveri.web.conflicts import conflict_of

FormMaker = Callable[[Workspace, QueryDict | None], DocumentForm]


def form_page(
    request: HttpRequest,
    workspace: Workspace,
    template: str,
    place: int | str,
    make_form: FormMaker,
    next_url: Callable[[Any], str],
    extras: Extras = lambda workspace, notices: {},
) -> HttpResponse:
    """Show, preview or save a form. Whatever stops a save, the page returns with what was typed."""
    form = make_form(workspace, request.POST if request.method == "POST" else None)
    state: Context = {"form": form, "token": form.token}
    if is_preview(request):
        return _preview(request, form, place, extras)
    state["answers"] = answers = Answers(form, request.path)
    if form.is_bound:
        form.allow_gaps = "later" in request.POST
        if form.deleted_meanwhile:
            state["conflict"] = True
        elif (changes := conflict_of(form, request.POST.get("token", ""), form.token)) is not None:
            state |= {"conflict": True, "changes": changes}
        elif form.apply():
            workspace.save()
            answers.save()
            messages.success(request, _("Saved."), extra_tags=f"saved:{request.path}")
            return redirect(form.onward(next_url(form)))
        # The form may have changed the document, while the frame must show what is stored.
        workspace = workspace.as_stored()
    status = 409 if "conflict" in state else 200
    return page(request, workspace, template, place, lambda *a: state | extras(*a), status)


def _preview(
    request: HttpRequest, form: DocumentForm, place: int | str, extras: Extras
) -> HttpResponse:
    form.allow_gaps = True
    workspace = form.workspace
    context: Context = {"form": form, "dossier": workspace.dossier, "previewing": True}
    if form.apply():
        notices, context["panel"] = notices_of(workspace), panel_of(workspace)
        if own := form.previewed(notices):
            context |= own
        elif place == "report":
            context |= extras(workspace, notices)
        else:
            context["notices"] = [notice for notice in notices if notice.step == place]
    elif all(
        error.code == "required" for found in form.errors.as_data().values() for error in found
    ):
        # Nothing is wrong: the form is not finished yet, so the stored result stands.
        context |= {"panel": panel_of(workspace.as_stored()), "is_unfinished": True}
    return render(request, "wizard/preview.html", context)
