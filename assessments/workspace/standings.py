"""Each edition's standing, as the public sees it: it names no admin."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from assessments.presentation.writer import Writer
from factors.edition import Edition
from factors.store import Standing, standings
from polveri.dates import elided


@dataclass
class Listed:
    edition: Edition
    title: str
    standing: str
    is_default: bool
    is_withdrawn: bool
    based_on: str


def listed_editions(writer: Writer) -> dict[str, Listed]:
    """The newest first."""
    found = standings()
    default = next(each for each in found if each.is_in_force)
    return {
        each.edition.id: Listed(
            each.edition,
            writer.pick(each.edition.title),
            _in_words(each, each is default),
            each is default,
            bool(each.withdrawal),
            each.publication.based_on_id if each.publication else "",
        )
        for each in found
    }


def _in_words(standing: Standing, is_default: bool) -> str:
    if standing.withdrawal:
        return _("Withdrawn from new use: {reason}").format(reason=standing.withdrawal.reason)
    if not standing.is_in_force:
        text = _("Default for new dossiers from {day}.")
    elif not is_default:
        text = _("An earlier edition, which can still be used.")
    elif standing.publication:
        text = _("Default for new dossiers since {day}.")
    else:
        text = _("Default for new dossiers.")
    return elided(text.format(day=f"{standing.default_from:%d/%m/%Y}"))
