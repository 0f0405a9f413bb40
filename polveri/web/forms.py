"""How every form of the product is drawn, through crispy forms."""

from collections.abc import Iterable
from typing import TypeAlias

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Div, Fieldset, Layout, LayoutObject
from django import forms
from django.http import HttpRequest, QueryDict

Part: TypeAlias = LayoutObject | str


def sent(request: HttpRequest) -> QueryDict | None:
    """The data for a form, which is unbound unless it was posted."""
    return request.POST if request.method == "POST" else None


def helper_for(form: forms.BaseForm, layout: list[Part] | None = None) -> FormHelper:
    """The page supplies the form's tag, its token, its buttons and its summary of errors."""
    helper = FormHelper()
    helper.layout = Layout(*(form.fields if layout is None else layout))
    helper.form_tag = helper.include_media = helper.form_show_errors = False
    helper.disable_csrf = True
    helper.field_template = "forms/field.html"
    return helper


def row(*parts: Part) -> Div:
    """Fields side by side, where there is room."""
    return Div(*parts, css_class="fields")


def section(title: str, *parts: Part) -> Fieldset:
    """`title` is rendered as a template, so it must never hold users' text."""
    return Fieldset(title, *parts)


def name_of(path: Iterable[str | int]) -> str:
    """The name of the field that stands for a path."""
    return "-".join(map(str, path))


def to_send_again(request: HttpRequest) -> dict[str, object]:
    """For `parts/send_again.html`: the request as it came, but never a password.

    A form keeps its own CSRF token: a forged one is no better the second time.
    """
    asked = {"address": request.build_absolute_uri(), "was_sent": request.method == "POST"}
    try:
        fields = [(name, value) for name, values in request.POST.lists() for value in values]
        files = [(name, file.name) for name, files in request.FILES.lists() for file in files]
    except Exception:  # Reading the body may be the very thing that failed.
        return asked
    if any("password" in name for name, _ in fields):
        return asked
    return asked | {"fields": fields, "files": files}
