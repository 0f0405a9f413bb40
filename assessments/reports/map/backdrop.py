"""The stored backgrounds: which of them lie on the sheets, and how they are placed there."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import shapely

from assessments.exchange.rasters.footprint import Footprint
from assessments.presentation.writer import Writer
from assessments.reports.map import svg
from assessments.reports.map.ground import Ground
from assessments.reports.map.sheet import View
from assessments.services.problems import InvalidInput
from assessments.services.schema.statements import BACKGROUNDS, Georeference


class Backdrop(NamedTuple):
    name: str
    sha256: str
    georeference: Georeference
    outline: shapely.Polygon  # In metres.

    @property
    def is_site_plan(self) -> bool:
        return self.georeference.source == "plan"

    def title(self, writer: Writer) -> str:
        return writer.choice(self.georeference.source, BACKGROUNDS)


def backdrops_of(ground: Ground) -> list[Backdrop]:
    """From the bottom up: a plan lies on a service's map. What cannot be placed is left out."""
    found = []
    for each in ground.dossier.attachments:
        if (placed := each.georeference) and placed.in_report:
            with suppress(InvalidInput):
                ring = ground.to_metres(
                    Footprint(placed.corners, placed.crs).outline(ground.system)
                )
                if np.isfinite(ring).all() and (outline := shapely.Polygon(ring)).is_valid:
                    found.append(Backdrop(each.name, each.sha256 or "", placed, outline))
    return sorted(found, key=lambda backdrop: backdrop.is_site_plan)


def lying_on(views: Sequence[View], backdrops: Sequence[Backdrop]) -> list[Backdrop]:
    return [b for b in backdrops if any(view.extent.intersects(b.outline) for view in views)]


def is_outgrown(ground: Ground, views: Sequence[View], backdrops: Sequence[Backdrop]) -> bool:
    """A service's map should fill the sheets. A plan need only lie under what is drawn."""
    covered = shapely.union_all([backdrop.outline for backdrop in backdrops])
    if not all(backdrop.is_site_plan for backdrop in backdrops):
        return not all(covered.covers(view.extent) for view in views)
    shapes = [*ground.areas, *ground.receptors, *ground.stacks]
    return bool(backdrops) and not shapely.covers(covered, shapes).all()


def pictures_on(
    view: View, ground: Ground, backdrops: Sequence[Backdrop], addresses: Mapping[str, str]
) -> Iterator[str]:
    """No pixel is touched: the PDF turns and scales each picture, by a fit around the sheet."""
    for each in backdrops:
        metres = shapely.get_coordinates((view.extent & each.outline.buffer(1)).envelope)[:4]
        footprint = Footprint(each.georeference.corners, each.georeference.crs)
        fractions = footprint.fractions(ground.from_metres(metres), ground.system)
        known = np.column_stack([fractions, np.ones(len(fractions))])
        matrix = np.linalg.lstsq(known, view.to_paper(metres))[0].round(3) + 0.0
        transform = f"matrix({' '.join(f'{value:.3f}' for value in matrix.ravel())})"
        yield svg.element(
            "image",
            href=addresses[each.sha256],
            width=1,
            height=1,
            preserveAspectRatio="none",
            transform=transform,
        )
    if backdrops:  # A veil keeps the background behind the drawing.
        yield svg.rect(view.frame, fill=svg.WHITE, fill_opacity=0.2)
