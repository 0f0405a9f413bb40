"""Serving a file that a job makes: at once if it is quick, and else through a page that waits."""

from collections.abc import Callable
from urllib.parse import urlencode
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_safe

from assessments.downloads import ordering
from assessments.downloads.models import Download
from assessments.downloads.ordering import Order
from assessments.pages.shared.frozen_files import damaged
from assessments.review import vault
from polveri.accounts.views import signed_in
from polveri.jobs.models import Job
from polveri.jobs.waiting import wait_for

PATIENCE_S = 3


def deliver(
    request: HttpRequest,
    order: Callable[[], Order],
    back: str,
    served: Callable[[str], object] = lambda name: None,
    address: str = "",
) -> HttpResponseBase:
    """Only the caller's own address ever gives the file, so its access is checked each time."""
    try:
        row = ordering.ask(signed_in(request), order(), stops_earlier=True)
    except vault.Damaged as error:
        return damaged(request, error)
    patience_s = PATIENCE_S if row.job.queue == Job.Queue.SHORT else 0
    job = wait_for(row.job, lambda waited_s: waited_s < patience_s)
    if job and job.failure == vault.Damaged.__name__:
        return render(request, "review/damaged.html", status=500)
    if job and job.state == Job.State.DONE and (content := ordering.opened(row)):
        served(row.name)
        return FileResponse(content, as_attachment=True, filename=row.name)
    places = {"file": address or request.get_full_path(), "back": back}
    return redirect(f"{reverse('download', args=[row.pk])}?{urlencode(places)}")


@login_required
@require_safe
def waiting(request: HttpRequest, download: UUID) -> HttpResponse:
    """It shows the file's name and its job, and never its content."""

    def place(name: str) -> str:
        given = request.GET.get(name, "")
        is_ours = given.startswith("/") and url_has_allowed_host_and_scheme(given, None)
        return given if is_ours else reverse("dossiers")

    own = Download.objects.filter(user=signed_in(request), pk=download)
    row = own.select_related("job").defer("matter").first()
    context: dict[str, object] = {"download": row, "file": place("file"), "back": place("back")}
    context["is_damaged"] = bool(row and row.job.failure == vault.Damaged.__name__)
    return render(request, "download.html", context)
