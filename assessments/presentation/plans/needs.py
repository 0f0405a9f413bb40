"""What a plan asks the applicant for, since it makes up none of it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from assessments.presentation.plans.lines import listed
from assessments.presentation.writer import Writer
from assessments.services.plans.changes import Change
from assessments.services.text import gettext_noop as _

_TEXTS = {
    "justification": _("A justification of the efficiency"),
    "data_sheet": _("The suppressant’s data sheet, and its dosage"),
    "verification": _("How the treatment will be shown to have been done"),
    "abatement": _("A description of the abatement, under good practice"),
    "overlap": _("Why two measures with the same purpose add to each other"),
    "paved_watering": _("Why eq. 9, which is for unpaved roads, holds on a paved one"),
    "silt_loading": _("A measured or published silt loading, in place of the assumed one"),
    "route": _("The new route, on the map"),
    "layout": _("The new limits of the area, on the map and in the project"),
    "description": _(
        "The description of the activity and the origin of its values, brought up to date"
    ),
}
_OF_KIND = {
    "watering": ("verification",),
    "suppressant": ("justification", "data_sheet", "verification"),
    "enclosure": ("justification",),
    "controlled": ("abatement",),
    "paving": ("silt_loading",),
    "shorter_road": ("route",),
    "distance": ("layout",),
    "throughput": ("description",),
    "days": ("description",),
}


@dataclass(frozen=True)
class Need:
    code: str
    subjects: list[str]
    text: str


def needs_of(changes: Iterable[Change], writer: Writer) -> list[Need]:
    subjects: dict[str, dict[str | None, None]] = {}
    for change in changes:
        for code in codes_of(change):
            subjects.setdefault(code, {})[change.subject] = None
    return [
        need(code, [each for each in subjects[code] if each], writer)
        for code in _TEXTS
        if code in subjects
    ]


def codes_of(change: Change) -> Iterator[str]:
    yield from _OF_KIND.get(change.kind, ())
    if change.values.get("overlaps"):
        yield "overlap"
    if change.values.get("paved"):
        yield "paved_watering"


def need(code: str, subjects: list[str], writer: Writer) -> Need:
    text, named = writer.gettext(_TEXTS[code]), listed([f"[{each}]" for each in subjects], writer)
    return Need(code, subjects, f"{text}: {named}" if named else text)
