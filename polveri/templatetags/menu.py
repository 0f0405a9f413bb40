"""The main menu, which marks the part of the product that a page belongs to."""

from django import template
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

register = template.Library()


@register.simple_tag
def main_menu(request: HttpRequest | str) -> list[tuple[str, str, bool]]:
    """Address, label, and whether the page is under it. An error's page may have no request."""
    user, path = getattr(request, "user", None), getattr(request, "path", "")
    is_known, reviews = getattr(user, "is_authenticated", False), getattr(user, "reviews", False)
    items = [
        ("desk", _("Review"), reviews),
        ("inventory", _("Inventory"), reviews),
        ("dossiers", _("Dossiers"), True),
        ("organisations", _("Organisations"), is_known),
        ("checks", _("Paper checks"), is_known),
        ("catalogue", _("Catalogue"), True),
        ("verify", _("Verify a document"), True),
        ("administration", _("Administration"), getattr(user, "is_admin", False)),
    ]
    shown = [(reverse(name), label) for name, label, is_offered in items if is_offered]
    return [(url, label, path.startswith(url)) for url, label in shown]
