"""Freezing a draft as a version, and opening a version again."""

import json
from datetime import datetime

from django.core.files.base import ContentFile

from assessments import models
from assessments.drafts import rows
from assessments.drafts.memory import Memory, weight_of
from assessments.exchange.dossier_file import dossier_bytes
from assessments.exchange.result import result_of
from assessments.review import vault
from assessments.review.findings import as_submitted, new_marks
from assessments.review.models import Case, Version
from assessments.services.assessment import Assessment, assess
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
    settled = case.versions.filter(acts__verb="accepted").defer(*Version.FILES).distinct()
    return Version.objects.create(
        dossier=dossier,
        case=case,
        number=dossier.versions.count() + 1,
        author=author,
        created_at=at,
        verdict=assessment.verdict.value,
        pm10_g_h=assessment.total.pm10_g_h,
        warnings=new_marks(assessment, ((each, assessment_of(each)) for each in settled)),
        **{f"{name}_file": text for name, text in files.items()},
        **{f"{name}_sha256": vault.sha256(text.encode()) for name, text in files.items()},
    )


def edition_of(version: Version) -> Edition:
    return published(version.edition_file)


def assessment_of(version: Version) -> Assessment:
    """Computed again from the frozen files, with its own findings. Shared: never change it."""
    digests = version.dossier_sha256, version.edition_sha256, version.result_sha256
    if known := _memory.get(version.pk, digests):
        return known
    files = Version.objects.values_list(*Version.FILES).get(pk=version.pk)
    for text, digest in zip(files, digests, strict=True):
        if vault.sha256(text.encode()) != digest:
            raise vault.Damaged(digest)
    assessment = assess(parse(json.loads(files[0])), published(files[1]))
    assessment = as_submitted(assessment, json.loads(files[2])["findings"])
    _memory.put(version.pk, digests, assessment, weight_of(len(files[0]), assessment))
    return assessment


def restore(dossier: models.Dossier, version: Version) -> None:
    """Make the draft what a version was, attachments included."""
    rows.start_over(dossier, json.loads(version.dossier_file))
    for attachment in dossier.attachments.all():
        attachment.file.save(attachment.name, ContentFile(vault.read(attachment.sha256)))
