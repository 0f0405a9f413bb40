"""From one dossier to another a change at a time, so that the effects add up to the whole."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from assessments.services.assessment import Assessment
from assessments.services.changes.bundles import Bundle, bundles_of
from assessments.services.changes.renames import follow_renames
from assessments.services.changes.trial import moved_distances, with_distances
from assessments.services.changes.versions import Owners, Versions
from assessments.services.consistency import inconsistencies
from assessments.services.figures import Figures, calculate
from assessments.services.findings import Finding
from assessments.services.keys import Key, owner_key, step_of
from assessments.services.problems import InvalidInput
from assessments.services.sources.base import SOURCE_STEPS
from assessments.services.thresholds import Verdict

# Over all the steps of a comparison, about as many sources and distances are computed as this.
_WORK = 24_000


@dataclass(frozen=True)
class Headline:
    """`ratio` is the deciding comparison's, to the lower threshold."""

    pm10_g_h: float
    ratio: float
    verdict: Verdict

    @classmethod
    def of(cls, figures: Figures) -> "Headline":
        fields: dict[str, Any] = vars(figures) | {"findings": []}
        judged = Assessment(**fields)
        return cls(judged.total.pm10_g_h, judged.deciding.lower.value, judged.verdict)


@dataclass(frozen=True)
class Effect:
    """What the changes at some keys do, once all the earlier ones are made."""

    keys: tuple[Key, ...]
    before: Headline
    after: Headline

    @property
    def pm10_g_h(self) -> float:
        return self.after.pm10_g_h - self.before.pm10_g_h

    @property
    def turns_verdict(self) -> bool:
        return self.before.verdict != self.after.verdict


@dataclass(frozen=True)
class Difference:
    """`before` has the ids of `after`, and `renamed` the former id of each item that changed it.

    `harmless` holds the changes that touch no figure. `is_coarse` says that changes which could
    stand alone share a step, because there are so many.
    """

    before: Assessment
    after: Assessment
    steps: list[Effect]
    harmless: list[Key]
    renamed: dict[Key, str]
    is_coarse: bool

    @property
    def whole(self) -> Effect:
        keys = tuple(key for step in self.steps for key in step.keys)
        return Effect(keys, Headline.of(self.before), Headline.of(self.after))

    @property
    def gone_findings(self) -> list[Finding]:
        return _only_in(self.before, self.after)

    @property
    def new_findings(self) -> list[Finding]:
        return _only_in(self.after, self.before)


def compare(before: Assessment, after: Assessment) -> Difference:
    """`after` may also be a trial of `before`."""
    dossier, renamed = follow_renames(before.dossier, after.dossier)
    if renamed:
        now: dict[object, Any] = {(name, was): new for (name, new), was in renamed.items()}
        findings = [
            replace(each, subject=now.get((f"{each.check.about}s", each.subject), each.subject))
            for each in before.findings
        ]
        before = Assessment(**vars(calculate(dossier, before.edition)), findings=findings)
    walk = _Walk(before, after)
    keys = list(dict.fromkeys([*walk.versions.differences(), *moved_distances(after)]))
    bundles, harmless = bundles_of(keys, walk.versions)
    steps = walk.affordable(sorted(bundles, key=lambda bundle: walk.rank(bundle[0])))
    effects = list(walk.through(steps))
    return Difference(before, after, effects, harmless, renamed, len(steps) < len(bundles))


def _only_in(these: Assessment, those: Assessment) -> list[Finding]:
    known = {(finding.code, finding.subject) for finding in those.findings}
    return [each for each in these.findings if (each.code, each.subject) not in known]


class _Walk:
    def __init__(self, before: Assessment, after: Assessment) -> None:
        self.versions, self._before, self._after = Versions(before, after), before, after
        self._allowance = max(1, _WORK // max(map(_size, (before, after))))

    def rank(self, key: Key) -> float:
        """The wizard's order, but an area goes only after its sources."""
        old, new = self.versions.at(owner := owner_key(key))
        if key[0] == "areas" and new is None:
            return SOURCE_STEPS[-1] + 0.5
        return step_of(owner, new or old, (self._after if new else self._before).edition)

    def affordable(self, bundles: list[Bundle]) -> list[Bundle]:
        """As they are, or by item, then with all flows as one, by wizard step, or all as one."""
        groupings: list[Callable[[Key], Hashable]] = [
            lambda key: key,
            owner_key,
            lambda key: key[0] if key[0] == "flows" else owner_key(key),
            lambda key: (key[0], self.rank(key)),
            lambda key: None,
        ]
        for grouping in groupings:
            groups: dict[Hashable, Bundle] = defaultdict(list)
            for bundle in bundles:
                groups[grouping(bundle[0])] += bundle
            if len(groups) <= self._allowance:
                break
        return list(groups.values())

    def through(self, steps: list[Bundle]) -> Iterator[Effect]:
        """A step that leaves nothing computable waits its turn again. The last takes the rest."""
        owners, outcome = self.versions.old, Headline.of(self._before)
        waiting, made, refusals = deque(steps), list[Key](), 0
        for _attempt in range(2 * self._allowance):
            if len(waiting) <= max(1, refusals):
                break
            keys = waiting.popleft()
            moved_on = self.versions.moved_on(owners, keys)
            if reached := self._outcome(moved_on, made + keys):
                yield Effect(tuple(keys), outcome, reached)
                owners, outcome, made, refusals = moved_on, reached, made + keys, 0
            else:
                waiting.append(keys)
                refusals += 1
        if waiting:
            yield Effect(tuple(chain(*waiting)), outcome, Headline.of(self._after))

    def _outcome(self, owners: Owners, made: list[Key]) -> Headline | None:
        dossier = self.versions.dossier(owners)
        edition = (self._after if ("edition",) in made else self._before).edition
        is_moved = any(key[0] == "supplements" for key in made)
        edition = edition.replacing(*(self._after if is_moved else self._before).supplements)
        # A flow or a distance may name what is still to come, or gone: it then counts for nothing.
        if any(p.path[0] not in ("flows", "receptors") for p in inconsistencies(dossier, edition)):
            return None
        try:
            figures = calculate(dossier, edition)
        except InvalidInput:
            return None
        if moved := {k: m for k, m in moved_distances(self._after).items() if k in made}:
            figures = with_distances(figures, moved)
        return None if figures.unplaced else Headline.of(figures)


def _size(figures: Figures) -> int:
    """The cost of one calculation, with that of a source as its unit."""
    dossier = figures.dossier
    terms = sum(len(comparison.terms) for comparison in figures.comparisons)
    vertices = sum(len(ring) for a in dossier.areas if a.geometry for ring in a.geometry.rings)
    return 20 + len(dossier.sources) + len(dossier.areas) + terms + vertices // 10
