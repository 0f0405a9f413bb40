"""What the wizard's pages share: the frame around them, and the life of a form."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from assessments.documents.sharing import Right
from assessments.presentation.steps import PURPOSES
from assessments.services.stacks import STEP as STACKS_STEP
from assessments.wizard.diagram.offer import offer_url
from assessments.wizard.edition.offer import edition_notice
from assessments.wizard.forms.base import DocumentForm
from assessments.wizard.forms.conflicts import conflict_of
from assessments.wizard.forms.flows import ChangesMasses
from assessments.wizard.forms.source import SourceForm
from assessments.wizard.listing import working_of
from assessments.wizard.notices import Notice, notices_of
from assessments.wizard.panel import panel_of
from assessments.wizard.progress import progress_of, stacks_progress
from assessments.wizard.remarks import Answers, open_remarks
from assessments.wizard.stacks.forms import StackForm
from assessments.wizard.stacks.working import checks_of
from assessments.wizard.views.access import is_preview
from assessments.wizard.workspace import Workspace

Context = dict[str, Any]
Extras = Callable[[Workspace, list[Notice]], Context]
FormMaker = Callable[[Workspace, QueryDict | None], DocumentForm]


def page(
    request: HttpRequest,
    workspace: Workspace,
    template: str,
    place: int | str,
    extras: Extras = lambda workspace, notices: {},
    status: int = 200,
) -> HttpResponse:
    """`place` is the step, or the closing page, that the page belongs to."""
    notices = notices_of(workspace)
    steps, asked = progress_of(workspace, notices), open_remarks(workspace)
    context = {
        "dossier": workspace.dossier,
        "steps": steps,
        "stacks_step": stacks_progress(workspace, notices),
        "place": place,
        "panel": panel_of(workspace),
        "case": workspace.case,
        "read_only": workspace.is_read_only,
        "can_edit": workspace.right >= Right.EDIT,
        "is_own": workspace.right >= Right.OWN,
        "edition_notice": edition_notice(workspace),
        "asked": asked,
        "unanswered": sum(not each.remark.answer for each in asked),
    }
    if place == STACKS_STEP:
        context["step"] = context["stacks_step"]
    elif isinstance(place, int):
        context["step"] = steps[place - 1]
        side = workspace.writer.exact(workspace.edition.number("limit.area_side_m"), "m")
        context["purpose"] = workspace.writer.gettext(PURPOSES[place], side=side)
    context |= extras(workspace, notices)
    return render(request, f"wizard/{template}.html", context, status=status)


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
            was = form.was if isinstance(form, ChangesMasses) else {}
            return redirect(offer_url(workspace, was, next_url(form)))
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
        context |= {"panel": panel_of(workspace), "notices": notices_of(workspace)}
        if isinstance(form, SourceForm):
            own = [notice for notice in context["notices"] if notice.entry is form.entry]
            context |= {"working": working_of(workspace, form.entry), "notices": own}
        elif isinstance(form, StackForm):
            own = [notice for notice in context["notices"] if notice.entry is form.entry]
            context |= {"checks": checks_of(workspace, form.entry), "notices": own}
        elif place == "report":
            context |= extras(workspace, context.pop("notices"))
        else:
            context["notices"] = [notice for notice in context["notices"] if notice.step == place]
    elif all(
        error.code == "required" for found in form.errors.as_data().values() for error in found
    ):
        # Nothing is wrong: the form is not finished yet, so the stored result stands.
        context |= {"panel": panel_of(workspace.as_stored()), "is_unfinished": True}
    return render(request, "wizard/preview.html", context)
