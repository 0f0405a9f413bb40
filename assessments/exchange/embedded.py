"""What a report or a workbook carries beside its pages: the numbers that Polveri does not ship."""

from collections.abc import Container, Mapping

from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput, Problem
from assessments.services.supplements import Fields, named_supplements
from factors.edition import Edition
from factors.number_set import EDITION, NumberSet
from factors.supplements import KINDS

Carried = Mapping[str, bytes]  # The file of the edition and of each supplement, by kind.
EMBEDDED_NAME = "dossier.json"
FILE_NAMES = {EDITION: "edition.json"} | {kind: f"supplement-{kind}.json" for kind in KINDS}


def to_carry(document: Fields, edition: Edition, writer: Writer) -> Carried:
    used = [edition, *named_supplements(document, edition)]
    if not (own := [each for each in used if each.origin != "shipped"]):
        return {}
    from assessments.exchange.editions import edition_bytes

    return {each.kind: edition_bytes(each, "json", writer) for each in own}


def embedded_sets(carried: Carried, but: Container[str] = ()) -> dict[str, NumberSet]:
    """Their origin is "file", whatever they call themselves. The kinds in `but` are not read."""
    return {kind: _usable(kind, content) for kind, content in carried.items() if kind not in but}


def _usable(kind: str, content: bytes) -> NumberSet:
    from assessments.exchange.editions import BadEdition, usable_edition, usable_supplement

    code = "bad_embedded_edition" if kind == EDITION else "bad_embedded_supplement"
    try:
        read = usable_edition(content) if kind == EDITION else usable_supplement(content)
    except BadEdition as error:
        raise InvalidInput(Problem((), code)) from error
    if read.kind != kind:
        raise InvalidInput(Problem((), code))
    return read
