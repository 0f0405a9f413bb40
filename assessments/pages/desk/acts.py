"""The pages and buttons by which the office acts."""

from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assessments.pages.desk.access import Desk, at_desk
from assessments.pages.desk.forms import FORMS
from assessments.pages.desk.records import shown
from assessments.pages.desk.remarks import drafted
from assessments.presentation.findings import finding_title
from assessments.presentation.writer import Writer
from assessments.review import examining
from assessments.review.acting import Move, Refused
from assessments.review.findings import marked_warnings
from assessments.review.rules import OFFICER, RULES, TECHNICIAN
from polveri.accounts.models import User

# What to read before each act.
_BACKGROUND = {"warned": ("advised",), "approved": ("advised", "replied"), "refused": ("replied",)}


@at_desk
def act(request: HttpRequest, desk: Desk, verb: str) -> HttpResponse:
    if verb not in FORMS:
        raise Http404
    if desk.user.role not in RULES[verb].roles:
        raise PermissionDenied
    form, back = FORMS[verb](request, desk.history), desk.url("case")
    if not form.is_bound and not form.is_possible:
        form.say_impossible()
        return redirect(back)
    if form.act():
        return redirect(back if verb == "opened" else desk.url("case_history"))
    read = [act for each in _BACKGROUND.get(verb, ()) if (act := desk.history.current(each))]
    context: dict[str, object] = {"form": form, "back": back, "acts": shown(desk, read)}
    if verb == "requested":
        drafts = drafted(desk)
        context |= {"drafts": drafts, "seen": examining.digest_of(row for row, _pin in drafts)}
    return desk.page("act", context)


@at_desk
@require_POST
def assign(request: HttpRequest, desk: Desk) -> HttpResponse:
    """An empty choice leaves the case unassigned."""
    for role in (OFFICER, TECHNICIAN):
        chosen, seen = request.POST.get(role), request.POST.get(f"seen-{role}")
        if chosen is None or chosen == seen:
            continue
        colleagues = {str(each.pk): each for each in User.objects.filter(role=role, is_active=True)}
        if chosen and chosen not in colleagues:
            raise BadRequest
        try:
            examining.assign(desk.case, Move(desk.user), role.value, colleagues.get(chosen), seen)
        except Refused as refusal:
            messages.error(request, str(refusal))
            break
    else:
        messages.success(request, _("The assignment is saved."))
    return redirect(desk.url("case"))


@at_desk
@require_POST
def settle(request: HttpRequest, desk: Desk) -> HttpResponse:
    """Accept the applicant's answer to a warning, or take that back."""
    mark = request.POST.get("accept") or request.POST.get("doubt", "")
    if finding := marked_warnings(desk.version, desk.assessment).get(mark):
        title = finding_title(finding, Writer("it"))
        label = f"{title} [{finding.subject}]" if finding.subject else title
        try:
            accepted = "accept" in request.POST
            examining.settle(desk.case, Move(desk.user), mark, label, accepted=accepted)
        except Refused as refusal:
            messages.error(request, str(refusal))
    else:
        text = _("Nothing was recorded: that warning has changed in a later version.")
        messages.warning(request, text)
    return redirect(desk.url("case") + "#findings")
