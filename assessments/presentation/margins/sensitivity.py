"""The sensitivity analysis: whether the verdict survives, what to measure, and each input's row."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from assessments.presentation.margins.names import sources_named
from assessments.presentation.sources import measure_name
from assessments.presentation.verdicts import verdict_name
from assessments.presentation.writer import Writer
from assessments.services.figures import Figures
from assessments.services.keys import Key
from assessments.services.margins.assumptions import Assumption
from assessments.services.margins.probe import Probed
from assessments.services.margins.sensitivity import End, Swing, sensitivity_of
from assessments.services.schema.fields import declared
from assessments.services.text import gettext_noop as _
from assessments.services.thresholds import Verdict

_SLACK, _FARTHEST = 1.08, 2.5  # A bar is cut at this multiple of the threshold or the result.

_ROWS = 10


class Mark(NamedTuple):
    at: float
    label: str


class Half(NamedTuple):
    """A bar from the present result to that at one end of a range."""

    left: float
    width: float
    verdict: Verdict
    is_cut: bool


class Axis:
    """Thresholds differ a little in proportion, so the upper mark is the highest comparison's."""

    def __init__(self, figures: Figures, ratios: list[float], writer: Writer) -> None:
        highest = max(figures.comparisons, key=lambda each: each.lower.value)
        self._present = present = highest.lower.value
        least = max(1, present)
        self._end = _SLACK * min(max([least, *ratios]), _FARTHEST * least)
        self.present = Mark(
            self._at(present),
            writer.gettext("Present ratio: {ratio}", ratio=writer.number(present)),
        )
        self.lower = Mark(self._at(1), writer.gettext("Lower threshold"))
        upper = present / highest.upper.value if present else self._end
        label = writer.gettext("Upper threshold")
        self.upper = Mark(self._at(upper), label) if upper < self._end else None
        step = next(s for s in _steps() if self._end / s < 6)
        ticks = (step * n for n in range(int(self._end / step) + 1))
        self.ticks = [Mark(self._at(t), writer.exact(t)) for t in ticks if self._at(t) < 97]

    def _at(self, ratio: float) -> float:
        return round(100 * min(1, ratio / self._end), 2)

    def half(self, outcome: Probed) -> Half:
        left, right = sorted((self._at(self._present), self._at(outcome.ratio)))
        return Half(left, round(right - left, 2), outcome.verdict, outcome.ratio > self._end)


def _steps() -> Iterator[float]:
    return (each * 10**power for power in count() for each in (0.25, 0.5, 1, 2))


@dataclass
class SensitivityRow:
    key: Key
    label: str
    sources: str
    value: str
    range: str
    ratios: str
    turns: list[str]
    halves: list[Half]
    is_worth_measuring: bool


class ShownSensitivity:
    def __init__(self, figures: Figures, writer: Writer) -> None:
        self._writer, self._found = writer, sensitivity_of(figures)
        self._sources = {each.id: each for each in figures.dossier.sources}
        found, self._chosen = self._found, self._found.worth_measuring
        shown = found.swings[:_ROWS]
        if self._chosen and not any(each is self._chosen for each in shown):
            shown[-1] = self._chosen
        self.axis = Axis(figures, [each.worst.outcome.ratio for each in shown], writer)
        self.rows = [self._row(each) for each in shown]
        self.left_out = len(found.swings) - len(shown)
        self.survives = found.worst.verdict == found.present.verdict

    @property
    def conclusion(self) -> str:
        found = self._found
        if not found.swings:
            text = _("No input is assumed within one of the guideline’s ranges, so none is varied.")
        elif any(each.worst.turn for each in found.swings):
            text = _(
                "The verdict does not survive: one input alone, within its range, can make it "
                "worse. With all at their worst at once, it would be “{worst}”."
            )
        elif not self.survives:
            text = _(
                "The verdict survives any one input within its range. With all at their worst at "
                "once, it would be “{worst}”."
            )
        elif found.best.verdict == found.present.verdict:
            text = _(
                "The verdict survives: it is the same with all the inputs at their worst, and "
                "with all at their best."
            )
        else:
            text = _(
                "The verdict gets no worse, even with all the inputs at their worst. With all at "
                "their best, it would be “{best}”."
            )
        worst, best = (verdict_name(e.verdict, self._writer) for e in (found.worst, found.best))
        return self._writer.gettext(text, worst=worst, best=best)

    @property
    def advice(self) -> str:
        found, writer = self._found, self._writer
        if chosen := self._chosen:
            text = _("The measurement most worth making: {input}. The dossier has {value}.")
            value = writer.exact(chosen.assumption.value, chosen.assumption.given.unit)
            lead = writer.gettext(text, input=self._named(chosen.assumption), value=value)
            return " ".join([lead, *self._turns(chosen)])
        if not found.swings:
            return ""
        if found.best.verdict == found.worst.verdict:
            return writer.gettext("No measurement of these inputs is likely to change it.")
        text = _("No one measurement would change it. The input that weighs most: {input}.")
        return writer.gettext(text, input=self._named(found.swings[0].assumption))

    @property
    def measured(self) -> str:
        if not (measured := self._found.measured):
            return ""
        inputs = [self._named(each) for each in measured[:_ROWS]] + ["…"] * (len(measured) > _ROWS)
        return self._writer.gettext(
            "Measured, and so not varied: {inputs}.", inputs="; ".join(inputs)
        )

    def _label(self, assumption: Assumption) -> str:
        source, key = self._sources[assumption.source_ids[0]], assumption.keys[0]
        measure = source.mitigations[int(key[3])] if key[2] == "mitigations" else None
        label = self._writer.gettext(declared(type(measure or source))[assumption.name].param.label)
        return f"{label} ({measure_name(measure, self._writer).lower()})" if measure else label

    def _where(self, assumption: Assumption) -> str:
        return sources_named([self._sources[each] for each in assumption.source_ids], self._writer)

    def _named(self, assumption: Assumption) -> str:
        label = self._label(assumption)
        if label[1].islower():  # Not “PM10”.
            label = label[0].lower() + label[1:]
        return f"{label}, {self._where(assumption)}"

    def _row(self, swing: Swing) -> SensitivityRow:
        writer, assumption = self._writer, swing.assumption
        unit, ends = assumption.given.unit, (swing.best, swing.worst)
        cited = assumption.given.reference
        if assumption.is_borrowed:
            cited = writer.gettext("{reference}, by analogy", reference=cited)
        if (assumption.least, assumption.most) != (assumption.given.min, assumption.given.max):
            cited = writer.gettext("{reference}, widened to the dossier’s value", reference=cited)
        at = _("{ratio} at {value}")
        return SensitivityRow(
            assumption.keys[0],
            self._label(assumption),
            self._where(assumption),
            writer.exact(assumption.value, unit),
            f"{writer.exact(assumption.least)}–{writer.exact(assumption.most, unit)} ({cited})",
            "; ".join(
                writer.gettext(
                    at, ratio=writer.number(end.outcome.ratio), value=writer.exact(end.value, unit)
                )
                for end in ends
            ),
            self._turns(swing),
            [self.axis.half(end.outcome) for end in ends],
            swing is self._chosen,
        )

    def _turns(self, swing: Swing) -> list[str]:
        return [self._turn(swing.assumption, end) for end in (swing.worst, swing.best) if end.turn]

    def _turn(self, assumption: Assumption, end: End) -> str:
        assert end.turn
        writer, unit = self._writer, assumption.given.unit
        text = _("At {value} or less: “{verdict}”.")
        if end.value > assumption.value:
            text = _("At {value} or more: “{verdict}”.")
        verdict = verdict_name(end.turn.verdict, writer)
        said = writer.gettext(text, value=writer.exact(end.turn.value, unit), verdict=verdict)
        if end.outcome.verdict == end.turn.verdict:
            return said
        last = verdict_name(end.outcome.verdict, writer)
        value = writer.exact(end.value, unit)
        return f"{said} " + writer.gettext("At {value}: “{verdict}”.", value=value, verdict=last)
