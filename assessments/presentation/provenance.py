"""Where an edition or a supplement comes from. One from a file never passes for a published one."""

from assessments.presentation.writer import Writer
from assessments.services.figures import Figures
from assessments.services.supplements import named_supplements
from assessments.services.text import gettext_noop as _
from factors.number_set import EDITION, NumberSet

KIND_NAMES = {EDITION: _("Edition of the method"), "stacks": _("Rules for stacks")}


def edition_name(numbers: NumberSet) -> str:
    """No one's own code can hold a colon."""
    return f"file:{numbers.id}" if numbers.origin == "file" else numbers.id


def numbers_of(figures: Figures) -> list[NumberSet]:
    """The edition, and each supplement that it does not imply."""
    return [figures.edition, *named_supplements(vars(figures.dossier), figures.edition)]


def file_warning(numbers: NumberSet, writer: Writer) -> str:
    """Empty for what the release or the installation vouches for."""
    if numbers.origin != "file":
        return ""
    if numbers.kind == EDITION:
        return writer.gettext(
            "The edition of the method was read from a file: nothing vouches that it is a "
            "published one. Compare its fingerprint with the one in the authority’s catalogue."
        )
    return writer.gettext(
        "The supplement “{name}” was read from a file: nothing vouches that it is a published "
        "one. Compare its fingerprint with the one in the authority’s catalogue.",
        name=writer.gettext(KIND_NAMES[numbers.kind]),
    )
