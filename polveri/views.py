"""The pages that belong to no feature."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    return render(request, "home.html")


def expired_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """A form's token no longer holds, as after signing in again in another tab."""
    return render(request, "expired.html", status=403)
