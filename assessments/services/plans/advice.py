"""The plans for a dossier: mitigation alone, and then one for each thing that can be traded."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from assessments.services.assessment import Assessment, assess
from assessments.services.findings import Finding
from assessments.services.parsing import parse
from assessments.services.plans import distance, production, roads
from assessments.services.plans.changes import Change, Document, RuledOut
from assessments.services.plans.ladder import Ladder, Step, mildest
from assessments.services.plans.measures import with_measures
from assessments.services.plans.options import Option, Tier
from assessments.services.plans.trial import Obstacle, Trial, rank
from assessments.services.thresholds import Verdict

# No plan raises one of these. A dossier may have had them before.
UNSOUND = frozenset(
    {"watering_too_weak", "efficiency_unusual", "double_mitigation", "traffic_understated"}
    | {"mass_imbalance", "rate_differs_from_flows", "haul_missing"}
)
_LADDERS: dict[str, Callable[[Trial], Ladder]] = {
    "throughput": production.throughput,
    "days": production.days,
    "shorter_road": roads.shorter_road,
    "paving": roads.paving,
    "distance": distance.distance,
}
# A trade computes the dossier again some ten times, so the largest get the first plan only.
MOST_TERMS = 50_000


@dataclass
class Plan:
    """`assessment` is the ordinary one of `document`. `raised` holds the findings that are new."""

    kind: str
    changes: list[Change]
    document: Document
    assessment: Assessment
    raised: list[Finding]
    obstacle: Obstacle | None


def document_of(assessment: Assessment) -> Document:
    """The dossier with the fields that its file has, and no others."""
    return assessment.dossier.model_dump(by_alias=True, exclude_unset=True)


def advise(present: Assessment, ruled_out: RuledOut) -> list[Plan]:
    """Nothing for `no_action`. Otherwise the first is mitigation alone, even if it falls short."""
    if present.verdict is Verdict.NO_ACTION:
        return []
    root = Trial(document_of(present), present, ruled_out)
    measures = _mitigation(root, present.verdict)
    first = _checked("mitigation", root, measures, present, root)
    assert first, "no option raises a finding"
    if sum(len(each.terms) for each in present.comparisons) > MOST_TERMS:
        return [first]

    made = ((kind, make(root)) for kind, make in _LADDERS.items() if ruled_out.allows(kind))
    ladders = {kind: ladder for kind, ladder in made if ladder}
    target = min([root.reach(), *(each.furthest.reach() for each in ladders.values())], key=rank)
    falls_short = target is not Verdict.NO_ACTION and len(ladders) > 1
    if falls_short and rank((together := _combined(root)).furthest.reach()) < rank(target):
        ladders, target = {"combined": together}, together.furthest.reach()
    if target is present.verdict:
        return [first]

    plans, to_beat = [first], measures if first.assessment.verdict is target else None
    for kind, ladder in ladders.items():
        for trial, tier in _attempts(ladder, target, is_needed=to_beat is None):
            chosen = trial.reaching(tier, target)
            if to_beat is None or _spares(chosen, to_beat):
                plan = _checked(kind, trial, chosen, present, ladder.furthest)
                if plan and rank(plan.assessment.verdict) <= rank(target):
                    plans.append(plan)
                    break
    return plans


def _mitigation(trial: Trial, now: Verdict) -> list[Option]:
    """A last resort is used only if the verdict, or its margin, needs it."""
    if rank(target := trial.reach()) < rank(now):
        tiers = Tier.WORKS, Tier.LAST_RESORT
        able = [tier for tier in tiers if trial.has_margin(tier, target)]
        able += [tier for tier in tiers if trial.reach(tier) is target]
        return trial.reaching(able[0], target)
    if now is Verdict.MODELLING_REQUIRED:
        return []
    return trial.approaching("upper" if now is Verdict.INCOMPATIBLE else "lower")


def _combined(trial: Trial) -> Ladder:
    """Each trade in turn, from where the one before it ends."""
    steps: list[Step] = []
    for kind in filter(trial.ruled_out.allows, ("paving", "distance", "days", "throughput")):
        if ladder := _LADDERS[kind](trial):
            steps, trial = steps + ladder.steps, ladder.furthest
    return Ladder(steps or [lambda: trial], moderate=0)


def _attempts(ladder: Ladder, target: Verdict, *, is_needed: bool) -> Iterator[tuple[Trial, Tier]]:
    """A moderate trade with as little mitigation as will do comes before a drastic one."""
    tries = [(ladder.moderate, tier) for tier in (Tier.NONE, Tier.WATER, Tier.WORKS)]
    if is_needed:
        tries += [(ladder.steps, Tier.WORKS), (ladder.steps, Tier.LAST_RESORT)]
    else:
        tries += [(ladder.moderate[-1:], Tier.WORKS), (ladder.steps, Tier.NONE)]
    for steps, tier in tries:
        if trial := mildest(steps, tier, target):
            yield trial, tier
    if is_needed and ladder.furthest.reach() is target:
        yield ladder.furthest, Tier.LAST_RESORT


def _spares(chosen: list[Option], first: list[Option]) -> bool:
    """A trade is worth offering if it spares a quarter of the measures, or the heaviest kind."""
    counts = [sum(len(option.changes) for option in each) for each in (chosen, first)]
    tiers = [max(option.tier for option in each) for each in (chosen, first)]
    return 4 * counts[0] <= 3 * counts[1] or tiers[0] < tiers[1]


def _checked(
    kind: str, trial: Trial, chosen: list[Option], present: Assessment, furthest: Trial
) -> Plan | None:
    measures = [change for option in chosen for change in option.changes]
    document = with_measures(trial.document, measures)
    assessment = assess(parse(document), present.edition)
    had = {(each.code, each.subject) for each in present.findings}
    raised = [each for each in assessment.findings if (each.code, each.subject) not in had]
    if any(each.code in UNSOUND for each in raised):
        return None
    rewatered = {change.subject for change in measures if change.kind == "watering"}
    traded = [c for c in trial.changes if not (c.kind == "interval" and c.subject in rewatered)]
    obstacle = None if assessment.verdict is Verdict.NO_ACTION else furthest.obstacle()
    return Plan(kind, traded + measures, document, assessment, raised, obstacle)
