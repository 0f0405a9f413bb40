"""The plates of a dossier: each sheet with its background, drawing, grid and panel."""

from collections.abc import Iterator, Mapping

from assessments.exchange.rasters.pictures import is_background
from assessments.presentation.municipalities import municipality_name
from assessments.presentation.writer import Writer
from assessments.reports.blocks import Figure
from assessments.reports.map import backdrop, panel, svg
from assessments.reports.map.features import Features
from assessments.reports.map.grid import grid
from assessments.reports.map.ground import Ground
from assessments.reports.map.layout import layout_of
from assessments.reports.map.sheet import Box, boxes_on
from assessments.services.figures import Figures
from assessments.services.geometry.systems import system_label
from polveri.numbers import NBSP


class Plates:
    """`pictures` are by SHA-256. `missing` are the backgrounds whose picture is not among them."""

    def __init__(self, figures: Figures, pictures: Mapping[str, bytes], writer: Writer) -> None:
        self.ground, self._writer = Ground(figures), writer
        self.layout = layout_of(self.ground)
        recorded = backdrop.backdrops_of(self.ground)
        self.is_outgrown = backdrop.is_outgrown(self.ground, self.layout.sheets, recorded)
        wanted = backdrop.lying_on(self.layout.sheets, recorded)
        self.shown = [each for each in wanted if is_background(pictures.get(each.sha256, b""))]
        self._pictures = {each.sha256: pictures[each.sha256] for each in self.shown}
        self.missing = [each for each in wanted if each.sha256 not in self._pictures]

    def figures(self) -> Iterator[Figure]:
        for number, sheet in enumerate(self.layout.sheets, start=1):
            said = f"{self._name(number)}. Aree, fasce e recettori in scala 1:{sheet.scale}"
            yield Figure(
                self.svg(number, {sha256: sha256 for sha256 in self._pictures}),
                *sheet.paper.room_mm,
                alt=f"{said}. Coordinate, distanze, angoli ed esiti sono nelle tabelle precedenti.",
                caption=f"{said}, su foglio {sheet.paper.size}.",
                sheet=sheet.paper,
                pictures=self._pictures,
            )

    def svg(self, number: int, addresses: Mapping[str, str]) -> str:
        """Sheets count from 1. `addresses` say where each picture is, by its SHA-256."""
        ground, writer, sheet = self.ground, self._writer, self.layout.sheets[number - 1]
        under = backdrop.lying_on([sheet], self.shown)
        width, height = sheet.paper.room_mm
        cells = boxes_on(sheet.paper)[1]
        heading = f"{self._name(number)} · Aree e recettori"
        parts = [
            svg.clip_path(sheet.frame),
            svg.clipped(backdrop.pictures_on(sheet, ground, under, addresses)),
            *grid(ground, sheet, writer),
            svg.clipped(Features(ground, sheet, writer).svg(tinted=not under)),
            *panel.legend(cells[0], ground.scene, writer),
            *panel.verdicts_and_scale(cells[1], sheet, writer),
            *panel.title_block(cells[2], heading, ground.dossier.title, self._facts(under)),
            *(svg.rect(box, stroke=svg.INK, stroke_width=0.25) for box in (sheet.frame, *cells)),
            svg.rect(Box(0, 0, width, height), stroke=svg.INK, stroke_width=0.8),
        ]
        return svg.document(width, height, parts)

    def _name(self, number: int) -> str:
        count = len(self.layout.sheets)
        return f"Tavola {number}" + f" di {count}" * (count > 1)

    def _facts(self, under: list[backdrop.Backdrop]) -> list[tuple[str, str]]:
        dossier = self.ground.dossier
        sources = dict.fromkeys(each.title(self._writer) for each in under)
        credits = dict.fromkeys(filter(None, (each.georeference.credit for each in under)))
        rows = [
            ("Proponente", dossier.applicant.name),
            ("Sito", f"{dossier.site.name}, {municipality_name(dossier.site.municipality_code)}"),
            ("Tecnico", dossier.applicant.technician),
            (
                "Coordinate",
                system_label(self.ground.system).replace(" ", NBSP).replace(f"·{NBSP}", "· "),
            ),
            ("Sfondo", "; ".join([*sources, *credits]) or "nessuno"),
        ]
        return [(name, value) for name, value in rows if value]
