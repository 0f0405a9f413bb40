"""The block diagram of step 4, as SVG: whole for a page, or in sheets for paper.

`plant` says what is drawn, `rows` puts the sources one under another, `layers` threads the arrows
between the rows, `placing` gives each thing its place, and `svg` draws it. Lengths are in points.
The layout is made to a given width, so the text never has to shrink to fit.
"""

from collections.abc import Mapping
from itertools import groupby
from typing import NamedTuple

from assessments.presentation.diagram.layers import Crowded, Layout
from assessments.presentation.diagram.placing import place
from assessments.presentation.diagram.plant import Plant
from assessments.presentation.diagram.rows import Row, rows_of
from assessments.presentation.diagram.svg import svg_of
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.text import gettext_noop as _

MOST_SOURCES, MOST_FLOWS = 400, 800
FULL_WIDTH = 480
_CROWDED = _(
    "The diagram is not drawn, as too many flows run side by side to be read. The table lists "
    "every flow."
)


class Drawn(NamedTuple):
    svg: str
    width: float
    height: float
    areas: list[str]  # The names of those that it shows.


class NotDrawn(ValueError):
    """Its text tells the reader why."""


def whole(
    assessment: Assessment,
    writer: Writer,
    width: float = FULL_WIDTH,
    links: Mapping[str, str] | None = None,
) -> Drawn:
    """Wider than `width` only if the arrows need it. `links` has the address of each source."""
    plant = _plant(assessment, writer)
    try:
        return _drawn(_laid_out(plant, rows_of(plant, width), width, {}), links or {})
    except Crowded:
        raise NotDrawn(writer.gettext(_CROWDED)) from None


def sheets(
    assessment: Assessment, writer: Writer, width: float, first_height: float, height: float
) -> list[Drawn]:
    """None is larger than asked. An arrow that leaves a sheet names the one where it goes on."""
    plant = _plant(assessment, writer)
    # A mark is the same size whatever sheet it names, so the cuts can be made before the numbers.
    unknown = dict.fromkeys(plant.boxes, 0)

    def fits(rows: list[Row], room: float = first_height) -> bool:
        try:
            layout = Layout(plant, rows, width, unknown)
        except Crowded:
            return False
        if sum(layer.height for layer in layout.layers) > room:
            return False  # Known without the cost of placing it.
        place(layout)
        return layout.width <= width and layout.height <= room

    rows = [
        part
        for row in rows_of(plant, width)
        for part in ([row] if fits([row]) else [[box] for box in row])
    ]
    if not all(fits([row]) for row in rows):
        raise NotDrawn(writer.gettext(_CROWDED))
    cut: list[list[Row]] = []
    for _area, group in groupby(rows, lambda row: row[0].area):
        area = list(group)
        for part in [area] if fits(area) else [[r] for r in area]:
            if cut and fits(cut[-1] + part, height if len(cut) > 1 else first_height):
                cut[-1] += part
            else:
                cut.append(part)
    numbers = {box.id: n for n, each in enumerate(cut, start=1) for row in each for box in row}
    return [_drawn(_laid_out(plant, each, width, numbers), {}) for each in cut]


def _plant(assessment: Assessment, writer: Writer) -> Plant:
    dossier = assessment.dossier
    if len(dossier.sources) > MOST_SOURCES or len(dossier.flows) > MOST_FLOWS:
        raise NotDrawn(
            writer.gettext(
                "The diagram is drawn for up to {sources} sources and {flows} flows, and this "
                "dossier has more. The table lists every flow.",
                sources=MOST_SOURCES,
                flows=MOST_FLOWS,
            )
        )
    return Plant(assessment, writer)


def _laid_out(plant: Plant, rows: list[Row], width: float, numbers: Mapping[str, int]) -> Layout:
    layout = Layout(plant, rows, width, numbers)
    place(layout)
    return layout


def _drawn(layout: Layout, links: Mapping[str, str]) -> Drawn:
    areas = [layer.area for layer in layout.layers if layer.area]
    return Drawn(svg_of(layout, links), layout.width, layout.height, areas)
