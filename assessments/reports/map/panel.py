"""The three cells beside the map: the legend, the verdicts with the scale, and the title block."""

from collections.abc import Iterator
from functools import partial

import shapely

from assessments.presentation.verdicts import verdict_name
from assessments.presentation.writer import Writer
from assessments.reports.map import svg, symbols
from assessments.reports.map.sheet import Box, Sheet
from assessments.reports.map.svg import GREY, INK, WHITE
from assessments.services.geometry.scene import Scene
from assessments.services.thresholds import Verdict

_INSET_MM, _TEXT_MM, _BAR_MM = 3, 2.5, 50
_SWATCH, _STROKE = shapely.box(-4, -1.4, 4, 1.4), shapely.LineString([(-4, 0), (4, 0)])
_WEDGE = shapely.Point(-4, 0).buffer(8) & shapely.Polygon([(-4, 0), (6, -2), (6, 2)])


def legend(cell: Box, scene: Scene, writer: Writer) -> Iterator[str]:
    kinds = {(each.emits, each.shape.geom_type) for each in scene.areas}
    idle = {kind for emits, kind in kinds if not emits}
    rows: list[tuple[bool, str, str]] = [
        ((True, "Polygon") in kinds, symbols.area(_SWATCH, True), "Area con emissioni"),
        ((True, "LineString") in kinds, symbols.area(_STROKE, True), "Pista con emissioni"),
        (
            bool(idle),
            symbols.area(_SWATCH if "Polygon" in idle else _STROKE, False),
            "Area o pista senza emissioni",
        ),
        (any(each.parts for each in scene.areas), _parts(), "Parti di un’area suddivisa"),
        *(
            (True, symbols.band(_STROKE, n), f"Limite dei {writer.exact(band.distance_m, 'm')}")
            for n, band in enumerate(scene.bands)
        ),
        (
            any(each.nearest for each in scene.receptors),
            symbols.sight(_STROKE) + symbols.nearest(4, 0),
            "Distanza dal punto più vicino",
        ),
        (
            any(each.sectors for each in scene.receptors),
            symbols.sector(_WEDGE, None),
            "Settore occupato dalle sorgenti",
        ),
        (bool(scene.stacks), symbols.stack(0, 0), "Camino"),
    ]
    yield from _keys(cell, "Legenda", [(symbol, words) for shown, symbol, words in rows if shown])


def verdicts_and_scale(cell: Box, sheet: Sheet, writer: Writer) -> Iterator[str]:
    keys = [(symbols.receptor(0, 0, each, 1.9), verdict_name(each, writer)) for each in Verdict]
    above = cell._replace(height=cell.height - 23)
    yield from _keys(above, "Recettori ed esito", keys)
    left, top = cell.x + _INSET_MM + 0.6, above.bounds[3]
    yield svg.line((cell.x, top), (cell.bounds[2], top), stroke=INK, stroke_width=0.15)
    scale = f"Scala 1:{sheet.scale} su foglio {sheet.paper.size}"
    yield svg.text(scale, cell.x + _INSET_MM, top + 5.6, 3.4, True)
    for step in range(6):
        x, metres = left + step * _BAR_MM / 5, step * _BAR_MM / 5 * sheet.scale / 1000
        words = writer.exact(metres, "m" * (step == 5))
        yield svg.text(words, x, top + 11, 2.3, text_anchor="middle")
        if step < 5:
            piece = Box(x, top + 12.2, _BAR_MM / 5, 1.5)
            yield svg.rect(piece, fill=(INK, WHITE)[step % 2], stroke=INK, stroke_width=0.2)
    advice = "Stampare al 100 %, senza adattare alla pagina."
    yield svg.text(advice, cell.x + _INSET_MM, top + 19, 2.3, fill=GREY)


def title_block(cell: Box, heading: str, title: str, rows: list[tuple[str, str]]) -> Iterator[str]:
    left, width = cell.x + _INSET_MM, cell.width - 2 * _INSET_MM
    yield svg.rect(cell._replace(height=7.5), fill="#003d7a")
    yield svg.text(heading, left, cell.y + 5.1, 3.3, True, fill=WHITE)
    lines = svg.fitted(title, width, 2.8, True, lines=2)
    yield from (svg.text(w, left, cell.y + 11.8 + 3.3 * n, 2.8, True) for n, w in enumerate(lines))
    top = cell.y + 10.6 + 3.3 * len(lines)
    values = [svg.fitted(value, width - 15, 2.3, lines=2) for _, value in rows]
    spare = (cell.bounds[3] - top - 2.6 * sum(map(len, values))) / len(rows)
    for (name, _), lines in zip(rows, values, strict=True):
        yield svg.line((cell.x, top), (cell.bounds[2], top), stroke=INK, stroke_width=0.1)
        baseline = top + spare / 2 + 2.1
        yield svg.text(name, left, baseline, 2.3, fill=GREY)
        yield from (svg.text(w, left + 15, baseline + 2.6 * n, 2.3) for n, w in enumerate(lines))
        top += spare + 2.6 * len(lines)


def _keys(cell: Box, heading: str, keys: list[tuple[str, str]]) -> Iterator[str]:
    """Each symbol is drawn around the origin."""
    left = cell.x + _INSET_MM
    yield svg.text(heading, left, cell.y + 5.1, 3, True)
    pitch = min(7, (cell.height - 9.5) / max(1, len(keys)))
    for number, (symbol, meaning) in enumerate(keys):
        y = cell.y + 7.5 + (number + 0.5) * pitch
        yield svg.element("g", symbol, transform=f"translate({left + 4:.3f} {y:.3f})")
        yield svg.text(meaning, left + 11, y + 0.85, _TEXT_MM)


def _parts() -> str:
    number = partial(svg.text, y=0.7, size=2, bold=True, fill=symbols.BROWN, text_anchor="middle")
    cut = symbols.cuts(shapely.LineString([(0, -1.4), (0, 1.4)]))
    return symbols.area(_SWATCH, True) + cut + number("1", -2) + number("2", 2)
