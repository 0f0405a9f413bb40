from typing import Any

from django import forms
from django.core.validators import URLValidator
from django.utils.translation import gettext as _

from polveri.authority import logos
from polveri.authority.changing import LABELS
from polveri.authority.models import Authority, Logo
from polveri.web.fields import PlainForm, TextField
from polveri.web.uploads import UploadField

_LONGEST = {"days": 999, "years": 99}
_LINKS = ("accessibility_url", "privacy_url")


class TermField(TextField):
    """Digits only: a field of integers would read the Italian 1.000 as 1."""

    def __init__(self, label: Any, longest: int) -> None:
        self.longest = longest
        super().__init__(label=label, widget=forms.TextInput({"inputmode": "numeric"}))

    def clean(self, value: Any) -> int:
        text = super().clean(value)
        if not (text.isdecimal() and len(text) < 10 and 1 <= int(text) <= self.longest):
            complaint = _("Enter a whole number from 1 to {longest}.")
            raise forms.ValidationError(complaint.format(longest=self.longest))
        return int(text)


class SettingsForm(PlainForm):
    def __init__(self, current: Authority, *args: Any) -> None:
        self.current = current
        super().__init__(*args, initial={name: getattr(current, name) for name in LABELS})

    def build(self) -> dict[str, forms.Field]:
        advice = _("PNG or JPEG, up to {limit} MB. It is shown on white.")
        fields: dict[str, forms.Field] = {
            "name": TextField(label=LABELS["name"], max_length=120),
            "logo": UploadField(_("Logo"), logos.MAX_BYTES, False, help_text=advice),
        }
        if self.current.logo_id:
            fields["no_logo"] = forms.BooleanField(label=_("Remove the logo"), required=False)
        for name in self.current.terms:
            fields[name] = TermField(LABELS[name], _LONGEST[name.rpartition("_")[2]])
        web = URLValidator(("https", "http"), message=_("Enter a whole address, from https://."))
        for name in _LINKS:
            fields[name] = TextField(
                label=LABELS[name],
                required=False,
                max_length=500,
                validators=[web],
                widget=forms.TextInput({"inputmode": "url"}),
            )
        return fields

    def terms(self) -> list[forms.BoundField]:
        return [self[name] for name in self.current.terms]

    def clean_name(self) -> str:
        return " ".join(self.cleaned_data["name"].split())

    def clean_logo(self) -> Logo | None:
        upload = self.cleaned_data["logo"]
        return logos.logo_of(upload.read()) if upload else None

    def clean(self) -> dict[str, Any]:
        cleaned = self.cleaned_data
        if decision := cleaned.get("decision_days"):
            if cleaned.get("completeness_days", decision) > decision:
                self.add_error("completeness_days", _("It cannot exceed the days to decide."))
            if cleaned.get("extended_decision_days", decision) < decision:
                text = _("It cannot be less than the days to decide.")
                self.add_error("extended_decision_days", text)
        return cleaned

    def authority(self) -> Authority:
        cleaned = self.cleaned_data
        logo = cleaned["logo"] or (None if cleaned.get("no_logo") else self.current.logo)
        return Authority(logo=logo, **{name: cleaned[name] for name in LABELS})
