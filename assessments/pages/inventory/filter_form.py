"""The filters above every page of the inventory. They travel in the address."""

from dataclasses import replace

from django import forms
from django.db.models import Min
from django.http import QueryDict
from django.utils import timezone

from assessments.inventory.filters import LABELS, NAMES, STATUS_NAMES
from assessments.inventory.models import Permit
from assessments.inventory.selection import Selection
from assessments.presentation.inventory import METHOD_NAMES
from assessments.presentation.municipalities import municipality_name, province_name, province_of
from assessments.presentation.writer import POLLUTANT_NAMES, Writer
from assessments.services.inventory.algorithms import ALGORITHMS
from polveri.web.fields import PlainForm, choice_field


class FilterForm(PlainForm):
    """A value that it does not offer gets its error, and counts as not given."""

    def __init__(self, query: QueryDict, writer: Writer) -> None:
        self.writer, self.this_year = writer, timezone.localdate().year
        first = Permit.objects.aggregate(first=Min("first_day"))["first"] or timezone.localdate()
        self.years = range(min(first.year, self.this_year), self.this_year + 2)
        super().__init__({"year": str(self.this_year)} | query.dict(), label_suffix="")

    def build(self) -> dict[str, forms.Field]:
        _ = self.writer.gettext
        known = Permit.objects.filter(is_readable=True).values_list("municipality", "snap")
        pairs = list(known.distinct())
        codes = sorted({code for code, snap in pairs}, key=municipality_name)
        offered = {
            "province": sorted(set(map(province_of, codes)), key=province_name),
            "municipality": codes,
            "snap": sorted({snap for code, snap in pairs}),
            "algorithm": ALGORITHMS,
            "status": STATUS_NAMES,
        }

        def plain(label: str, names: dict[str, str]) -> forms.Field:
            return choice_field(label, [(k, _(name)) for k, name in names.items()], required=False)

        years = [(year, str(year)) for year in reversed(self.years)]
        return {
            "year": choice_field(_("Year"), years, coerce=int, required=False),
            "pollutant": plain(_("Pollutant"), POLLUTANT_NAMES),
            "method": plain(_("Formula for blasting"), METHOD_NAMES),
            **{
                field: choice_field(
                    _(LABELS[field]),
                    [(value, NAMES[field](value, self.writer)) for value in values],
                    blank="–",
                    coerce=int if field == "algorithm" else str,
                    required=False,
                )
                for field, values in offered.items()
            },
        }

    @property
    def selection(self) -> Selection:
        self.is_valid()
        given = {name: value for name, value in self.cleaned_data.items() if value}
        missing = bool(self.data.get("missing")) and given.get("pollutant") in ("pm25", "tsp")
        return replace(Selection(self.this_year, missing=missing), **given)
