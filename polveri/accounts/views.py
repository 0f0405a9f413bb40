"""The first admin, and a user's own account."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from polveri.accounts.forms import FirstAdminForm
from polveri.accounts.models import User
from polveri.accounts.setup import create_first_admin, links_for
from polveri.accounts.signup import NameForm
from polveri.forms import sent
from polveri.organisations.members import organisations_of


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
        return render(request, "accounts/profile.html", {"form": form})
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
