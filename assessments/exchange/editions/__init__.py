"""An edition or a supplement as a file: a workbook, a CSV or JSON, out and back in."""

from assessments.exchange.editions.faults import BadEdition
from assessments.exchange.editions.reading import (
    FILE_BYTES,
    read_edition,
    usable_edition,
    usable_supplement,
)
from assessments.exchange.editions.writing import FORMATS, edition_bytes

__all__ = [
    "FILE_BYTES",
    "FORMATS",
    "BadEdition",
    "edition_bytes",
    "read_edition",
    "usable_edition",
    "usable_supplement",
]
