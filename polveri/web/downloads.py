"""An answer that the browser saves as a file."""

from django.utils.http import content_disposition_header


def saved_as(name: str, kind: str) -> dict[str, str]:
    """Its headers. The name may hold a user's text."""
    name = "".join(filter(str.isprintable, name))
    return {
        "Content-Type": kind,
        "Content-Disposition": content_disposition_header(True, name) or "",
    }
