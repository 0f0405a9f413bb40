"""An assessment with other values in place of some of its inputs."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from assessments.services.assessment import Assessment, assess
from assessments.services.comparison import Comparer
from assessments.services.figures import Figures
from assessments.services.geometry import Drawing
from assessments.services.influence import used_values
from assessments.services.keys import Key, path_of
from assessments.services.parsing import parse
from assessments.services.problems import InvalidInput, Path, Problem
from assessments.services.schema.dossier import Area, Receptor
from assessments.services.working import Coefficients, settled


class MovedDrawing(Drawing):
    """A drawing in which a receptor lies at another distance from an area, and only from it.

    The parts of a split area all move by as much as the nearest. View angles stay as drawn.
    """

    def __init__(self, figures: Figures, distances: Mapping[Key, float]) -> None:
        super().__init__(figures.dossier, figures.edition.number("limit.area_side_m"))
        self.tried = distances

    def _moved(self, receptor: Receptor, area: Area) -> float | None:
        return self.tried.get(("receptors", receptor.id, "distances_m", area.id))

    def distance(self, receptor: Receptor, area: Area) -> float:
        moved = self._moved(receptor, area)
        return super().distance(receptor, area) if moved is None else moved

    def parts(self, receptor: Receptor, area: Area) -> list[tuple[float, float]]:
        parts = super().parts(receptor, area)
        if (moved := self._moved(receptor, area)) is None:
            return parts
        nearest = min(distance for _share, distance in parts)
        return [(share, settled(moved + (distance - nearest))) for share, distance in parts]


def moved_distances(figures: Figures) -> Mapping[Key, float]:
    """The tried distances that overrule the drawing."""
    return figures.drawing.tried if isinstance(figures.drawing, MovedDrawing) else {}


def with_distances(figures: Figures, distances: Mapping[Key, float]) -> Figures:
    drawing = MovedDrawing(figures, distances)
    comparer = Comparer(Coefficients(figures.edition), drawing)
    comparisons = [comparer.compare(c.group, c.emitting, c.receptor) for c in figures.comparisons]
    return replace(figures, drawing=drawing, comparisons=comparisons)


def tried(assessment: Assessment, values: Mapping[Key, float | bool]) -> Assessment:
    """Raise `InvalidInput` if a value is refused. Its problems have paths, as from `path_of`.

    A value equal to the one in use changes nothing, so a form may send all that it has.
    """
    used = used_values(assessment)
    values = {key: value for key, value in values.items() if used.get(key) != value}
    document = assessment.dossier.model_dump(by_alias=True)
    for key, value in values.items():
        if not (path := path_of(document, key)):
            raise InvalidInput(Problem(key, "invalid"))
        _set(document, path, value)
    if shares := {
        key[2] for key in values if key[:2] + key[3:] == ("wind", "classes", "share_pct")
    }:
        _share_the_rest(document["wind"]["classes"], shares)
    result = assess(parse(document), assessment.edition)
    distances = dict(moved_distances(assessment))
    distances |= {key: value for key, value in values.items() if "distances_m" in key[2:3]}
    if not distances:
        return result
    return Assessment.of(with_distances(result, distances))


def _set(document: dict[str, Any], path: Path, value: float | bool) -> None:
    holder: Any = document
    for part in path[:-1]:
        if isinstance(holder, dict) and holder.get(part) is None:
            # A source with no quantity took the sum of its flows.
            holder[part] = {"unit": "Mg/h"} if part == "rate" else {}
        holder = holder[part]
        if not isinstance(holder, dict | list):
            raise InvalidInput(Problem(path, "invalid"))
    holder[path[-1]] = value
    if path[-1] == "silt_pct":
        holder.pop("sieve_analysis", None)  # An analysis must agree with the silt.


def _share_the_rest(classes: list[dict[str, float]], fixed: set[str | int]) -> None:
    """The classes that were not tried take the remaining hours, in the proportions they had."""
    others = [each for index, each in enumerate(classes) if index not in fixed]
    had = sum(each["share_pct"] for each in others)
    left = max(0, 100 - (sum(each["share_pct"] for each in classes) - had))
    for each in others:
        each["share_pct"] = min(100, left * (each["share_pct"] / had if had else 1 / len(others)))
