"""Choosing the scale, and the fewest and smallest sheets that show the drawing."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from assessments.reports.map.ground import Ground
from assessments.reports.map.sheet import Sheet, boxes_on
from assessments.reports.paper import Paper

SCALES = (2000, 5000)
MOST_SHEETS = 12
_MOST_FOR_RECEPTORS = 3  # Sheets that would show only distant receptors.
_PAPERS = (Paper("A4"), Paper("A4", True), Paper("A3", True), Paper("A3"))
_AROUND_AREAS_MM, _AROUND_RECEPTORS_MM = 5, 12

Bounds = tuple[float, float, float, float]


class Layout(NamedTuple):
    """`left_out` has the ids of the receptors that are on no sheet."""

    sheets: list[Sheet]
    has_all_areas: bool
    left_out: list[str]


def layout_of(ground: Ground) -> Layout:
    """The dossier's own scale if its sheets can hold the areas. Else the one that needs fewest."""
    outlines = shapely.union_all(
        [each.simplify(0.5).buffer(1, quad_segs=1) for each in (*ground.areas, *ground.stacks)]
    )
    zones = shapely.get_parts(shapely.union_all([outlines, *ground.bands[-1:]])).tolist()
    layouts = {scale: _at(scale, ground, outlines, zones) for scale in SCALES}

    def rank(scale: int) -> tuple[bool, bool, int, int]:
        sheets, has_all_areas, left_out = layouts[scale]
        is_chosen = scale == (ground.dossier.site.map_scale if has_all_areas else SCALES[-1])
        return not has_all_areas, not is_chosen, len(left_out), len(sheets)

    return layouts[min(SCALES, key=rank)]


def _at(scale: int, ground: Ground, outlines: BaseGeometry, zones: list[BaseGeometry]) -> Layout:
    groups: list[Bounds] = []
    has_all_areas = True
    for zone in sorted(zones, key=lambda zone: -zone.area):
        for piece in islice(_pieces(zone, outlines, scale), MOST_SHEETS + 1):
            has_all_areas &= _gather(groups, piece, scale, MOST_SHEETS)
    groups.sort(key=lambda box: (-round(box[3] / scale * 10), box[0]))  # As a page is read.
    most = min(MOST_SHEETS, len(groups) + _MOST_FOR_RECEPTORS)
    for point in sorted(ground.receptors, key=outlines.distance if zones else lambda point: 0):
        around = _grown(point, _AROUND_RECEPTORS_MM, scale)
        if _gather(groups, around, scale, 0) or any(
            shapely.box(*g).contains(point) for g in groups
        ):
            continue
        # On a new sheet the whole distance can be measured, if it fits.
        sight = shapely.shortest_line(point, outlines) if zones else point
        whole = _grown(sight, _AROUND_RECEPTORS_MM, scale)
        _gather(groups, whole if _paper_for(whole, scale) else around, scale, most)
    sheets = [_sheet(group, scale) for group in groups]
    left_out = [
        each.receptor.id
        for each, point in zip(ground.scene.receptors, ground.receptors, strict=True)
        if not any(sheet.extent.contains(point) for sheet in sheets)
    ]
    return Layout(sheets, has_all_areas, left_out)


def _pieces(zone: BaseGeometry, outlines: BaseGeometry, scale: int) -> Iterator[Bounds]:
    """Areas with their bands, whole if they fit a sheet. Else the tiles that hold some area."""
    if _paper_for(whole := _grown(zone, _AROUND_AREAS_MM, scale), scale):
        yield whole
        return
    west, south, east, north = zone.bounds

    def tiling(paper: Paper) -> tuple[int, int]:
        _, _, width, height = boxes_on(paper)[0].grown(-_AROUND_AREAS_MM - 1)
        across, down = (east - west) / width, (north - south) / height
        return math.ceil(across * 1000 / scale), math.ceil(down * 1000 / scale)

    columns, rows = min(map(tiling, _PAPERS[-2:]), key=math.prod)
    width, height = (east - west) / columns, (north - south) / rows
    for top in (north - row * height for row in range(rows)):
        strip = shapely.clip_by_rect(zone, west, top - height, east, top)
        for left in (west + column * width for column in range(columns)):
            tile = (left, top - height, left + width, top)
            piece = shapely.clip_by_rect(strip, *tile)
            if not piece.is_empty and outlines.intersects(piece.envelope):
                yield _grown(piece, _AROUND_AREAS_MM, scale)


def _gather(groups: list[Bounds], box: Bounds, scale: int, most: int) -> bool:
    """Put a box on a sheet that has room for it, or on a new one. False if neither can be."""
    for index, group in enumerate(groups):
        west, south, east, north = zip(group, box, strict=True)
        if _paper_for(both := (min(west), min(south), max(east), max(north)), scale):
            groups[index] = both
            return True
    if has_room := len(groups) < most:
        groups.append(box)
    return has_room


def _grown(shape: BaseGeometry, by_mm: float, scale: int) -> Bounds:
    west, south, east, north = shape.bounds
    by = by_mm * scale / 1000
    return west - by, south - by, east + by, north + by


def _paper_for(box: Bounds, scale: int) -> Paper | None:
    west, south, east, north = (each * 1000 / scale for each in box)
    frames = ((paper, boxes_on(paper)[0]) for paper in _PAPERS)
    return next(
        (p for p, f in frames if east - west <= f.width and north - south <= f.height), None
    )


def _sheet(box: Bounds, scale: int) -> Sheet:
    paper = _paper_for(box, scale)
    assert paper
    centre = round((box[0] + box[2]) / 2), round((box[1] + box[3]) / 2)
    return Sheet(boxes_on(paper)[0], scale, centre, paper)
