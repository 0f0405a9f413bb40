"""Which requests are costly, and how much work a visitor with no token may ask for.

A small file can ask for a great deal.
"""

from collections import Counter

from django.http import HttpRequest
from django.utils.translation import gettext as _

from assessments.api.errors import Failure
from assessments.services.consistency import inconsistencies
from assessments.services.geometry import Drawing
from assessments.services.problems import InvalidInput
from assessments.services.schema.dossier import Area, Dossier
from assessments.services.stacks.site import PlantKey, plant_of
from factors.edition import Edition

MOST_SOURCES, MOST_TERMS = 1_000, 10_000
_VERTICES_A_TERM, _ADDENDS_A_TERM = 50, 10
_LONG_READS = ("/result", "/docx", "/workbook", "/package")


def is_costly(request: HttpRequest) -> bool:
    """What brings a dossier or changes one, writes a whole result, or waits for a file."""
    return request.method != "GET" or request.path.endswith(_LONG_READS)


def check_effort(dossier: Dossier, edition: Edition) -> None:
    left = MOST_TERMS - _stack_terms(dossier)
    if len(dossier.sources) > MOST_SOURCES or _terms(dossier, edition) > left:
        text = _("This dossier is too large to assess without a token.")
        raise Failure(413, "too_large", text)


def _stack_terms(dossier: Dossier) -> int:
    """Each stack's working adds up the pollutants of its whole plant."""
    of_plant: Counter[PlantKey] = Counter()
    for stack in dossier.stacks:
        of_plant[plant_of(stack)] += len(stack.pollutants)
    addends = sum(of_plant[plant_of(stack)] for stack in dossier.stacks)
    rows = sum(len(s.pollutants) + len(s.buildings) + len(s.openings) for s in dossier.stacks)
    return rows + addends // _ADDENDS_A_TERM


def _terms(dossier: Dossier, edition: Edition) -> int:
    """Each group's areas, or their parts, are compared with each receptor."""
    parts = {area.id: 1 for area in dossier.areas}
    drawn = next((each for each in dossier.receptors if each.geometry), None)
    if drawn and (split := [area for area in dossier.areas if area.split and area.geometry]):
        if problems := list(inconsistencies(dossier, edition)):
            raise InvalidInput(*problems)
        drawing = Drawing(dossier, edition.number("limit.area_side_m"))
        drawing.check()
        parts |= {area.id: len(list(drawing.parts(drawn, area))) for area in split}
    terms = {
        area.id: parts[area.id] + _vertices(area) // _VERTICES_A_TERM for area in dossier.areas
    }
    members = (area for group in dossier.effective_groups() for area in group.areas)
    return sum(terms.get(area, 0) for area in members) * max(1, len(dossier.receptors))


def _vertices(area: Area) -> int:
    return sum(map(len, area.geometry.rings)) if area.geometry else 0
