"""A case's time limits, derived from its acts. Days are calendar days."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from assessments.review.models import Act


@dataclass(frozen=True)
class Deadlines:
    """While a request is unanswered, `decision` counts on the whole suspension being used."""

    started_on: date
    from_protocol: bool
    completeness: date | None  # None once the review has started.
    decision: date
    suspended_from: date | None
    suspended_until: date | None
    is_waiting: bool  # Whether the suspension may still end earlier.
    reply: date | None  # For the applicant, after the latest notice of refusal.

    @property
    def next(self) -> date:
        return min(self.completeness or date.max, self.decision)


def deadlines_of(acts: Sequence[Act]) -> Deadlines:
    """The limits are those in force at the submission, which the first act records."""
    submission, terms = acts[0], acts[0].data["terms"]

    def days(name: str) -> timedelta:
        return timedelta(terms[f"{name}_days"])

    def all_of(*verbs: str) -> list[Act]:
        return [act for act in acts if act.verb in verbs]

    # The legal filing is the one at the SUAP desk, so its date starts the clock once it is known.
    protocols = [act for act in all_of("registered") if act.version_id == submission.version_id]
    start = date.fromisoformat(protocols[-1].data["day"]) if protocols else submission.day
    decision, first, last, endings = start + days("decision"), None, None, []
    if requests := all_of("requested"):  # Only the first one suspends.
        first = requests[0].day
        endings = [a.day for a in all_of("answered", "warned") if a.number > requests[0].number]
        last = min([first + days("suspension"), *endings])
        decision = start + days("extended_decision") + (max(last, start) - max(first, start))
    notices = all_of("warned")
    return Deadlines(
        started_on=start,
        from_protocol=bool(protocols),
        completeness=None if all_of("opened") else start + days("completeness"),
        decision=decision,
        suspended_from=first,
        suspended_until=last,
        is_waiting=bool(requests) and not endings,
        reply=notices[-1].day + days("reply") if notices else None,
    )


def years_after(day: date, years: int) -> date:
    is_leap_day = (day.month, day.day) == (2, 29)
    return day.replace(year=day.year + years, day=day.day - is_leap_day)
