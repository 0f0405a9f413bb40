from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from polveri.operations.health import in_lines, troubles


@never_cache
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    found = troubles()
    status = 503 if any(each.is_fatal for each in found.values()) else 200
    text = "\n".join(in_lines(found)) or "ok"
    return HttpResponse(f"{text}\n", content_type="text/plain", status=status)


@never_cache
@require_safe
def metrics(request: HttpRequest) -> HttpResponse:
    """Only for the bearer of the operator's token. No account gives access, not even an admin's."""
    if not settings.METRICS_TOKEN:
        raise Http404
    given = request.headers.get("Authorization", "")
    if not constant_time_compare(given, f"Bearer {settings.METRICS_TOKEN}"):
        return HttpResponse(status=401, headers={"WWW-Authenticate": "Bearer"})
    from prometheus_client import generate_latest

    from polveri.operations.metrics import Installation

    text = generate_latest(Installation())
    return HttpResponse(text, content_type="text/plain; version=0.0.4; charset=utf-8")
