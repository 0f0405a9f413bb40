"""Template filters that every page has."""

from crispy_forms.utils import render_crispy_form
from django import forms, template
from django.conf import settings
from django.utils.safestring import SafeString

from polveri.dates import elided
from polveri.web.forms import helper_for
from polveri.web.widgets import control, whole_field

register = template.Library()


@register.simple_tag(takes_context=True)
def drawn(context: template.Context, form: forms.BaseForm) -> SafeString:
    """A form's fields, in its own layout if it has one."""
    helper = getattr(form, "helper", None) or helper_for(form)
    return SafeString(render_crispy_form(form, helper, context.flatten()))


register.filter("control", control)
register.filter("elided", elided)
register.filter("whole_field", whole_field)


@register.simple_tag
def mail_is_printed() -> bool:
    return "console" in settings.EMAIL_BACKEND


@register.simple_tag
def has_gateway() -> bool:
    return settings.GATEWAY is not None
