"""Which part of the inventory a page or an export is about, and its sums."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.db.models import Count, Max, Q, QuerySet, Sum
from django.urls import reverse

from assessments.inventory.models import AMOUNTS, DUCTED, WHOLE_SITE, Tally
from assessments.services.inventory.algorithms import Method
from assessments.services.inventory.ducted import StackLine
from assessments.services.inventory.estimate import Amounts
from assessments.services.inventory.lines import InventoryLine
from assessments.services.working import POLLUTANTS, Pollutant

STATUSES = {
    "declared": Q(is_declared=True),
    "permitted": Q(is_declared=False),
    "exceeded": Q(is_exceeded=True),
}
_SUMS = {f"sum_{name}": Sum(name, default=0) for name in AMOUNTS}


class Group(NamedTuple):
    key: Any
    amounts: Amounts


@dataclass(frozen=True)
class Selection:
    """`pollutant` orders the lists. With `missing`, only sources that have no factor for it."""

    year: int
    method: Method = "edition"
    pollutant: Pollutant = "pm10"
    province: str = ""
    municipality: str = ""
    snap: str = ""
    algorithm: int = WHOLE_SITE
    status: str = ""
    missing: bool = False

    @property
    def query(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value}

    def url(self, route: str, *arguments: object, **changes: Any) -> str:
        query = replace(replace(self, missing=False), **changes).query
        return f"{reverse(route, args=arguments)}?{urlencode(query)}"

    def _in_any_year(self) -> QuerySet[Tally]:
        chosen = {name: vars(self)[name] for name in ("province", "municipality", "snap")}
        found = Tally.objects.filter(STATUSES.get(self.status, Q()), method__in=("", self.method))
        found = found.filter(**{name: value for name, value in chosen.items() if value})
        if self.missing and self.pollutant != "pm10":
            return found.filter(**{f"{self.pollutant}_left_out__gt": 0})
        return found.none() if self.missing else found

    def _in_year(self) -> QuerySet[Tally]:
        return self._in_any_year().filter(first_year__lte=self.year, last_year__gte=self.year)

    @property
    def ducted(self) -> "Selection":
        """The stacks of the same sites."""
        return replace(self, algorithm=DUCTED, pollutant="tsp", missing=False)

    def tallies(self) -> QuerySet[Tally]:
        """One for each permit."""
        return self._in_year().filter(algorithm=self.algorithm)

    def total(self) -> tuple[Amounts, dict[str, int]]:
        """With the count of the sites, and of those in each status."""
        counts = {"sites": Q()} | {name: STATUSES[name] for name in ("declared", "exceeded")}
        counting = {name: Count("site", filter=q, distinct=True) for name, q in counts.items()}
        found = self.tallies().aggregate(**_SUMS, **counting)
        return amounts_in(found), {name: found[name] for name in counts}

    def by(self, field: str) -> list[Group]:
        """The largest first."""
        tallies = self.tallies()
        if field == "algorithm" and not self.algorithm:
            tallies = self._in_year().filter(algorithm__gt=WHOLE_SITE)
        rows = tallies.values(field).annotate(**_SUMS).order_by(f"-sum_{self.pollutant}", field)
        return [Group(row[field], amounts_in(row)) for row in rows]

    def by_year(self, years: range) -> list[Group]:
        tallies = self._in_any_year().filter(algorithm=self.algorithm)
        parts: dict[int, list[Amounts]] = defaultdict(list)
        for row in tallies.values("first_year", "last_year").annotate(**_SUMS):
            for year in years:
                if row["first_year"] <= year <= row["last_year"]:
                    parts[year].append(amounts_in(row))
        return [Group(year, Amounts.added(parts[year])) for year in years]

    def sites(self) -> QuerySet[Tally, Any]:
        """The largest first. `latest` is the key of the year's last permit."""
        flags = {name: Count("pk", filter=condition) for name, condition in STATUSES.items()}
        rows = self.tallies().values("site").annotate(**_SUMS, **flags, latest=Max("permit"))
        return rows.order_by(f"-sum_{self.pollutant}", "site")

    def kept(self, lines: Iterable[InventoryLine]) -> list[InventoryLine]:
        at = POLLUTANTS.index(self.pollutant)
        return [
            line
            for line in lines
            if self.algorithm in (WHOLE_SITE, line.algorithm)
            and not (self.missing and line.tonnes[at] is not None)
        ]

    def lines_of(self, tally: Tally) -> list[InventoryLine]:
        """Those that the tally adds up, for its part of the year."""
        stored = json.loads(tally.estimate.lines)
        if self.method == "inemar":
            for at, line in json.loads(tally.estimate.inemar_lines).items():
                stored[int(at)] = line
        return [
            line.scaled(tally.share) for line in self.kept(InventoryLine(*each) for each in stored)
        ]


def stack_lines_of(tally: Tally) -> list[StackLine]:
    return [StackLine(*each).scaled(tally.share) for each in json.loads(tally.estimate.stack_lines)]


def amounts_in(row: Mapping[str, Any]) -> Amounts:
    return Amounts(*(row[name] for name in _SUMS))
