"""What needs the applicant's attention: gaps and findings, each with its step and its field."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from assessments.drafts.entry import Entry
from assessments.presentation.findings import LEVEL_NAMES, finding_message, finding_title
from assessments.presentation.problems import problem_message
from assessments.services.findings import Finding
from assessments.services.problems import Problem
from assessments.services.schema.declarations import place_of, single_fields
from assessments.services.schema.dossier import Dossier
from assessments.services.schema.fields import Model, params
from assessments.services.schema.mitigation import DeclaredMeasure, Watering
from assessments.services.sources import KINDS
from assessments.workspace.dossier import Workspace
from assessments.workspace.links import entry_url, input_url

_LISTS = {"source": "sources", "area": "areas", "receptor": "receptors", "stack": "stacks"}


@dataclass
class Notice:
    """A gap or a finding. Its words and its link are made only if it is shown."""

    workspace: Workspace
    cause: Problem | Finding
    step: int
    about: str = ""  # The list that `entry` is in.
    entry: Entry | None = None
    is_answered: bool = False

    @property
    def level(self) -> str:
        return self.cause.level if isinstance(self.cause, Finding) else "error"

    @property
    def is_open_warning(self) -> bool:
        return self.level == "warning" and not self.is_answered

    @property
    def level_name(self) -> str:
        return self.workspace.writer.gettext(LEVEL_NAMES[self.level])

    @property
    def subject(self) -> str:
        return f"[{self.entry['id']}] {self.entry['name']}" if self.entry else ""

    @property
    def title(self) -> str:
        if isinstance(self.cause, Finding):
            return finding_title(self.cause, self.workspace.writer)
        label = self._labels().get(str(self.cause.path[-1]))
        return _("To complete: {field}").format(field=label) if label else _("To complete")

    @property
    def message(self) -> str:
        if isinstance(self.cause, Finding):
            return finding_message(self.cause, self.workspace.writer)
        names = self._labels() | self.workspace.area_names()
        return problem_message(self.cause, self.workspace.writer, names)

    @property
    def url(self) -> str:
        if isinstance(self.cause, Finding):
            return input_url(self.workspace, self.cause.key)
        field = "-".join(map(str, self.cause.path[2:] if self.entry else self.cause.path))
        anchor = "#id_" + {"rate": "rate-value"}.get(field, field)
        if self.entry:
            return entry_url(self.workspace, self.about, self.entry) + anchor
        return self.workspace.url("step", self.step) + anchor

    def _labels(self) -> dict[str, str]:
        assert isinstance(self.cause, Problem)
        part = self.cause.path[0]
        models: list[type[Model]] = [Dossier]
        models += {model for model, path in single_fields() if path[0] == part}
        if self.about == "sources" and self.entry:
            models = [Watering, DeclaredMeasure, KINDS[self.entry["kind"]]]
        gettext = self.workspace.writer.gettext
        labels = {name: gettext(p.label) for model in models for name, p in params(model).items()}
        return labels | dict.fromkeys(("value", "unit"), _("Quantity"))


def _step_of(gap: Problem) -> int:
    place = place_of(gap.path)
    assert place and isinstance(place.page, int), "only what a step asks for can be missing"
    return place.page


def notices_of(workspace: Workspace) -> list[Notice]:
    """Gaps first, then the findings from the gravest."""
    document, draft = workspace.document, workspace.draft
    by_id: dict[str, dict[str | None, Any]] = {
        name: {entry["id"]: entry for entry in document[name]} for name in _LISTS.values()
    }
    notices = []
    for problem in draft.problems:
        match problem.path:
            case (str(name), int(index), *_rest) if name in by_id:
                entry = document[name][index]
                step = workspace.step_of(entry) if name == "sources" else _step_of(problem)
                notices.append(Notice(workspace, problem, step, name, entry))
            case _:
                notices.append(Notice(workspace, problem, _step_of(problem)))
    written = (each for each in document["answers"] if each.get("text", "").strip())
    answered = {(each["code"], each.get("subject")) for each in written}
    for finding in draft.assessment.findings:
        name = _LISTS.get(finding.check.about, "")
        entry = by_id[name].get(finding.subject) if name else None
        step = finding.check.step or workspace.step_of(by_id["sources"][finding.subject])
        is_answered = (finding.code, finding.subject) in answered
        notices.append(Notice(workspace, finding, step, name, entry, is_answered))
    return notices
