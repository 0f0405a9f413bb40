"""One dossier, open for one request."""

from functools import cached_property
from typing import Any
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.text import slugify

from assessments import models
from assessments.drafts import drafts
from assessments.drafts.editions import edition_of
from assessments.drafts.entry import Entry, entry_with
from assessments.drafts.sharing import Right, right_to
from assessments.models import Dossier
from assessments.presentation.activities import Activities
from assessments.presentation.writer import Writer
from assessments.review.history import latest_case
from assessments.review.models import Case
from assessments.services.draft import Draft, assess_draft
from assessments.services.emission import Emission
from assessments.services.supplements import name_supplements
from factors.store import standings
from polveri.accounts.views import signed_in
from polveri.middleware import page_language


class Workspace:
    def __init__(self, dossier: models.Dossier, right: Right = Right.READ) -> None:
        self.dossier, self.right = dossier, right
        self.document, self.draft = drafts.remembered(dossier)
        self.standings = standings()
        self.edition = edition_of(self.document, self.standings)
        self.writer = Writer(page_language(), self.edition)

    def as_stored(self) -> "Workspace":
        """The same dossier, without the changes that were made to this one's document."""
        return Workspace(self.dossier, self.right)

    @cached_property
    def case(self) -> Case | None:
        return latest_case(self.dossier)

    @property
    def is_read_only(self) -> bool:
        return self.right < Right.EDIT or bool(self.case and not self.case.allows_edits)

    @cached_property
    def emissions(self) -> dict[str, Emission]:
        return {each.source.id: each for each in self.draft.assessment.emissions}

    @cached_property
    def activities(self) -> Activities:
        return Activities(self.edition, self.writer)

    def reassess(self) -> Draft:
        """Compute the changed document. Raise `InvalidInput` if it has more than gaps."""
        vars(self).pop("emissions", None)
        name_supplements(self.document, self.edition)
        self.draft = assess_draft(self.document, self.edition)
        return self.draft

    def save(self) -> None:
        """Only a document that the services accept is ever stored."""
        vars(self).pop("emissions", None)
        self.draft = drafts.save(self.dossier, self.document, self.edition)

    def entry(self, name: str, pk: int) -> Entry:
        if (entry := entry_with(self.document, name, pk)) is None:
            raise Http404
        return entry

    def area_names(self) -> dict[str, str]:
        return {area["id"]: area["name"] for area in self.document["areas"]}

    def step_of(self, source: dict[str, Any]) -> int:
        return int(source.get("step") or self.activities.of(source).step)

    def file_name(self, extension: str, subject: str = "", longest: int = 60) -> str:
        """For a download: what it shows, if that is not the whole dossier, and then the title."""
        stem = slugify(f"{subject} {self.dossier.title}")[:longest].strip("-")
        return f"{stem or 'dossier'}.{extension}"

    def url(self, name: str, *arguments: object) -> str:
        return reverse(name, args=[self.dossier.pk, *arguments])


def opened(request: HttpRequest, pk: UUID, to_post: Right, lock: bool) -> Workspace:
    if lock:
        get_object_or_404(Dossier.objects.select_for_update().only("pk"), pk=pk)
    row = get_object_or_404(Dossier.objects, pk=pk)
    if not (right := right_to(row, signed_in(request))):
        raise Http404
    if request.method not in ("GET", "HEAD") and right < to_post:
        raise PermissionDenied
    return Workspace(row, right)
