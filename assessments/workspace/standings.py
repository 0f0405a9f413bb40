"""The standing of each edition and supplement, as the public sees it: it names no admin."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from assessments.presentation.writer import Writer
from factors.number_set import EDITION, NumberSet
from factors.store import Standing, standings
from factors.supplements import KINDS
from polveri.dates import elided


@dataclass
class Listed:
    numbers: NumberSet
    title: str
    standing: str
    is_default: bool
    is_withdrawn: bool
    based_on: str


def listed_by_kind(writer: Writer) -> dict[str, dict[str, Listed]]:
    """Each kind's by code, the newest first."""
    known = standings()

    def listed(each: Standing) -> Listed:
        is_default = each is known.default(each.kind)
        return Listed(
            each.numbers,
            writer.pick(each.numbers.title),
            _in_words(each, is_default),
            is_default,
            bool(each.withdrawal),
            each.publication.based_on_id if each.publication else "",
        )

    return {kind: {each.id: listed(each) for each in known.of(kind)} for kind in (EDITION, *KINDS)}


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
