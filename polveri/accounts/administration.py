"""The admin's pages: accounts, their roles, and the whole audit trail."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from allauth.mfa.models import Authenticator
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import BadRequest, PermissionDenied
from django.db import transaction
from django.db.models import Exists, OuterRef, Q
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from polveri.accounts import sessions
from polveri.accounts.models import User
from polveri.accounts.second_factor.resetting import reset
from polveri.accounts.views import confirmed, signed_in
from polveri.audit.models import Entry
from polveri.audit.trail import log
from polveri.web.paging import page_of, query_of

View = Callable[..., HttpResponseBase]


def admin_only(view: View) -> View:
    @login_required
    @never_cache
    @wraps(view)
    def wrapped(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if not signed_in(request).is_admin:
            raise PermissionDenied
        return view(request, **kwargs)

    return wrapped


@admin_only
@require_safe
def accounts(request: HttpRequest) -> HttpResponse:
    query = query_of(request)
    found = User.objects.filter(Q(email__icontains=query) | Q(name__icontains=query))
    has_factor = Exists(Authenticator.objects.filter(user=OuterRef("pk")))
    page = page_of(request, found.annotate(has_factor=has_factor).order_by("email"))
    context = {"page": page, "query": query, "roles": User.Role.choices}
    verified = {"is_verified": settings.PRODUCTION}
    return render(request, "accounts/administration.html", context | verified)


@admin_only
@require_safe
def trail(request: HttpRequest) -> HttpResponse:
    query, found = query_of(request), Entry.objects.all()
    if query:
        found = found.filter(Q(actor_name__icontains=query) | Q(topic=query))
    return render(request, "accounts/trail.html", {"page": page_of(request, found), "query": query})


def _another(request: HttpRequest, pk: int) -> User:
    """An admin cannot suspend or demote themselves, so one always remains."""
    if signed_in(request).pk == pk:
        raise PermissionDenied
    return get_object_or_404(User, pk=pk)


def _button(view: View) -> View:
    """A sign-in in between turns the button's POST into a GET, which leads back to the list."""

    @admin_only
    @confirmed
    @wraps(view)
    def wrapped(request: HttpRequest, pk: int) -> HttpResponseBase:
        return view(request, pk) if request.method == "POST" else redirect("administration")

    return wrapped


@_button
@transaction.atomic
def set_active(request: HttpRequest, pk: int) -> HttpResponse:
    user = _another(request, pk)
    user.is_active = "active" in request.POST
    user.save(update_fields=["is_active"])
    if not user.is_active:
        sessions.end_all(user)  # Or reactivating the account would revive them.
    log(signed_in(request), "reactivated" if user.is_active else "suspended", user, user.email)
    return redirect("administration")


@_button
@transaction.atomic
def set_role(request: HttpRequest, pk: int) -> HttpResponse:
    user, role = _another(request, pk), request.POST.get("role", "")
    if role not in User.Role.values:
        raise BadRequest
    user.role = role
    user.save(update_fields=["role"])
    log(signed_in(request), "role_granted", user, f"{user.email}: {user.get_role_display()}")
    text = _("Role of {name}: {role}.").format(name=user, role=user.get_role_display())
    messages.success(request, text)
    return redirect("administration")


@admin_only
@confirmed
def reset_factor(request: HttpRequest, pk: int) -> HttpResponse:
    user = _another(request, pk)
    if request.method != "POST":
        return render(request, "accounts/reset_factor.html", {"person": user})
    if reset(user, by=signed_in(request)):
        messages.success(request, _("The second factor of {name} is removed.").format(name=user))
    return redirect("administration")
