"""One permit's year in words, alike for the office and for the holder."""

from collections.abc import Iterator
from functools import cached_property

from django.utils.translation import gettext as _

from assessments.inventory.models import Declaration
from assessments.inventory.permits import Period
from assessments.inventory.selection import Selection
from assessments.pages.inventory.shown import Figure, Json, figures, line_row, stack_row
from assessments.presentation.activities import Activities
from assessments.presentation.inventory import WIND_NAMES
from assessments.presentation.provenance import edition_name
from assessments.presentation.writer import Writer
from assessments.services.inventory.estimate import Amounts
from assessments.services.inventory.permitted import Excess, Permitted, measure_of
from assessments.services.sources.base import Source
from polveri.middleware import page_language


class Account:
    def __init__(self, period: Period, selection: Selection | None = None) -> None:
        self.period, self.selection = period, selection or Selection(period.year)
        self.version, self.dossier = period.approval.version, period.approval.dossier
        self.edition = period.approval.editions["edition"]
        self.writer = Writer(page_language())
        self.activities = Activities(self.edition, self.writer, with_retired=True)
        self.sources = {source.id: source for source in self.dossier.sources}
        self.estimate = period.estimate(self.selection.method)
        self.lines = self.selection.kept(each.scaled(period.share) for each in self.estimate.lines)

    def unit(self, source: Source) -> str:
        unit = measure_of(source)
        return self.writer.unit(unit, self.activities.of(source).counted)

    def amount(self, value: float, source: Source) -> str:
        return f"{self.writer.number(value, digits=4)}\u00a0{self.unit(source)}"

    @property
    def edition_name(self) -> str:
        return edition_name(self.edition)

    @property
    def total(self) -> list[Figure]:
        return figures(Amounts.of(self.lines), self.writer)

    @property
    def is_cut_short(self) -> bool:
        return bool(self.period.declared) and self.period.share < 1

    @cached_property
    def declarations(self) -> list[Declaration]:
        """The latest first."""
        own = self.version.declarations.filter(year=self.period.year)
        return list(own.defer("speeds").reverse())

    def history(self) -> list[tuple[Declaration, list[str]]]:
        return [(each, list(self._stated(each))) for each in self.declarations]

    def _stated(self, row: Declaration) -> Iterator[str]:
        exact = self.writer.exact
        for area in (each for each in self.dossier.areas if each.id in row.days):
            yield f"{area.name}: {exact(row.days[area.id], 'day')}"
        for source in (each for each in self.dossier.sources if each.id in row.quantities):
            quantity = f"{exact(row.quantities[source.id])}\u00a0{self.unit(source)}"
            yield f"{source.id} · {source.name}: {quantity}"
        for stack in (each for each in self.dossier.stacks if each.id in row.stack_hours):
            yield f"{stack.id} · {stack.name}: {exact(row.stack_hours[stack.id], 'h')}"
        if row.rain_days is not None:
            yield _("Rain days") + f": {exact(row.rain_days)}"
        if row.wind_source:
            yield _("Wind") + f": {row.wind_source}"

    def weather(self) -> list[tuple[str, str]]:
        """The wind and the rain that were used, where a source needs them."""
        found, declared, lines = [], self.period.declared, self.estimate.lines
        if wind := next((line.wind for line in lines if line.wind), None):
            found.append((_("Wind"), _(WIND_NAMES[wind])))
        if any(line.rain_days is not None for line in lines):
            days = self.writer.exact(self.estimate.dossier.site.rain_days)
            is_declared = declared and declared.rain_days is not None
            text = _("{days}, declared") if is_declared else _("{days}, as in the dossier")
            found.append((_("Rain days a year"), text.format(days=days)))
        return found

    def rows(self) -> list[Json]:
        period, used = self.period, Permitted(self.estimate.dossier).quantities
        exceeded = {each.subject for each in period.excesses if each.kind in ("quantity", "pace")}
        return [
            line_row(line, self.writer)
            | {
                "permitted": self.amount(
                    period.permitted.quantities[line.source] * period.span.share,
                    self.sources[line.source],
                ),
                "used": self.amount(used[line.source] * period.share, self.sources[line.source]),
                "is_exceeded": line.source in exceeded,
            }
            for line in self.lines
        ]

    def stack_rows(self) -> list[Json]:
        lines = (
            [] if self.selection.algorithm or self.selection.missing else self.period.stack_lines
        )
        return [stack_row(line.scaled(self.period.share), self.writer) for line in lines]

    def excesses(self) -> list[str]:
        return [self._said(each) for each in self.period.excesses]

    def _said(self, excess: Excess) -> str:
        declared, limit = map(self.writer.exact, (excess.declared, excess.limit))
        if excess.kind == "days":
            name = next(area.name for area in self.dossier.areas if area.id == excess.subject)
            text = _("{name}: {declared} working days declared, against {limit} permitted.")
            return text.format(name=name, declared=declared, limit=limit)
        if excess.kind == "hours":
            text = _("Stack {name}: {declared} hours declared, against {limit} permitted.")
            return text.format(name=excess.subject, declared=declared, limit=limit)
        source = self.sources[excess.subject]
        text = (
            _("{name}: {declared} {unit} declared, against {limit} permitted.")
            if excess.kind == "quantity"
            else _(
                "{name}: {declared} {unit} declared, against {limit} that the permitted rate "
                "gives in the declared days."
            )
        )
        name = f"{source.id} · {source.name}"
        return text.format(name=name, declared=declared, limit=limit, unit=self.unit(source))
