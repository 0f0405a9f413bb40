"""How every form of the product is drawn, through crispy forms."""

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout, LayoutObject
from django import forms


def helper_for(form: forms.BaseForm, layout: list[LayoutObject | str] | None = None) -> FormHelper:
    """The page supplies the form's tag, its token, its buttons and its summary of errors."""
    helper = FormHelper()
    helper.layout = Layout(*(form.fields if layout is None else layout))
    helper.form_tag = helper.include_media = helper.form_show_errors = False
    helper.disable_csrf = True
    helper.field_template = "forms/field.html"
    return helper
