from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from assessments.catalogue import entries
from assessments.catalogue.standing import Listed, listed_editions
from assessments.presentation.editions import shown_differences
from assessments.presentation.search import matching
from assessments.presentation.writer import Writer
from factors.store import available_editions
from polveri.middleware import page_language


@require_safe
def catalogue(request: HttpRequest) -> HttpResponse:
    listed, query = listed_editions(Writer(page_language())), request.GET.get("q", "")
    shown = listed.get(request.GET.get("edition", "")) or _default(listed)
    edition = shown.edition
    writer = Writer(page_language(), edition)

    def found(rows: list[entries.Row]) -> list[list[str]]:
        return [row.cells for row in matching(query, rows, lambda row: row.text)]

    tables = {
        "factors": entries.factor_rows,
        "thresholds": entries.threshold_rows,
        "values": entries.value_rows,
        "slips": entries.slip_rows,
    }
    context = {
        **{name: found(rows(edition, writer)) for name, rows in tables.items()},
        "topics": matching(query, entries.topics(edition, writer), lambda topic: topic.text),
        "distances": entries.distance_bands(edition, writer),
        "edition": edition,
        "editions": listed,
        "shown": shown,
        "has_errata": any(each.erratum for band in edition.day_bands for each in band.thresholds),
        "query": query,
    }
    return render(request, "catalogue.html", context)


@require_safe
def editions(request: HttpRequest) -> HttpResponse:
    """Unless asked for two others, it compares the default with the edition before it."""
    writer = Writer(page_language())
    listed = listed_editions(writer)
    after = listed.get(request.GET.get("to", "")) or _default(listed)
    earlier = listed.get(after.based_on) or list(listed.values())[-1]
    before = listed.get(request.GET.get("from", "")) or earlier
    context = {
        "editions": listed,
        "before": before,
        "after": after,
        "differences": shown_differences(before.edition, after.edition, writer),
    }
    return render(request, "catalogue_editions.html", context)


@require_safe
def edition_file(request: HttpRequest) -> HttpResponse:
    from assessments.exchange.editions import edition_bytes

    known = available_editions()
    if not (edition := known.get(request.GET.get("edition") or next(iter(known)))):
        raise Http404
    headers = {
        "Content-Type": "application/json",
        "Content-Disposition": content_disposition_header(True, f"{edition.id}.json"),
    }
    return HttpResponse(edition_bytes(edition, "json", Writer(page_language())), headers=headers)


def _default(listed: dict[str, Listed]) -> Listed:
    return next(each for each in listed.values() if each.is_default)
