"""Which supplements a dossier needs, and how it names them."""

from collections.abc import Iterator, Mapping
from typing import Any

from assessments.services.problems import Problem
from factors.edition import Edition
from factors.number_set import Supplement

# A dossier file, with or without gaps, or `vars` of a parsed one.
Fields = Mapping[str, Any]
_NEEDED_FOR = {"stacks": "stacks"}  # Each kind, with the list whose items need it.


def needed_kinds(document: Fields) -> list[str]:
    return [kind for kind, name in _NEEDED_FOR.items() if document.get(name)]


def named_supplements(document: Fields, edition: Edition) -> list[Supplement]:
    """Those that it must name: it needs them, and its edition implies others."""
    return [each for each in edition.chosen if each.kind in needed_kinds(document)]


def name_supplements(document: dict[str, Any], edition: Edition) -> None:
    """In place. A dossier takes a supplement when it first needs it, and keeps it while it does."""
    names = {kind: code for kind, code in names_in(document) if code == edition.supplement(kind).id}
    names |= {each.kind: each.id for each in named_supplements(document, edition)}
    if names:
        document["supplements"] = names
    else:
        document.pop("supplements", None)


def misnamed(document: Fields, edition: Edition) -> Iterator[Problem]:
    """A dossier is never computed under another supplement than the one that it names."""
    for kind, code in names_in(document):
        if code != (own := edition.supplement(kind).id):
            yield Problem(("supplements", kind), "choice", {"value": code, "choices": (own,)})


def names_in(document: Fields) -> Iterator[tuple[str, str]]:
    """A name that it does not need counts for nothing. A malformed one is left to the schema."""
    names = document.get("supplements")
    for kind in needed_kinds(document):
        code = names.get(kind) if isinstance(names, Mapping) else getattr(names, kind, None)
        if code and isinstance(code, str):
            yield kind, code
