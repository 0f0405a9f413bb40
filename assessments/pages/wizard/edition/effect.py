"""A draft under its own edition and under another, side by side."""

from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from assessments.presentation.editions import ShownDifference, shown_causes
from assessments.presentation.stacks.effects import stack_effects
from assessments.presentation.verdicts import verdict_name
from assessments.presentation.writer import Writer
from assessments.services.impact import Cause, causes_of
from assessments.services.working import settled
from assessments.workspace.dossier import Workspace


def effect_of(before: Workspace, after: Workspace) -> dict[str, Any]:
    writer = Writer(before.writer.language, after.edition)
    return outcomes_of(before, after) | {
        "sources": _sources(before, after, writer),
        "causes": shown_causes(_causes(before, after), after.edition, writer),
        "stacks": stack_effects(
            before.draft.assessment.ducted, after.draft.assessment.ducted, writer
        ),
        "pending": len(after.draft.pending),
    }


def outcomes_of(before: Workspace, after: Workspace) -> dict[str, Any]:
    writer = Writer(before.writer.language, after.edition)
    old, new = _summary(before, before.writer), _summary(after, writer)
    return {
        "summary": [ShownDifference(label, old[label], new[label]) for label in old],
        "verdict_changes": old[_("Verdict")] != new[_("Verdict")],
    }


def _summary(workspace: Workspace, writer: Writer) -> dict[str, str]:
    assessment, has_verdict = workspace.draft.assessment, workspace.draft.has_verdict
    deciding = assessment.deciding if has_verdict else None
    return {
        _("Verdict"): verdict_name(assessment.verdict, writer) if has_verdict else "–",
        _("PM10 of the whole site"): writer.amount(assessment.total.pm10_g_h, "g/h"),
        _("Ratio to the lower threshold"): writer.number(deciding.lower.value) if deciding else "–",
        _("Ratio to the upper threshold"): writer.number(deciding.upper.value) if deciding else "–",
    }


def _sources(before: Workspace, after: Workspace, writer: Writer) -> list[ShownDifference]:
    """Those that move most come first."""
    moved = []
    for code, new in after.emissions.items():
        old = before.emissions[code].pm10_g_h if code in before.emissions else None
        if effect := abs(settled(new.pm10_g_h - (old or 0))):
            amounts = before.writer.amount(old, "g/h", 4), writer.amount(new.pm10_g_h, "g/h", 4)
            moved.append((effect, ShownDifference(f"[{code}] {new.source.name}", *amounts)))
    return [row for _effect, row in sorted(moved, reverse=True)]


def _causes(before: Workspace, after: Workspace) -> list[Cause]:
    """A replacement may complete a source, so only what both sides compute is compared."""
    old, new = before.draft.assessment, after.draft.assessment
    if not before.draft.has_verdict or len(old.comparisons) != len(new.comparisons):
        return []
    shared = [each for each in new.emissions if each.source.id in before.emissions]
    return causes_of(old, replace(new, emissions=shared))
