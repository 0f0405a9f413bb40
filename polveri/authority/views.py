"""The admin's page of settings, and what every page shows of them."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from polveri.accounts.administration import admin_only
from polveri.accounts.views import signed_in
from polveri.authority.changing import ChangedMeanwhile, change, token_of
from polveri.authority.forms import SettingsForm
from polveri.authority.models import Authority, Logo
from polveri.web.forms import sent


def in_header(request: HttpRequest) -> dict[str, object]:
    """A context processor. Only a whole page asks the database for it."""
    return {"authority": SimpleLazyObject(Authority.in_force)}


@admin_only
def settings(request: HttpRequest) -> HttpResponse:
    current = Authority.in_force()
    form = SettingsForm(current, sent(request), request.FILES or None)
    token = request.POST.get("token", "") if form.is_bound else token_of(current)
    if form.is_valid():
        try:
            change(signed_in(request), form.authority(), token)
        except ChangedMeanwhile:
            text = _(
                "Someone has changed the settings since you opened this page: the audit trail "
                "says how. Save again to replace them with these."
            )
            form.add_error(None, text)
            token = token_of(current)
        else:
            messages.success(request, _("Saved."), extra_tags=f"saved:{request.path}")
            return redirect(request.path)
    context = {"form": form, "token": token, "lost_logo": "logo" in request.FILES}
    return render(request, "accounts/settings.html", context)


@require_safe
def logo(request: HttpRequest, sha256: str) -> HttpResponse:
    """Its address changes with its content, so a browser may keep it."""
    png = bytes(get_object_or_404(Logo, pk=sha256).png)
    headers = {"Content-Type": "image/png", "Cache-Control": "public, max-age=31536000, immutable"}
    return HttpResponse(png, headers=headers)


@require_safe
def accessibility(request: HttpRequest) -> HttpResponse:
    """The footer leads here, and to `privacy`, until an admin gives the authority's own page."""
    return render(request, "authority/accessibility.html")


@require_safe
def privacy(request: HttpRequest) -> HttpResponse:
    return render(request, "authority/privacy.html")
