"""The standard wording of remarks, which the office and the admins keep."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from assessments.presentation.form_fields import prose
from assessments.review.models import Wording
from polveri.accounts.models import User
from polveri.accounts.views import signed_in
from polveri.audit.trail import log
from polveri.web.fields import PlainForm, TextField
from polveri.web.forms import sent


class WordingForm(PlainForm):
    def build(self) -> dict[str, forms.Field]:
        return {"title": TextField(label=_("Title"), max_length=120), "text": prose(_("Text"))}


def save_wording(by: User, row: Wording) -> bool:
    """False if another has its title."""
    try:
        with transaction.atomic():
            row.save()
            log(by, "wording_saved", row, row.title)
    except IntegrityError:
        return False
    return True


@login_required
@never_cache
def wordings(request: HttpRequest, wording: int | None = None) -> HttpResponse:
    user = signed_in(request)
    if not (user.reviews or user.is_admin):
        raise PermissionDenied
    row = get_object_or_404(Wording, pk=wording) if wording else Wording()
    if row.pk and "delete" in request.POST:
        with transaction.atomic():
            log(user, "wording_deleted", row, row.title)
            row.delete()
        messages.success(request, _("“{title}” is deleted.").format(title=row.title))
        return redirect("wordings")
    form = WordingForm(sent(request), initial={"title": row.title, "text": row.text})
    if form.is_valid():
        row.title, row.text = form.cleaned_data.values()
        if save_wording(user, row):
            messages.success(request, _("Saved."))
            return redirect("wordings")
        form.add_error("title", _("“{value}” is already in use.").format(value=row.title))
    context = {"form": form, "editing": wording, "wordings": Wording.objects.all()}
    return render(request, "desk/wordings.html", context)
