"""Freezing a draft as a version, and opening a version again."""

import json
from datetime import datetime

from django.core.files.base import ContentFile

from assessments import models
from assessments.drafts import rows
from assessments.drafts.memory import Memory, weight_of
from assessments.exchange.dossier_file import dossier_bytes
from assessments.exchange.result import result_of
from assessments.presentation.findings import finding_seen
from assessments.presentation.writer import Writer
from assessments.review import vault
from assessments.review.models import Case, Version
from assessments.services.assessment import Assessment, assess
from assessments.services.findings import Finding
from assessments.services.parsing import parse
from factors.edition import Edition
from factors.models import published
from polveri.accounts.models import User

_memory = Memory[Assessment]()


def freeze(case: Case, author: User, at: datetime) -> Version:
    dossier = case.dossier
    assessment = assess(parse(rows.load(dossier)), dossier.edition.edition)
    for attachment in dossier.attachments.all():
        with attachment.file.open("rb") as file:
            if vault.keep(file.read()) != attachment.sha256:
                raise vault.Damaged(attachment.sha256)
    files = {
        "dossier": dossier_bytes(assessment.dossier).decode(),
        "edition": assessment.edition.model_dump_json(),
        "result": json.dumps(result_of(assessment, "it"), ensure_ascii=False, allow_nan=False),
    }
    return Version.objects.create(
        dossier=dossier,
        case=case,
        number=dossier.versions.count() + 1,
        author=author,
        created_at=at,
        verdict=assessment.verdict.value,
        pm10_g_h=assessment.total.pm10_g_h,
        warnings=[mark_of(f, assessment) for f in assessment.findings if f.level == "warning"],
        **{f"{name}_file": text for name, text in files.items()},
        **{f"{name}_sha256": vault.sha256(text.encode()) for name, text in files.items()},
    )


def answer_to(finding: Finding, assessment: Assessment) -> str:
    about = finding.code, finding.subject
    return next((a.text for a in assessment.dossier.answers if (a.code, a.subject) == about), "")


def mark_of(finding: Finding, assessment: Assessment) -> str:
    """It changes with the finding's figures or its answer, and so ends an officer's acceptance."""
    seen = finding_seen(finding, Writer("en", assessment.edition))
    said = [finding.code, finding.subject, seen, answer_to(finding, assessment)]
    return vault.sha256(json.dumps(said).encode())[:20]


def edition_of(version: Version) -> Edition:
    return published(version.edition_file)


def assessment_of(version: Version) -> Assessment:
    """Computed again from the frozen file and the frozen edition. It is shared: never change it."""
    digests = version.dossier_sha256, version.edition_sha256
    if known := _memory.get(version.pk, digests):
        return known
    files = Version.objects.values_list("dossier_file", "edition_file").get(pk=version.pk)
    for text, digest in zip(files, digests, strict=True):
        if vault.sha256(text.encode()) != digest:
            raise vault.Damaged(digest)
    assessment = assess(parse(json.loads(files[0])), published(files[1]))
    _memory.put(version.pk, digests, assessment, weight_of(len(files[0]), assessment))
    return assessment


def restore(dossier: models.Dossier, version: Version) -> None:
    """Make the draft what a version was, attachments included."""
    for name in ("areas", "receptors", "stacks", "attachments"):
        getattr(dossier, name).all().delete()
    rows.store(dossier, json.loads(version.dossier_file))
    for attachment in dossier.attachments.all():
        attachment.file.save(attachment.name, ContentFile(vault.read(attachment.sha256)))
