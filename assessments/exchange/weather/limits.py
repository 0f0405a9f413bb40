"""How large weather files may be. Ten years of ten-minute data are 526,000 rows."""

from dataclasses import dataclass

from assessments.services.problems import InvalidDossier, Problem

FILE_BYTES = 100 * 1024**2
WORKBOOK_BYTES = 300 * 1024**2  # Unpacked: its XML is several times the size of the same CSV.
FILES = 200
WORKBOOK_PARTS = 1_000
ROWS = 2_000_000
VALUES = 12_000_000
COLUMNS = 2_000


@dataclass
class Allowance:
    """What is left for all the files that are read together."""

    size: int = FILE_BYTES
    files: int = FILES
    rows: int = ROWS
    values: int = VALUES
    columns: int = COLUMNS

    def spend(
        self, *, size: int = 0, files: int = 0, rows: int = 0, values: int = 0, columns: int = 0
    ) -> None:
        self.size -= size
        self.files -= files
        self.rows -= rows
        self.values -= values
        self.columns -= columns
        if min(self.size, self.files, self.rows, self.values, self.columns) < 0:
            params = {"limit": FILE_BYTES // 1024**2, "rows": ROWS}
            raise InvalidDossier(Problem((), "weather_too_much", params))
