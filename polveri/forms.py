"""How every form of the product is drawn, through crispy forms."""

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout, LayoutObject
from django import forms
from django.http import HttpRequest, QueryDict


def sent(request: HttpRequest) -> QueryDict | None:
    """The data for a form, which is unbound unless it was posted."""
    return request.POST if request.method == "POST" else None


def helper_for(form: forms.BaseForm, layout: list[LayoutObject | str] | None = None) -> FormHelper:
    """The page supplies the form's tag, its token, its buttons and its summary of errors."""
    helper = FormHelper()
    helper.layout = Layout(*(form.fields if layout is None else layout))
    helper.form_tag = helper.include_media = helper.form_show_errors = False
    helper.disable_csrf = True
    helper.field_template = "forms/field.html"
    return helper
