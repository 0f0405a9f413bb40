from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from assessments.catalogue import entries
from assessments.presentation.search import matching
from assessments.presentation.writer import Writer
from factors.store import available_editions
from polveri.middleware import page_language


@require_safe
def catalogue(request: HttpRequest) -> HttpResponse:
    editions, query = available_editions(), request.GET.get("q", "")
    edition = editions.get(request.GET.get("edition", "")) or next(iter(editions.values()))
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
        "editions": [(key, writer.pick(each.title)) for key, each in editions.items()],
        "query": query,
    }
    return render(request, "catalogue.html", context)
