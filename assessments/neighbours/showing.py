"""A survey, ready for the desk's page and its map."""

from dataclasses import dataclass
from typing import Any

from assessments.neighbours.survey import Neighbour, Survey
from assessments.presentation.comparisons import ShownComparison
from assessments.presentation.map_data import map_data
from assessments.presentation.writer import Writer
from assessments.services.comparison import Comparison
from assessments.services.geometry.systems import DEGREES, convert_geometry
from assessments.services.neighbours.joint import Joint, Share

Json = dict[str, Any]


@dataclass
class ShownJoint:
    survey: Survey
    writer: Writer
    joint: Joint

    @property
    def alone(self) -> ShownComparison:
        return ShownComparison(self.survey.figures, self.writer, self.joint.alone)

    @property
    def together(self) -> ShownComparison:
        return ShownComparison(self.survey.figures, self.writer, self.joint.together)

    @property
    def rows(self) -> list[Json]:
        """This dossier, then each other site."""
        own = self._row(self.joint.alone) | {"name": self.writer.gettext("This dossier")}
        return [own, *(self._row(each.alone) | self._named(each) for each in self.joint.shares)]

    @property
    def total(self) -> Json:
        return self._row(self.joint.together) | {"distance": ""}

    def _row(self, comparison: Comparison) -> Json:
        writer, shown = self.writer, ShownComparison(self.survey.figures, self.writer, comparison)
        return {
            "distance": writer.amount(min(t.distance_m or 0 for t in comparison.terms), "m", 4),
            "emission": writer.number(comparison.pm10_g_h, "g/h"),
            "lower": writer.number(comparison.lower.value),
            "upper": writer.number(comparison.upper.value),
            "angle": shown.view_angle or writer.gettext("n/a"),
            "verdict": shown.verdict,
        }

    def _named(self, share: Share) -> Json:
        writer, phase, notes = self.writer, share.phase, []
        [neighbour] = (each for each in self.survey.neighbours if each.site.key == share.site)
        if neighbour.layouts[1:] and not neighbour.site.is_barred:
            notes.append(
                writer.gettext("case {number}, the heavier here", number=phase.layout.code)
            )
        if phase.group and not neighbour.site.is_barred:
            notes.append(writer.gettext("group {name}, the heaviest here", name=phase.group))
        if phase.unplaced_g_h:
            amount = writer.amount(phase.unplaced_g_h, "g/h")
            notes.append(
                writer.gettext("without {amount} of areas that are not drawn", amount=amount)
            )
        return {"name": phase.layout.name, "notes": notes}


def shown_neighbour(neighbour: Neighbour, writer: Writer) -> Json:
    receptor, distance = min(neighbour.distances.items(), key=lambda each: each[1])
    emissions = (writer.amount(each.outline.pm10_g_h, "g/h") for each in neighbour.layouts)
    return vars(neighbour) | {
        "receptor": receptor,
        "distance": writer.amount(distance, "m", 4),
        "emission": " / ".join(emissions),
    }


def scene_of(survey: Survey, writer: Writer) -> Json:
    """The circles that were searched take the place of the distance bands."""
    import shapely

    figures = survey.drawn
    data, own = map_data(figures, writer), {area.id for area in survey.figures.dossier.areas}
    for item in data["items"]:
        item["is_foreign"] = item["list"] == "areas" and item["id"] not in own
    plane, system = figures.drawing.plane, figures.dossier.site.crs or DEGREES
    circles = shapely.union_all(
        [each.buffer(survey.radius_m, 24) for each in plane.points.values()]
    )
    placed = shapely.transform(circles, plane.projection.from_metres).__geo_interface__
    searched = convert_geometry(placed, system, DEGREES)
    return data | {"bands": [{"label": writer.exact(survey.radius_m, "m"), "geometry": searched}]}
