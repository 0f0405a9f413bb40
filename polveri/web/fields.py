"""Form fields that pages of every kind use."""

import re
from collections.abc import Iterable
from datetime import date
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _

from polveri.web.widgets import Select

Choices = Iterable[tuple[Any, str]]


class TextField(forms.CharField):
    """Text pasted from a word processor brings control characters, which become spaces."""

    def to_python(self, value: Any) -> str | None:
        text = str(value or "").replace("\r\n", "\n")
        return super().to_python(re.sub(r"[\x00-\x08\x0b-\x1f]", " ", text))

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        """No `maxlength`: the browser would cut pasted text in silence."""
        return {}


class DateField(forms.DateField):
    def __init__(self, **kwargs: Any) -> None:
        widget = forms.TextInput({"type": "date"})
        super().__init__(widget=widget, input_formats=["%Y-%m-%d", "%d/%m/%Y"], **kwargs)

    def prepare_value(self, value: Any) -> Any:
        return value.isoformat() if isinstance(value, date) else value


class LastDayField(DateField):
    """The day on which someone's access ends."""

    def __init__(self) -> None:
        label, advice = _("Last day of access"), _("Leave it empty for no end.")
        super().__init__(label=label, help_text=advice, required=False)

    def validate(self, value: date | None) -> None:
        today = timezone.localdate()
        if value and not (today <= value and value.year < today.year + 100):
            raise forms.ValidationError(_("Enter today or a later day."))


def choice_field(
    label: str, choices: Choices, *, blank: str | None = None, **kwargs: Any
) -> forms.TypedChoiceField:
    """`blank` is the label of an empty first choice."""
    first = [] if blank is None else [("", blank)]
    return forms.TypedChoiceField(label=label, choices=[*first, *choices], widget=Select, **kwargs)


class PlainForm(forms.Form):
    """A form whose fields are made in the page's language, and checked by the server alone."""

    use_required_attribute = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields.update(self.build())

    def build(self) -> dict[str, forms.Field]:
        return {}
