"""The checks that stand under a stack’s form."""

from assessments.documents.entry import Entry
from assessments.reports.stack_parts import Illustrated, stack_parts
from assessments.wizard.workspace import Workspace


def checks_of(workspace: Workspace, entry: Entry) -> list[Illustrated]:
    results = workspace.draft.assessment.ducted.stacks
    result = next(each for each in results if each.stack.id == entry["id"])
    return stack_parts(result, workspace.edition.stack_rules, workspace.writer)
