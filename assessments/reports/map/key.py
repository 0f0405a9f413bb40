"""The key to the sheets: the whole drawing, small, with each sheet's frame and number."""

import numpy as np
import shapely

from assessments.presentation.writer import Writer
from assessments.reports.blocks import Figure
from assessments.reports.map import svg, symbols
from assessments.reports.map.features import code_of
from assessments.reports.map.ground import Ground
from assessments.reports.map.labels import Label, Labels
from assessments.reports.map.sheet import Box, Sheet, View
from assessments.reports.paper import TEXT_ROOM_MM
from assessments.services.geometry.graticule import round_up

_WIDTH_MM, _TALLEST_MM, _MARGIN_MM, _RECEPTOR_MM = TEXT_ROOM_MM[0], 120, 20, 1.5


def key_figure(ground: Ground, sheets: list[Sheet], writer: Writer) -> Figure:
    extents = [sheet.extent for sheet in sheets]
    shapes = [*ground.areas, *ground.receptors, *ground.stacks]
    west, south, east, north = shapely.total_bounds([*extents, *shapes])
    needed = 1000 * max(
        (east - west) / (_WIDTH_MM - 2 * _MARGIN_MM), (north - south) / (_TALLEST_MM - _MARGIN_MM)
    )
    step = round_up(needed) / 10
    scale = round(np.ceil(needed / step) * step)
    height = max(40, round((north - south) * 1000 / scale) + _MARGIN_MM)
    frame = Box(0, 0, _WIDTH_MM, height).grown(-0.2)
    view = View(frame, scale, ((west + east) / 2, (south + north) / 2))
    frames = [view.drawn(extent) for extent in extents]
    labels = Labels(frame, [each.boundary for each in frames])
    arrow = np.array([_WIDTH_MM - symbols.NORTH_MM - 2, symbols.NORTH_MM + 2])
    labels.keep_clear(arrow, symbols.NORTH_MM)
    places = view.to_paper(shapely.get_coordinates(ground.receptors))
    labels.keep_clear(places, _RECEPTOR_MM)
    for number, each in enumerate(frames, start=1):
        label, corner = Label([f"Tav. {number}"], 2.8, symbols.BLUE), np.array(each.bounds[:2])
        inside = corner + label.extent / 2 + 0.8
        if each.bounds[2] - corner[0] < 20 or not labels.at(label, inside[None]):
            labels.beside(label, corner, 0)
    receptors = list(zip(ground.scene.receptors, places, strict=True))
    for drawn, at in receptors:
        if (np.hypot(*(places - at).T) < 2 * _RECEPTOR_MM).sum() == 1:  # Not one of a cluster.
            labels.beside(Label([code_of(drawn)], 2.3), at, _RECEPTOR_MM)
    areas = zip(ground.scene.areas, ground.areas, strict=True)
    parts = [
        *(symbols.tint(f) + svg.path(f, stroke=symbols.BLUE, stroke_width=0.3) for f in frames),
        *(symbols.area(view.drawn(shape), each.emits) for each, shape in areas),
        *(symbols.receptor(at[0], at[1], each.verdict, _RECEPTOR_MM) for each, at in receptors),
        *(symbols.stack(x, y, 1) for x, y in view.to_paper(shapely.get_coordinates(ground.stacks))),
        labels.svg(),
        symbols.north(*arrow),
        svg.rect(frame, stroke=svg.INK, stroke_width=0.3),
    ]
    return Figure(
        svg.document(_WIDTH_MM, height, parts),
        _WIDTH_MM,
        height,
        "Quadro d’unione: posizione delle tavole rispetto alle aree e ai recettori.",
        f"Quadro d’unione delle tavole, in scala 1:{writer.exact(scale)}.",
    )
