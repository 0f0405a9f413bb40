"""The comparison of two versions, as `review/parts/changes.html` shows it."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from assessments.presentation.change_lines import ChangeLines, Item
from assessments.presentation.findings import LEVEL_NAMES, finding_seen, finding_title
from assessments.presentation.labels import Labels
from assessments.presentation.slips import finding_slips
from assessments.presentation.stacks.change import change_part
from assessments.presentation.stacks.parts import Part
from assessments.presentation.verdicts import shown_verdict
from assessments.presentation.writer import Writer
from assessments.services.changes import Difference, Effect, Outcome
from assessments.services.findings import Finding
from assessments.services.keys import Key, owner_key
from assessments.services.working import settled

_ITEMS_IN_VIEW = 4


class ShownOutcome(NamedTuple):
    """`verdict` is as `wizard/parts/verdict.html` takes it."""

    total: str
    ratio: str
    verdict: dict[str, str]


@dataclass(frozen=True)
class ShownStep:
    """`direction` is `up`, `down` or empty. `more` holds the items of a long step, to fold away."""

    items: list[Item]
    more: list[Item]
    effect: str
    direction: str
    before: ShownOutcome
    after: ShownOutcome
    turns_verdict: bool


class ShownFinding(NamedTuple):
    level: str
    level_name: str
    title: str
    subject: str
    seen: str


@dataclass(frozen=True)
class ShownChanges:
    whole: ShownStep
    steps: list[ShownStep]
    harmless: list[Item]
    gone_findings: list[ShownFinding]
    new_findings: list[ShownFinding]
    is_coarse: bool
    stacks: list[Item]
    substantial: Part | None
    has_dust: bool


def shown_changes(comparison: Difference, writer: Writer) -> ShownChanges:
    lines = ChangeLines(comparison, writer)
    # What touches no figure of diffuse dust may well touch those of a stack.
    apart = lines.renames() + lines.items(_by_owner(tuple(comparison.harmless)))
    title = writer.gettext("Is the change substantial?")
    return ShownChanges(
        _step(comparison.whole, [], writer),
        [_step(step, lines.items(_by_owner(step.keys)), writer) for step in comparison.steps],
        [each for each in apart if each.key[0] != "stacks"],
        [_finding(each, lines.old.labels, writer) for each in comparison.gone_findings],
        [_finding(each, lines.new.labels, writer) for each in comparison.new_findings],
        comparison.is_coarse,
        stacks := [each for each in apart if each.key[0] == "stacks"],
        change_part(comparison.before, comparison.after, title, writer) if stacks else None,
        bool(comparison.before.emissions or comparison.after.emissions),
    )


def _by_owner(keys: tuple[Key, ...]) -> dict[Key, list[Key]]:
    owners: dict[Key, list[Key]] = defaultdict(list)
    for key in keys:
        owners[owner_key(key)].append(key)
    return owners


def _step(step: Effect, items: list[Item], writer: Writer) -> ShownStep:
    effect = settled(step.pm10_g_h)
    sign, direction = ("+", "up") if effect > 0 else ("−", "down") if effect else ("", "")
    cut = _ITEMS_IN_VIEW if len(items) > _ITEMS_IN_VIEW + 1 else len(items)
    return ShownStep(
        items[:cut],
        items[cut:],
        sign + writer.number(abs(effect)),
        direction,
        _outcome(step.before, writer),
        _outcome(step.after, writer),
        step.turns_verdict,
    )


def _outcome(outcome: Outcome, writer: Writer) -> ShownOutcome:
    return ShownOutcome(
        writer.number(outcome.pm10_g_h, "g/h"),
        writer.number(outcome.ratio),
        shown_verdict(outcome.verdict, writer),
    )


def _finding(finding: Finding, labels: Labels, writer: Writer) -> ShownFinding:
    return ShownFinding(
        finding.level,
        writer.gettext(LEVEL_NAMES[finding.level]),
        finding_title(finding, writer),
        labels.subject(finding.code, finding.subject),
        finding_seen(finding, writer) + finding_slips(finding, writer),
    )
