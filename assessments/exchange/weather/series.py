"""A column as valid values in order of time, each once."""

import re
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from assessments.exchange.weather.columns import Column
from assessments.exchange.weather.stamps import DAY_S
from assessments.exchange.weather.timeline import Whole, days_of, seconds_of
from assessments.services.problems import InvalidInput, Problem

Values = NDArray[np.float64]
_MARK = re.compile(r"-9+(\.9*0?)?|-?(9{2,}|8{3,})(\.(9+|8+|0))?|-?(6999|7999|32767|32768)\.0")
_FAULTY_SHARE, _LEAST_MARK = 0.1, 880
_SHORTEST_DAY_S = DAY_S - 3600


@dataclass
class Series:
    """`days` and `seconds` are those written on each row. `kept` are the rows that count."""

    column: Column
    days: Whole
    seconds: Whole
    offsets: Whole
    values: Values
    kept: Whole
    notes: list[Problem]

    @cached_property
    def times(self) -> Whole:
        return self.days * DAY_S + self.seconds

    @cached_property
    def step_s(self) -> int:
        """The commonest gap between rows."""
        gaps, counts = np.unique(np.diff(np.sort(self.times)), return_counts=True)
        gaps, counts = gaps[gaps > 0], counts[gaps > 0]
        return int(gaps[counts.argmax()]) if gaps.size else 3600 if self.seconds.any() else DAY_S

    @cached_property
    def is_daily(self) -> bool:
        """A row a day, at one time of day, or at two where the clocks change."""
        return self.step_s >= _SHORTEST_DAY_S and len(np.unique(self.seconds)) <= 2

    def problem(self, index: int, code: str, **params: object) -> Problem:
        for part in self.column.parts:
            if index < len(part.values):
                break
            index -= len(part.values)
        return part.stamps.problem(index, code, column=self.column.label, **params)

    def keep_possible(self, factor: float, most: float) -> None:
        """Marks for missing data are left out in silence, and impossible values with a note."""
        written = self.values[self.kept]
        outside = (written < 0) | (written * factor > most)
        odd = np.unique(written[outside | (written * factor > _LEAST_MARK)]).tolist()
        is_mark = np.isin(written, [value for value in odd if _MARK.fullmatch(str(value))])
        faulty, self.kept = self.kept[outside & ~is_mark], self.kept[~outside & ~is_mark]
        if faulty.size:
            first = int(faulty.min())
            params = {"value": float(self.values[first]), "count": len(faulty)}
            # One odd number, over and over, is this station's own mark.
            if np.ptp(self.values[faulty]) and len(faulty) > _FAULTY_SHARE * len(self.kept):
                raise InvalidInput(self.problem(first, "weather_impossible", **params))
            self.notes.append(self.problem(first, "weather_left_out", **params))

    def put_in_order(self) -> None:
        """A row that comes twice counts once, unless that happens only as the clocks go back."""
        instants = self.times - self.offsets * 60
        self.kept = kept = self.kept[np.argsort(instants[self.kept], kind="stable")]
        again = np.flatnonzero(np.diff(instants[kept]) == 0) + 1
        expected = self._clocks_go_back(kept[again])
        if expected.all():
            return
        differs = self.values[kept[again]] != self.values[kept[again - 1]]
        if (clashes := kept[again[differs & ~expected]]).size:
            first = int(clashes.min())
            if self.is_daily or len(clashes) > _FAULTY_SHARE * len(kept):
                raise InvalidInput(self.problem(first, "weather_repeated"))
            self.notes.append(self.problem(first, "weather_both_kept", count=len(clashes)))
        self.kept = np.delete(kept, again[~differs])

    def _clocks_go_back(self, rows: Whole) -> NDArray[np.bool_]:
        """Whether each row is in the small hours of an autumn Sunday."""
        days = map(date.fromordinal, np.unique(self.days[rows]).tolist())
        sundays = [
            day.toordinal()
            for day in days
            if day.isoweekday() == 7 and (9, 24) <= (day.month, day.day) <= (11, 7)
        ]
        hours = self.seconds[rows] / 3600
        return np.isin(self.days[rows], sundays) & (hours >= 1) & (hours <= 3)


def series_of(column: Column, date_order: str) -> Series:
    parts = column.parts
    days = [days_of(part.stamps, date_order) for part in parts]
    values = np.concatenate([np.array(part.values) for part in parts])
    series = Series(
        column,
        np.concatenate([each.ordinals for each in days]),
        np.concatenate([seconds_of(part.stamps) for part in parts]),
        np.concatenate([np.array(part.stamps.offsets, dtype=np.int64) for part in parts]),
        values,
        np.flatnonzero(np.isfinite(values)),
        [each.assumed for each in days if each.assumed][:1],
    )
    if (unreadable := np.flatnonzero(np.isinf(values))).size:
        text = next(part.first_unreadable for part in parts if part.first_unreadable)
        raise InvalidInput(series.problem(int(unreadable[0]), "weather_number", value=text))
    if series.step_s >= 28 * DAY_S and len(values) > 2:
        raise InvalidInput(Problem((), "weather_monthly", {"column": column.label}))
    return series
