"""The editions in the database, and which of them is the default."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils import timezone

from factors.edition import Edition
from factors.models import Publication, StoredEdition, Withdrawal
from factors.shipped import SHIPPED_IDS, shipped_editions


def load_shipped_editions(using: str = "default", **signal: Any) -> None:
    for edition in shipped_editions().values():
        content = {"content": edition.model_dump_json()}
        StoredEdition.objects.using(using).get_or_create(id=edition.id, defaults=content)


@dataclass(frozen=True)
class Standing:
    """A shipped edition has no `publication`."""

    edition: Edition
    publication: Publication | None
    withdrawal: Withdrawal | None

    @property
    def default_from(self) -> date:
        return self.publication.default_from if self.publication else date.min

    @property
    def is_in_force(self) -> bool:
        return not self.withdrawal and self.default_from <= timezone.localdate()

    @property
    def rank(self) -> tuple[date, int]:
        """A newer edition has a higher one."""
        order = self.publication.pk if self.publication else -SHIPPED_IDS.index(self.edition.id)
        return self.default_from, order


def standings() -> list[Standing]:
    """The newest first."""
    found = [
        Standing(row.edition, getattr(row, "publication", None), getattr(row, "withdrawal", None))
        for row in StoredEdition.objects.select_related("publication", "withdrawal")
    ]
    return sorted(found, key=lambda each: each.rank, reverse=True)


def default_edition() -> Edition:
    """The newest in force. One always is: the last cannot be withdrawn."""
    return next(each.edition for each in standings() if each.is_in_force)


def available_editions() -> dict[str, Edition]:
    """Withdrawn ones too, for the dossiers that use them. The default comes first."""
    ordered = sorted(standings(), key=lambda each: not each.is_in_force)
    return {each.edition.id: each.edition for each in ordered}
