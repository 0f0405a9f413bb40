"""The pages on which a draft's substances, categories and conditions are found and edited."""

from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from assessments.pages.edition_admin import actions
from assessments.pages.edition_admin.editing import edit
from assessments.pages.edition_admin.frame import (
    STACK_LISTS,
    draft_page,
    numbers_in,
    on_draft,
    shown_objections,
)
from assessments.pages.edition_admin.stack_forms import RowForm
from assessments.presentation.stacks.cells import TITLES, row_name
from assessments.presentation.stacks.listing import Lister
from assessments.presentation.writer import Writer
from factors.cells import STACKS
from factors.models import Draft
from factors.stacks import StackRules
from factors.stacks.tables import OF_CATEGORY, category_of
from polveri.middleware import page_language
from polveri.web.forms import sent

_ADD = {
    "substances": gettext_lazy("Add a substance"),
    "categories": gettext_lazy("Add a category"),
    "conditions": gettext_lazy("Add a condition"),
    "equivalents": gettext_lazy("Add a congener"),
    "equipment": gettext_lazy("Add equipment, a phase or a fuel"),
    "limits": gettext_lazy("Add a limit"),
}


@on_draft
@require_safe
def listing(request: HttpRequest, draft: Draft, table: str) -> HttpResponse:
    if table not in STACK_LISTS:
        raise Http404
    query = request.GET.get("q", "")
    lister = Lister(numbers_in(draft, StackRules), Writer(page_language()), query)
    refusals = [each for each in actions.refusals_of(draft) if each.path[0] == STACKS]
    context: dict[str, Any] = {
        "title": _(TITLES[table]),
        "add": _ADD.get(table),
        "query": query,
        "edit": request.path.removesuffix(f"{table}/"),
        "objections": shown_objections(draft, refusals),
    }
    if table == "categories":
        context["categories"] = lister.categories()
    else:
        context["listing"] = lister.listing(table)
    return draft_page(request, draft, "stacks/list", context)


@on_draft
def row(
    request: HttpRequest, draft: Draft, table: str, key: str = "", category: str = ""
) -> HttpResponse:
    rules, writer = numbers_in(draft, StackRules), Writer(page_language())
    if key:
        exists = table in (*STACK_LISTS, *OF_CATEGORY) and key in rules.tables[table]
    else:
        exists = category in rules.categories if table in OF_CATEGORY else not category
    if not exists or not (key or table in _ADD):
        raise Http404
    form = RowForm(rules, writer, (table, key, category), sent(request))
    title = row_name(table, key, rules, writer) if key else str(_ADD[table])
    if category:
        title = _("Category {number}: {name}").format(number=category, name=title.lower())
    back = reverse("draft_stack_list", args=[draft.pk, table])
    if table in ("categories", *OF_CATEGORY):
        number = category or category_of(key) or form.data.get("key", "").strip()
        back = reverse("draft_stack_list", args=[draft.pk, "categories"])
        back += f"?{urlencode({'q': number})}"
    return edit(request, draft, form, "stacks/row", back, title=title, back=back)
