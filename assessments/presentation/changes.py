"""The comparison of two versions, as `review/parts/changes.html` shows it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from assessments.presentation.findings import LEVEL_NAMES, finding_seen, finding_title
from assessments.presentation.inputs import Input, Inputs
from assessments.presentation.labels import Labels
from assessments.presentation.slips import finding_slips
from assessments.presentation.stacks.change import change_part
from assessments.presentation.stacks.parts import Part
from assessments.presentation.verdicts import shown_verdict
from assessments.presentation.writer import Writer
from assessments.services.changes import Difference, Effect, Headline
from assessments.services.findings import Finding
from assessments.services.keys import LISTS, Key, owner_key
from assessments.services.working import settled

_SAID_BY_THE_NAME = (("id",), ("name",))
_HASH_SHOWN = 12

_ITEMS_IN_VIEW = 4


class ChangeLine(NamedTuple):
    """A value is empty where that version has none. Both are, if words cannot tell them apart."""

    label: str
    old: str
    new: str


class Item(NamedTuple):
    """`state` is `added`, `removed` or `changed`."""

    key: Key
    name: str
    state: str
    lines: list[ChangeLine]


class ChangeLines:
    def __init__(self, comparison: Difference, writer: Writer) -> None:
        self.old, self.new = Inputs(comparison.before, writer), Inputs(comparison.after, writer)
        self._renamed = comparison.renamed

    def renames(self) -> list[Item]:
        labels, items = self.new.labels, []
        for key, former in self._renamed.items():
            line = ChangeLine(labels.field((*key, *LISTS[str(key[0])])), former, str(key[1]))
            items.append(Item(key, labels.owner(key), "changed", [line]))
        return items

    def items(self, owners: dict[Key, list[Key]]) -> list[Item]:
        return [self._item(owner, keys) for owner, keys in owners.items()]

    def _item(self, owner: Key, keys: list[Key]) -> Item:
        old, new = self.old.of(owner), self.new.of(owner)
        if owner not in self.new.labels.owners:
            return Item(owner, self.old.labels.owner(owner), "removed", _whole(old, []))
        name = self.new.labels.owner(owner)
        if owner not in self.old.labels.owners:
            return Item(owner, name, "added", _whole([], new))
        lines: list[ChangeLine] = []
        for key in keys:
            # The line of the activity covers the kind and the factor.
            shown = (*owner, "kind") if key == (*owner, "factor") else key
            was, now = _under(shown, old), _under(shown, new)
            if key == ("wind", "classes"):
                lines.append(ChangeLine(self.new.labels.field(key), _classes(was), _classes(now)))
            elif differing := _lines(was, now):
                lines += differing
            elif (was and now) or len(keys) == 1:
                lines.append(ChangeLine(self.new.labels.field(key), "", ""))
            if key[-1] == "geometry":
                lines += self._distances[owner]
        return Item(owner, name, "changed", list(dict.fromkeys(lines)))

    @cached_property
    def _distances(self) -> dict[Key, list[ChangeLine]]:
        """A shape is not written out, so its change is told by the distances that it moves."""
        found: dict[Key, list[ChangeLine]] = defaultdict(list)
        for receptor in (key for key in self.new.labels.owners if key[0] == "receptors"):
            old = {each.key: each for each in self.old.of(receptor)}
            for new in _under((*receptor, "distances_m"), self.new.of(receptor)):
                if new.key in old and old[new.key].value != new.value:
                    values = old[new.key].value, new.value
                    found[receptor].append(ChangeLine(new.label, *values))
                    found["areas", new.key[-1]].append(ChangeLine(new.owner, *values))
        return found


def _under(key: Key, inputs: list[Input]) -> list[Input]:
    return [each for each in inputs if each.key[: len(key)] == key]


def _classes(inputs: list[Input]) -> str:
    pairs = zip(inputs[::2], inputs[1::2], strict=True)
    return "; ".join(f"{speed.value} ({share.value})" for speed, share in pairs)


def _whole(old: list[Input], new: list[Input]) -> list[ChangeLine]:
    """All that there is to say of an item that only one version has."""
    old, new = ([i for i in each if i.key[2:] not in _SAID_BY_THE_NAME] for each in (old, new))
    return _lines(old, new)


def _lines(old: list[Input], new: list[Input]) -> list[ChangeLine]:
    was, now = dict(_values(old)), dict(_values(new))
    lines = (ChangeLine(label, was.get(label, ""), now.get(label, "")) for label in was | now)
    return [line for line in lines if line.old != line.new]


def _values(inputs: list[Input]) -> Iterator[tuple[str, str]]:
    for each in inputs:
        if each.key[-1] == "sha256":
            yield each.label, f"{each.value[:_HASH_SHOWN]}…"
        elif each.key[2::2] != ("mitigations", "measure"):  # Its other lines name the measure.
            yield each.label, each.value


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


def _outcome(outcome: Headline, writer: Writer) -> ShownOutcome:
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
