"""The grid of the dossier's own coordinate system, with its figures around the frame."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from assessments.presentation.writer import Writer
from assessments.reports.map import svg
from assessments.reports.map.ground import Ground
from assessments.reports.map.sheet import View
from assessments.services.geometry.graticule import round_up
from assessments.services.geometry.systems import is_geographic

_CLOSEST_MM, _SIZE_MM, _FROM_CORNER_MM = 30, 2.3, 8


def grid(ground: Ground, view: View, writer: Writer) -> Iterator[str]:
    corners = ground.from_metres(shapely.get_coordinates(view.reaching(5)))
    low, high = corners.min(axis=0), corners.max(axis=0)
    steps = [round_up(each) for each in (high - low) / view.frame[2:] * _CLOSEST_MM]
    if not (in_degrees := is_geographic(ground.system)):
        steps = [max(steps)] * 2
    for axis, step in enumerate(steps):
        for count in range(math.ceil(low[axis] / step), math.floor(high[axis] / step) + 1):
            points = np.linspace(low, high, 5)
            points[:, axis] = count * step
            whole = shapely.LineString(view.to_paper(ground.to_metres(points)))
            line = shapely.clip_by_rect(whole, *view.frame.bounds).simplify(0.02)
            yield svg.path(line, stroke=svg.INK, stroke_width=0.1, stroke_opacity=0.4)
            words = f"{writer.exact(count * step, 'deg' * in_degrees)} {'EN'[axis]}"
            for end in shapely.get_coordinates(line.boundary).tolist():
                yield _figure(words, end, axis, view)


def _figure(words: str, end: list[float], axis: int, view: View) -> str:
    """Eastings stand above and below the frame, northings along its sides."""
    bounds = view.frame.bounds
    if not bounds[axis] + _FROM_CORNER_MM < end[axis] < bounds[axis + 2] - _FROM_CORNER_MM:
        return ""
    is_first = abs(end[1 - axis] - bounds[1 - axis]) < 1
    place = f"translate({end[0]:.3f} {end[1]:.3f}) rotate({-90 * axis})"
    tick = svg.line((0, 0), (0, -1 if is_first else 1), stroke=svg.INK, stroke_width=0.2)
    figure = svg.text(words, 0, -1.7 if is_first else 3.3, _SIZE_MM, text_anchor="middle")
    return svg.element("g", tick + figure, transform=place)
