"""The product's own field on django-allauth's form for signing up."""

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from polveri.accounts.models import User
from polveri.web.fields import TextField


class NameForm(forms.Form):
    name = TextField(
        label=_("First and last name"),
        help_text=_("It stands beside what you do in a dossier’s history."),
        max_length=150,
        required=False,
        widget=forms.TextInput({"autocomplete": "name"}),
    )

    def signup(self, request: HttpRequest, user: User) -> None:
        user.name = self.cleaned_data["name"]
        user.save(update_fields=["name"])
