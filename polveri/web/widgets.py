"""A form field as HTML.

It is written here and not in templates, which take longer than the whole calculation on a form of
sixty fields. Every value passes through an escape.
"""

from html import escape
from typing import Any

from django import forms
from django.forms.renderers import DjangoTemplates
from django.utils.html import conditional_escape
from django.utils.safestring import SafeString

_PLAIN = ("text.html", "textarea.html", "checkbox.html", "checkbox_option.html")
_CLASSES = {"checkbox": "tick", "select": "form-select"}


def whole_field(field: forms.BoundField) -> SafeString:
    """The label, the input with its unit, the errors, the help, and what is set to follow it."""
    if field.is_hidden:
        return field.as_widget()
    html, name = _labelled(field, escape(str(field.label))), field.auto_id
    if errors := field.errors:
        html += f'<div class="error" id="{name}_error">{escape(" ".join(map(str, errors)))}</div>'
    if field.help_text:
        html += (
            f'<div class="help" id="{name}_helptext">{conditional_escape(field.help_text)}</div>'
        )
    followers = "".join(html_of() for html_of in getattr(field.field, "followers", ()))
    return SafeString(f'<div class="field{" invalid" * bool(errors)}">{html}</div>{followers}')


def _labelled(field: forms.BoundField, label: str) -> str:
    if field.widget_type == "checkbox":
        return f'<label class="ticked">{control(field)} {label}</label>'
    if field.widget_type == "checkboxselectmultiple":
        boxes = "".join(f"<label>{o.tag()} {escape(str(o.choice_label))}</label>" for o in field)
        legend = f"<legend>{label}</legend>"
        return f'<fieldset class="ticks" id="{field.auto_id}">{legend}{boxes}</fieldset>'
    if unit := escape(getattr(field.field, "unit", "")):
        label += f'<span class="visually-hidden"> ({unit})</span>'
        unit = f'<span class="unit" aria-hidden="true">{unit}</span>'
    if field.field.required:
        label += '<span class="required" aria-hidden="true"> *</span>'
    label = f'<label for="{field.auto_id}">{label}</label>'
    return f'{label}<div class="control">{control(field)}{unit}</div>'


def control(field: forms.BoundField) -> SafeString:
    """The input alone, with Bootstrap's class for its type."""
    attrs: dict[str, str | bool] = {"class": _CLASSES.get(field.widget_type, "form-control")}
    if field.field.required:
        attrs["aria-required"] = "true"
    return field.as_widget(attrs=attrs)


class Renderer(DjangoTemplates):
    """Writes plain inputs directly, and leaves the others to Django's templates."""

    def render(self, template_name: str, context: dict[str, Any], request: Any = None) -> str:
        kind, widget = (
            template_name.removeprefix("django/forms/widgets/"),
            context.get("widget", {}),
        )
        if kind not in _PLAIN or widget.get("wrap_label"):
            return super().render(template_name, context, request)
        attrs, value = {"name": widget["name"], **widget["attrs"]}, widget["value"]
        if kind == "textarea.html":
            return f"<textarea{attributes(attrs)}>\n{escape(value or '')}</textarea>"
        return f"<input{attributes({'type': widget['type'], 'value': value} | attrs)}>"


def attributes(values: dict[str, Any]) -> str:
    return "".join(
        f" {name}" if value is True else f' {name}="{escape(str(value))}"'
        for name, value in values.items()
        if value is not None and value is not False
    )


def _options(choices: Any, chosen: str) -> str:
    """A choice whose label is a list of choices is a group."""
    return "".join(
        f"<optgroup{attributes({'label': key})}>{_options(label, chosen)}</optgroup>"
        if isinstance(label, list | tuple)
        else f"<option{attributes({'value': key, 'selected': str(key) == chosen})}>"
        f"{escape(str(label))}</option>"
        for key, label in choices
    )


class Select(forms.Select):
    """Django's own renders a template for each option, which is slow with hundreds of them."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        options = _options(self.choices, "" if value is None else str(value))
        own = attributes({"name": name} | self.build_attrs(self.attrs, attrs))
        return SafeString(f"<select{own}>{options}</select>")
