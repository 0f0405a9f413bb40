"""Where a picture lies: a parallelogram in some coordinate system."""

from collections.abc import Sequence

import numpy as np

from assessments.services.geometry.projection import Points
from assessments.services.geometry.systems import convert_points
from assessments.services.problems import InvalidInput, Problem

MERCATOR = "EPSG:3857"
_STEPS = np.linspace(0, 1, 9)[:-1]
_OUTLINE = np.array(
    [(s, 0) for s in _STEPS]
    + [(1, s) for s in _STEPS]
    + [(1 - s, 1) for s in _STEPS]
    + [(0, 1 - s) for s in _STEPS]
)


class Footprint:
    """A place in the picture is two fractions: of its width from the left, and of its height."""

    def __init__(self, corners: Sequence[Sequence[float]], system: str) -> None:
        self._origin, right, below = np.array(corners, dtype=float)
        self._sides = np.array([right - self._origin, below - self._origin])
        self._system = system
        if not abs(np.linalg.det(self._sides)) > 1e-3 * np.prod(np.hypot(*self._sides.T)):
            raise InvalidInput(Problem((), "site_plan_flat"))

    def ground(self, fractions: Points, system: str) -> Points:
        return convert_points(self._origin + fractions @ self._sides, self._system, system)

    def fractions(self, ground: Points, system: str) -> Points:
        own = convert_points(ground, system, self._system)
        return np.asarray((own - self._origin) @ np.linalg.inv(self._sides))

    def outline(self, system: str) -> Points:
        return self.ground(_OUTLINE, system)
