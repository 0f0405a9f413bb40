"""Freezing a draft as a version, and opening a version again."""

import json
from datetime import datetime

from django.core.files.base import ContentFile

from assessments import models
from assessments.drafts import editions, rows
from assessments.drafts.memory import Memory, weight_of
from assessments.exchange.dossier_file import dossier_bytes
from assessments.exchange.embedded import FILE_NAMES
from assessments.exchange.result import result_of
from assessments.review import vault
from assessments.review.findings import as_submitted, new_marks
from assessments.review.models import Case, Version
from assessments.services.assessment import Assessment, assess
from assessments.services.parsing import parse
from factors.cells import content_of
from factors.edition import Edition
from factors.models import StoredEdition, published
from factors.number_set import EDITION, NumberSet
from polveri.accounts.models import User

FIRST_RELEASE_STACKS = "prqa-2018-stacks"
_AN_EDITION = 30_000  # Its weight in memory.
_memory, _editions = Memory[Assessment](), Memory[Edition]()


def freeze(case: Case, author: User, at: datetime) -> Version:
    dossier = case.dossier
    document = rows.load(dossier)
    assessment = assess(parse(document), editions.edition_of(document))
    for attachment in dossier.attachments.all():
        with attachment.file.open("rb") as file:
            if vault.keep(file.read()) != attachment.sha256:
                raise vault.Damaged(attachment.sha256)
    files = {
        "dossier": dossier_bytes(assessment.dossier).decode(),
        "edition": assessment.edition.model_dump_json(),
        "supplements": json.dumps(
            {each.kind: content_of(each) for each in assessment.supplements}, ensure_ascii=False
        ),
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
    """With its supplements. Nothing in it comes from the running release."""
    digests = version.edition_sha256, version.supplements_sha256
    if not (known := _editions.get(digests, digests)):
        edition = published(checked_file(version, "edition"), EDITION)
        assert isinstance(edition, Edition)
        known = edition.replacing(*_supplements_of(version, edition))
        _editions.put(digests, digests, known, _AN_EDITION)
    return known


def _supplements_of(version: Version, edition: Edition) -> list[NumberSet]:
    if version.supplements_sha256:
        frozen = json.loads(checked_file(version, "supplements"))
        return [published(json.dumps(content), kind) for kind, content in frozen.items()]
    # The first release froze none. The rules that it computed with were stored when it was left.
    stored = StoredEdition.objects.get(pk=FIRST_RELEASE_STACKS)
    return [] if edition.stacks else [published(stored.content, stored.kind)]


def checked_file(version: Version, name: str) -> str:
    """Raise `vault.Damaged` if it is not what was frozen. A deferred one is not kept in memory."""
    field, digest = f"{name}_file", getattr(version, f"{name}_sha256")
    text: str = vars(version).get(field) or (
        Version.objects.values_list(field, flat=True).get(pk=version.pk)
    )
    if vault.sha256(text.encode()) != digest:
        raise vault.Damaged(digest)
    return text


def frozen_files(version: Version) -> dict[str, bytes]:
    """What was frozen, as files that the commands read."""
    files = {f"{name}.json": getattr(version, f"{name}_file") for name in Version.PARTS}
    for kind, content in json.loads(files.pop("supplements.json") or "{}").items():
        files[FILE_NAMES[kind]] = json.dumps(content, ensure_ascii=False)
    return {name: text.encode() for name, text in files.items()}


def assessment_of(version: Version) -> Assessment:
    """Computed again from the frozen files, with its own findings. Shared: never change it."""
    digests = tuple(getattr(version, f"{name}_sha256") for name in Version.PARTS)
    if known := _memory.get(version.pk, digests):
        return known
    text = checked_file(version, "dossier")
    today = assess(parse(json.loads(text)), edition_of(version))
    assessment = as_submitted(today, json.loads(checked_file(version, "result"))["findings"])
    _memory.put(version.pk, digests, assessment, weight_of(len(text), assessment))
    return assessment


def restore(dossier: models.Dossier, version: Version) -> None:
    """Make the draft what a version was, attachments included."""
    rows.start_over(dossier, json.loads(version.dossier_file))
    for attachment in dossier.attachments.all():
        attachment.file.save(attachment.name, ContentFile(vault.read(attachment.sha256)))
