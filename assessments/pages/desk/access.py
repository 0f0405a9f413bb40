"""The door to a case. Every page of one goes through `at_desk`, which records the visit."""

from functools import cached_property, wraps
from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from assessments.pages.shared.access import View, office_only
from assessments.presentation.writer import Writer
from assessments.review import rules
from assessments.review.history import History, filed_versions
from assessments.review.models import Case
from assessments.review.versions import assessment_of
from assessments.services.assessment import Assessment
from polveri.accounts.views import signed_in
from polveri.audit.trail import log_once
from polveri.middleware import page_language


class Desk:
    """One case, open for one request, at its latest version or at the one that is asked for."""

    def __init__(self, request: HttpRequest, case: Case) -> None:
        self.request, self.case, self.user = request, case, signed_in(request)
        self.versions = filed_versions(case.dossier_id)
        asked = request.GET.get("version")
        found = (
            v for v in self.versions if (str(v) == asked if asked else v.pk == case.version_id)
        )
        if (version := next(found, None)) is None:
            raise Http404
        self.version, self.is_latest = version, version.pk == case.version_id
        self.may = rules.possible(self.user.role, case.state)
        self.may_remark = self.is_latest and case.state in rules.REMARKS_IN

    @cached_property
    def history(self) -> History:
        return History(self.case)

    @cached_property
    def assessment(self) -> Assessment:
        return assessment_of(self.version)

    @cached_property
    def writer(self) -> Writer:
        return Writer(page_language(), self.assessment.edition)

    def url(self, name: str, *arguments: object, **query: object) -> str:
        """It stays on the version that is being read."""
        query = query if self.is_latest else query | {"version": self.version}
        path = reverse(name, args=[self.case.pk, *arguments])
        return f"{path}?{urlencode(query)}" if query else path

    def tabs(self) -> list[tuple[str, str, bool]]:
        names = {
            "case": _("Assessment"),
            "case_what_if": _("What if"),
            "case_neighbours": _("Neighbouring sites"),
            "case_margins": _("Margins"),
            "case_remarks": _("Remarks"),
            "case_compare": _("Compare versions"),
            "case_history": _("Acts and documents"),
            "case_trail": _("Audit trail"),
        }
        here = self.request.path
        return [
            (label, self.url(name), here == reverse(name, args=[self.case.pk]))
            for name, label in names.items()
        ]

    def page(self, template: str, context: dict[str, Any]) -> HttpResponse:
        frame = {"desk": self, "case": self.case, "office": True}
        return render(self.request, f"desk/{template}.html", frame | context)


def at_desk(view: View) -> View:
    @office_only
    @wraps(view)
    def wrapped(request: HttpRequest, case: int, **kwargs: Any) -> HttpResponseBase:
        cases = Case.objects.reviewable_by(signed_in(request))
        row = get_object_or_404(cases.select_related("officer", "technician"), pk=case)
        desk = Desk(request, row)
        log_once(desk.user, "viewed", row, f"v{desk.version}")
        response = view(request, desk, **kwargs)
        # A button was pressed after the sign-in had expired, and signing in led back here.
        stray = response.status_code == 405 and request.method == "GET"
        return redirect("case", case) if stray else response

    return wrapped
