"""The fields in which the applicant answers the Regione’s remarks, on whatever page they stand."""

from functools import partial

from django import forms
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from assessments.pages.shared.document_form import DocumentForm
from assessments.presentation.form_fields import prose
from assessments.workspace.remarks import Asked, open_remarks
from polveri.web.forms import Part


class RemarksForm(DocumentForm):
    """A form that holds nothing but answers."""

    def build(self) -> list[Part]:
        return []


class Answers:
    """Adds to a form the answer to each remark of its page, so one Save keeps value and answer."""

    def __init__(self, form: DocumentForm, page: str) -> None:
        self.form = form
        everything = page == form.workspace.url("filing")
        self.asked = [
            each for each in open_remarks(form.workspace) if everything or each.page == page
        ]
        self.loose: list[tuple[Asked, forms.BoundField]] = []
        for each in self.asked:
            label = _("Your answer to remark {number}").format(number=each.remark.number)
            form.fields[each.name] = prose(
                label, 2, required=False, initial=each.remark.answer, show_hidden_initial=True
            )
            # A source's own `field_at` serves only once it has been written.
            is_field = not everything and len(each.path) > len(form.root_path())
            if is_field and (name := DocumentForm.field_at(form, each.path)):
                vars(form.fields[name]).setdefault("followers", []).append(
                    partial(self._html, each)
                )
            else:
                self.loose.append((each, form[each.name]))

    def _html(self, each: Asked) -> str:
        context = {"each": each, "field": self.form[each.name], "at_field": True}
        return render_to_string("wizard/parts/remark.html", context)

    def save(self) -> None:
        """Only what was typed on this page: an answer left alone may have changed in another."""
        for each in self.asked:
            if each.name in self.form.data and each.name in self.form.changed_data:
                each.remark.answer = self.form.cleaned_data[each.name]
                each.remark.save(update_fields=["answer"])
