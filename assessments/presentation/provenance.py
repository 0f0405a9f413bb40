"""Where an edition comes from. One from a file must never pass for a published one."""

from assessments.presentation.writer import Writer
from factors.edition import Edition


def edition_name(edition: Edition) -> str:
    """No edition's own code can hold a colon."""
    return f"file:{edition.id}" if edition.origin == "file" else edition.id


def file_warning(edition: Edition, writer: Writer) -> str:
    """Empty for an edition that the release or the installation vouches for."""
    if edition.origin != "file":
        return ""
    return writer.gettext(
        "The edition of the method was read from a file: nothing vouches that it is a published "
        "one. Compare its fingerprint with the one in the authority’s catalogue."
    )
