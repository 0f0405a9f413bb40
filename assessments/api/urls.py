"""The API as a whole: its operations, the frame around each, and its documentation."""

from collections.abc import Callable
from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import URLPattern, path, re_path
from django.utils import translation
from django.utils.cache import patch_cache_control
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from django.views.generic import RedirectView
from ninja import NinjaAPI
from ninja.operation import Operation

from assessments.api import account, cases, dossiers, errors, files, office, public, submitting
from assessments.api.access import PersonalToken
from assessments.api.describing import completed
from assessments.services.problems import Problem
from polveri.language import DEFAULT_LANGUAGE, LANGUAGES

View = Callable[..., HttpResponseBase]
ROOT = "/api/v1/"
_DESCRIPTION = """\
Assess a dossier with no sign-in. With a personal token, do with dossiers what you can do on the \
pages. Every error has a `code`, a `message`, and `problems` that name each field's `path`. Later \
releases may add operations, keys and codes, but rename and remove none."""


class Api(NinjaAPI):
    def set_default_exception_handlers(self) -> None:
        self.add_exception_handler(Exception, errors.answer)

    def get_openapi_operation_id(self, operation: Operation) -> str:
        return operation.view_func.__name__


api = Api(
    title="Polveri",
    version="1",
    description=_DESCRIPTION,
    auth=PersonalToken(required=True),
    openapi_url=None,
)
for part in (public, account, dossiers, files, office, submitting, cases):
    api.add_router("", part.router)


def _framed(view: View) -> View:
    """In the language that is asked for, never cached, and with no error of another shape."""

    @csrf_exempt
    def framed(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        asked = request.GET.get("lang", DEFAULT_LANGUAGE)
        language = asked if asked in LANGUAGES else DEFAULT_LANGUAGE
        with translation.override(language):
            response = view(request, **kwargs) if asked == language else _no_such_language(asked)
            if response.status_code == 405:
                text, allow = _("This address does not take that method."), response["Allow"]
                failure = errors.Failure(405, "method_not_allowed", text, headers={"Allow": allow})
                response = failure.response()
        response.headers["Content-Language"] = language
        patch_cache_control(response, no_store=True, private=True)
        return response

    return framed


def _no_such_language(asked: str) -> JsonResponse:
    problem = Problem(("lang",), "choice", {"value": asked, "choices": LANGUAGES})
    return errors.invalid_request(errors.worded([problem])).response()


@cache
def openapi() -> dict[str, Any]:
    return completed(api.get_openapi_schema(path_prefix=ROOT))


@require_safe
def _openapi_json(request: HttpRequest) -> JsonResponse:
    return JsonResponse(openapi())


@require_safe
def _docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api_docs.html")


urlpatterns = [
    path("", RedirectView.as_view(pattern_name="api_docs")),
    path("docs", _docs, name="api_docs"),
    path("openapi.json", _framed(_openapi_json), name="api_openapi"),
    *(
        URLPattern(each.pattern, _framed(each.callback))
        for each in api.urls[0]
        if isinstance(each, URLPattern) and str(each.pattern)
    ),
    re_path("", _framed(lambda request: errors.not_found().response())),
]
