"""What a report or a workbook carries beside its pages."""

from assessments.services.problems import InvalidInput, Problem
from factors.edition import Edition

EMBEDDED_NAME, EMBEDDED_EDITION = "dossier.json", "edition.json"


def embedded_edition(content: bytes) -> Edition:
    """Its origin is "file", whatever it calls itself."""
    from assessments.exchange.editions import BadEdition, usable_edition

    try:
        return usable_edition(content)
    except BadEdition as error:
        raise InvalidInput(Problem((), "bad_embedded_edition")) from error
