"""How large weather files may be. Ten years of ten-minute data are 526,000 rows."""

from assessments.services.problems import InvalidInput, Problem

FILE_BYTES = 100 * 1024**2
WORKBOOK_BYTES = 300 * 1024**2  # Unpacked: its XML is several times the size of the same CSV.
FILES = 200
WORKBOOK_PARTS = 1_000
ROWS, VALUES, SERIES = 2_000_000, 12_000_000, 4_000


class Allowance:
    """What is left for all the files that are read together."""

    def __init__(self) -> None:
        self.left = {
            "size": FILE_BYTES,
            "files": 2 * FILES,  # Archives and sheets count too.
            "rows": ROWS,
            "values": VALUES,
            "columns": SERIES,
            "text_cells": 150_000,  # Each is tried as a heading, which is slow.
        }

    def spend(self, what: str, amount: int = 1) -> None:
        self.expect(what, amount)
        self.left[what] -= amount

    def expect(self, what: str, amount: int) -> None:
        if amount > self.left[what]:
            raise too_much()


def too_much() -> InvalidInput:
    params = {"limit": FILE_BYTES // 1024**2, "rows": ROWS, "values": VALUES, "series": SERIES}
    return InvalidInput(Problem((), "weather_too_much", params))
