"""Where a site stands on the region's map."""

from assessments.presentation.municipalities import municipality_bounds
from assessments.services.geometry.systems import DEGREES, convert_geometry
from assessments.services.problems import InvalidInput
from assessments.services.schema.dossier import Dossier

_ITALY = (6, 35, 19, 48)


def place_of(dossier: Dossier) -> tuple[float | None, float | None, bool]:
    """Longitude, latitude, and whether they come from the drawing or from the municipality.

    A survey's own coordinates fall far from Italy, and count as no drawing.
    """
    shapes = [area.geometry for area in dossier.areas if area.geometry]
    if points := [point for shape in shapes for point in shape.rings[0]]:
        middle = [(min(p[at] for p in points) + max(p[at] for p in points)) / 2 for at in (0, 1)]
        try:
            point = {"type": "Point", "coordinates": middle}
            x, y = convert_geometry(point, dossier.site.crs or "", DEGREES)["coordinates"]
        except InvalidInput:
            x = y = 0
        if _ITALY[0] <= x <= _ITALY[2] and _ITALY[1] <= y <= _ITALY[3]:
            return x, y, True
    if bounds := municipality_bounds(dossier.site.municipality_code):
        return (bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2, False
    return None, None, False
