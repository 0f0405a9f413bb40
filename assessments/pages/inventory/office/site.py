"""One site's year: its permits and sources, a source's working, and the hours of its piles."""

from functools import partial
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_list_or_404
from django.views.decorators.http import require_safe

from assessments.inventory.hours import order_for
from assessments.inventory.models import Permit
from assessments.inventory.permits import Period, approvals_of
from assessments.inventory.selection import Selection
from assessments.pages.inventory import shown
from assessments.pages.inventory.account import Account
from assessments.pages.inventory.office.frame import Frame, in_inventory
from assessments.pages.shared.downloads import deliver
from assessments.presentation.inventory import algorithm_name, snap_name
from assessments.presentation.municipalities import municipality_name
from assessments.presentation.sources import mitigation_summary
from assessments.presentation.working import line_of, split_by_pollutant
from assessments.review.models import Case
from assessments.services.inventory.estimate import Amounts
from polveri.accounts.views import signed_in
from polveri.audit.trail import log_once


def working_url(selection: Selection, site: int, version: int, source: str) -> str:
    return f"{selection.url('inventory_working', site, version)}&{urlencode({'source': source})}"


def _periods(frame: Frame, site: int) -> tuple[list[Permit], list[tuple[Permit, Period]]]:
    """All of the site's permits, and those in force in the year. The visit is recorded."""
    found = Permit.objects.select_related("case").order_by("pk")
    permits, year = get_list_or_404(found, site=site, is_readable=True), frame.selection.year
    [approvals] = approvals_of([permits[0].dossier_id]).values()
    by_version = {each.version.pk: each for each in approvals}
    periods = [(p, by_version[p.pk].period(year)) for p in permits if year in p.span.years]
    for permit, _period in periods:
        log_once(signed_in(frame.request), "inventory_viewed", permit.case, str(year))
    return permits, periods


def _period(frame: Frame, site: int, version: int) -> tuple[Permit, Period]:
    for permit, period in _periods(frame, site)[1]:
        if permit.number == version:
            return permit, period
    raise Http404


@in_inventory
@require_safe
def site(request: HttpRequest, frame: Frame, site: int) -> HttpResponse:
    selection, writer = frame.selection, frame.writer
    permits, periods = _periods(frame, site)
    latest = periods[-1][0] if periods else permits[-1]
    cases = Case.objects.reviewable_by(signed_in(request)).filter(dossier=latest.dossier_id)
    reviewable, parts, lines = set(cases.values_list("pk", flat=True)), [], []
    for permit, period in periods:
        account = Account(period, selection)
        lines += account.lines
        rows = [
            row | {"url": working_url(selection, site, permit.number, row["line"].source)}
            for row in account.rows()
        ]
        has_hours = any(line.wind == "hourly" for line in account.lines)
        hours_url = has_hours and selection.url("inventory_hours", site, permit.number)
        part = {"permit": permit, "account": account, "rows": rows, "hours_url": hours_url}
        parts.append(part | {"is_reviewable": permit.case_id in reviewable})
    years = [y for y in frame.form.years if any(y in each.span.years for each in permits)]
    total = Amounts.of(lines)
    context = {
        "permit": latest,
        "place": f"{municipality_name(latest.municipality)} · {snap_name(latest.snap, writer)}",
        "parts": parts,
        "total": shown.figures(total, writer, selection, ("inventory_site", site)),
        "saving": shown.saving(total, writer),
        "years": [(year, selection.url("inventory_site", site, year=year)) for year in years],
        "only": selection.algorithm and algorithm_name(selection.algorithm, writer),
        "all_url": selection.url("inventory_site", site, algorithm=""),
        "back": selection.url("inventory_sites"),
    }
    return frame.page("site", context)


@in_inventory
@require_safe
def working(request: HttpRequest, frame: Frame, site: int, version: int) -> HttpResponse:
    permit, period = _period(frame, site, version)
    account = Account(period, Selection(period.year, frame.selection.method))
    pairs = zip(account.estimate.emissions, account.rows(), strict=True)
    if not (found := [(e, row) for e, row in pairs if e.source.id == request.GET.get("source")]):
        raise Http404
    [(emission, row)] = found
    activity, writer = account.activities.of(emission.source), account.writer
    trace = account.estimate.trace(emission, period.span.days, period.estimated_days)
    main, others = (
        [line_of(step, writer, activity.counted) for step in steps]
        for steps in split_by_pollutant(trace)
    )
    line = row["line"]
    known = zip(row["figures"], line.processes, line.tonnes, strict=True)
    context = {
        "permit": permit,
        "account": account,
        "row": row,
        "activity": activity,
        "processes": [
            (f.name, number) for f, number, tonnes in known if number and tonnes is not None
        ],
        "measures": mitigation_summary(emission, activity, writer),
        "lines": main,
        "others": others,
        "back": frame.selection.url("inventory_site", site),
    }
    return frame.page("working", context)


@in_inventory
@require_safe
def hours(request: HttpRequest, frame: Frame, site: int, version: int) -> HttpResponseBase:
    permit, period = _period(frame, site, version)
    if not (period.declared and period.declared.speeds):
        raise Http404
    order = partial(order_for, permit, period, frame.selection.method)
    return deliver(request, order, frame.selection.url("inventory_site", site))
