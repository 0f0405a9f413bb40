"""The pages of totals: the overview, and the lists that lead down to the sources."""

from collections import defaultdict
from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from assessments.inventory.models import WHOLE_SITE
from assessments.inventory.selection import stack_lines_of
from assessments.pages.inventory import shown
from assessments.pages.inventory.office.frame import Frame, in_inventory
from assessments.pages.inventory.office.site import working_url
from assessments.pages.inventory.shown import Json
from assessments.services.inventory.estimate import Amounts
from polveri.web.paging import page_of

_LARGEST, _YEARS, _SITES_WITH_SOURCES = 10, 10, 10


@in_inventory
@require_safe
def overview(request: HttpRequest, frame: Frame) -> HttpResponse:
    selection, writer = frame.selection, frame.writer
    total, counts = selection.total()
    known = frame.form.years
    start = max(known.start, min(selection.year - _YEARS // 2, known.stop - _YEARS))
    groups = {field: selection.by(field) for field in ("province", "snap", "algorithm")}
    groups["municipality"] = selection.by("municipality")[:_LARGEST]
    groups["year"] = selection.by_year(range(start, min(known.stop, start + _YEARS)))
    context = {
        "total": shown.figures(total, writer, selection),
        "saving": shown.saving(total, writer),
        "savings": shown.saving_rows(groups["algorithm"], selection, writer),
        "counts": counts | {"sources": total.sources},
        "ducted": _ducted(frame),
        "by": {f: shown.group_rows(each, f, selection, writer) for f, each in groups.items()},
        "largest": shown.site_rows(selection.sites()[:_LARGEST], selection, writer),
        "urls": {
            **{name: selection.url(f"inventory_{name}") for name in ("sites", "sources", "map")},
            **{s: selection.url("inventory_sites", status=s) for s in ("declared", "exceeded")},
            **{name: selection.url(f"inventory_{name}") for name in ("municipalities", "stacks")},
        },
    }
    return frame.page("overview", context)


@in_inventory
@require_safe
def municipalities(request: HttpRequest, frame: Frame) -> HttpResponse:
    selection, groups = frame.selection, frame.selection.by("municipality")
    context = {
        "rows": shown.group_rows(groups, "municipality", selection, frame.writer),
        "total": shown.figures(Amounts.added(g.amounts for g in groups), frame.writer, selection),
    }
    return frame.page("municipalities", context)


@in_inventory
@require_safe
def sites(request: HttpRequest, frame: Frame) -> HttpResponse:
    page = page_of(request, frame.selection.sites())
    rows = shown.site_rows(page, frame.selection, frame.writer)
    return frame.page("sites", {"page": page, "rows": rows})


@in_inventory
@require_safe
def sources(request: HttpRequest, frame: Frame) -> HttpResponse:
    selection = frame.selection
    page = page_of(request, selection.sites(), _SITES_WITH_SOURCES)
    rows = shown.site_rows(page, selection, frame.writer)
    tallies = selection.tallies().filter(permit__site__in=[row["site"] for row in rows])
    lines: dict[int, list[Json]] = defaultdict(list)
    for tally in tallies.select_related("estimate", "permit").order_by("permit"):
        number = tally.permit.number
        lines[tally.site] += [
            shown.line_row(line, frame.writer)
            | {"version": number, "url": working_url(selection, tally.site, number, line.source)}
            for line in selection.lines_of(tally)
        ]
    context = {
        "page": page,
        "sites": [row | {"lines": lines[row["site"]]} for row in rows],
        "all_url": selection.url("inventory_sources"),
    }
    return frame.page("sources", context)


@in_inventory
@require_safe
def stacks(request: HttpRequest, frame: Frame) -> HttpResponse:
    ducted = frame.selection.ducted
    page = page_of(request, ducted.sites(), _SITES_WITH_SOURCES)
    rows = shown.site_rows(page, replace(frame.selection, algorithm=WHOLE_SITE), frame.writer)
    tallies = ducted.tallies().filter(permit__site__in=[row["site"] for row in rows])
    lines: dict[int, list[Json]] = defaultdict(list)
    for tally in tallies.select_related("estimate", "permit").order_by("permit"):
        version = {"version": tally.permit.number}
        lines[tally.site] += [
            shown.stack_row(e, frame.writer) | version for e in stack_lines_of(tally)
        ]
    listed = [row | {"lines": lines[row["site"]]} for row in rows]
    return frame.page("stacks", {"page": page, "sites": listed, "ducted": _ducted(frame)})


def _ducted(frame: Frame) -> Json:
    total, counts = frame.selection.ducted.total()
    return {"sites": counts["sites"], "dust": frame.writer.amount(total.tsp, "t")}
