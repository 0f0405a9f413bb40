"""The first admin, and a user's own account."""

from collections.abc import Callable
from typing import TypeVar, cast

from allauth.account import views as account
from allauth.account.decorators import reauthentication_required
from allauth.mfa.base.views import authenticate
from allauth.socialaccount.models import SocialAccount
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from polveri.accounts import sessions
from polveri.accounts.forms import FirstAdminForm
from polveri.accounts.links import is_signed_ahead
from polveri.accounts.models import User
from polveri.accounts.second_factor.requirement import has_factor
from polveri.accounts.setup import create_first_admin, links_for
from polveri.accounts.signup import NameForm
from polveri.organisations.members import organisations_of
from polveri.web.forms import sent

V = TypeVar("V", bound=Callable[..., HttpResponseBase])


def confirmed(view: V) -> V:
    """For a sensitive page: unless the user has just signed in, it first asks who they are."""
    return cast(V, reauthentication_required(view))


def signed_in(request: HttpRequest) -> User:
    """The user of a view that requires a sign-in."""
    assert isinstance(request.user, User)
    return request.user


@never_cache
def first_admin(request: HttpRequest, token: str) -> HttpResponse:
    if not links_for(token).exists():
        raise Http404
    form = FirstAdminForm(request.POST or None)
    if not form.is_valid():
        return render(request, "accounts/first_admin.html", {"form": form})
    email, password = form.cleaned_data["email"], form.cleaned_data["password1"]
    if not (user := create_first_admin(token, email, password)):
        raise Http404
    login(request, user)
    return redirect("dossiers")


@login_required
@never_cache
def profile(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = NameForm(sent(request), initial={"name": user.name}, label_suffix="")
    if not form.is_valid():
        is_linked = SocialAccount.objects.filter(user=user).exists()
        context = {"form": form, "has_factor": has_factor(user), "is_linked": is_linked}
        return render(request, "accounts/profile.html", context)
    form.signup(request, user)
    messages.success(request, _("Saved."))
    return redirect("profile")


@login_required
def welcome(request: HttpRequest) -> HttpResponse:
    """Where a sign-in leads. An admin who also writes dossiers belongs to an organisation."""
    user = signed_in(request)
    if user.is_admin and not organisations_of(user).exists():
        return redirect("administration")
    return redirect("desk" if user.reviews else "dossiers")


def second_step(request: HttpRequest) -> HttpResponseBase:
    """django-allauth would take a form with no code for a security key's, which are not offered."""
    if request.method == "POST" and "code" not in request.POST:
        return redirect("mfa_authenticate")
    return cast(HttpResponseBase, authenticate(request))


def confirm_by_link(request: HttpRequest, key: str) -> HttpResponseBase:
    if settings.PRODUCTION:  # There an address is confirmed by a code.
        raise Http404
    key = "expired" if is_signed_ahead(key) else key
    return cast(HttpResponseBase, account.confirm_email(request, key=key))


def sign_out(request: HttpRequest) -> HttpResponseBase:
    """What was typed and never saved must not wait in the browser for the next person."""
    leaves = request.method == "POST" and request.user.is_authenticated
    response: HttpResponseBase = account.logout(request)
    if leaves:
        response["Clear-Site-Data"] = '"storage"'
    return response


@login_required
@require_POST
def sign_out_others(request: HttpRequest) -> HttpResponse:
    sessions.end_all(signed_in(request), but=request)
    messages.success(request, _("Every other device must sign in again."))
    return redirect("profile")
