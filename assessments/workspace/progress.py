"""How far each of the twelve steps is. Nothing of this is stored: it follows from the dossier."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from django.utils.translation import gettext_lazy as _

from assessments.presentation.steps import TITLES
from assessments.services.sources.base import SOURCE_STEPS
from assessments.services.stacks import STEP as STACKS_STEP
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice

State = Literal["todo", "done", "errors", "skipped", "optional"]
_STATE_NAMES = {
    "todo": _("to do"),
    "done": _("done"),
    "errors": _("has errors"),
    "skipped": _("not applicable"),
    "optional": _("optional"),
}
_PROCESSING_STEP = 5


@dataclass
class StepProgress:
    number: int
    title: str
    url: str
    state: State
    errors: int
    warnings: int

    @property
    def state_name(self) -> str:
        return str(_STATE_NAMES[self.state])


def progress_of(workspace: Workspace, notices: list[Notice]) -> list[StepProgress]:
    errors = Counter(notice.step for notice in notices if notice.level == "error")
    warnings = Counter(notice.step for notice in notices if notice.is_open_warning)
    steps = []
    for number, state in _states_but_for_errors(workspace).items():
        shown: State = "errors" if errors[number] and state != "todo" else state
        title, url = workspace.writer.gettext(TITLES[number]), workspace.url("step", number)
        count = 0 if state == "todo" else warnings[number]
        steps.append(StepProgress(number, title, url, shown, errors[number], count))
    return steps


def stacks_progress(workspace: Workspace, notices: list[Notice]) -> StepProgress:
    warnings = sum(each.step == STACKS_STEP and each.is_open_warning for each in notices)
    state: State = "done" if workspace.document["stacks"] else "optional"
    return StepProgress(STACKS_STEP, str(_("Stacks")), workspace.url("stacks"), state, 0, warnings)


def _states_but_for_errors(workspace: Workspace) -> dict[int, State]:
    document = workspace.document
    used = {workspace.step_of(source) for source in document["sources"]}
    answered = {answer["code"] for answer in document["answers"]}

    def state(done: object, skipped: object = False) -> State:
        return "done" if done else "skipped" if skipped else "todo"

    states = {
        1: state(document.get("title") or document.get("applicant")),
        2: state(document.get("schedule")),
        3: state(used),
        # Flows are wanted wherever material is processed.
        4: state(document["flows"], used and _PROCESSING_STEP not in used),
        **{step: state(step in used, step in document["skipped_steps"]) for step in SOURCE_STEPS},
        11: state(document["receptors"] or "no_receptor" in answered),
        12: state(len(document["areas"]) > 1, len(document["areas"]) == 1),
    }
    if document["stacks"] and not used:
        states |= {
            number: "skipped" for number in states if number > 2 and states[number] == "todo"
        }
    return states
