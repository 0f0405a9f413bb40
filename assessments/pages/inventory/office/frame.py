"""The door to the inventory, and what its pages share."""

import logging
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from assessments.inventory import tallying
from assessments.inventory.export_rows import unread_in
from assessments.inventory.filters import described
from assessments.pages.inventory.filter_form import FilterForm
from assessments.pages.shared.access import View, office_only
from assessments.presentation.inventory import METHOD_NOTES
from assessments.presentation.writer import POLLUTANT_NAMES, Writer
from assessments.review import vault
from polveri.middleware import page_language

logger = logging.getLogger(__name__)


class Frame:
    def __init__(self, request: HttpRequest) -> None:
        self.request, self.writer = request, Writer(page_language())
        self.form = FilterForm(request.GET, self.writer)
        self.selection = self.form.selection
        self.pollutant = _(POLLUTANT_NAMES[self.selection.pollutant])
        self.method_note = _(METHOD_NOTES[self.selection.method])

    def tabs(self) -> list[tuple[str, str, bool]]:
        names = {
            "inventory": _("Overview"),
            "inventory_municipalities": _("Municipalities"),
            "inventory_sites": _("Sites"),
            "inventory_sources": _("Sources"),
            "inventory_stacks": _("Stacks"),
            "inventory_exports": _("Export"),
        }
        here = self.route
        return [(label, self.selection.url(name), name == here) for name, label in names.items()]

    @property
    def route(self) -> str:
        assert self.request.resolver_match
        return self.request.resolver_match.view_name

    def narrowed(self) -> list[tuple[str, str]]:
        """Each filter in words, with the address of this page without it."""
        return [
            (text, self.selection.url(self.route, **{field: ""}))
            for field, text in described(self.selection, self.writer).items()
        ]

    def page(self, template: str, context: dict[str, Any]) -> HttpResponse:
        unread = unread_in(self.selection.year)
        shared = {"frame": self, "selection": self.selection, "unread": unread}
        return render(self.request, f"inventory/{template}.html", shared | context)


def in_inventory(view: View) -> View:
    """No total is shown while approvals are still being added."""

    @office_only
    @wraps(view)
    def wrapped(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if job := tallying.awaited_job():
            return render(request, "inventory/waiting.html", {"job": job})
        if request.headers.get("HX-Trigger") == "waiting":
            return HttpResponse(headers={"HX-Refresh": "true"})
        try:
            return view(request, Frame(request), **kwargs)
        except vault.Damaged as error:
            logger.error("The frozen file %s is missing or altered.", error)
            return render(request, "review/damaged.html", status=500)

    return wrapped
