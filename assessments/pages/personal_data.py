"""The two pages. Each needs a recent proof of identity."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from assessments.downloads import ordering
from assessments.pages.shared.downloads import deliver
from assessments.personal_data import closing
from assessments.personal_data.archive import forget_archives, order_for
from assessments.personal_data.consequences import consequences_for
from polveri.accounts.models import User
from polveri.accounts.views import confirmed, signed_in
from polveri.audit.trail import log
from polveri.middleware import page_language
from polveri.throttling.limiter import seconds_to_wait
from polveri.web.fields import PlainForm, TextField
from polveri.web.forms import sent


class ClosingForm(PlainForm):
    def __init__(self, user: User, *args: Any) -> None:
        self.user = user
        super().__init__(*args)

    def build(self) -> dict[str, forms.Field]:
        return {"address": TextField(label=_("To confirm, type your email address"))}

    def clean_address(self) -> None:
        if self.cleaned_data["address"].lower() != self.user.email.lower():
            raise forms.ValidationError(_("This is not the address of your account."))


@login_required
@confirmed
@never_cache
def export(request: HttpRequest) -> HttpResponseBase:
    user, status = signed_in(request), 200
    if request.method == "POST":
        if not seconds_to_wait("exports", user.pk):
            forget_archives(user)
            return _archive(request)
        messages.error(request, _("You have asked for many copies. Try again in an hour."))
        status = 429
    return render(request, "personal_data/export.html", status=status)


@login_required
@confirmed
@never_cache
@require_safe
def export_file(request: HttpRequest) -> HttpResponseBase:
    """The copy that was asked for on the page, where the limit on copies counts."""
    user = signed_in(request)
    row = ordering.found(user, order_for(user, page_language()))
    return _archive(request) if row and not row.job.failure else redirect("account_export")


def _archive(request: HttpRequest) -> HttpResponseBase:
    user = signed_in(request)
    return deliver(
        request,
        partial(order_for, user, page_language()),
        back=reverse("profile"),
        served=lambda name: log(user, "data_exported", user),
        address=reverse("account_export_file"),
    )


@login_required
@confirmed
@never_cache
def close(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = ClosingForm(user, sent(request))
    if form.is_valid():
        try:
            closing.close(user, request.POST.get("shown", ""))
        except closing.NotAsShown:
            text = _("Nothing was done: something has changed. Read this page again.")
            messages.error(request, text)
        else:
            logout(request)
            messages.success(request, _("Your account is closed."))
            response = redirect("home")
            response.headers["Clear-Site-Data"] = '"storage"'  # What was typed and never saved.
            return response
    context = {"form": form, "then": consequences_for(user)}
    return render(request, "personal_data/close.html", context)
