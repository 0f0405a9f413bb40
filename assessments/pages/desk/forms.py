"""The office's acts."""

import re
from datetime import date
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from assessments.pages.shared.act_form import ActForm
from assessments.presentation.form_fields import prose
from assessments.review import examining
from assessments.review.acting import Move
from assessments.review.conditions import drafted_conditions
from assessments.review.deadlines import years_after
from assessments.review.history import permit_of
from assessments.review.models import Case, State
from assessments.review.versions import assessment_of
from assessments.services.thresholds import Verdict
from polveri.web.fields import DateField, choice_field

_CONDITIONS_LENGTH = 500_000


class OpeningForm(ActForm):
    verb, title, button = (
        "opened",
        gettext_lazy("Start the review"),
        gettext_lazy("Start the review"),
    )
    lead = gettext_lazy("This closes the completeness check, and tells the applicant.")
    done = gettext_lazy("The review has started.")

    def perform(self, move: Move, **values: Any) -> None:
        examining.open_review(self.case, move)


class NoteForm(ActForm):
    verb, title, button = "noted", gettext_lazy("Internal note"), gettext_lazy("Add the note")
    lead = gettext_lazy(
        "The Regione and ARPAT read it; the applicant does not. It cannot be edited."
    )
    done = gettext_lazy("The note is added.")

    def build(self) -> dict[str, forms.Field]:
        return {"text": prose(_("Text of the note"))}

    def perform(self, move: Move, **values: Any) -> None:
        examining.note(self.case, move, **values)


class RequestForm(ActForm):
    verb, title, button = (
        "requested",
        gettext_lazy("Request more information"),
        gettext_lazy("Send the request"),
    )
    lead = gettext_lazy(
        "These remarks become a letter, and the dossier opens again for the applicant. Only the "
        "first request suspends the time limit."
    )
    done = gettext_lazy("The request is sent.")

    def build(self) -> dict[str, forms.Field]:
        return {"text": prose(_("Opening words of the letter"), 3, required=False)}

    def perform(self, move: Move, **values: Any) -> None:
        seen = self.request.POST.get("seen", "")
        examining.request_information(self.case, move, seen=seen, **values)


class OpinionForm(ActForm):
    verb, title, button = (
        "advised",
        gettext_lazy("ARPAT’s opinion"),
        gettext_lazy("Record the opinion"),
    )
    lead = gettext_lazy(
        "It concerns the latest version. The applicant reads it with the notice or the decision."
    )
    done = gettext_lazy("The opinion is recorded.")

    def build(self) -> dict[str, forms.Field]:
        outcomes = [(key, str(name)) for key, name in examining.OPINIONS.items()]
        return {
            "outcome": choice_field(_("Opinion"), outcomes, blank=_("Choose…")),
            "text": prose(_("Reasons, and any conditions that you propose"), 10),
        }

    def perform(self, move: Move, **values: Any) -> None:
        examining.advise(self.case, move, **values)


class NoticeForm(ActForm):
    verb, title, button = (
        "warned",
        gettext_lazy("Notice of refusal"),
        gettext_lazy("Send the notice"),
    )
    lead = gettext_lazy(
        "A refusal must be announced first, so that the applicant can answer (Law 241/1990, "
        "art. 10-bis). The notice quotes ARPAT’s opinion, if there is one."
    )
    done = gettext_lazy("The notice is sent.")

    def build(self) -> dict[str, forms.Field]:
        return {"reasons": prose(_("Reasons against the application"), 10)}

    def perform(self, move: Move, **values: Any) -> None:
        examining.warn(self.case, move, **values)


class RefusalForm(ActForm):
    verb, title, button = "refused", gettext_lazy("Refuse the application"), gettext_lazy("Refuse")
    lead = gettext_lazy(
        "This is final. If the applicant sent observations, say why they do not hold."
    )
    done = gettext_lazy("The application is refused.")

    def build(self) -> dict[str, forms.Field]:
        notice = self.history.last("warned")
        return {"reasons": prose(_("Reasons"), 10, initial=notice and notice.text)}

    def perform(self, move: Move, **values: Any) -> None:
        examining.refuse(self.case, move, **values)


class ApprovalForm(ActForm):
    verb, title, button = (
        "approved",
        gettext_lazy("Approve the application"),
        gettext_lazy("Approve"),
    )
    lead = gettext_lazy(
        "This is final. The conditions are drafted from the dossier: edit them as you see fit."
    )
    done = gettext_lazy("The application is approved.")

    def build(self) -> dict[str, forms.Field]:
        drafted = drafted_conditions(assessment_of(self.history.submission.version))
        conditions = prose(
            _("Conditions"),
            20,
            initial="\n\n".join(drafted),
            help_text=_("An empty line parts one from the next. The decision numbers them."),
            max_length=_CONDITIONS_LENGTH,
        )
        doubts = self._doubts()
        advice = doubts and _("Needed, because: {doubts}.").format(doubts="; ".join(doubts))
        return {
            "conditions": conditions,
            "reasons": prose(_("Reasons"), 4, required=bool(doubts), help_text=advice or ""),
            "until": DateField(label=_("Valid until"), initial=self._expiry()),
        }

    def _doubts(self) -> list[str]:
        opinion, verdict = self.history.opinion, self.case.verdict
        stacks = assessment_of(self.history.submission.version).ducted.stacks
        doubts = {
            _("ARPAT has given no opinion on this version"): not opinion,
            _("ARPAT’s opinion is unfavourable"): opinion
            and opinion.data["outcome"] == "unfavourable",
            _("the thresholds are exceeded, or do not apply"): verdict
            in (Verdict.INCOMPATIBLE, Verdict.MODELLING_REQUIRED),
            _("a stack fails a check"): not all(each.complies for each in stacks),
            _("a notice of refusal was sent"): self.case.state == State.REFUSAL_NOTICE,
        }
        return [text for text, holds in doubts.items() if holds]

    def _expiry(self) -> date:
        """A change leaves the permit's term as it was."""
        if self.case.kind == Case.Kind.CHANGE and (permit := permit_of(self.case.dossier)):
            return date.fromisoformat(permit.data["valid_until"])
        years = self.history.acts[0].data["terms"]["permit_years"]
        return years_after(timezone.localdate(), years)

    def clean_conditions(self) -> list[str]:
        return [text.strip() for text in re.split(r"\n\s*\n", self.cleaned_data["conditions"])]

    def clean_until(self) -> date:
        until: date = self.cleaned_data["until"]
        if until <= timezone.localdate():
            raise forms.ValidationError(_("Enter a day in the future."))
        return until

    def perform(self, move: Move, **values: Any) -> None:
        examining.approve(self.case, move, **values)


_ALL = (OpeningForm, NoteForm, RequestForm, OpinionForm, NoticeForm, RefusalForm, ApprovalForm)
FORMS = {form.verb: form for form in _ALL}
