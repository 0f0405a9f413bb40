from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme

from polveri.accounts.views import signed_in
from polveri.jobs import queue
from polveri.jobs.kinds import KINDS
from polveri.jobs.models import Job


@login_required
def cancel(request: HttpRequest, job: UUID) -> HttpResponse:
    """A page that has its scripts stays as it is, with what was typed, and sees the job end."""
    row = get_object_or_404(Job, pk=job, kind__in=KINDS)
    if not KINDS[row.kind].may_cancel(signed_in(request), row):
        raise Http404
    if request.method == "POST":
        queue.cancel(row)
    if request.headers.get("HX-Request"):
        return HttpResponse(status=204)
    back = request.META.get("HTTP_REFERER", "")
    return redirect(back if url_has_allowed_host_and_scheme(back, request.get_host()) else "home")
