"""The first admin, and the admin's list of users."""

from django.contrib.auth import login
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from polveri.accounts.forms import FirstAdminForm
from polveri.accounts.models import User
from polveri.accounts.setup import create_first_admin, links_for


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
@require_safe
def administration(request: HttpRequest) -> HttpResponse:
    if not signed_in(request).is_admin:
        raise PermissionDenied
    page = Paginator(User.objects.order_by("email"), 50).get_page(request.GET.get("page"))
    return render(request, "accounts/administration.html", {"page": page})


@login_required
@require_POST
def set_active(request: HttpRequest, pk: int) -> HttpResponse:
    """An admin cannot suspend their own account, so one always remains."""
    admin = signed_in(request)
    if not admin.is_admin or admin.pk == pk:
        raise PermissionDenied
    user = get_object_or_404(User, pk=pk)
    user.is_active = "active" in request.POST
    user.save(update_fields=["is_active"])
    return redirect("administration")
