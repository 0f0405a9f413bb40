"""Computing as much of a check as can be, and telling each field what stops the rest."""

import re

from assessments.drafts.entry import Document
from assessments.pages.paper_check.form import CheckForm
from assessments.pages.paper_check.rows import Trouble
from assessments.pages.paper_check.writing import Written
from assessments.presentation.declared import ShownCheck, Stated
from assessments.presentation.problems import problem_message
from assessments.presentation.verdicts import shown_verdict
from assessments.services.draft import Draft, assess_draft
from assessments.services.problems import InvalidInput, Problem

_NAMES = ("title", "applicant", "site")  # A check can do without them.


class CheckOutcome:
    """`check` has the sources that could be computed. `verdicts` wait for the whole form."""

    def __init__(self, form: CheckForm) -> None:
        self.form, self._written = form, Written(form)
        self.document = self._written.document
        self.stated, draft = self._stated(), self._draft()
        self.check = draft and ShownCheck(draft.assessment, self.stated, form.writer)
        if self.check:
            by_id = {each.source.id: each for each in self.check.sources}
            for row, entry in zip(form.sources, self.document["sources"], strict=True):
                row.result = None if row.all_troubles() else by_id.get(entry["id"])
            claimed = self.check.claimed if not self.troubles else None
            for problem in claimed.unplaced if claimed else ():
                self._complain(problem)
        self.is_complete = bool(self.check and form.sources and not self.troubles)

    @property
    def troubles(self) -> list[Trouble]:
        return [each for row in self.form.rows() for each in row.troubles]

    @property
    def verdicts(self) -> dict[str, dict[str, str]]:
        if not (self.check and self.is_complete):
            return {}
        both = {"declared": self.check.claimed, "recomputed": self.check.assessment}
        return {key: shown_verdict(a.verdict, self.form.writer) for key, a in both.items() if a}

    @property
    def is_fit_for_a_file(self) -> bool:
        """A dossier file may have the gaps that a draft may have, and no wrong value."""
        try:
            assess_draft(self.document, self.form.edition)
        except InvalidInput:
            return False
        return not any(each.is_wrong for each in self.troubles)

    def _stated(self) -> Stated:
        closing, pairs = (
            self.form.closing,
            zip(self.form.sources, self.document["sources"], strict=True),
        )
        digits = {entry["id"]: _last_digit(row.text("declared_pm10_g_h")) for row, entry in pairs}
        known = {key: digit for key, digit in digits.items() if digit}
        total = closing.value("total"), _last_digit(closing.text("total"))
        return Stated(known, *total, closing.value("notes") or "")

    def _draft(self) -> Draft | None:
        """Each round leaves out the rows in which the one before found something wrong."""
        form, known = self.form, -1
        while known < (known := len(self.troubles)):
            if any(row.troubles for row in (form.conditions, *form.classes, *form.areas)):
                break
            try:
                draft = assess_draft(self._sound_part(), form.edition)
            except InvalidInput as error:
                for problem in error.problems:
                    self._complain(problem)
            else:
                for problem in draft.problems:
                    self._complain(problem)
                return draft
        return None

    def _sound_part(self) -> Document:
        """An unfinished source stays as one that emits nothing, so that its flows still count."""
        document, form = self.document, self.form
        nothing = {"kind": "negligible", "name": "-", "area": document["areas"][0]["id"]}
        sources = [
            nothing | {"id": entry["id"]} if row.all_troubles() else entry
            for row, entry in zip(form.sources, document["sources"], strict=True)
        ]
        receptors = [] if any(row.troubles for row in form.receptors) else document["receptors"]
        return document | {"sources": sources, "receptors": receptors}

    def _complain(self, problem: Problem) -> None:
        if problem.is_gap and problem.path[0] in _NAMES:
            return
        row, name = self._written.place_of(problem.path)
        labels = {str(path[-1]): str(self.form.fields[n].label) for n, path in row.paths.items()}
        areas = {area["id"]: area["name"] for area in self.document["areas"]}
        message = problem_message(problem, self.form.writer, labels | areas)
        row.complain(name, message, not problem.is_gap)


def _last_digit(text: str) -> float | None:
    """0.01 for “3,00”: the number alone would not tell it from “3”."""
    read = re.fullmatch(r"([^eE^·]*)([.,])([0-9]{1,12})\s*(?:g/h)?", text)
    return 10.0 ** -len(read[3]) if read and read[2] not in read[1] else None
