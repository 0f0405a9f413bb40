"""The preview's picture: the file's shapes beside the dossier's, in the units of an SVG."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from assessments.drafts.drawing import drawn_items
from assessments.pages.wizard.gis.form import ImportForm

WIDTH, HEIGHT, _MARGIN = 700, 380, 30
_SMALLEST_M = 50
_BESIDE_M = 5_000
_BAR_AT_MOST = 150


@dataclass
class Figure:
    """`path` of a point has no length: its round cap draws it."""

    label: str
    kind: str
    path: str
    at: str
    role: str = ""


@dataclass
class Picture:
    """`is_apart` says that the dossier's drawing lies too far off to be shown."""

    own: list[Figure]
    shapes: list[Figure]
    bar: int
    bar_label: str
    is_apart: bool
    box: str = f"0 0 {WIDTH} {HEIGHT}"


def picture_of(form: ImportForm) -> Picture | None:
    if not form.rows:
        return None
    shapes = [row.metres for row in form.rows]
    around = shapely.box(*shapely.total_bounds(shapes)).envelope
    drawn = drawn_items(form.workspace.document)
    own = [
        (item["id"], metres)
        for item in drawn
        if (metres := form.local.in_metres(item["geometry"]))
        and around.distance(metres) < _BESIDE_M
    ]
    corners = shapely.total_bounds(shapes + [metres for _, metres in own]).reshape(2, 2)
    room = np.array([WIDTH, HEIGHT]) - 2 * _MARGIN
    scale = float(min(room / np.maximum(corners[1] - corners[0], _SMALLEST_M)))

    def figure(label: str, metres: BaseGeometry, role: str = "") -> Figure:
        centre, flip = corners.mean(axis=0), (scale, -scale)
        shape = shapely.transform(metres, lambda p: (p - centre) * flip + (WIDTH / 2, HEIGHT / 2))
        is_line = isinstance(shape, shapely.LineString)
        at = shape.interpolate(0.5, normalized=True) if is_line else shape.representative_point()
        return Figure(label, shape.geom_type.lower(), _path(shape), f"{at.x:.2f} {at.y:.2f}", role)

    bar_m = _round_length(_BAR_AT_MOST / scale)
    largest_first = sorted(form.rows, key=lambda row: (-row.metres.area, -row.metres.length))
    return Picture(
        [figure(code, metres) for code, metres in own],
        [figure(str(row.number), row.metres, row.role.value()) for row in largest_first],
        round(bar_m * scale),
        form.workspace.writer.exact(bar_m, "m"),
        bool(drawn) and not own,
    )


def _path(shape: BaseGeometry) -> str:
    parts = shapely.get_rings(shape) if isinstance(shape, shapely.Polygon) else [shape]
    lines = (shapely.get_coordinates(part).tolist() for part in parts)
    return "".join(f"M{' '.join(f'{x:.2f},{y:.2f}' for x, y in line)}h0" for line in lines)


def _round_length(at_most: float) -> float:
    power = 10.0 ** math.floor(math.log10(at_most))
    return max(step * power for step in (1, 2, 5) if step == 1 or step * power <= at_most)
