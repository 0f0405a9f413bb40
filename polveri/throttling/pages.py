"""In production, one limit on the pages that take much work or room. The API has its own."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from polveri.throttling.limiter import seconds_to_wait

# By the route's name. Any form that brings a file counts too.
POSTS = {"dossier_new", "dossier_example", "dossier_duplicate", "organisations", "checks"}
POSTS |= {"report", "check_pdf", "backgrounds_fetch", "inventory_exports"}
FILES = {"report_word", "workbook_file", "gis_geopackage"}
FILES |= {
    f"{side}_{kind}" for side in ("filing", "case") for kind in ("word", "workbook", "package")
}


class Costly(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        if not (settings.PRODUCTION and _is_costly(request) and request.user.is_authenticated):
            return None
        if not (wait := seconds_to_wait("costly_pages", request.user.pk)):
            return None
        response = render(request, "429.html", status=429)
        response["Retry-After"] = str(wait)
        return response


def _is_costly(request: HttpRequest) -> bool:
    assert request.resolver_match
    name = request.resolver_match.view_name
    if request.method != "POST" or request.path.startswith("/api/"):
        return name in FILES
    return name in POSTS or bool(request.FILES)
