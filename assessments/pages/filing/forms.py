"""The applicant's acts on a case that has been submitted."""

from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from assessments.drafts.attachments import MAX_BYTES
from assessments.pages.shared.act_form import ActForm
from assessments.presentation.form_fields import prose
from assessments.review import applying
from assessments.review.acting import Move
from polveri.web.fields import DateField, TextField
from polveri.web.uploads import UploadField, refuse_programs


def _file(upload: Any) -> applying.File:
    return "".join(filter(str.isprintable, upload.name)), upload.read()


class SignedCopyForm(ActForm):
    verb, title, button = "signed", _("Signed copy of the report"), _("Upload and check")
    lead = _(
        "Sign the report’s PDF just as you downloaded it, as PAdES (.pdf) or CAdES (.p7m). "
        "Polveri checks that the signature is intact and covers that very file."
    )
    done = _("The signed copy is stored.")

    def build(self) -> dict[str, forms.Field]:
        return {"file": UploadField(_("Signed file"), applying.SIGNED_BYTES)}

    def perform(self, move: Move, **values: Any) -> None:
        applying.add_signed_copy(self.case, move, _file(values["file"]))


class ProtocolForm(ActForm):
    verb, title, button = "registered", _("Protocol of the SUAP desk"), _("Record the protocol")
    lead = _("Copy them from the desk’s receipt. The time limits run from the first filing’s date.")
    done = _("The protocol is recorded.")

    def build(self) -> dict[str, forms.Field]:
        self.initial = self.history.protocol.data if self.history.protocol else {}
        return {
            "number": TextField(label=_("Protocol number"), max_length=60),
            "day": DateField(label=_("Protocol’s date")),
        }

    def clean_day(self) -> date:
        day: date = self.cleaned_data["day"]
        if complaint := applying.protocol_complaint(self.history, day):
            raise forms.ValidationError(complaint)
        return day

    def perform(self, move: Move, **values: Any) -> None:
        applying.register(self.case, move, **values)


class ReplyForm(ActForm):
    verb, title, button = "replied", _("Observations on the notice"), _("Send the observations")
    lead = _("The Regione must weigh them before it decides. File them through the SUAP desk too.")
    done = _("Your observations are sent.")

    def build(self) -> dict[str, forms.Field]:
        enclosure = UploadField(
            _("Document to enclose"), MAX_BYTES, required=False, validators=[refuse_programs]
        )
        return {"text": prose(str(_("Observations")), 10), "file": enclosure}

    def perform(self, move: Move, **values: Any) -> None:
        applying.reply(self.case, move, values["text"], values["file"] and _file(values["file"]))


class WithdrawalForm(ActForm):
    verb, title, button = "withdrew", _("Withdraw the application"), _("Withdraw")
    lead = _("This ends the case for good. Its versions stay on record, and you can apply again.")
    done = _("The application is withdrawn.")

    def build(self) -> dict[str, forms.Field]:
        return {"text": prose(str(_("Reason")), 3, required=False)}

    def perform(self, move: Move, **values: Any) -> None:
        applying.withdraw(self.case, move, **values)


FORMS = {form.verb: form for form in (SignedCopyForm, ProtocolForm, ReplyForm, WithdrawalForm)}
