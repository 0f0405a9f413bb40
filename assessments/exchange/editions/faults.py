"""What is wrong with an edition's file, and where."""

from typing import Any, NamedTuple

from assessments.exchange.editions.layout import heading
from assessments.presentation.editions import objection_message
from assessments.presentation.problems import printable, problem_message
from assessments.presentation.writer import Writer
from assessments.services.problems import Problem
from assessments.services.text import gettext_noop as _
from factors.checks import Objection

# Any other code is one that a dossier's file can have too.
_MESSAGES = {
    "no_table": _(
        "No table of an edition was found. Start from an exported file, and keep its headings."
    ),
    "workbook": _("The workbook is damaged or protected. Save it again as .xlsx."),
    "too_many_cells": _("The file has too many rows or columns to be an edition."),
    "too_deep": _("The JSON is nested too deeply to be an edition."),
    "not_an_edition": _("This JSON file is not an edition."),
    "other_kind": _(
        "This file is of another kind: an edition of the method and the rules for stacks each "
        "have their own."
    ),
    "open_quote": _("The quotation marks in this row are not paired."),
    "no_headings": _("The table’s headings are incomplete: restore them from an exported file."),
    "missing_table": _("The table “{heading}” is missing: a whole edition is needed."),
    "missing_column": _("The column “{heading}” is missing."),
    "repeated": _("This is given twice: see also {cell}."),
    "missing_row": _("The row “{value}” is missing."),
    "missing_factor": _("The factor “{value}” is missing. Keep it, and mark it as retired."),
    "missing_entry": _("The row “{value}” is missing. Keep it, and mark it as retired."),
    "missing_pair": _("The thresholds from {days} days lack the distance band of {cell}."),
    "disagrees": _("The rows of one band of days must agree: see {cell}."),
    "code_taken": _("“{value}” is the code of a kind of source or of an activity with no factor."),
    "error_cell": _("The formula in this cell gives an error, or has not been calculated."),
    "not_a_number": _("“{value}” is not a number."),
    "ambiguous": _("“{value}” could be {thousands} or {decimal}. Write it as one of these."),
    "unclear_percent": _("An .xls file does not say if this is a percentage. Save it as .xlsx."),
    "became_date": _(
        "The spreadsheet has made a date of this cell. Format it as text, and type it again."
    ),
    "wrong_unit": _("A factor cannot be in “{value}”: convert it to one of {units}."),
    "yes_or_no": _("Write yes or no."),
    "one_and_many": _("Write the singular and the plural in both languages, as “hole / holes”."),
}
_LISTED_AT_MOST = 200


class Fault(NamedTuple):
    place: str  # Such as `Fattori!F12`, `F12` or `factors.screening.pm10`; empty for the file.
    reason: Problem | Objection


def fault(place: str, code: str, **params: Any) -> Fault:
    return Fault(place, Problem((), code, params))


def objection(place: str, code: str, **params: Any) -> Fault:
    return Fault(place, Objection(code, (), params))


class BadEdition(ValueError):
    def __init__(self, *faults: Fault) -> None:
        super().__init__("; ".join(f"{each.place}: {each.reason.code}" for each in faults))
        self.faults = faults

    def messages(self, writer: Writer) -> list[str]:
        lines = [
            printable(": ".join(filter(None, [place[:200], _in_words(reason, writer)])))
            for place, reason in self.faults[:_LISTED_AT_MOST]
        ]
        if (more := len(self.faults) - _LISTED_AT_MOST) > 0:
            lines.append(writer.gettext("Further errors: {number}.", number=more))
        return list(dict.fromkeys(lines))


def _in_words(reason: Problem | Objection, writer: Writer) -> str:
    if isinstance(reason, Objection):
        return objection_message(reason, writer)
    if reason.code not in _MESSAGES:
        return problem_message(reason, writer)
    params = {
        name: value[:80] if isinstance(value, str) else writer.exact(value)
        for name, value in reason.params.items()
    }
    if "heading" in params:
        params["heading"] = heading(params["heading"], writer)
    return writer.gettext(_MESSAGES[reason.code], **params)
