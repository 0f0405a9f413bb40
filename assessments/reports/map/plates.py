"""The plates of a dossier: each sheet with its background, drawing, grid and panel."""

from collections.abc import Mapping

from assessments.exchange.rasters.pictures import is_background
from assessments.presentation.municipalities import municipality_name
from assessments.presentation.writer import Writer
from assessments.reports.blocks import Figure
from assessments.reports.map import backdrop, panel, svg
from assessments.reports.map.features import Features
from assessments.reports.map.grid import grid
from assessments.reports.map.ground import Ground
from assessments.reports.map.layout import layout_of
from assessments.reports.map.sheet import Box, Sheet, boxes_on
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

    def figures(self) -> list[Figure]:
        return [self._figure(sheet, n) for n, sheet in enumerate(self.layout.sheets, start=1)]

    def _figure(self, sheet: Sheet, number: int) -> Figure:
        ground, writer, count = self.ground, self._writer, len(self.layout.sheets)
        under = backdrop.lying_on([sheet], self.shown)
        name = f"Tavola {number}" + f" di {count}" * (count > 1)
        width, height = sheet.paper.room_mm
        cells = boxes_on(sheet.paper)[1]
        heading = f"{name} · Aree e recettori"
        parts = [
            svg.clipped_to(sheet.frame, backdrop.pictures_on(sheet, ground, under)),
            *grid(ground, sheet, writer),
            svg.clipped_to(sheet.frame, Features(ground, sheet, writer).svg(tinted=not under)),
            *panel.legend(cells[0], ground.scene, writer),
            *panel.verdicts_and_scale(cells[1], sheet, writer),
            *panel.title_block(cells[2], heading, ground.dossier.title, self._facts(under)),
            *(svg.rect(box, stroke=svg.INK, stroke_width=0.25) for box in (sheet.frame, *cells)),
            svg.rect(Box(0, 0, width, height), stroke=svg.INK, stroke_width=0.8),
        ]
        said = f"{name}. Aree, fasce di distanza e recettori in scala 1:{sheet.scale}"
        return Figure(
            svg.document(width, height, parts),
            width,
            height,
            f"{said}. Coordinate, distanze, angoli ed esiti sono nella tabella dei recettori.",
            f"{said}, su foglio {sheet.paper.size}.",
            sheet.paper,
            self._pictures,
        )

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
