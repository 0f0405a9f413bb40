"""What a workbook records about itself, as JSON in its last sheet. It can be read without."""

import json
from typing import Annotated, Any

from pydantic import BaseModel, Field, ValidationError

from assessments.exchange.embedded import FILE_NAMES, Carried
from assessments.exchange.json_limits import has_over
from assessments.exchange.spreadsheets.grids import Grid
from assessments.services.problems import InvalidInput, Problem
from factors.number_set import EDITION

TITLE = "Polveri"
_MARK, _CHUNK = "|", 8_000
_MOST_VALUES = 600_000  # Each coordinate and each distance may have its digits here.
_FIRST_ERROR = Field(fail_fast=True)


class SheetStamp(BaseModel):
    """The words that were written, so that a later release may reword its own.

    `filled` are the columns that held values: if one is gone, that must not pass unnoticed.
    `exact` has, by `ROW/COLUMN`, what a cell cannot hold, such as a number's 17th digit. It
    applies only while the cell still shows the same.
    """

    title: str = ""
    headings: Annotated[dict[str, str], _FIRST_ERROR] = {}
    choices: Annotated[dict[str, Annotated[dict[str, str | int], _FIRST_ERROR]], _FIRST_ERROR] = {}
    filled: Annotated[list[str], _FIRST_ERROR] = []
    exact: dict[str, Any] = {}


class Stamp(BaseModel):
    """`edition` and `supplements` are the files of those that do not come with Polveri."""

    sheets: Annotated[dict[str, SheetStamp], _FIRST_ERROR] = {}
    edition: dict[str, Any] = {}
    supplements: Annotated[dict[str, dict[str, Any]], _FIRST_ERROR] = {}

    @property
    def carried(self) -> Carried:
        files = self.supplements | {EDITION: self.edition}
        return {kind: json.dumps(files[kind]).encode() for kind in FILE_NAMES if files.get(kind)}

    def carry(self, carried: Carried) -> None:
        self.supplements = {kind: json.loads(content) for kind, content in carried.items()}
        self.edition = self.supplements.pop(EDITION, {})


def chunks_of(stamp: Stamp) -> list[str]:
    text = json.dumps(stamp.model_dump(exclude_defaults=True), separators=(",", ":"))
    text = text.replace("_x", "\\u005fx")  # In an .xlsx, that starts the code of a character.
    return [f"{_MARK}{text[at : at + _CHUNK]}{_MARK}" for at in range(0, len(text), _CHUNK)]


def stamp_in(grids: list[Grid]) -> Stamp:
    own = (grid for grid in grids if grid.name.strip().casefold() == TITLE.casefold())
    cells = (text.strip() for grid in own for row in grid.rows for text in row)
    text = "".join(c[1:-1] for c in cells if c.startswith(_MARK))
    if has_over(_MOST_VALUES, ",[{", text):
        raise InvalidInput(Problem((TITLE,), "sheet_large"))
    try:
        return Stamp.model_validate_json(text)
    except ValidationError:
        return Stamp()
