"""What a move asks of a stack whose category or substance the other edition no longer has."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from assessments.drafts.entry import Entry
from assessments.presentation.stacks import names
from assessments.presentation.writer import Writer
from assessments.services.moving import loses_category, loses_substance
from assessments.workspace.dossier import Workspace
from factors.edition import Edition
from polveri.web.fields import choice_field

_NO_REPLACEMENT = "-"


class Question(NamedTuple):
    """About the stack's category, or about one of its pollutants."""

    name: str
    reason: str
    field: forms.Field
    stack: Entry
    pollutant: dict[str, Any] | None = None

    def settle(self, chosen: str, target: Edition) -> None:
        if self.pollutant is None:
            self.stack["category"] = None if chosen == _NO_REPLACEMENT else chosen
            self.stack.pop("equipment", None)
        elif chosen != _NO_REPLACEMENT:
            substance = target.stack_rules.substances[chosen]
            self.pollutant.update(
                {"substance": substance.short_name, "class": substance.class_code}
            )
            if not substance.class_code.startswith("D/"):
                self.pollutant.pop("particulate", None)


def questions_of(workspace: Workspace, target: Edition) -> Iterator[Question]:
    own, writer = workspace.edition, workspace.writer
    for stack in workspace.document["stacks"]:
        if loses_category(stack, target):
            old = names.category_name(stack["category"], own.stack_rules, writer)
            reason = _("The other edition no longer has the category “{name}”.").format(name=old)
            field = _category_field(target, writer)
            yield Question(f"stack-{stack.pk}-category", reason, field, stack)
        for index, each in enumerate(stack.get("pollutants") or ()):
            if loses_substance(each, own, target):
                reason = _("The other edition no longer lists the substance “{name}”.")
                reason = reason.format(name=each["substance"])
                field = _substance_field(each["class"], target, writer)
                yield Question(f"stack-{stack.pk}-substance-{index}", reason, field, stack, each)


def _category_field(target: Edition, writer: Writer) -> forms.Field:
    choices = [(_NO_REPLACEMENT, _("None: the general limits hold"))]
    choices += names.category_choices(target.stack_rules, writer)
    return choice_field(_("Replacement category"), choices, blank=_("Choose…"))


def _substance_field(code: str, target: Edition, writer: Writer) -> forms.Field:
    kept = _("None: keep its name and its class ({kind})")
    choices = [(_NO_REPLACEMENT, kept.format(kind=names.class_name(code, writer)))]
    choices += [
        (key, f"{each.short_name} · {names.class_name(each.class_code, writer)}")
        for key, each in target.stack_rules.usable_substances.items()
    ]
    return choice_field(_("Replacement substance"), choices, blank=_("Choose…"))
