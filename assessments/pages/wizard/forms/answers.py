"""The applicant's answers to the findings."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.pages.shared.document_form import DocumentForm
from assessments.services.findings import Finding
from assessments.services.schema.fields import PROSE_LENGTH
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice
from polveri.web.fields import TextField
from polveri.web.forms import Part


class AnswersForm(DocumentForm):
    """The page draws each field under its finding. An error is corrected, not answered."""

    def __init__(
        self, workspace: Workspace, data: QueryDict | None, notices: Sequence[Notice]
    ) -> None:
        self.notices = notices
        self.keys: dict[str, tuple[str, str | None]] = {}
        super().__init__(workspace, data)

    def build(self) -> list[Part]:
        for notice in self.notices:
            if isinstance(notice.cause, Finding) and notice.level != "error":
                name = _name(notice)
                self.keys[name] = notice.cause.code, notice.cause.subject
                label = _("Your answer: {finding}").format(finding=notice.title.lower())
                widget = forms.Textarea({"rows": 2})
                self.fields[name] = TextField(
                    label=label, required=False, max_length=PROSE_LENGTH, widget=widget
                )
        return []

    def _answers(self) -> dict[tuple[str, str | None], str]:
        return {(a["code"], a.get("subject")): a.get("text", "") for a in self.document["answers"]}

    def stored(self) -> dict[str, Any]:
        answers = self._answers()
        return {name: answers.get(key) for name, key in self.keys.items()}

    def write(self) -> None:
        """Answers to findings that no longer arise are dropped."""
        answers = self._answers() | {
            key: self.cleaned_data[name] for name, key in self.keys.items()
        }
        raised = [(f.code, f.subject) for f in self.workspace.draft.assessment.findings]
        self.document["answers"] = [
            {"code": code, "subject": subject, "text": text}
            for code, subject in raised
            if (text := answers.get((code, subject)))
        ]

    def rows(self) -> list[tuple[Notice, forms.BoundField | None]]:
        return [(n, self[_name(n)] if _name(n) in self.fields else None) for n in self.notices]


def _name(notice: Notice) -> str:
    return f"answer-{notice.cause.code}-{notice.entry.pk if notice.entry else 0}"
