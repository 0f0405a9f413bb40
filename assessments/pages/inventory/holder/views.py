"""The years that can be declared, and the page of one."""

from typing import TYPE_CHECKING

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.drafts.sharing import Right
from assessments.drafts.uploads import keep_upload
from assessments.inventory import declaring
from assessments.inventory.permits import Period, periods_so_far
from assessments.pages.inventory.account import Account
from assessments.pages.inventory.holder.form import DeclarationForm
from assessments.pages.shared.access import at_dossier
from assessments.pages.shared.frame import Context, page
from assessments.review.acting import Move, Refused
from assessments.services.inventory.hours import Speeds
from assessments.services.inventory.permitted import Declared
from assessments.workspace.dossier import Workspace
from polveri.accounts.views import signed_in

if TYPE_CHECKING:
    from assessments.pages.inventory.holder.weather import Station


@at_dossier(Right.EDIT)
@require_safe
def declarations(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    periods = periods_so_far(workspace.dossier.pk)
    rows = [(each, each.approval.declarations.get(each.year)) for each in periods]
    return page(request, workspace, "declarations/index", "declarations", lambda *_: {"rows": rows})


@at_dossier(Right.EDIT)
def declaration(
    request: HttpRequest, workspace: Workspace, year: int, version: int
) -> HttpResponse:
    """New files are always shown as they were read, before anything is sent."""
    if not (period := declaring.period_of(workspace.dossier.pk, year, version)):
        raise Http404
    account = Account(period)
    form = DeclarationForm(account, *([request.POST, request.FILES] * (request.method == "POST")))
    context: Context = {
        "form": form,
        "period": period,
        "account": account,
        "seen": declaring.state_of(period),
        "is_running": period.span.last >= timezone.localdate(),
    }
    if form.is_bound:
        form.is_valid()
        context["station"] = station = _station(request, workspace, form)
        declared, source = _declared(form, station)
        is_sent = "check" not in request.POST and not form.cleaned_data.get("files")
        if is_sent and not (declared or period.declared or form.errors):
            form.add_error(None, _("Fill in at least one figure, or add the station’s files."))
        if is_sent and not form.errors:
            move, seen = Move(signed_in(request)), request.POST.get("token", "")
            try:
                declaring.declare(period, move, seen, declared, source, form.cleaned_data["note"])
            except Refused as refusal:
                form.add_error(None, str(refusal))
            else:
                if station:
                    station.files.discard()
                text = _("The declaration for {year} is recorded.").format(year=year)
                messages.success(request, text, extra_tags=f"saved:{request.path}")
                return redirect(request.path)
        else:
            context["seen"] = request.POST.get("token", "")
        if not form.errors:
            stated = (declared, period.span) if declared else ()
            context["preview"] = Account(Period(period.approval, period.span, *stated))
    return page(request, workspace, "declarations/year", "declarations", lambda *_: context)


def _station(request: HttpRequest, workspace: Workspace, form: DeclarationForm) -> "Station | None":
    """The readers are imported on use, as they bring numpy."""
    fresh, waiting = form.cleaned_data.get("files"), request.POST.getlist("upload")
    if not fresh and (not waiting or form.cleaned_data.get("no_station")):
        return None
    from assessments.drafts.weather_uploads import Uploaded
    from assessments.pages.inventory.holder.weather import Station

    ids = [str(keep_upload(workspace.dossier, file).pk) for file in fresh] if fresh else waiting
    if not (files := Uploaded.of(workspace.dossier, ids)):
        form.add_error(None, _("These files were already used, or have expired. Send them again."))
        return None
    data = request.POST.copy()
    if fresh:  # Corrections were for the earlier files.
        data.clear()
    station = Station(files, form.period, workspace, data)
    if not station.is_usable:
        text = _("The station’s files give nothing usable for this year: see why below.")
        form.add_error(None, text)
    return station


def _declared(form: DeclarationForm, station: "Station | None") -> tuple[Declared, str]:
    """With where its wind comes from. A correction keeps the earlier wind, unless told not to."""
    period, rain_days = form.period, form.cleaned_data.get("rain_days")
    speeds: Speeds | None = None
    source = ""
    if station and station.speeds and form.has_piles:
        speeds, source = station.speeds, station.source
    elif period.declared and not form.cleaned_data.get("no_station"):
        speeds = period.declared.speeds
        source = period.approval.declarations[period.year].wind_source
    if station and rain_days is None and form.has_roads:
        rain_days = station.rain_days
    return Declared(form.days, form.quantities, rain_days, speeds, form.stack_hours), source
