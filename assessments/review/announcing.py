"""Telling the applicant and the office what has happened."""

from collections.abc import Iterator
from functools import partial

from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from assessments.drafts.sharing import editors_of
from assessments.review.history import History
from assessments.review.models import Act, Case
from assessments.review.rules import SUBMISSIONS
from polveri.accounts.models import User
from polveri.dates import elided
from polveri.inbox.sending import tell

_RECEIPT = gettext_lazy(
    "Version {version} was received on {when} and can no longer change. Its verification code is "
    "{code}. This is not the legal filing: download the package, sign the report, file it through "
    "the SUAP desk, and then record the protocol here."
)
_TO_APPLICANT = {
    **dict.fromkeys(SUBMISSIONS, _RECEIPT),
    "opened": gettext_lazy("The Regione has started to examine the application."),
    "requested": gettext_lazy(
        "The Regione asks for more information. Each remark shows at its field in the dossier: "
        "answer it there, correct the data if need be, and submit again."
    ),
    "warned": gettext_lazy(
        "The Regione intends to refuse the application. You can read its reasons, and send your "
        "observations by {reply}."
    ),
    "approved": gettext_lazy("The application is approved. The decision lists its conditions."),
    "refused": gettext_lazy("The application is refused. The decision gives the reasons."),
    "withdrew": gettext_lazy("The application was withdrawn by {who}."),
}
_TO_OFFICE = {
    "answered": gettext_lazy("The applicant has answered the request, with version {version}."),
    "replied": gettext_lazy("The applicant has sent observations on the notice of refusal."),
    "advised": gettext_lazy("{who} has recorded ARPAT’s opinion on version {version}."),
    "assigned": gettext_lazy("{who} has assigned this case to you."),
    **{verb: _TO_APPLICANT[verb] for verb in ("approved", "refused", "withdrew")},
}


def announce(act: Act, history: History) -> None:
    case = history.case
    if act.verb in _TO_APPLICANT:
        write = partial(_words, act, history, _TO_APPLICANT[act.verb])
        for user in editors_of(case.dossier):
            tell(user, write, reverse("filing", args=[case.dossier_id]))
    if act.verb in _TO_OFFICE:
        write = partial(_words, act, history, _TO_OFFICE[act.verb])
        for user in _assignees(act, case):
            tell(user, write, reverse("case", args=[case.pk]))


def _assignees(act: Act, case: Case) -> Iterator[User]:
    for user in filter(None, (case.officer, case.technician)):
        concerned = act.verb != "assigned" or user.pk == act.data["user"]
        may_know = user.is_active and Case.objects.reviewable_by(user).filter(pk=case.pk).exists()
        if concerned and may_know and user != act.actor:
            yield user


def _words(act: Act, history: History, body: object) -> tuple[str, str]:
    case, reply = history.case, history.deadlines.reply
    subject = _("{what}: case {number}, {title}").format(
        what=act, number=case, title=Truncator(case.title).chars(80)
    )
    text = str(body).format(
        version=act.version.number,
        when=f"{act.day:%d/%m/%Y}",
        code=act.code,
        who=act.actor_name,
        reply=reply and f"{reply:%d/%m/%Y}",
    )
    return subject, elided(text)
