"""A dossier as a trade would leave it, and what mitigation can then do for it."""

from dataclasses import dataclass
from functools import cached_property

from assessments.services.comparison import Comparison
from assessments.services.emission import Emission
from assessments.services.figures import Figures, calculate
from assessments.services.parsing import parse
from assessments.services.plans.changes import Change, Document, RuledOut
from assessments.services.plans.options import Menu, Option, Tier
from assessments.services.plans.solver import Limit, Menus, by_area, choose, strongest
from assessments.services.plans.watering import Recipes
from assessments.services.thresholds import Verdict, verdict_of, worst
from assessments.services.working import settled

MARGIN_PCT = 5
AIM = 1 - MARGIN_PCT / 100
_LARGEST_NAMED = 3


@dataclass(frozen=True)
class Obstacle:
    """Why `no_action` is out of reach: a receptor is surrounded, or too much is left.

    `ratio` is the least ratio to the lower threshold, and `sources` are those that weigh most then.
    Of those, no plan changes the `untouched`.
    """

    comparison: Comparison
    ratio: float
    sources: list[str]
    untouched: list[str]


class Trial:
    def __init__(
        self,
        document: Document,
        figures: Figures,
        ruled_out: RuledOut,
        changes: tuple[Change, ...] = (),
    ) -> None:
        self.document, self.figures = document, figures
        self.ruled_out, self.changes = ruled_out, changes

    def then(self, document: Document, changes: list[Change]) -> "Trial":
        figures = calculate(parse(document), self.figures.edition)
        return Trial(document, figures, self.ruled_out, (*self.changes, *changes))

    @cached_property
    def strained(self) -> list[Comparison]:
        """The comparisons that lack the margin."""
        return [each for each in self.figures.comparisons if each.lower.value > AIM]

    @cached_property
    def strained_areas(self) -> set[str]:
        return {result.area.id for each in self.strained for result in each.emitting}

    def menus(self, tier: Tier) -> Menus:
        return [(area, [o for o in options if o.tier <= tier]) for area, options in self._menus]

    def reach(self, tier: Tier = Tier.LAST_RESORT) -> Verdict:
        """The best verdict that the options of a tier can give."""
        ratios = zip(self._least(tier, "lower"), self._least(tier, "upper"), strict=True)
        pairs = zip(self.figures.comparisons, ratios, strict=True)
        return worst([verdict_of(*both, surrounded=each.surrounded) for each, both in pairs])

    def has_margin(self, tier: Tier, target: Verdict) -> bool:
        ratios = self._least(tier, threshold_of(target))
        return settled(max(ratios)) <= AIM and rank(self.reach(tier)) <= rank(target)

    def reaching(self, tier: Tier, target: Verdict) -> list[Option]:
        """A comparison that cannot have the margin keeps half of what it can have."""
        side = threshold_of(target)
        most = [AIM if settled(r) <= AIM else (r + 1) / 2 for r in self._least(tier, side)]
        return self._within(tier, side, most)

    def approaching(self, side: str) -> list[Option]:
        """For a threshold that is out of reach: nearly as low as mitigation goes."""
        most = [max(AIM, ratio / AIM) for ratio in self._least(Tier.WORKS, side)]
        return self._within(Tier.WORKS, side, most)

    def obstacle(self) -> Obstacle:
        pairs = zip(self.figures.comparisons, self._least(Tier.LAST_RESORT, "lower"), strict=True)
        comparison, ratio = max(pairs, key=lambda pair: (pair[0].surrounded, pair[1]))
        weights = _weights(comparison, "lower")
        left = {
            emission.source.id: weights.get(emission.source.area, 0) * option.pm10_g_h
            for emission, option in zip(self.figures.emissions, strongest(self._menus), strict=True)
        }
        largest = sorted(filter(left.get, left), key=left.__getitem__, reverse=True)
        named = largest[:_LARGEST_NAMED]
        fixed = {e.source.id for e in self.figures.emissions if not follows_production(e)}
        return Obstacle(comparison, ratio, named, [each for each in named if each in fixed])

    @cached_property
    def _menus(self) -> Menus:
        edition, recipes = self.figures.edition, Recipes(self.figures.edition)
        hours = {each.area.id: each.schedule.hours_per_day for each in self.figures.areas}
        return [
            (e.source.area, Menu(e, edition, self.ruled_out).options(recipes, hours[e.source.area]))
            for e in self.figures.emissions
        ]

    @cached_property
    def _weights(self) -> dict[str, list[dict[str, float]]]:
        comparisons = self.figures.comparisons
        return {side: [_weights(each, side) for each in comparisons] for side in ("lower", "upper")}

    def _least(self, tier: Tier, side: str) -> list[float]:
        """Each comparison's least ratio. The same options give all of them at once."""
        menus = self.menus(tier)
        floor = by_area(menus, strongest(menus))
        return [Limit(weights, 1).ratio(floor) for weights in self._weights[side]]

    def _within(self, tier: Tier, side: str, most: list[float]) -> list[Option]:
        limits = [Limit(*pair) for pair in zip(self._weights[side], most, strict=True)]
        # Many trades are tried, and only the plan with no trade promises the fewest measures.
        return choose(self.menus(tier), limits, roughly=bool(self.changes))


def follows_production(emission: Emission) -> bool:
    """An own factor by the hour may be a neighbour's emission, which production does not move."""
    source = emission.source
    return not (source.kind == "custom" and source.rate and source.rate.measure == "h")


def rank(verdict: Verdict) -> int:
    return list(Verdict).index(verdict)


def threshold_of(target: Verdict) -> str:
    return "lower" if target is Verdict.NO_ACTION else "upper"


def _weights(comparison: Comparison, side: str) -> dict[str, float]:
    """What one g/h of each area adds to the ratio. A split area's parts share it."""
    weights: dict[str, float] = {}
    for term in comparison.terms:
        share, area = term.emission.value / term.area.total.pm10_g_h, term.area.area.id
        weights[area] = weights.get(area, 0) + share / getattr(term.cell, side).value
    return weights
