"""Template filters for formulas."""

from django import template
from django.utils.safestring import SafeString

from assessments.presentation.markup import runs_html
from assessments.presentation.notation import symbol_runs

register = template.Library()
register.filter("runs", runs_html)


@register.filter
def symbol(name: str) -> SafeString:
    return runs_html(symbol_runs(name))
