"""A version's findings as they were submitted, and the marks by which the office accepts them.

A later release may add a check, change one or reword it. None of that reaches a submitted version.
"""

import json
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from assessments.presentation.findings import finding_message
from assessments.presentation.writer import Writer
from assessments.review import vault
from assessments.review.models import Version
from assessments.services.assessment import Assessment
from assessments.services.findings import CHECKS, Finding


def as_submitted(today: Assessment, recorded: list[dict[str, Any]]) -> Assessment:
    """`recorded` are the findings of the frozen result. Today's only lend them their details."""
    raised = {(each.code, each.subject): each for each in today.findings}
    writer, kept = Writer("it", today.edition), []
    for each in recorded:
        check = replace(CHECKS[each["code"]], level=each["level"])
        found = raised.get((check.code, each["subject"]))
        is_alike = found and finding_message(found, writer) == each["message"]
        cases = found.cases if found else [{} if each["subject"] else {"field": "site"}]
        kept.append(Finding(check, each["subject"], cases, "" if is_alike else each["message"]))
    return replace(today, findings=kept)


def answer_to(finding: Finding, assessment: Assessment) -> str:
    about = finding.code, finding.subject
    return next((a.text for a in assessment.dossier.answers if (a.code, a.subject) == about), "")


def marked_warnings(version: Version, assessment: Assessment) -> dict[str, Finding]:
    """By the marks that the version was stored with, however those were made."""
    return dict(zip(version.warnings, _warnings(assessment), strict=True))


def new_marks(assessment: Assessment, earlier: Iterable[tuple[Version, Assessment]]) -> list[str]:
    """A warning that an earlier version also had keeps that mark, and so its acceptance."""
    known = {
        _identity(finding, then): mark
        for version, then in earlier
        for mark, finding in marked_warnings(version, then).items()
    }
    identities = (_identity(each, assessment) for each in _warnings(assessment))
    return [known.get(each, each) for each in identities]


def _warnings(assessment: Assessment) -> list[Finding]:
    return [each for each in assessment.findings if each.level == "warning"]


def _identity(finding: Finding, assessment: Assessment) -> str:
    """It changes with the finding's figures or its answer, and never with its wording."""
    said = [finding.code, finding.subject, finding.facts, answer_to(finding, assessment)]
    return vault.sha256(json.dumps(said, sort_keys=True).encode())[:20]
