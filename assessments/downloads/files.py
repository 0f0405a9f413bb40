"""The files of a draft and of a submitted version: for each, its order and its maker."""

import json
from typing import Any

from assessments.downloads.models import Download
from assessments.downloads.ordering import Maker, Order
from assessments.drafts.backgrounds import pictures_of
from assessments.drafts.dossiers import file_of
from assessments.drafts.drafts import remembered
from assessments.drafts.editions import edition_of
from assessments.drafts.sizing import SHORT_WORD, queue_for
from assessments.models import Dossier
from assessments.reports import report_docx
from assessments.review.letters import frozen_pictures
from assessments.review.letters.frame import Letterhead
from assessments.review.models import Act
from assessments.review.package import package_of
from assessments.review.printing import file_stem
from assessments.review.versions import assessment_of
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from factors.store import standings
from factors.supplements import KINDS
from polveri.jobs.kinds import Progress

_ASSESSED_PCT = 25


def draft_word(dossier: Dossier, name: str) -> Order:
    held = dossier.attachments.exclude(file="").values_list("sha256", flat=True)
    matter = _of_draft(dossier) | {"attachments": sorted(held)}
    queue = queue_for(remembered(dossier)[1].assessment, SHORT_WORD)
    return Order("word", name, dossier.pk, matter, queue)


def _draft_word(row: Download, progress: Progress) -> bytes:
    assert row.dossier_id
    document = json.loads(row.matter["file"])
    assessment = assess(parse(document), edition_of(document))
    return report_docx(assessment, pictures_of(row.dossier_id), progress=progress)


def draft_workbook(dossier: Dossier, name: str, language: str, *, has_results: bool) -> Order:
    matter = _of_draft(dossier) | {"language": language, "has_results": has_results}
    return Order("workbook", name, dossier.pk, matter)


def _draft_workbook(row: Download, progress: Progress) -> bytes:
    from assessments.exchange.workbook.out import workbook_bytes

    document = json.loads(row.matter["file"])
    edition = edition_of(document)
    assessment = assess(parse(document), edition) if row.matter["has_results"] else None
    progress(_ASSESSED_PCT)
    return workbook_bytes(document, edition, row.matter["language"], assessment)


def _of_draft(dossier: Dossier) -> dict[str, Any]:
    """The file names the numbers that it needs, and the defaults stand in for the others."""
    known = standings()
    defaults = [known.default(kind).id for kind in KINDS]
    return {"file": file_of(remembered(dossier)[0]).decode(), "supplements": defaults}


def version_word(submission: Act) -> Order:
    """It is not a record: the PDF is."""
    order = _of_version("version_word", f"relazione-{file_stem(submission)}.docx", submission)
    return order._replace(queue=queue_for(assessment_of(submission.version), SHORT_WORD))


def _version_word(row: Download, progress: Progress) -> bytes:
    head = Letterhead(_submission_of(row))
    return report_docx(head.assessment, frozen_pictures(head.assessment), head.seal, progress)


def version_workbook(submission: Act, language: str) -> Order:
    name = f"calcolo-{file_stem(submission)}.xlsx"
    return _of_version("version_workbook", name, submission, language=language)


def _version_workbook(row: Download, progress: Progress) -> bytes:
    from assessments.exchange.workbook.out import assessed_workbook

    assessment = assessment_of(_submission_of(row).version)
    progress(_ASSESSED_PCT)
    return assessed_workbook(assessment, row.matter["language"])


def version_package(submission: Act) -> Order:
    """Only once the submission has all its papers."""
    return _of_version("package", f"pratica-{file_stem(submission)}.zip", submission)


def _version_package(row: Download, progress: Progress) -> bytes:
    return package_of(_submission_of(row))


def _of_version(kind: str, name: str, submission: Act, **more: str) -> Order:
    return Order(kind, name, submission.case.dossier_id, {"act": submission.pk, **more})


def _submission_of(row: Download) -> Act:
    return Act.objects.get(pk=row.matter["act"])


MAKERS: dict[str, Maker] = {
    "word": _draft_word,
    "workbook": _draft_workbook,
    "version_word": _version_word,
    "version_workbook": _version_workbook,
    "package": _version_package,
}
