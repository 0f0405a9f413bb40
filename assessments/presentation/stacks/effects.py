"""What another edition changes in the outcome of a dossier’s stacks."""

from collections.abc import Iterator

from assessments.presentation.editions import ShownDifference
from assessments.presentation.stacks import cells, names
from assessments.presentation.writer import Writer
from assessments.services.stacks.site import Ducted, StackResult
from assessments.services.text import gettext_noop as _

# Under a key that is the same in any edition, a label and what is said.
Outcomes = Iterator[tuple[object, str, str]]


def stack_effects(before: Ducted, after: Ducted, writer: Writer) -> list[ShownDifference]:
    old = {key: text for key, _label, text in _of_site(before, writer)}
    return [
        ShownDifference(label, old.get(key, "–"), text)
        for key, label, text in _of_site(after, writer)
        if text != old.get(key)
    ]


def checks_turn(before: Ducted, after: Ducted) -> bool:
    """Whether a check that was passed fails, or the other way round."""

    def passed(ducted: Ducted) -> object:
        stacks = [(each.limits_comply, each.heights.complies) for each in ducted.stacks]
        return ducted.impact_required, stacks

    return passed(before) != passed(after)


def _of_site(ducted: Ducted, writer: Writer) -> Outcomes:
    due = writer.gettext("yes") if ducted.impact_required else writer.gettext("no")
    yield "impact", writer.gettext("Impact assessment due"), due
    for result in ducted.stacks:
        code = result.stack.id
        for key, label, text in (*_of_stack(result, writer), *_of_pollutants(result, writer)):
            yield (code, key), f"[{code}] {label}", text


def _judged(text: str, is_met: bool, writer: Writer) -> str:
    return text if is_met else writer.gettext("{value}, not met", value=text)


def _of_stack(result: StackResult, writer: Writer) -> Outcomes:
    heights, regime = result.heights, result.regime
    equipment = regime.equipment and writer.pick(regime.equipment.name)
    said = {
        _("Category"): result.stack.category,
        cells.LABELS["equipment"]: equipment,
        cells.LABELS["oxygen_pct"]: regime.oxygen and writer.exact(regime.oxygen.value, "%"),
        cells.LABELS["self_check_months"]: writer.exact(result.self_check_months, "month"),
    }
    for label, metres in (
        (_("Minimum height"), heights.minimum_m),
        (_("Optimised height"), heights.optimised_m),
    ):
        text = writer.amount(metres, "m", 4)
        said[label] = None if metres is None else _judged(text, heights.reaches(metres), writer)
    yield from ((label, writer.gettext(label), text or "–") for label, text in said.items())


def _of_pollutants(result: StackResult, writer: Writer) -> Outcomes:
    for place, each in enumerate(result.pollutants):
        pollutant = each.emitted.pollutant
        name, limit = names.pollutant_name(pollutant, writer), writer.gettext("no limit")
        if each.limit:
            limit = cells.amount_text(each.limit.value, each.limit.unit, writer)
        if any(choice.limit.to_check for choice in each.choices):
            limit += f" ({writer.gettext('To be checked').lower()})"
        yield (place, "class"), name, names.class_name(pollutant.class_, writer)
        label = writer.gettext("Limit of {name}", name=name)
        yield (place, "limit"), label, _judged(limit, each.complies, writer)
