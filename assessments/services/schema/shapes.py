"""GeoJSON geometries: x then y, in the site's coordinate system. A height is kept and ignored."""

from typing import Annotated, Literal

from pydantic import Field

from assessments.services.schema.fields import Model

Coordinate = Annotated[float, Field(ge=-1e9, le=1e9)]
Position = Annotated[list[Coordinate], Field(min_length=2, max_length=3)]


class Point(Model):
    type: Literal["Point"]
    coordinates: Position

    @property
    def rings(self) -> list[list[list[float]]]:
        return [[self.coordinates]]


class LineString(Model):
    type: Literal["LineString"]
    coordinates: Annotated[list[Position], Field(min_length=2)]

    @property
    def rings(self) -> list[list[list[float]]]:
        return [self.coordinates]


class Polygon(Model):
    type: Literal["Polygon"]
    coordinates: Annotated[
        list[Annotated[list[Position], Field(min_length=3)]], Field(min_length=1)
    ]

    @property
    def rings(self) -> list[list[list[float]]]:
        return self.coordinates


AreaShape = Annotated[Polygon | LineString, Field(discriminator="type")]
