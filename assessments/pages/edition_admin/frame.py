"""What the pages of a draft share."""

from collections.abc import Callable, Iterable
from contextlib import nullcontext
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from assessments.pages.edition_admin import actions
from assessments.pages.edition_admin.grids import PAGES, STACK_GRIDS, page_of_cell
from assessments.presentation.editions import cell_label, objection_message
from assessments.presentation.provenance import KIND_NAMES
from assessments.presentation.stacks.cells import TITLES
from assessments.presentation.writer import Writer
from factors.cells import STACKS, Numbers
from factors.checks import Objection
from factors.models import Draft, Publication
from polveri.accounts.administration import admin_only
from polveri.middleware import page_language
from polveri.web.forms import name_of

View = Callable[..., HttpResponseBase]
STACK_LISTS = ("substances", "categories", "conditions", "duties", "equivalents")


def on_draft(view: View) -> View:
    """Changes to one draft take their turn. An upload is only read, so it takes none."""

    @admin_only
    @wraps(view)
    def wrapped(request: HttpRequest, draft: UUID, **kwargs: Any) -> HttpResponseBase:
        if gone := Publication.objects.filter(draft=draft).first():
            messages.info(request, _("This draft has been published, and can no longer change."))
            return redirect("edition", gone.edition_id)
        writes = request.method == "POST" and not request.FILES
        with actions.locked(draft) if writes else nullcontext() as row:
            return view(request, row or get_object_or_404(Draft, pk=draft), **kwargs)

    return wrapped


def numbers_in(draft: Draft, kind: type[Numbers]) -> Numbers:
    """For a page that only a draft of one kind has."""
    if not isinstance(numbers := draft.numbers, kind):
        raise Http404
    return numbers


def table_url(draft: Draft, page: str) -> str:
    return (
        reverse("draft_table", args=[draft.pk, page]) if page else reverse("draft", args=[draft.pk])
    )


def draft_page(
    request: HttpRequest, draft: Draft, template: str, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    kind = draft.numbers.kind
    lists = STACK_LISTS if kind == STACKS else ()
    tabs = {
        table_url(draft, ""): _("Name"),
        **{table_url(draft, name): page.title for name, page in PAGES[kind].items()},
        **{reverse("draft_stack_list", args=[draft.pk, name]): _(TITLES[name]) for name in lists},
        reverse("draft_files", args=[draft.pk]): _("Excel and files"),
        reverse("draft_changes", args=[draft.pk]): _("Changes"),
        reverse("draft_publish", args=[draft.pk]): _("Check and publish"),
    }
    title = Writer(page_language()).pick(draft.numbers.title) or _("Edition with no name yet")
    frame = {"draft": draft, "tabs": tabs.items(), "draft_title": title}
    frame["kind_name"] = _(KIND_NAMES[kind])
    return render(request, f"edition_admin/{template}.html", frame | context, status=status)


def shown_objections(draft: Draft, objections: Iterable[Objection]) -> list[dict[str, str]]:
    """Each with the address of its cell."""
    edition, writer, shown = draft.numbers, Writer(page_language()), []
    for each in objections:
        url = table_url(draft, page_of_cell(each.path, edition))
        match each.path:
            case ("factors", str(key), "name" | "control" | "scc" | "step", *_rest):
                url = reverse("draft_factor", args=[draft.pk, key])
            case ("stacks", str(table), str(key), *_rest) if table not in STACK_GRIDS:
                url = reverse("draft_stack_row", args=[draft.pk, table, key])
        shown.append(
            {
                "label": cell_label(each.path, edition, writer),
                "message": objection_message(each, writer),
                "page": url,
                "url": f"{url}#id_{name_of(each.path)}",
            }
        )
    return shown
