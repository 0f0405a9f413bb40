"""The declaration of one period. Every field may be left empty."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessments.exchange.weather import limits
from assessments.pages.inventory.account import Account
from assessments.presentation.form_fields import NumberField
from assessments.services.inventory.permitted import Permitted, carried, measure_of
from assessments.services.schema.dossier import Area
from assessments.services.schema.stacks import Stack
from assessments.services.schema.wind import YEAR_DAYS
from assessments.services.sources.base import Source
from assessments.services.sources.road import RoadSource
from polveri.web.fields import PlainForm, TextField
from polveri.web.uploads import UploadsField

_NOTE_LENGTH = 2000


class DeclarationForm(PlainForm):
    """Fields are named by position, which a frozen version never changes."""

    def __init__(self, account: Account, *args: Any) -> None:
        self.account, self.period, dossier = account, account.period, account.dossier
        self.permitted = Permitted(dossier, self.period.span.share)
        emitting = [(n, s) for n, s in enumerate(dossier.sources) if s.kind != "negligible"]
        self.sources = {f"quantity-{n}": source for n, source in emitting}
        self.hauls = {
            f"trips-{n}": source
            for n, source in emitting
            if isinstance(source, RoadSource) and measure_of(source) == "Mg"
        }
        used = {source.area for source in self.sources.values()}
        self.areas = {f"days-{n}": area for n, area in enumerate(dossier.areas) if area.id in used}
        self.stacks = {f"hours-{n}": stack for n, stack in enumerate(dossier.stacks)}
        self.is_correction = bool(account.declarations)
        self.has_piles = any(source.kind == "pile_handling" for source in dossier.sources)
        self.has_roads = any(source.lowered_by_rain for source in dossier.sources)
        super().__init__(*args, label_suffix="")
        if earlier := self.period.declared:
            self.initial = {
                **{name: earlier.days.get(area.id) for name, area in self.areas.items()},
                **{name: earlier.quantities.get(s.id) for name, s in self.sources.items()},
                **{name: earlier.stack_hours.get(s.id) for name, s in self.stacks.items()},
                "rain_days": earlier.rain_days,
            }

    def build(self) -> dict[str, forms.Field]:
        account, fields = self.account, dict[str, forms.Field]()
        days = self.period.span.days
        for name, area in self.areas.items():
            limit = self.permitted.days_limit(area.id)
            fields[name] = self._number(_("Days worked"), _("days"), limit, days)
            fields[name].label = f"{fields[name].label}: {area.name}"
        for name, source in self.sources.items():
            label, limit = f"{source.id} · {source.name}", self.permitted.quantity_limit(source)
            fields[name] = self._number(label, account.unit(source), limit)
        for name, road in self.hauls.items():
            label = _("{source}, or else in trips of {payload}").format(
                source=road.id, payload=account.writer.exact(road.payload_Mg, "Mg")
            )
            fields[name] = self._number(label, _("trips"), self.permitted.trips_limit(road))
        for name, stack in self.stacks.items():
            label, limit = f"{stack.id} · {stack.name}", self.permitted.hours_limit(stack)
            fields[name] = self._number(label, "h", limit, 24 * days)
        if self.has_roads:
            advice = _(
                "In the whole year. If it is empty, the station’s files count, or else the "
                "dossier’s {days}."
            ).format(days=account.writer.exact(account.dossier.site.rain_days))
            fields["rain_days"] = self._number(_("Rain days"), _("days"), None, YEAR_DAYS)
            fields["rain_days"].help_text = advice
        if self.has_roads or self.has_piles:
            advice = _("The year’s hourly wind, its rain, or both. Up to {limit} MB in all.")
            label = _("Files of the station")
            fields["files"] = UploadsField(label, limits.FILE_BYTES, False, help_text=advice)
            label = _("Do not use the station’s data")
            fields["no_station"] = forms.BooleanField(label=label, required=False)
        fields["note"] = TextField(
            label=_("Reason for the correction") if self.is_correction else _("Notes"),
            widget=forms.Textarea({"rows": 2}),
            max_length=_NOTE_LENGTH,
            required=self.is_correction and "check" not in self.data,
        )
        return fields

    def _number(self, label: str, unit: str, limit: float | None, most: float = 0) -> NumberField:
        writer, bounds = self.account.writer, {"ge": 0, "le": most} if most else None
        field = NumberField(writer, bounds=bounds, label=label, required=False)
        field.unit = unit
        if limit is not None:
            field.help_text = _("Permitted: {limit}.").format(limit=writer.exact(limit))
        return field

    def clean(self) -> None:
        idle = {area for area, days in self.days.items() if not days}
        for name, source in (*self.sources.items(), *self.hauls.items()):
            if self.cleaned_data.get(name) and source.area in idle:
                self.add_error(name, _("Its area is declared with no day of work."))
        in_tonnes = self._given(self.sources)
        for name, road in self.hauls.items():
            if road.id in in_tonnes and self.cleaned_data.get(name) is not None:
                self.add_error(name, _("Give either the tonnes or the trips, not both."))

    @property
    def days(self) -> dict[str, float]:
        return self._given(self.areas)

    @property
    def quantities(self) -> dict[str, float]:
        trips = self._given(self.hauls)
        hauled = {r.id: carried(r, trips[r.id]) for r in self.hauls.values() if r.id in trips}
        return self._given(self.sources) | hauled

    @property
    def stack_hours(self) -> dict[str, float]:
        return self._given(self.stacks)

    def _given(self, items: Mapping[str, Area | Source | Stack]) -> dict[str, float]:
        values = {item.id: self.cleaned_data.get(name) for name, item in items.items()}
        return {id: value for id, value in values.items() if value is not None}

    def by_area(self) -> Iterator[tuple[str, list[forms.BoundField]]]:
        for name, area in self.areas.items():
            own = [
                each
                for quantity, source in self.sources.items()
                for each in (quantity, quantity.replace("quantity", "trips"))
                if source.area == area.id and each in self.fields
            ]
            yield area.name, [self[each] for each in (name, *own)]
        if self.stacks:
            yield _("Running hours of the stacks"), [self[name] for name in self.stacks]
