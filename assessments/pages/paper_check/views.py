"""The page of a check. Each button, and each pause in the typing, saves the whole form."""

from typing import Any
from uuid import UUID, uuid4

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from assessments.drafts.dossiers import file_of
from assessments.pages.paper_check import keeping
from assessments.pages.paper_check.listing import own_check
from assessments.pages.paper_check.outcome import CheckOutcome
from assessments.pages.paper_check.typed import TooLarge, Typed
from assessments.paper_check import printing
from assessments.paper_check.models import Check
from assessments.reports import MissingLibraries
from polveri.web.downloads import saved_as


@login_required
@never_cache
def page(request: HttpRequest, check: UUID) -> HttpResponse:
    found = own_check(request, check)
    if request.method != "POST":
        context = _context(found, keeping.reopened(found)) | {"window": uuid4().hex}
        return render(request, "paper_check/check.html", context)
    sent: dict[str, Any] = request.POST.dict()
    try:
        earlier, outcome, following = _edited(request, found, sent)
    except TooLarge as error:
        return HttpResponse(str(error), content_type="text/plain; charset=utf-8", status=400)
    gives_file = "file" in sent and outcome.is_fit_for_a_file
    saved = keeping.save(found, earlier, outcome, sent, stays=gives_file or "live" in sent)
    if "live" in sent:
        shapes = set(request.POST.getlist("shape"))
        context = _context(found, outcome) | {"conflict": not saved, "shapes": shapes}
        return render(request, "paper_check/live.html", context)
    if gives_file:
        return _download(found, file_of(outcome.document), "json", "application/json")
    if not saved:
        found = keeping.save_apart(found, outcome)
        text = _("The check had been changed in another window, so yours was saved as a new one.")
        messages.warning(request, text)
    anchor = _act(request, found, outcome, following)
    return redirect(reverse("check", args=[found.pk]) + anchor)


def _edited(request: HttpRequest, check: Check, sent: Typed) -> tuple[Typed, CheckOutcome, str]:
    """A row too many is refused, and the rest is still saved."""
    try:
        return keeping.edited(check, sent)
    except TooLarge as error:
        if not sent.pop("add", ""):
            raise
        messages.error(request, str(error))
        return keeping.edited(check, sent)


def _act(request: HttpRequest, check: Check, outcome: CheckOutcome, following: str) -> str:
    """Do what else the button asks for, and give the place on the page to come back to."""
    sent = request.POST
    if "pdf" in sent and outcome.is_complete:
        printing.order(check, printing.matter_of(check, outcome.document, outcome.stated))
    elif "pdf" in sent or "file" in sent:
        messages.error(request, _("Complete or correct the data first."))
        return ""
    if following:
        return f"#id_{following}"
    if "remove" in sent:  # To the button that adds such a row, which is still there.
        return "#add-" + slugify(sent["remove"].rpartition("-")[0])
    if "save" in sent:
        messages.success(request, _("Saved."))
    return "#outcome" if "pdf" in sent else ""


def _context(check: Check, outcome: CheckOutcome) -> dict[str, Any]:
    made = printing.latest(check)
    matter = printing.matter_of(check, outcome.document, outcome.stated)
    lacks_libraries = made and made.job.failure == MissingLibraries.__name__
    origin = outcome.form.origin
    return {
        "check": check,
        "form": outcome.form,
        "outcome": outcome,
        "job": made.job if made and outcome.is_complete and made.matter == matter else None,
        "advice": MissingLibraries().message(outcome.form.writer) if lacks_libraries else "",
        "carries": origin.get("flows") or any("geometry" in a for a in origin.get("areas", ())),
    }


@login_required
def status(request: HttpRequest, check: UUID) -> HttpResponse:
    """The part of the page that follows the PDF's job."""
    found = own_check(request, check)
    return render(request, "paper_check/job.html", _context(found, keeping.reopened(found)))


@login_required
def pdf(request: HttpRequest, check: UUID) -> HttpResponse:
    made = printing.latest(found := own_check(request, check))
    if not made or not made.pdf:
        raise Http404
    return _download(found, bytes(made.pdf), "pdf", "application/pdf")


def _download(check: Check, content: bytes, extension: str, kind: str) -> HttpResponse:
    name = f"{slugify(f'controllo {check.title}')[:60].strip('-')}.{extension}"
    return HttpResponse(content, headers=saved_as(name, kind))
