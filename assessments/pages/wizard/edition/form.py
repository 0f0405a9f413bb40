"""The move itself, with a replacement for whatever the other edition no longer has."""

from typing import Any

from crispy_forms.layout import HTML, Fieldset
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from assessments.drafts.entry import Entry
from assessments.drafts.paths import set_value, value_at
from assessments.pages.shared.document_form import DocumentForm
from assessments.pages.wizard.edition.stacks import Question, questions_of
from assessments.presentation.activities import Activities
from assessments.presentation.form_fields import NumberField, declared_field
from assessments.services.moving import misfit_of, move_stacks
from assessments.services.problems import Problem
from assessments.services.schema.fields import declared
from assessments.services.sources.base import RATE_UNITS, Source
from assessments.workspace.dossier import Workspace
from factors.edition import Edition
from polveri.web.fields import choice_field
from polveri.web.forms import Part, row

_REASONS = {
    "absent": gettext_lazy("The other edition does not have the factor “{name}”."),
    "retired": gettext_lazy("The factor “{name}” is retired in the other edition."),
    "no_controlled": gettext_lazy("The other edition has no factor with abatement for “{name}”."),
    "other_unit": gettext_lazy("The other edition gives the factor “{name}” in another unit."),
}
_CONTROLLED = "+controlled"


class MoveForm(DocumentForm):
    """Fields are named after a source's row, so that a page opened earlier cannot mix them up."""

    def __init__(self, workspace: Workspace, data: QueryDict | None, target: Edition) -> None:
        self.target = target
        self.misfits = {
            index: misfit
            for index, source in enumerate(workspace.document["sources"])
            if (misfit := misfit_of(source, workspace.edition, target))
        }
        self.questions = list(questions_of(workspace, target))
        self.had_gaps = {gap.path[:2] for gap in workspace.draft.problems}
        self.headings: list[tuple[str, str]] = []
        super().__init__(workspace, data)

    def build(self) -> list[Part]:
        return [*map(self._replacement, self.misfits), *map(self._question, self.questions)]

    def _headed(self, item: Entry, reason: str, *parts: Part) -> Part:
        """A layout's texts are templates, so users' words reach them as variables."""
        heading = f"form.headings.{len(self.headings)}"
        self.headings.append((f"[{item['id']}] {item['name']}", reason))
        return Fieldset(f"{{{{ {heading}.0 }}}}", HTML(f"<p>{{{{ {heading}.1 }}}}</p>"), *parts)

    def _question(self, question: Question) -> Part:
        self.fields[question.name] = question.field
        return self._headed(question.stack, question.reason, question.name)

    def _replacement(self, index: int) -> Part:
        source, writer = self.document["sources"][index], self.writer
        old = self.workspace.activities.of(source).name
        reason = str(_REASONS[self.misfits[index]]).format(name=old)

        def add(field: Any, *path: str) -> str:
            return self.add(field, "sources", index, *path, name=f"{source.pk}-{'-'.join(path)}")

        def own(name: str) -> str:
            return add(declared_field(declared(Source)[name], writer, self.target), name)

        factor = choice_field(_("Replacement"), self._factors(), blank=_("Choose…"))
        value = NumberField(writer, label=_("Quantity"), required=False)
        value.help_text = _("Change it only if the replacement counts something else.")
        units = [(unit, writer.unit(unit)) for unit in RATE_UNITS]
        return self._headed(
            source,
            reason,
            add(factor, "factor"),
            row(
                add(value, "rate", "value"),
                add(choice_field(_("Unit"), units, initial="Mg/h"), "rate", "unit"),
                own("density_Mg_m3"),
            ),
            own("justification"),
        )

    def _factors(self) -> list[tuple[str, str]]:
        choices = []
        for key, each in Activities(self.target, self.writer).items():
            if each.factor and not each.borrows:
                choices.append((key, f"{each.name} · {each.factor_text}"))
                if (value := each.factor.pm10_controlled) is not None:
                    factor = self.writer.exact(value, f"kg/{each.factor.per}", each.counted)
                    text = f"{each.name} · {_('PM10 with abatement')} {factor}"
                    choices.append((key + _CONTROLLED, text))
        return choices

    def stored(self) -> dict[str, Any]:
        """No replacement is ever chosen for the user."""
        values = super().stored()
        return {name: value for name, value in values.items() if not name.endswith("-factor")}

    def write(self) -> None:
        sources = self.document["sources"]
        for name, (_list, index, *path) in self.paths.items():
            set_value(sources[index], tuple(path), self.cleaned_data[name])
        for source in (sources[index] for index in self.misfits):
            chosen = source["factor"]
            source["factor"] = chosen.removesuffix(_CONTROLLED)
            set_value(source, ("controlled",), chosen.endswith(_CONTROLLED) or None)
            if value_at(source, ("rate", "value")) is None:
                del source["rate"]
        for question in self.questions:
            question.settle(self.cleaned_data[question.name], self.target)
        move_stacks(self.document, self.workspace.edition, self.target)
        self.document["edition"], self.workspace.edition = self.target.id, self.target

    def must_fill(self, gap: Problem) -> bool:
        """The move may leave no source with a gap that it did not have."""
        return gap.path[0] == "sources" and gap.path[:2] not in self.had_gaps
