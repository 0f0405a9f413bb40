"""The edition and the supplements that a document names, among those of the installation."""

from assessments.drafts.entry import Document
from assessments.exchange.dossier_file import edition_in
from assessments.exchange.embedded import Carried, embedded_sets
from assessments.services.problems import InvalidInput, Problem
from assessments.services.supplements import Fields, needed_kinds
from factors.edition import Edition
from factors.number_set import EDITION, NumberSet
from factors.store import Standings, available, standings
from factors.supplements import KINDS


def edition_of(document: Fields, known: Standings | None = None) -> Edition:
    """A supplement that it does not need yet is the default, which it takes if it comes to."""
    known = known or standings()
    spare = (known.default(kind).numbers for kind in KINDS if kind not in needed_kinds(document))
    return edition_in(document, known.available()).replacing(*spare)


def under_own(document: Document, carried: Carried) -> Document:
    """What a file carries is never adopted: the installation must have the same itself."""
    for kind, embedded in embedded_sets(carried).items():
        own, what = available().get(embedded.id), EDITION if kind == EDITION else "supplement"
        if own is None or _numbers(own) != _numbers(embedded):
            code = f"{what}_differs" if own else f"foreign_{what}"
            raise InvalidInput(Problem((), code, {"value": embedded.id}))
        document = document | ({"edition": own.id} if kind == EDITION else {})
    return document


def _numbers(numbers: NumberSet) -> tuple[str, dict[str, str]]:
    """An edition's fingerprint leaves the units out."""
    constants = numbers.constants if isinstance(numbers, Edition) else {}
    return numbers.fingerprint, {key: each.unit for key, each in constants.items()}
