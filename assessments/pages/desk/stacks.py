"""A case’s stacks, as the office reads them."""

from typing import Any

from assessments.pages.desk.access import Desk
from assessments.pages.desk.keys import key_text
from assessments.presentation.stacks import summary
from assessments.presentation.stacks.checklist import checklist_part
from assessments.presentation.stacks.duties import impact_part
from assessments.presentation.stacks.names import stack_label
from assessments.reports.stack_parts import Illustrated, stack_parts
from assessments.review.stack_change import against_the_permit
from assessments.services.keys import Key


def stacks_of(desk: Desk) -> dict[str, Any]:
    """Empty if neither this version nor the approved one has a stack."""
    assessment, writer = desk.assessment, desk.writer
    ducted, change = assessment.ducted, against_the_permit(desk.version.case, assessment, writer)
    if not ducted.stacks:
        return {"change": change} if change else {}
    rows = [
        {
            "label": stack_label(each.stack),
            "standing": summary.standing(each, writer),
            "url": desk.url("case_part", key=key_text(("stacks", each.stack.id))),
        }
        for each in ducted.stacks
    ]
    parts = [make(ducted, writer) for make in (summary.pollutants_part, impact_part)]
    return {"change": change, "rows": rows, "parts": [*parts, checklist_part(assessment, writer)]}


def checks_at(desk: Desk, keys: list[Key]) -> list[Illustrated]:
    """Those of the one stack that is asked for."""
    for result in desk.assessment.ducted.stacks:
        if keys == [("stacks", result.stack.id)]:
            return stack_parts(result, desk.assessment.edition.stack_rules, desk.writer)
    return []
