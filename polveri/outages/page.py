"""The answer to a request that an outage cut short. It needs neither database nor storage."""

import sys
from contextlib import suppress

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.views.defaults import server_error

from polveri.outages.causes import is_outage
from polveri.web.forms import to_send_again

RETRY_AFTER = {"Retry-After": "30"}


def failed_request(request: HttpRequest) -> HttpResponse:
    """Django calls this while it handles the exception, be it a view's or a middleware's."""
    with suppress(Exception):
        # Reading them drops them. A "Saved." may be there, of a transaction that then failed.
        list(messages.get_messages(request))
    if not is_outage(sys.exception()):
        return server_error(request)
    page = render_to_string("outage.html", to_send_again(request))
    response = HttpResponse(page, status=503, headers=RETRY_AFTER)
    add_never_cache_headers(response)
    return response
