"""The PDFs of an act, in Italian."""

from assessments.reports import Pictures, Progress, letter_pdf, report_pdf
from assessments.review import vault
from assessments.review.letters import applicant, office
from assessments.review.letters.frame import Letterhead
from assessments.review.models import Act, Paper
from assessments.services.assessment import Assessment

_LETTERS = {
    Paper.Kind.RECEIPT: applicant.receipt,
    Paper.Kind.ANSWERS: applicant.answers,
    Paper.Kind.REQUEST: office.request,
    Paper.Kind.NOTICE: office.notice,
    Paper.Kind.DECISION: office.decision,
}


def pdf_of(act: Act, kind: Paper.Kind, progress: Progress) -> bytes:
    head = Letterhead(act)
    if kind in _LETTERS:
        return letter_pdf(_LETTERS[kind](head))
    return report_pdf(head.assessment, progress, frozen_pictures(head.assessment), head.seal)


def frozen_pictures(assessment: Assessment) -> Pictures:
    attachments = assessment.dossier.attachments
    return {a.sha256: vault.read(a.sha256) for a in attachments if a.georeference and a.sha256}
