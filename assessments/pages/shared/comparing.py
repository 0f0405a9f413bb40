"""Comparing any two versions of a dossier."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest

from assessments.presentation.changes import shown_changes
from assessments.presentation.writer import Writer
from assessments.review.history import filed_versions
from assessments.review.versions import assessment_of
from assessments.services.changes import compare
from polveri.middleware import page_language


def comparison_context(request: HttpRequest, dossier_id: UUID) -> dict[str, Any]:
    """By default the last version against the one before."""
    versions = filed_versions(dossier_id)
    if len(versions) < 2:
        return {}
    by_number = {str(version): version for version in versions}
    before = by_number.get(request.GET.get("from", ""), versions[-2])
    after = by_number.get(request.GET.get("to", ""), versions[-1])
    first, second = assessment_of(before), assessment_of(after)
    changes = shown_changes(compare(first, second), Writer(page_language(), second.edition))
    return {"versions": versions, "before": before, "after": after, "changes": changes}
