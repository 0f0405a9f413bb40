"""The pages on which a draft's cells are edited."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from assessments.pages.edition_admin import actions
from assessments.pages.edition_admin.forms import AboutForm, CellsForm, FactorForm, reason_field
from assessments.pages.edition_admin.frame import (
    draft_page,
    numbers_in,
    on_draft,
    shown_objections,
    table_url,
)
from assessments.pages.edition_admin.grids import PAGES, Grid
from assessments.presentation import verdicts
from assessments.presentation.editions import cell_text
from assessments.presentation.form_fields import NumberField
from assessments.presentation.writer import Writer
from factors import bands, checks
from factors.cells import HEAD, CellPath, differences
from factors.edition import Edition
from factors.models import Draft
from polveri.accounts.views import signed_in
from polveri.middleware import page_language
from polveri.web.conflicts import conflict_of
from polveri.web.fields import PlainForm, choice_field
from polveri.web.forms import name_of, sent


def edit(
    request: HttpRequest, draft: Draft, form: CellsForm, template: str, after: str = "", **more: Any
) -> HttpResponse:
    """Whatever stops a save, the page returns with what was typed."""
    context = {"form": form, "token": form.token} | more
    if form.is_bound:
        if (changes := conflict_of(form, request.POST.get("token", ""), form.token)) is not None:
            context |= {"conflict": True, "changes": changes}
        elif form.is_valid():
            actions.change(draft, signed_in(request), form.changed(), form.cleaned_data["reason"])
            messages.success(request, _("Saved."), extra_tags=f"saved:{request.path}")
            return redirect(after or request.path)
    # What is still to be filled in shows at the end, with the other checks.
    found = [
        each
        for each in actions.refusals_of(draft)
        if each.code != "missing_value" or len(each.path) > 2
    ]
    context["objections"] = [e for e in shown_objections(draft, found) if e["page"] == request.path]
    return draft_page(request, draft, template, context, 409 if "conflict" in context else 200)


@on_draft
def about(request: HttpRequest, draft: Draft) -> HttpResponse:
    form = AboutForm(draft.numbers, Writer(page_language()), HEAD, sent(request))
    return edit(request, draft, form, "form", title=_("Name"), can_discard=True)


@on_draft
def factor(request: HttpRequest, draft: Draft, key: str = "") -> HttpResponse:
    edition = numbers_in(draft, Edition)
    writer, known = Writer(page_language()), edition.factors
    if key and key not in known:
        raise Http404
    form = FactorForm(edition, writer, key, sent(request))
    title = writer.pick(known[key].name) if key else _("New factor")
    return edit(request, draft, form, "form", table_url(draft, "factors"), title=title)


@on_draft
def table(request: HttpRequest, draft: Draft, page: str) -> HttpResponse:
    if not (own := PAGES[draft.numbers.kind].get(page)):
        raise Http404
    edition, writer = draft.numbers, Writer(page_language())
    grids = list(own.grids(edition, writer))
    cells = (cell for grid in grids for line in grid.lines for cell in line.cells)
    form = CellsForm(edition, writer, [c for c in cells if isinstance(c, tuple)], sent(request))
    base = draft.based_on.numbers
    was = {
        each.path: cell_text(each.path, each.old, base, writer)
        for each in differences(base, edition)
    }
    shown = [(grid, _rows(grid, form, was)) for grid in grids]
    return edit(request, draft, form, "table", title=own.title, page=page, grids=shown)


def _rows(grid: Grid, form: CellsForm, was: dict[CellPath, str]) -> list[tuple[Any, list[Any]]]:
    """A changed cell shows what the edition that was copied has there."""

    def shown(column: str, cell: CellPath | str) -> dict[str, Any]:
        if isinstance(cell, str):
            return {"column": column, "text": cell}
        field = form[name_of(cell)]
        field.field.widget.attrs["aria-label"] = field.label
        return {"column": column, "field": field, "was": was.get(cell)}

    return [(line, list(map(shown, grid.columns[1:], line.cells))) for line in grid.lines]


class BandForm(PlainForm):
    def __init__(self, edition: Edition, *args: Any) -> None:
        self.edition, self.writer = edition, Writer(page_language())
        super().__init__(*args)

    def build(self) -> dict[str, forms.Field]:
        edition, writer = self.edition, self.writer
        choices = [("distance", _("Add an edge of distance")), ("days", _("Add an edge of days"))]
        for index in range(len(edition.distance_bands) - 1):
            name = verdicts.distance_band(index, edition, writer)
            choices.append(
                (f"distance_bands {index}", _("Merge {band} into the next").format(band=name))
            )
        for index in range(len(edition.day_bands) - 1):
            name = _("{days} days").format(days=verdicts.day_band(index, edition, writer))
            choices.append(
                (f"day_bands {index}", _("Merge {band} into the next").format(band=name))
            )
        advice = _(
            "In metres or days. The two bands start with the thresholds of the one that is cut."
        )
        edge = NumberField(
            writer,
            "",
            {"gt": 0, "le": checks.LARGEST},
            label=_("New edge"),
            help_text=advice,
            required=False,
        )
        edge.widget.attrs |= {"data-if": "what", "data-is": "distance days"}
        return {
            "what": choice_field(_("What to do"), choices),
            "edge": edge,
            "reason": reason_field(),
        }

    def changed(self) -> Edition | None:
        if not self.is_valid():
            return None
        what, edge, edition = self.cleaned_data["what"], self.cleaned_data["edge"], self.edition
        if " " in what:
            name, index = what.split()
            return bands.without_band(edition, name, int(index))
        taken = (
            [b.up_to_m for b in edition.distance_bands]
            if what == "distance"
            else [b.from_days for b in edition.day_bands]
        )
        if edge is None or edge in taken:
            self.add_error("edge", _("Enter an edge that the bands do not have yet."))
            return None
        return (bands.with_distance_edge if what == "distance" else bands.with_day_edge)(
            edition, edge
        )


@on_draft
def band(request: HttpRequest, draft: Draft) -> HttpResponse:
    form = BandForm(numbers_in(draft, Edition), sent(request))
    if form.is_bound and request.POST.get("token") != str(draft.revision):
        form.add_error(
            None, _("The draft has changed since you opened this page. Check, and save again.")
        )
    elif edition := form.changed():
        actions.change(draft, signed_in(request), edition, form.cleaned_data["reason"])
        messages.success(request, _("Saved."), extra_tags=f"saved:{request.path}")
        return redirect(table_url(draft, "thresholds"))
    context = {"form": form, "token": draft.revision, "title": _("Add or merge a band")}
    return draft_page(request, draft, "form", context)
