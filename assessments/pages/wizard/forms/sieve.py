"""The sieve analysis in a source's form, and the silt that it sets."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from pydantic import ValidationError

from assessments.pages.shared.document_form import DocumentForm
from assessments.pages.wizard.forms.sieve_text import read_analysis
from assessments.presentation.problems import problem_message
from assessments.presentation.sieve import Grading, grading_of
from assessments.presentation.writer import Writer
from assessments.services.parsing import problems_in
from assessments.services.schema.origin import Origin
from assessments.services.schema.sieve import SieveAnalysis
from polveri.numbers import editable_number
from polveri.web.forms import name_of

SIEVE, SILT = "sieve_analysis", "silt_pct"
_ORIGIN = [name_of(("origins", SILT, name)) for name in Origin.model_fields]
_LONGEST = 10_000


class SieveField(forms.Field):
    """Text on the page, and the file's own object once cleaned."""

    def __init__(self, writer: Writer) -> None:
        example = _("4.75  310.2\n0.425  505.4\n0.075  98\npan  55.2")
        super().__init__(
            label=_("Sieves and retained masses"),
            help_text=_(
                "One sieve a line: its opening in mm (or with µm, or mesh), then the dry mass on "
                "it in g. End with “pan” and all that passed the finest sieve. A table can be "
                "pasted from a spreadsheet, with its titles."
            ),
            required=False,
            widget=forms.Textarea({"rows": 6, "placeholder": example, "spellcheck": "false"}),
        )
        self.writer = writer

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        language = self.writer.language
        rows = [
            (editable_number(sieve["opening_mm"], language), sieve["retained_g"])
            for sieve in value["sieves"]
        ]
        rows.append((_("Pan").lower(), value["pan_g"]))
        return "\n".join(f"{label}\t{editable_number(mass, language)}" for label, mass in rows)

    def to_python(self, value: Any) -> dict[str, Any] | None:
        if not (text := str(value or "")).strip():
            return None
        if len(text) > _LONGEST:
            raise forms.ValidationError(_("This is too long for a sieve analysis."), "invalid")
        analysis = read_analysis(text, self.writer)
        try:
            SieveAnalysis.model_validate(analysis)
        except ValidationError as error:
            problem = problems_in(error, SieveAnalysis)[0]
            raise forms.ValidationError(problem_message(problem, self.writer), "invalid") from None
        return analysis


def analysis_in(form: DocumentForm) -> SieveAnalysis | None:
    """The one that the form shows: as it was sent, or else as it is stored."""
    if form.is_bound:
        found = None if SIEVE in form.errors else form.cleaned_data.get(SIEVE)
    else:
        found = form.initial.get(SIEVE)
    return SieveAnalysis.model_validate(found) if found else None


def follow_analysis(form: DocumentForm) -> None:
    """The analysis sets the silt, unless a figure was typed: the services then compare the two."""
    cleaned, is_empty = form.cleaned_data, not str(form[SILT].value() or "").strip()
    if SIEVE in form.errors and is_empty:
        form.errors.pop(SILT, None)  # Correcting the analysis will fill it in.
    if not (analysis := analysis_in(form)):
        return
    is_outdated = SILT not in form.changed_data and not analysis.agrees_with(cleaned.get(SILT) or 0)
    if is_empty or is_outdated:
        form.errors.pop(SILT, None)
        cleaned[SILT] = analysis.stated_silt_pct
    is_new, kind = SIEVE not in form.initial, _ORIGIN[0]
    if is_new and cleaned.get(kind) != "measured" and not set(_ORIGIN) & set(form.changed_data):
        cleaned.update(dict.fromkeys(_ORIGIN))  # It told where the earlier figure came from.


def shown_analysis(form: DocumentForm) -> tuple[Grading, str] | None:
    """Its table and working, and the silt as the form's field would hold it."""
    if not (analysis := analysis_in(form)):
        return None
    stored, silt = form.initial.get(SILT), analysis.stated_silt_pct
    if stored and analysis.agrees_with(stored):
        silt = stored
    grading = grading_of(analysis, form.writer, form.workspace.edition)
    return grading, editable_number(silt, form.writer.language)
