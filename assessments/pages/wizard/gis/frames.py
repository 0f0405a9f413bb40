"""The questions about a file's coordinate systems: one for all the layers that share an answer."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from assessments.drafts.drawing import drawn_items, own_system
from assessments.drafts.entry import Document
from assessments.exchange.gis.crs import RARER_SYSTEMS
from assessments.exchange.gis.placement import (
    LOCAL,
    Placement,
    placement_of,
)
from assessments.exchange.gis.survey import Dataset, Survey, first_position, is_local, refusal
from assessments.exchange.guess_crs import Fit, Reading
from assessments.presentation.municipalities import municipality_bounds, municipality_name
from assessments.services.geometry.systems import is_geographic, system_label


@dataclass
class Frame:
    """`name` is the field in which its system is chosen."""

    name: str
    placement: Placement
    datasets: list[Dataset]
    municipality: str

    @property
    def readings(self) -> dict[str, Reading]:
        return {each.system + " yx" * each.swapped: each for each in self.placement.readings}

    @property
    def choices(self) -> list[tuple[str, str]]:
        return [(key, _label(reading)) for key, reading in self.readings.items()]

    @property
    def explanation(self) -> str:
        texts = {
            None: _("The file is in {system}."),
            "unlabelled": _("The file does not say which coordinate system it is in."),
            "unknown": _("The file’s coordinate system, “{system}”, is not a known one."),
            "swapped": _("The file is in {system}, but its two coordinates seem to be swapped."),
            "wrong": _("The file is declared as {system}, which does not put it on the site."),
            "abroad": _("The file is declared as {system}, which puts it outside Italy."),
        }
        doubt, stated = self.placement.doubt, self.placement.stated
        return texts[doubt].format(system=stated if doubt == "unknown" else system_label(stated))

    def whereabouts(self, reading: Reading) -> tuple[str, bool]:
        """Where a reading puts the shapes, and whether that is a reason to look twice."""
        if reading == LOCAL:
            text = _(
                "Distances will be right if one unit of the drawing is one metre: check the sizes "
                "below. The shapes will not lie over the background maps."
            )
            return text, True
        name = municipality_name(self.municipality)
        if reading.fit == Fit.MUNICIPALITY:
            return _("The shapes lie in or near {name}.").format(name=name), False
        if reading.fit < Fit.TUSCANY:
            return _("The shapes lie outside Tuscany."), True
        if municipality_bounds(self.municipality):
            return _("The shapes lie away from {name}, the site’s municipality.").format(
                name=name
            ), True
        return _("The shapes lie in or near Tuscany."), False


def frames_of(survey: Survey, document: Document) -> list[Frame]:
    """Layers that no system can place are left out. Raise `InvalidInput` if all are."""
    municipality, own = document.get("site", {}).get("municipality_code", ""), own_system(document)
    drawn = drawn_items(document)
    may_be_local = not (drawn and own) or (
        not is_geographic(own) and is_local(first_position(drawn[0]["geometry"]))
    )
    frames: dict[Placement, Frame] = {}
    for index, dataset in enumerate(survey.datasets):
        placement = placement_of(dataset, municipality, own, may_be_local=may_be_local)
        if placement.readings:
            frame = Frame(f"system-{index}", placement, [], municipality)
            frames.setdefault(placement, frame).datasets.append(dataset)
    if not frames:
        x, y = survey.datasets[0].anchor
        raise refusal((), "gis_no_reading", x=round(x, 2), y=round(y, 2))
    return sorted(frames.values(), key=lambda frame: -frame.placement.readings[0].fit)


def _label(reading: Reading) -> str:
    if reading == LOCAL:
        return _("Local coordinates in metres, not georeferenced")
    rare = RARER_SYSTEMS.get(reading.system)
    label = f"{reading.system} · {rare}" if rare else system_label(reading.system)
    return _("{system}, north given first").format(system=label) if reading.swapped else label
