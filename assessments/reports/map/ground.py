"""The drawing on the plane in which the method measures, so that paper and figures agree."""

from typing import TypeVar

import shapely
from shapely.geometry.base import BaseGeometry

from assessments.services.figures import Figures
from assessments.services.geometry.scene import scene_of
from assessments.services.geometry.systems import canonical

Shape = TypeVar("Shape", bound=BaseGeometry)


class Ground:
    """Of a dossier with something drawn. The lists are in metres, in the order of the scene's."""

    def __init__(self, figures: Figures) -> None:
        self.dossier, self.scene = figures.dossier, scene_of(figures)
        self.system = canonical(self.scene.system or "")
        self.to_metres, self.from_metres = figures.drawing.plane.projection
        self.areas = [self.metres(each.shape) for each in self.scene.areas]
        self.bands = [self.metres(each.shape) for each in self.scene.bands]
        self.receptors = [self.metres(each.point) for each in self.scene.receptors]
        self.stacks = [self.metres(point) for _stack, point in self.scene.stacks]

    def metres(self, shape: Shape) -> Shape:
        return shapely.transform(shape, self.to_metres)
