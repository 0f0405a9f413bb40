from typing import Any

from django import forms
from django.utils.translation import gettext as _

from polveri.organisations.models import Organisation
from polveri.web.fields import LastDayField, PlainForm, TextField


class NameForm(PlainForm):
    def build(self) -> dict[str, forms.Field]:
        return {"name": TextField(label=_("Name of the firm or consultancy"), max_length=254)}


class MemberForm(PlainForm):
    def build(self) -> dict[str, forms.Field]:
        label = _("Manager: can invite and remove members")
        manages = forms.BooleanField(label=label, required=False)
        return {"last_day": LastDayField(), "manages": manages}


class InvitationForm(MemberForm):
    def __init__(self, organisation: Organisation, *args: Any) -> None:
        self.organisation = organisation
        super().__init__(*args)

    def build(self) -> dict[str, forms.Field]:
        email = forms.EmailField(label=_("Email address"), max_length=254)
        return {"email": email, **super().build()}

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"].lower()
        if self.organisation.memberships.current().filter(user__email=email).exists():
            raise forms.ValidationError(_("This person is already a member."))
        return email
