"""Declared beside recomputed, in words, for the page of a check and for its PDF alike."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from assessments.presentation.activities import Activities, Activity
from assessments.presentation.comparisons import ShownComparison
from assessments.presentation.findings import LEVEL_NAMES, finding_seen, finding_title
from assessments.presentation.slips import slips_text
from assessments.presentation.working import WorkingLine, line_of, split_by_pollutant
from assessments.presentation.writer import Writer
from assessments.services import declared
from assessments.services.assessment import Assessment
from assessments.services.findings import Finding
from assessments.services.text import gettext_noop as _

_STANDINGS = {
    "undeclared": _("Not declared"),
    "agrees": _("Agrees"),
    "slight": _("Differs slightly"),
    "differs": _("Differs"),
}
# A report on paper has these on paper: their absence here says nothing about it.
_PAPERWORK = ("missing_justification", "missing_data_sheet")


@dataclass
class Stated:
    """What a check holds beyond the dossier. A digit is the unit of a figure's last one."""

    digits: dict[str, float] = field(default_factory=dict)
    total_g_h: float | None = None
    total_digit: float | None = None
    notes: str = ""


class Pair(NamedTuple):
    declared: str
    recomputed: str
    difference: str


def _pair(stated: float, written: str, computed: float, writer: Writer) -> Pair:
    percent, difference = declared.difference_pct(stated, computed), ""
    if percent is not None:
        sign = "+" if (percent := round(percent, 1)) > 0 else "−" * (percent < 0)
        difference = sign + writer.amount(abs(percent), "%")
    return Pair(written, writer.number(computed, "g/h"), difference)


def _as_written(value: float, digit: float | None, writer: Writer) -> str:
    """With the closing zeros that it was typed with."""
    text, point = writer.exact(value), writer.exact(0.5)[1]
    whole, _point, decimals = text.partition(point)
    if not digit or "·" in text:
        return text
    return whole + point + decimals.ljust(round(-math.log10(digit)), "0")


class ShownSource:
    def __init__(self, checked: declared.Checked, activity: Activity, writer: Writer) -> None:
        self.emission, self.source = checked.emission, checked.emission.source
        self.activity, self.standing, self._writer = activity, checked.standing, writer
        self.standing_name = writer.gettext(_STANDINGS[self.standing])
        self.is_off, self._inquiry = self.standing in ("slight", "differs"), checked.inquiry
        computed = self.emission.pm10_g_h
        self.pair = Pair("–", writer.number(computed, "g/h"), "")
        if inquiry := checked.inquiry:
            written = _as_written(inquiry.declared, inquiry.digit, writer)
            self.pair = _pair(inquiry.declared, written, computed, writer)

    @cached_property
    def slips(self) -> str:
        return slips_text(self._inquiry, self._writer) if self._inquiry and self.is_off else ""

    @property
    def lines(self) -> list[WorkingLine]:
        """The working of the hourly PM10, which is what a report declares."""
        annual = {id(step) for step in self.emission.annual.values()}
        steps, _others = split_by_pollutant([s for s in self.emission.trace if id(s) not in annual])
        return [line_of(step, self._writer, self.activity.counted) for step in steps]


class ShownCheck:
    def __init__(self, assessment: Assessment, stated: Stated, writer: Writer) -> None:
        self.assessment, self.stated, self.writer = assessment, stated, writer
        self._checked = declared.checked_sources(assessment, stated.digits)
        activities = Activities(assessment.edition, writer)
        self.sources = [
            ShownSource(each, activities.of(each.emission.source), writer) for each in self._checked
        ]

    @cached_property
    def claimed(self) -> Assessment | None:
        """The assessment on the declared figures, if there are any."""
        has_figures = any(each.inquiry for each in self._checked)
        return declared.as_declared(self.assessment) if has_figures else None

    def _sum(self, stated: float | None, computed: float) -> Pair:
        if stated is None:
            return Pair("–", self.writer.number(computed, "g/h"), "")
        return _pair(stated, self.writer.number(stated, "g/h"), computed, self.writer)

    @property
    def total(self) -> Pair:
        stated = self.claimed.total.pm10_g_h if self.claimed else None
        return self._sum(stated, self.assessment.total.pm10_g_h)

    @property
    def areas(self) -> list[tuple[str, Pair]]:
        """Nothing for a site of one area, whose total says it all."""
        areas, claimed = self.assessment.areas, self.claimed
        stated = [each.total.pm10_g_h for each in claimed.areas] if claimed else [None] * len(areas)
        pairs = zip(areas, stated, strict=True)
        return [(r.area.name, self._sum(s, r.total.pm10_g_h)) for r, s in pairs if len(areas) > 1]

    @property
    def comparisons(self) -> list[tuple[ShownComparison | None, ShownComparison]]:
        """Each on the declared figures, then on the recomputed ones."""
        ours = self.assessment.comparisons
        theirs = self.claimed.comparisons if self.claimed else [None] * len(ours)
        return [
            (
                ShownComparison(self.assessment, self.writer, a) if a else None,
                ShownComparison(self.assessment, self.writer, b),
            )
            for a, b in zip(theirs, ours, strict=True)
        ]

    @property
    def findings(self) -> list[tuple[str, str, str, str]]:
        """The code, the level and the subject, the title, and what was seen."""
        writer = self.writer
        slips = {each.source.id: each.slips for each in self.sources}

        def seen(finding: Finding) -> str:
            facts, has_slips = finding_seen(finding, writer), finding.code == "declared_differs"
            return f"{facts} {slips[finding.subject or '']}" if has_slips else facts

        return [
            (
                each.code,
                " · ".join(filter(None, [writer.gettext(LEVEL_NAMES[each.level]), each.subject])),
                finding_title(each, writer),
                seen(each),
            )
            for each in self.assessment.findings
            if each.code not in _PAPERWORK
        ]

    @property
    def has_differences(self) -> bool:
        return any(each.is_off for each in self.sources)

    @property
    def conclusions(self) -> list[str]:
        _, said = self.writer.gettext, []
        if self.claimed:
            count = sum(1 for each in self._checked if each.inquiry)
            off = sum(each.is_off for each in self.sources)
            text = _("Declared figures that differ from the recomputed ones: {off} of {count}.")
            said.append(text.format(off=off, count=count))
            same = self.claimed.verdict == self.assessment.verdict
            said.append(_("The verdict is the same.") if same else _("The verdict changes."))
            if count < len(self._checked):
                said.append(_("A source with no declared figure counts at its recomputed one."))
        if (total := self.stated.total_g_h) is not None:
            if declared.adds_up(total, self.stated.total_digit, self._checked):
                text = _("The report’s own total, {total}, matches the sum of its sources.")
            else:
                text = _("The report’s own total, {total}, is not the sum of its sources.")
            written = _as_written(total, self.stated.total_digit, self.writer)
            said.append(text.format(total=f"{written}\u00a0g/h"))
        return said
