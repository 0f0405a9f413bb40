"""Checking that every record is what was frozen, and still computes to the same figures."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import ValidationError

from assessments.exchange.result import result_of
from assessments.models import Attachment
from assessments.review import vault
from assessments.review.models import Paper, Version
from assessments.review.versions import assessment_of
from assessments.services.problems import InvalidInput
from factors.stacks.rules import OF_FIRST_RELEASE

# A later release may word things otherwise, divide a trace anew, and find more to remark on.
_FREE = ("trace", "findings", "declared_consistent_with")
_CODES = ("id", "area", "group", "receptor", "verdict", "edition_fingerprint", "fingerprint")
_TOLERANCE = 1e-9  # Another processor or library may round the last digits differently.


@dataclass(frozen=True)
class Verified:
    kind: Literal["version", "paper", "attachment"]
    name: str
    faults: list[str]


def verify_all() -> Iterator[Verified]:
    """Row by row, so that it holds no lock and little memory."""
    for pk in Version.objects.order_by("pk").values_list("pk", flat=True):
        version = Version.objects.select_related("case").get(pk=pk)
        yield Verified("version", f"Case {version.case}, version {version}", [*_faults(version)])
    for paper in Paper.objects.select_related("act__case").iterator(chunk_size=200):
        faults = [*_in_vault(f"its {paper.kind}", paper.sha256)]
        yield Verified("paper", f"Case {paper.act.case}, act {paper.act.number}", faults)
    for pk in Attachment.objects.exclude(file="").values_list("pk", flat=True):
        if attachment := Attachment.objects.filter(pk=pk).first():
            yield Verified("attachment", f"Dossier {attachment.dossier_id}", [*_stored(attachment)])


def _faults(version: Version) -> Iterator[str]:
    # A version of the first release has neither supplements nor their digest.
    parts = [n for n in Version.PARTS if n != "supplements" or version.supplements_sha256]
    altered = [
        name
        for name in parts
        if vault.sha256(getattr(version, f"{name}_file").encode())
        != getattr(version, f"{name}_sha256")
    ]
    yield from (f"its {name} does not have the recorded SHA-256" for name in altered)
    if altered:
        return
    for each in json.loads(version.dossier_file).get("attachments", []):
        yield from _in_vault("an attachment", each["sha256"])
    try:
        now = result_of(assessment := assessment_of(version), "it")
    except (InvalidInput, ValidationError) as error:
        yield f"it can no longer be computed: {error}"
        return
    edition = assessment.edition
    is_unfrozen = assessment.dossier.stacks and not (version.supplements_sha256 or edition.stacks)
    if is_unfrozen and edition.stack_rules.digest_of_numbers != OF_FIRST_RELEASE:
        yield "the stored rules for stacks are not those that it was submitted under"
    summed_up = {"verdict": version.verdict, "total": {"pm10_g_h": version.pm10_g_h}}
    both = [*differences(json.loads(version.result_file), now), *differences(summed_up, now)]
    yield from dict.fromkeys(both)


def differences(then: Any, now: Any, path: str = "") -> Iterator[str]:
    """Of figures and codes. What only the new result has is no difference."""
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            if key not in _FREE and (key in _CODES or not isinstance(value, str)):
                yield from differences(value, now.get(key), f"{path}.{key}".lstrip("."))
    elif isinstance(then, list) and isinstance(now, list | tuple):
        if len(then) != len(now):
            yield f"{path} had {len(then)} items, and now has {len(now)}"
        else:
            for index, pair in enumerate(zip(then, now, strict=True)):
                yield from differences(*pair, f"{path}[{index}]")
    elif not _same(then, now):
        yield f"{path} was {then}, and is now {now}"


def _same(then: object, now: object) -> bool:
    if isinstance(then, int | float) and isinstance(now, int | float):
        return math.isclose(then, now, rel_tol=_TOLERANCE, abs_tol=1e-12)
    return then == now


def _in_vault(what: str, digest: str) -> Iterator[str]:
    try:
        vault.read(digest)
    except vault.Damaged:
        yield f"{what} is missing or altered, at {vault.stored_name(digest)}"


def _stored(attachment: Attachment) -> Iterator[str]:
    try:
        with attachment.file.open("rb") as file:
            is_whole = vault.sha256(file.read()) == attachment.sha256
    except FileNotFoundError:
        # Unless its owner has just removed it.
        is_whole = not Attachment.objects.filter(file=attachment.file.name).exists()
    if not is_whole:
        yield f"an attachment is missing or altered, at {attachment.file.name}"
