"""What the applicant does to a case."""

from dataclasses import asdict
from datetime import date

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.exchange.signatures import check_signed
from assessments.models import Dossier
from assessments.presentation.municipalities import municipality_name
from assessments.review import vault, versions
from assessments.review.acting import Move, Refused, acting, locked, record
from assessments.review.findings import answer_to
from assessments.review.history import History, latest_case, permit_of
from assessments.review.models import Case, Paper, State
from assessments.review.models.case import CLOSED
from assessments.review.printing import add_paper
from assessments.services.assessment import Assessment
from assessments.services.findings import Finding
from polveri.audit.trail import log
from polveri.authority.models import Authority

SIGNED_BYTES = 50 * 1024 * 1024
File = tuple[str, bytes]  # A name and a content.


def submit(dossier: Dossier, move: Move) -> Case:
    """The caller has checked, under the same lock, that the wizard's steps are complete."""
    with locked(dossier.pk):
        case = latest_case(dossier) or dossier.cases.create()
        verb = "answered" if case.state == State.INFO_REQUESTED else "submitted"
        with acting(case, verb, move):
            case.version = versions.freeze(case, move.by, move.at)
            assessment = versions.assessment_of(case.version)
            if any(_blocks(finding, assessment) for finding in assessment.findings):
                raise Refused(_("The dossier is not ready to be submitted."))
            frozen = assessment.dossier
            case.title, case.applicant = frozen.title, frozen.applicant.name
            case.municipality = municipality_name(frozen.site.municipality_code)
            answered = case.remarks.filter(is_open=True)
            remarks = list(answered.values("number", "label", "text", "answer"))
            answered.update(is_open=False)
            more = {"remarks": remarks} if remarks else {"terms": Authority.in_force().terms}
            record(case, verb, move, site_name=frozen.site.name, **more)
    return case


def _blocks(finding: Finding, assessment: Assessment) -> bool:
    is_answered = bool(answer_to(finding, assessment).strip())
    return finding.level == "error" or (finding.level == "warning" and not is_answered)


def add_signed_copy(case: Case, move: Move, file: File) -> None:
    """Raise `InvalidInput` unless it is the latest report, with its signatures intact."""
    name, content = file
    if not (report := History(case).report):
        raise Refused(_("The report is still being made."))
    signers = check_signed(content, vault.read(report.sha256), settings.TRUST_ANCHORS)
    with acting(case, "signed", move) as history:
        if history.report != report:
            raise Refused(_("A later version has been submitted: sign its report."))
        earlier = history.signature
        if not (earlier and earlier.papers.filter(sha256=vault.sha256(content)).exists()):
            act = record(case, "signed", move, signers=[asdict(each) for each in signers])
            add_paper(act, Paper.Kind.SIGNED, name, content)


def protocol_complaint(history: History, day: date) -> str:
    if (first := history.submission.day) <= day <= timezone.localdate():
        return ""
    text = _("The protocol’s date must lie between the submission ({day}) and today.")
    return text.format(day=f"{first:%d/%m/%Y}")


def register(case: Case, move: Move, number: str, day: date) -> None:
    """Recording the protocol again corrects it."""
    with acting(case, "registered", move) as history:
        if complaint := protocol_complaint(history, day):
            raise Refused(complaint)
        data = {"number": number, "day": day.isoformat()}
        if not (history.protocol and history.protocol.data == data):
            record(case, "registered", move, **data)


def reply(case: Case, move: Move, text: str, file: File | None = None) -> None:
    """Observations that come after their term are kept, and marked as late."""
    with acting(case, "replied", move) as history:
        late = timezone.localdate(move.at) > (history.deadlines.reply or date.max)
        act = record(case, "replied", move, text, late=late)
        if file:
            add_paper(act, Paper.Kind.ENCLOSURE, *file)


def withdraw(case: Case, move: Move, text: str = "") -> None:
    with acting(case, "withdrew", move):
        case.remarks.update(is_open=False)
        record(case, "withdrew", move, text)


def kinds_to_start(dossier: Dossier) -> list[Case.Kind]:
    case = latest_case(dossier)
    if not case or case.state not in CLOSED:
        return []
    return [Case.Kind.CHANGE, Case.Kind.RENEWAL] if permit_of(dossier) else [Case.Kind.NEW]


def reopen(dossier: Dossier, move: Move, kind: str) -> Case:
    """A change or a renewal starts from the approved version; a new try, from the draft."""
    with locked(dossier.pk):
        if kind not in kinds_to_start(dossier):
            raise Refused(_("Nothing was done: an application is already under way."))
        if permit := permit_of(dossier):
            versions.restore(dossier, permit.version)
        log(move.by, "reopened", dossier, at=move.at)
        return dossier.cases.create(kind=kind, based_on=permit.version if permit else None)


def discard(dossier: Dossier, move: Move) -> None:
    """Give up a change or a renewal that was never submitted."""
    with locked(dossier.pk):
        case = latest_case(dossier)
        if case and case.state == State.DRAFT and case.based_on:
            versions.restore(dossier, case.based_on)
            case.delete()
            log(move.by, "discarded", dossier, at=move.at)
