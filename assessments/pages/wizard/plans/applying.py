"""Applying a plan exactly as it was shown, and taking it back."""

from django.contrib import messages
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assessments.drafts.patches import Patch, edits_between
from assessments.drafts.plans.models import AppliedPlan
from assessments.pages.shared.access import in_workspace
from assessments.pages.wizard.plans.forms import WishesForm
from assessments.presentation.plans import ShownPlan
from assessments.services.plans.changes import Document
from assessments.workspace.dossier import Workspace


def _revision(workspace: Workspace) -> str:
    return f"plan {workspace.dossier.pk} {workspace.dossier.updated_at.timestamp()}"


def ticket(workspace: Workspace, before: Document, shown: ShownPlan) -> str:
    """The plan travels in its button, signed for this revision: no lock waits for the solver."""
    record = {
        "kind": shown.plan.kind,
        "edits": edits_between(before, shown.plan.document, workspace.document),
        "needs": {each.code: each.subjects for each in shown.needs},
    }
    return signing.dumps(record, salt=_revision(workspace), compress=True)


@in_workspace
@require_POST
def apply(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    try:
        record = signing.loads(request.POST.get("plan", ""), salt=_revision(workspace))
    except signing.BadSignature:
        text = _("Nothing was applied: the dossier has changed since that plan was worked out.")
        messages.warning(request, text)
        return _back(request, workspace)
    Patch(record["edits"], workspace.document).apply()
    workspace.save()
    AppliedPlan.objects.create(dossier=workspace.dossier, **record)
    messages.success(request, _("The plan has been applied."))
    return _back(request, workspace)


@in_workspace
@require_POST
def undo(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """Later edits are discarded only by the button that says so, and only those that it showed."""
    applied, seen = workspace.dossier.applied_plans.last(), request.POST.get("discard")
    if not applied or request.POST.get("applied") != str(applied.pk):
        messages.warning(request, _("Nothing was undone: that is no longer the last plan applied."))
        return _back(request, workspace)
    if seen not in (None, revision_mark(workspace)):
        messages.warning(request, _("Nothing was undone: the dossier has changed again meanwhile."))
        return _back(request, workspace)
    patch = Patch(applied.edits, workspace.document)
    patch.undo(edited_too=bool(seen))
    workspace.save()
    if patch.items("edited"):
        messages.warning(request, _("The plan has been undone, except where you edited it since."))
    else:
        applied.delete()
        messages.success(request, _("The plan has been undone."))
    return _back(request, workspace)


@in_workspace
@require_POST
def keep(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """Leave the dossier as it is, and stop offering to undo the plan."""
    applied = workspace.dossier.applied_plans.last()
    if applied and request.POST.get("applied") == str(applied.pk):
        applied.delete()
    return _back(request, workspace)


def revision_mark(workspace: Workspace) -> str:
    return str(workspace.dossier.updated_at.timestamp())


def _back(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    query = WishesForm(workspace, request.GET).query.urlencode()
    return redirect(workspace.url("plans") + (query and f"?{query}"))
