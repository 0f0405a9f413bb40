"""A comparison's headroom. Every limit is rounded towards the side on which it holds."""

import math
from collections.abc import Iterable
from typing import Any

from assessments.presentation.comparisons import ShownComparison
from assessments.presentation.margins.names import sources_named
from assessments.presentation.verdicts import shown_verdict
from assessments.presentation.writer import Writer
from assessments.services.comparison import Comparison
from assessments.services.figures import Figures
from assessments.services.margins.headroom import MOST_GROWTH, Headroom, Limit
from assessments.services.margins.response import follows_production, is_per_year
from assessments.services.margins.scans import MOST_DAYS, Span, longest_days, nearest_m
from assessments.services.text import gettext_noop as _
from assessments.services.working import settled


def shown_headroom(
    figures: Figures, comparisons: Iterable[Comparison], writer: Writer
) -> list[dict[str, Any]]:
    headroom = Headroom(figures)
    return [_shown(figures, each, headroom.limits(each), writer) for each in comparisons]


def _shown(
    figures: Figures, comparison: Comparison, limits: list[Limit], writer: Writer
) -> dict[str, Any]:
    shown = ShownComparison(figures, writer, comparison)
    head: dict[str, Any] = {"title": shown.title, "verdict": shown.verdict}
    if not limits:
        return head
    nearest = nearest_m(comparison)
    rows = [
        {
            "verdict": shown_verdict(each.verdict, writer),
            "production": _production(each.production, writer),
            "days": _either([_days(span, writer) for span in each.days], writer),
            "distance": _either([_distance(span, writer) for span in each.distances], writer),
        }
        for each in limits
    ]
    return head | {
        "margin": shown.margin,
        "days": writer.exact(longest_days(comparison)),
        "distance": "" if nearest is None else writer.amount(nearest, "m", 4),
        "rows": rows,
        "notes": _notes(comparison, limits, writer),
    }


def _production(multiple: float | None, writer: Writer) -> str:
    if multiple is None:
        return _either([], writer)
    if multiple == math.inf:
        return writer.gettext("{times} times as much, or more", times=MOST_GROWTH)
    if multiple == 1:
        return writer.gettext("no growth")
    text = _("up to +{share}") if multiple > 1 else _("cut by at least {share}")
    return writer.gettext(text, share=writer.exact(settled(abs(100 * multiple - 100)), "%"))


def _either(ways: list[str], writer: Writer) -> str:
    return "; ".join(ways) or writer.gettext("not by this alone")


def _days(span: Span, writer: Writer) -> str:
    first, last = (writer.exact(each) for each in span)
    if span == (1, MOST_DAYS):
        return writer.gettext("any number")
    if span.first == 1:
        return writer.gettext("up to {limit}", limit=last)
    if span.last == MOST_DAYS:
        return writer.gettext("at least {limit}", limit=first)
    return first if first == last else f"{first}–{last}"


def _distance(span: Span, writer: Writer) -> str:
    ends = []
    if span.first > -math.inf:
        least = writer.exact(math.ceil(settled(10 * span.first)) / 10, "m")
        ends.append(writer.gettext("over {limit}", limit=least))
    if span.last < math.inf:
        most = writer.exact(math.floor(settled(10 * span.last)) / 10, "m")
        ends.append(writer.gettext("up to {limit}", limit=most))
    return ", ".join(ends) or writer.gettext("any distance")


def _notes(comparison: Comparison, limits: list[Limit], writer: Writer) -> list[str]:
    """What this comparison has that makes its limits other than a plain proportion."""
    emissions = (e for area in comparison.emitting for e in area.total.emissions)
    sources = [each.source for each in emissions if each.pm10_g_h]
    notes = []
    if fixed := [each for each in sources if not follows_production(each)]:
        text = _("Own factors per hour do not follow production, and stay as they are: {sources}.")
        notes.append(writer.gettext(text, sources=sources_named(fixed, writer)))
    for limit in (each for each in limits if each.dried):
        text = _(
            "With the production allowed for “{verdict}”, the traffic would make the watering "
            "weaker than the guideline accepts: {sources}."
        )
        name = shown_verdict(limit.verdict, writer)["name"]
        notes.append(writer.gettext(text, verdict=name, sources=sources_named(limit.dried, writer)))
    if yearly := [each for each in sources if is_per_year(each)]:
        text = _(
            "Quantities given per year stay the same, so fewer days raise their hourly emission: "
            "{sources}."
        )
        notes.append(writer.gettext(text, sources=sources_named(yearly, writer)))
    if len({area.schedule.days_per_year for area in comparison.emitting}) > 1:
        text = _("The days are those of the area that works longest; the others change by as many.")
        notes.append(writer.gettext(text))
    if comparison.receptor is None:
        text = _("The distance is that of a future home from all the areas.")
        notes.append(writer.gettext(text))
    elif len({term.distance_m for term in comparison.terms}) > 1:
        text = _("The distance is to the nearest area; the others change by as many metres.")
        notes.append(writer.gettext(text))
    if comparison.surrounded:
        text = _("No better verdict is possible while the areas surround the receptor.")
        notes.append(writer.gettext(text))
    return notes
