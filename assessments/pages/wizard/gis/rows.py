"""The preview's list of shapes, by layer."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import count

import shapely
from django import forms
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from assessments.exchange.gis.local_frame import Placed
from assessments.exchange.gis.survey import LISTED_SHAPES, Dataset, Shape, Survey
from assessments.pages.wizard.gis.roles import FEW, IGNORE
from assessments.presentation.writer import Writer


@dataclass
class ShapeRow:
    """Its number counts through the whole file, so it holds whatever is listed or placed."""

    number: int
    placed: Placed
    metres: BaseGeometry
    role: forms.BoundField
    name: forms.BoundField
    repair: forms.BoundField | None
    size: str

    @property
    def fields(self) -> list[forms.BoundField]:
        return [self.role, self.name, *([self.repair] if self.repair is not None else [])]


@dataclass
class Layer:
    """`members` are a dataset's shapes, by their numbers."""

    key: str
    name: str
    dataset: Dataset
    members: dict[int, Shape]
    rows: list[ShapeRow] = field(default_factory=list)

    @property
    def chosen(self) -> int:
        return sum(row.role.value() != IGNORE for row in self.rows)

    @property
    def is_open(self) -> bool:
        if any(each.errors for row in self.rows for each in row.fields):
            return True
        return len(self.rows) <= FEW and self.chosen > 0


def layers_of(survey: Survey) -> list[Layer]:
    layers: list[Layer] = []
    numbers = count(1)
    for dataset in survey.datasets:
        by_layer: dict[str, list[Shape]] = defaultdict(list)
        for shape in dataset.shapes:
            by_layer[shape.layer].append(shape)
        for name, shapes in by_layer.items():
            members = {next(numbers): shape for shape in shapes}
            layers.append(Layer(str(len(layers)), name or dataset.name, dataset, members))
    return layers


def listed_layers(layers: list[Layer], wanted: Collection[str]) -> list[Layer]:
    """As many as a page can list: of those asked for, or else of all, the smallest first."""
    keys, room = set(), LISTED_SHAPES
    asked = [layer for layer in layers if layer.key in wanted] or layers
    for layer in sorted(asked, key=lambda layer: len(layer.members)):
        if (room := room - len(layer.members)) >= 0:
            keys.add(layer.key)
    return [layer for layer in layers if layer.key in keys]


def size_of(placed: Placed, writer: Writer) -> str:
    metres = placed.metres
    if isinstance(metres, shapely.LineString):
        text = _("Closed line, {size}") if metres.is_closed else _("Line, {size}")
        return text.format(size=writer.amount(metres.length, "m"))
    if not isinstance(metres, shapely.Polygon):
        return _("Point")
    if placed.crosses_itself:
        return _("Polygon")
    text = _("Polygon with holes, {size}") if metres.interiors else _("Polygon, {size}")
    return text.format(size=writer.amount(metres.area, "m2"))
