from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.pages.public.catalogue import entries
from assessments.presentation.editions import shown_differences
from assessments.presentation.provenance import KIND_NAMES
from assessments.presentation.search import matching
from assessments.presentation.stacks.listing import Lister, Listing
from assessments.presentation.writer import Writer
from assessments.workspace.standings import Listed, listed_by_kind
from factors.edition import Edition
from factors.number_set import EDITION
from factors.store import default_edition, standings
from polveri.middleware import page_language
from polveri.web.downloads import saved_as


@require_safe
def catalogue(request: HttpRequest) -> HttpResponse:
    by_kind, query = listed_by_kind(Writer(page_language())), request.GET.get("q", "")
    chosen = {
        kind: listed.get(request.GET.get(kind, "")) or _default(listed)
        for kind, listed in by_kind.items()
    }
    edition = default_edition().replacing(*(each.numbers for each in chosen.values()))
    writer = Writer(page_language(), edition)

    part = "stacks" if request.GET.get("part") == "stacks" else "dust"
    context: dict[str, Any] = {
        "edition": edition,
        "kinds": [(kind, _(KIND_NAMES[kind]), by_kind[kind], chosen[kind]) for kind in by_kind],
        "chosen": urlencode({kind: each.numbers.id for kind, each in chosen.items()}),
        "shown": chosen[EDITION if part == "dust" else part],
        "query": query,
        "part": part,
    }
    found: dict[str, Any] = {}
    for name, content in (("dust", _of_dust), ("stacks", _of_stacks)):
        if name == part or query.strip():  # A search reads both parts.
            found |= content(edition, writer, query)
    context |= found | {"is_empty": not any(found.values())}
    context["distances"] = entries.distance_bands(edition, writer)
    context["has_errata"] = any(t.erratum for band in edition.day_bands for t in band.thresholds)
    return render(request, "catalogue.html", context)


def _of_dust(edition: Edition, writer: Writer, query: str) -> dict[str, Any]:
    def found(rows: list[entries.CatalogueRow]) -> list[list[str]]:
        return [row.cells for row in matching(query, rows, lambda row: row.text)]

    tables = {
        "factors": entries.factor_rows,
        "thresholds": entries.threshold_rows,
        "values": entries.value_rows,
        "slips": entries.erratum_rows,
    }
    return {
        **{name: found(rows(edition, writer)) for name, rows in tables.items()},
        "topics": matching(query, entries.topics(edition, writer), lambda topic: topic.text),
    }


def _of_stacks(edition: Edition, writer: Writer, query: str) -> dict[str, Any]:
    lister = Lister(edition.stack_rules, writer, query)

    def found(*names: str) -> list[Listing]:
        return [each for each in map(lister.listing, names) if each.lines]

    return {
        "general": found("classes", "values"),
        "categories": lister.categories(),
        "listings": found("substances", "duties", "equivalents"),
    }


@require_safe
def editions(request: HttpRequest) -> HttpResponse:
    """Unless asked for two others, it compares the default with the edition before it."""
    writer = Writer(page_language())
    by_kind, asked = listed_by_kind(writer), request.GET.get("to", "")
    listed = next((each for each in by_kind.values() if asked in each), by_kind[EDITION])
    after = listed.get(asked) or _default(listed)
    earlier = listed.get(after.based_on) or list(listed.values())[-1]
    before = listed.get(request.GET.get("from", "")) or earlier
    context = {
        "kinds": [(kind, _(KIND_NAMES[kind]), each) for kind, each in by_kind.items()],
        "editions": listed,
        "before": before,
        "after": after,
        "differences": shown_differences(before.numbers, after.numbers, writer),
    }
    return render(request, "catalogue_editions.html", context)


@require_safe
def edition_file(request: HttpRequest) -> HttpResponse:
    from assessments.exchange.editions import edition_bytes

    known = standings()
    if not (found := known.get(request.GET.get("edition") or known.default(EDITION).id)):
        raise Http404
    content = edition_bytes(found.numbers, "json", Writer(page_language()))
    return HttpResponse(content, headers=saved_as(f"{found.id}.json", "application/json"))


def _default(listed: dict[str, Listed]) -> Listed:
    return next(each for each in listed.values() if each.is_default)
