"""A user's checks: the list, and starting and deleting one."""

from io import BytesIO
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from assessments.pages.paper_check import keeping
from assessments.pages.paper_check.typed import TooLarge
from assessments.paper_check.models import Check
from assessments.presentation.problems import located_message
from assessments.presentation.verdicts import shown_verdict
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput
from assessments.services.thresholds import Verdict
from polveri.accounts.views import signed_in
from polveri.middleware import page_language
from polveri.web.paging import page_of, query_of

_PROBLEMS_SHOWN = 20


def own_check(request: HttpRequest, pk: UUID) -> Check:
    """The one door to a check. Someone else's does not exist, even for an admin."""
    return get_object_or_404(Check.objects.select_related("owner"), pk=pk, owner=signed_in(request))


@login_required
@never_cache
def index(request: HttpRequest) -> HttpResponse:
    user, writer, query = signed_in(request), Writer(page_language()), query_of(request)
    context: dict[str, Any] = {"query": query}
    if "blank" in request.POST:
        return redirect("check", keeping.start_blank(user).pk)
    if request.method == "POST":
        file = context["file"] = request.FILES.get("file")
        try:
            check = keeping.start_from(user, file.file if file and file.file else BytesIO())
            return redirect("check", check.pk)
        except InvalidInput as error:
            problems = error.problems[:_PROBLEMS_SHOWN]
            context["problems"] = [located_message(each, writer) for each in problems]
            if problems[0].code == "foreign_pdf":
                text = _("Polveri cannot read another’s PDF: start a check, and type its figures.")
                context["problems"] = [text]
        except TooLarge as error:
            context["problems"] = [str(error)]
    found = Check.objects.filter(owner=user).defer("typed", "origin").order_by("-updated_at")
    if query:
        found = found.filter(Q(title__icontains=query) | Q(applicant__icontains=query))
    shown = page_of(request, found)
    rows = [(c, c.verdict and shown_verdict(Verdict(c.verdict), writer)) for c in shown]
    return render(request, "paper_check/index.html", context | {"page": shown, "rows": rows})


@login_required
def delete(request: HttpRequest, check: UUID) -> HttpResponse:
    found = own_check(request, check)
    label = found.title or _("Untitled check")
    if request.method != "POST":
        return render(request, "paper_check/delete.html", {"label": label})
    found.delete()
    messages.success(request, _("Deleted: {name}.").format(name=label))
    return redirect("checks")
