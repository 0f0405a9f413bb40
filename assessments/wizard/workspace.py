"""One dossier, open for one request."""

from functools import cached_property
from typing import Any

from django.http import Http404
from django.urls import reverse
from django.utils.text import slugify

from assessments import models
from assessments.documents import rows
from assessments.documents.drafts import remember, remembered
from assessments.documents.entry import Entry, entry_with
from assessments.documents.sharing import Right
from assessments.presentation.activities import Activities
from assessments.presentation.writer import Writer
from assessments.review.history import latest_case
from assessments.review.models import Case
from assessments.services.draft import Draft, assess_draft
from assessments.services.emission import Emission
from factors.store import Standing, standings
from polveri.middleware import page_language


class Workspace:
    def __init__(self, dossier: models.Dossier, right: Right = Right.READ) -> None:
        self.dossier, self.right = dossier, right
        self.document, self.draft = remembered(dossier)
        self.edition = dossier.edition.edition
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
    def standings(self) -> dict[str, Standing]:
        """Those of all editions, the newest first."""
        return {each.edition.id: each for each in standings()}

    @cached_property
    def emissions(self) -> dict[str, Emission]:
        return {each.source.id: each for each in self.draft.assessment.emissions}

    @cached_property
    def activities(self) -> Activities:
        return Activities(self.edition, self.writer)

    def reassess(self) -> Draft:
        """Compute the changed document. Raise `InvalidDossier` if it has more than gaps."""
        vars(self).pop("emissions", None)
        self.draft = assess_draft(self.document, self.edition)
        return self.draft

    def save(self) -> None:
        """Only a document that the services accept is ever stored."""
        self.reassess()
        rows.store(self.dossier, self.document)
        remember(self.dossier, self.document, self.draft)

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
