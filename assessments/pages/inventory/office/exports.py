"""Asking for an export, following it, and taking it."""

from dataclasses import replace

from django.core.exceptions import BadRequest
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_safe

from assessments.exchange.inventory.as_csv import csv_text, heading_text
from assessments.exchange.inventory.tables import OPEN_DATA
from assessments.exchange.spreadsheets.safe import CSV_TYPE
from assessments.inventory import exporting
from assessments.inventory.filters import described
from assessments.inventory.models import Export
from assessments.inventory.open_data import open_data_rows
from assessments.inventory.selection import Selection
from assessments.pages.inventory.office.frame import Frame, in_inventory
from assessments.pages.shared.access import office_only
from assessments.presentation.inventory import METHOD_NAMES
from polveri import clock
from polveri.accounts.views import signed_in
from polveri.audit.trail import log
from polveri.web.downloads import saved_as


@in_inventory
def exports(request: HttpRequest, frame: Frame) -> HttpResponse:
    user, selection = signed_in(request), frame.selection
    if request.method == "POST":
        if (format := request.POST.get("format", "")) not in exporting.SINKS:
            raise BadRequest
        exporting.request_export(user, replace(selection, pollutant="pm10", missing=False), format)
        return redirect(selection.url("inventory_exports"))
    recent = Export.objects.filter(clock.recent("job__created_at", exporting.KEPT))
    own = list(recent.filter(user=user).select_related("job"))
    context = {
        "exports": [(e, described(Selection(**e.query), frame.writer).values()) for e in own],
        "is_under_way": any(each.job.is_under_way for each in own),
        "method": frame.writer.gettext(METHOD_NAMES[selection.method]),
        "kept_days": exporting.KEPT.days,
        "open_data_url": Selection(selection.year, selection.method).url("inventory_open_data"),
    }
    return frame.page("exports", context)


@office_only
@require_safe
def download(request: HttpRequest, export: int) -> FileResponse:
    row = get_object_or_404(Export, pk=export, user=signed_in(request))
    if not (row.file.name and row.file.storage.exists(row.file.name)):
        raise Http404
    log(signed_in(request), "downloaded", row, str(row))
    return FileResponse(row.file.open("rb"), as_attachment=True, filename=str(row))


@in_inventory
@require_safe
def open_data(request: HttpRequest, frame: Frame) -> HttpResponse:
    year, method = frame.selection.year, frame.selection.method
    name = f"polveri-diffuse-comuni-{year}.csv"
    return HttpResponse(
        heading_text(OPEN_DATA) + csv_text(open_data_rows(year, method)),
        headers=saved_as(name, CSV_TYPE),
    )
