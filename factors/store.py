"""The editions and supplements in the database, and which of each kind is the default."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.utils import timezone

from factors.edition import Edition
from factors.models import Publication, StoredEdition, Withdrawal
from factors.number_set import EDITION, NumberSet
from factors.shipped import SHIPPED_KINDS, shipped_set
from factors.supplements import KINDS


def load_shipped(using: str = "default", **signal: Any) -> None:
    stored = StoredEdition.objects.using(using)
    for code in set(SHIPPED_KINDS) - set(stored.values_list("pk", flat=True)):
        each = shipped_set(code)
        stored.get_or_create(
            id=code, defaults={"kind": each.kind, "content": each.model_dump_json()}
        )


@dataclass(frozen=True)
class Standing:
    """A shipped one has no `publication`."""

    id: str
    kind: str
    publication: Publication | None
    withdrawal: Withdrawal | None

    @property
    def numbers(self) -> NumberSet:
        return _published_by(self.publication.draft) if self.publication else shipped_set(self.id)

    @property
    def default_from(self) -> date:
        return self.publication.default_from if self.publication else date.min

    @property
    def is_in_force(self) -> bool:
        return not self.withdrawal and self.default_from <= timezone.localdate()

    @property
    def rank(self) -> tuple[date, int]:
        """A newer one has a higher one."""
        order = self.publication.pk if self.publication else [*SHIPPED_KINDS].index(self.id)
        return self.default_from, order


@lru_cache(maxsize=128)
def _published_by(draft: UUID) -> NumberSet:
    return StoredEdition.objects.get(publication__draft=draft).numbers


class Standings(dict[str, Standing]):
    """All that the installation has, by code, the newest first."""

    def of(self, kind: str) -> list[Standing]:
        return [each for each in self.values() if each.kind == kind]

    def default(self, kind: str) -> Standing:
        """The newest in force. One always is: the last cannot be withdrawn."""
        return next(each for each in self.of(kind) if each.is_in_force)

    def available(self) -> dict[str, NumberSet]:
        """Withdrawn ones too, for the dossiers that use them. Those in force come first."""
        ordered = sorted(self.values(), key=lambda each: not each.is_in_force)
        return {each.id: each.numbers for each in ordered}


def standings() -> Standings:
    rows = StoredEdition.objects.select_related("publication", "withdrawal").defer("content")
    found = [
        Standing(row.id, row.kind, *(getattr(row, n, None) for n in ("publication", "withdrawal")))
        for row in rows
    ]
    return Standings((e.id, e) for e in sorted(found, key=lambda each: each.rank, reverse=True))


def available() -> dict[str, NumberSet]:
    return standings().available()


def available_editions() -> dict[str, Edition]:
    """The default comes first."""
    return {code: each for code, each in available().items() if isinstance(each, Edition)}


def default_edition() -> Edition:
    """With the default of each supplement."""
    known = standings()
    edition = known.default(EDITION).numbers
    assert isinstance(edition, Edition)
    return edition.replacing(*(known.default(kind).numbers for kind in KINDS))
