"""Refusing a request that is too large, with a page that says so."""

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views import defaults

from polveri.middleware import Handler, page_language
from polveri.numbers import format_number

_MB = 1024**2
BODY_BYTES = 105 * _MB  # The largest upload, with the rest of its form.


def bounded_body(get_response: Handler) -> Handler:
    """Django would store files of any size before a form saw them, even with nobody signed in.

    It reads nothing beyond the declared length. The API has smaller limits, and answers in JSON.
    """

    def middleware(request: HttpRequest) -> HttpResponse:
        try:
            is_large = int(request.META.get("CONTENT_LENGTH") or 0) > BODY_BYTES
        except ValueError:  # Django then takes the body for empty.
            is_large = False
        if is_large and not request.path_info.startswith("/api/"):
            return _refused(request, _("A request may have at most {limit} MB."), BODY_BYTES / _MB)
        return get_response(request)

    return middleware


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    match exception:
        case RequestDataTooBig():
            text = _("A form may have at most {limit} MB of text.")
            return _refused(request, text, settings.DATA_UPLOAD_MAX_MEMORY_SIZE / _MB)
        case TooManyFieldsSent():
            text = _("A form may have at most {limit} fields.")
            return _refused(request, text, settings.DATA_UPLOAD_MAX_NUMBER_FIELDS)
        case TooManyFilesSent():
            text = _("At most {limit} files can be sent at once. Put them in a zip.")
            return _refused(request, text, settings.DATA_UPLOAD_MAX_NUMBER_FILES)
    return defaults.bad_request(request, exception)


def _refused(request: HttpRequest, text: str, limit: float) -> HttpResponse:
    reason = text.format(limit=format_number(limit, page_language()))
    return render(request, "too_large.html", {"reason": reason}, status=413)
