"""The answer to a request that an outage cut short. It needs neither database nor storage."""

import sys
from contextlib import suppress

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.views.defaults import server_error

from polveri.outages.causes import is_outage

RETRY_AFTER = {"Retry-After": "30"}


def failed_request(request: HttpRequest) -> HttpResponse:
    """Django calls this while it handles the exception, be it a view's or a middleware's."""
    with suppress(Exception):
        # Reading them drops them. A "Saved." may be there, of a transaction that then failed.
        list(messages.get_messages(request))
    if not is_outage(sys.exception()):
        return server_error(request)
    context = {"address": request.build_absolute_uri(), "was_sent": request.method == "POST"}
    page = render_to_string("outage.html", context | _form_of(request))
    response = HttpResponse(page, status=503, headers=RETRY_AFTER)
    add_never_cache_headers(response)
    return response


def _form_of(request: HttpRequest) -> dict[str, object]:
    """The form as it came, with its own CSRF token: a forged one is no better the second time."""
    try:
        fields = [(name, value) for name, values in request.POST.lists() for value in values]
        files = [(name, file.name) for name, files in request.FILES.lists() for file in files]
    except Exception:  # Reading the body may be the very thing that failed.
        return {}
    if any("password" in name for name, _ in fields):
        return {}
    return {"fields": fields, "files": files}
