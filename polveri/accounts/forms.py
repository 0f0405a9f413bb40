from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.utils.translation import gettext_lazy as _

_NEW_PASSWORD = forms.PasswordInput({"autocomplete": "new-password"})


class FirstAdminForm(forms.Form):
    email = forms.EmailField(label=_("Email address"), max_length=254)
    password1 = forms.CharField(
        label=_("Password"),
        strip=False,
        widget=_NEW_PASSWORD,
        validators=[password_validation.validate_password],
        help_text=password_validation.password_validators_help_text_html(),
    )
    password2 = forms.CharField(label=_("Password, again"), strip=False, widget=_NEW_PASSWORD)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "password1" in data and "password2" in data and data["password1"] != data["password2"]:
            self.add_error("password2", _("The two passwords differ."))
        return data
