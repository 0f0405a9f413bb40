"""Who reaches a dossier, and what they have done to it."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assessments.drafts import sharing
from assessments.drafts.sharing import Right
from assessments.models import Dossier
from assessments.pages.shared.access import at_dossier, chosen_organisation
from assessments.pages.shared.frame import page
from assessments.workspace.dossier import Workspace
from polveri.accounts.views import signed_in
from polveri.audit.trail import trail_of
from polveri.codes import typed_code
from polveri.organisations.members import organisations_of
from polveri.organisations.models import Organisation
from polveri.web.fields import LastDayField, PlainForm, TextField, choice_field
from polveri.web.forms import sent
from polveri.web.paging import page_of


class ShareForm(PlainForm):
    def __init__(self, dossier: Dossier, *args: Any) -> None:
        self.dossier = dossier
        super().__init__(*args)

    def build(self) -> dict[str, forms.Field]:
        advice = _("Its members find it on their organisation’s page.")
        rights = [("read", _("Read")), ("edit", _("Edit and submit"))]
        return {
            "code": TextField(label=_("Sharing code"), help_text=advice, max_length=40),
            "right": choice_field(_("What they may do"), rights),
            "last_day": LastDayField(),
        }

    def clean_code(self) -> Organisation:
        found = Organisation.objects.filter(code=typed_code(self.cleaned_data["code"])).first()
        if not found:
            raise forms.ValidationError(_("No organisation has this code."))
        if found.pk == self.dossier.organisation_id:
            raise forms.ValidationError(_("The dossier already belongs to this organisation."))
        return found


@at_dossier(Right.OWN)
def access(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    dossier, user = workspace.dossier, signed_in(request)
    form = ShareForm(dossier, sent(request))
    if form.is_valid():
        firm, right, last_day = form.cleaned_data.values()
        sharing.share(user, dossier, firm, right == "edit", last_day)
        messages.success(request, _("Shared with {name}.").format(name=firm))
        return redirect(request.path)
    context = {
        "share_form": form,
        "shares": dossier.shares.select_related("organisation").order_by("-pk"),
        "others": organisations_of(user).exclude(pk=dossier.organisation_id),
        "page": page_of(request, trail_of(dossier)),
    }
    return page(request, workspace, "filing/access", "access", lambda *_: context)


@at_dossier(Right.OWN)
@require_POST
def end(request: HttpRequest, workspace: Workspace, share: int) -> HttpResponse:
    row = get_object_or_404(workspace.dossier.shares, pk=share)
    if row.is_current:
        sharing.end_share(signed_in(request), row)
    return redirect(workspace.url("access"))


@at_dossier(Right.OWN)
@require_POST
def move(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    if firm := chosen_organisation(request):
        sharing.move(signed_in(request), workspace.dossier, firm)
        messages.success(request, _("The dossier now belongs to {name}.").format(name=firm))
    return redirect(workspace.url("access"))
