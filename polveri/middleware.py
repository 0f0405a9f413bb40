"""What holds for every answer: its language, who may keep a copy, and how it travels."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseForbidden
from django.utils import translation

from polveri.language import DEFAULT_LANGUAGE, LANGUAGES

Handler = Callable[[HttpRequest], HttpResponse]


def page_language() -> str:
    return translation.get_language() or DEFAULT_LANGUAGE


def chosen_language(get_response: Handler) -> Handler:
    """Italian until the user picks English: many Italian offices run an English browser."""

    def middleware(request: HttpRequest) -> HttpResponse:
        chosen = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME)
        language = chosen if chosen in LANGUAGES else DEFAULT_LANGUAGE
        with translation.override(language):
            response = get_response(request)
        response.headers.setdefault("Content-Language", language)
        return response

    return middleware


def private(get_response: Handler) -> Handler:
    """What a signed-in user is shown stays in no cache, unless its view has said otherwise."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if settings.SESSION_COOKIE_NAME in request.COOKIES:
            response.headers.setdefault("Cache-Control", "private, no-store")
        return response

    return middleware


def no_plain_api(get_response: Handler) -> Handler:
    """A redirect would hide from a program's author that it sends its token in the clear."""

    def middleware(request: HttpRequest) -> HttpResponse:
        is_plain = settings.SECURE_SSL_REDIRECT and not request.is_secure()
        if is_plain and request.path.startswith("/api/"):
            return HttpResponseForbidden("Use https.\n", content_type="text/plain; charset=utf-8")
        return get_response(request)

    return middleware
