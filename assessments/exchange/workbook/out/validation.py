"""What a spreadsheet lets people type in a cell: the drop-down lists, and a number's bounds."""

from typing import Any

from assessments.exchange.workbook.layout import Field
from assessments.exchange.workbook.out.page import Page
from assessments.presentation.writer import Writer
from assessments.services import limits

_TITLE_LENGTH, _MESSAGE_LENGTH = 32, 255


def advice(field: Field, writer: Writer) -> str:
    column, lines = field.column, [writer.gettext(field.column.param.help)]
    if column.is_list:
        lines.append(writer.gettext("Part several values with a semicolon."))
        if column.type != "id":  # A checklist's items are too many for a hint.
            lines.append("; ".join(field.offered))
    elif column.type == "date":
        lines.append(writer.gettext("A date such as 2024-12-31 is expected."))
    elif field.unit == "%":
        lines.append(writer.gettext("Type 12 for 12 %, without the sign."))
    return " ".join(filter(None, lines))


class Rules:
    """The lists stand in a sheet, since a list in the rule itself may have only 255 characters.

    `codes` has the cells that hold the codes of each list of the dossier.
    """

    def __init__(self, lists: Page, codes: dict[str, str], writer: Writer) -> None:
        self._lists, self._codes, self._writer = lists, codes, writer
        self._spans: dict[tuple[str, ...], str] = {}

    def of(self, field: Field, *, with_advice: bool) -> dict[str, Any]:
        rule = {"validate": "any"} if field.column.is_list else self._rule(field)
        if text := with_advice and advice(field, self._writer):
            rule |= {"input_title": field.label[:_TITLE_LENGTH]}
            rule |= {"input_message": text[:_MESSAGE_LENGTH]}
        return rule

    def _rule(self, field: Field) -> dict[str, Any]:
        column = field.column
        if field.refers:  # A warning only, as the item may be added afterwards.
            source = self._codes[field.refers]
            return {"validate": "list", "source": f"={source}", "error_type": "warning"}
        if field.offered:
            kind = "stop" if column.type in ("choice", "flag") else "warning"
            return {"validate": "list", "source": f"={self._listed(field)}", "error_type": kind}
        if column.type not in ("number", "whole"):
            return {"validate": "any"}
        bounds, gettext = column.bounds, self._writer.gettext
        least = bounds.get("ge", limits.SMALLEST_DIVISOR if "gt" in bounds else -limits.LARGEST)
        most = bounds.get("le", limits.LARGEST)
        words = [gettext("A number is expected.")]
        if "gt" in bounds:
            words.append(
                gettext("It must be greater than {limit}.", limit=self._number(bounds["gt"]))
            )
        elif least >= -1000:
            words.append(gettext("It must be at least {limit}.", limit=self._number(least)))
        if most < 1e9:
            words.append(gettext("It must be at most {limit}.", limit=self._number(most)))
        return {
            "validate": "decimal" if column.type == "number" else "integer",
            "criteria": "between",
            "minimum": least,
            "maximum": most,
            "error_message": " ".join(words),
        }

    def _number(self, value: float) -> str:
        return self._writer.exact(value)

    def _listed(self, field: Field) -> str:
        if (words := tuple(field.offered)) not in self._spans:
            page, column = self._lists, len(self._spans)
            page.sheet.set_column(column, column, 30)
            for row, text in enumerate([field.label, *words], page.row):
                page.put(row, column, text, "heading" if row == page.row else "text")
            self._spans[words] = page.span(page.row + 1, column, page.row + len(words))
        return self._spans[words]
