"""Limits on the pages that take much work or room: how many at once, and in production how often.

The API learns who is calling only later, and then takes the same slots.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers

from polveri.throttling.limiter import seconds_to_wait, visitor_of
from polveri.throttling.slots import RETRY_AFTER_S, Slots
from polveri.web.forms import to_send_again

# By the route's name. Any form that brings a file counts too.
POSTS = {"dossier_new", "dossier_example", "dossier_duplicate", "organisations", "checks"}
POSTS |= {"report", "check_pdf", "backgrounds_fetch", "inventory_exports"}
FILES = {"report_word", "workbook_file", "gis_geopackage"}
FILES |= {
    f"{side}_{kind}" for side in ("filing", "case") for kind in ("word", "workbook", "package")
}
# These take a slot, as files do: they can last seconds, some of them in another process.
SLOW = {"gis_preview", "workbook_preview", "weather_check", "backgrounds_confirm"}
SLOW |= {"plans", "plans_apply", "dossier_duplicate", "account_export"}
SLOW |= {"filing_compare", "case_compare", "account_export_file", "inventory_hours"}
_PROBES = ("health", "metrics")
# A script asks again by itself, so a person who would have to click waits longer.
_PERSON_WAITS_S, _SCRIPT_WAITS_S = 5, 2


@cache
def slots() -> Slots:
    return Slots(settings.WEB_THREADS)


def take_slot(request: HttpRequest, *, is_costly: bool) -> bool:
    """`Costly` gives it back. A user is the same one on the pages and in the API."""
    who = request.user.pk or visitor_of(request)
    is_person = "text/html" in request.headers.get("Accept", "")
    patience_s = _PERSON_WAITS_S if is_person else _SCRIPT_WAITS_S
    return slots().take(who, is_costly=is_costly, patience_s=patience_s)


class Costly:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        try:
            return self.get_response(request)
        finally:
            slots().give_back()

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        assert request.resolver_match
        name = request.resolver_match.view_name
        if name in _PROBES or request.path_info.startswith("/api/"):
            return None
        is_post = request.method == "POST"
        moves_file = bool(request.FILES) if is_post else name in FILES
        if not take_slot(request, is_costly=moves_file or name in SLOW):
            return _refused(request, RETRY_AFTER_S, is_busy=True)
        is_counted = moves_file or (is_post and name in POSTS)
        if not (settings.PRODUCTION and is_counted and request.user.is_authenticated):
            return None
        wait = seconds_to_wait("costly_pages", request.user.pk)
        return _refused(request, wait, is_busy=False) if wait else None


def _refused(request: HttpRequest, wait_s: int, *, is_busy: bool) -> HttpResponse:
    context = to_send_again(request) | {"is_busy": is_busy}
    response = render(request, "429.html", context, status=429)
    response["Retry-After"] = str(wait_s)
    add_never_cache_headers(response)
    return response
