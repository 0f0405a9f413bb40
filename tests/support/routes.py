"""Every route of the site, by its name."""

from django.urls import URLResolver, get_resolver


def routes(resolver=None, prefix=""):
    """Each name with its whole pattern."""
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            yield from routes(each, prefix + str(each.pattern))
        else:
            yield each.name or str(each.pattern), prefix + str(each.pattern)


# The API takes tokens, not sign-ins: tests/api/test_permissions.py has its rules.
ROUTES = {name: path for name, path in routes() if not path.startswith("api/")}
