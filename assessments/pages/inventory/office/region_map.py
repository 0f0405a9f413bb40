"""What the map of the sites draws."""

from functools import cache
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from assessments.inventory.models import Permit
from assessments.pages.inventory.office.frame import Frame, in_inventory
from assessments.pages.shared.drawings import surroundings
from assessments.presentation.municipalities import (
    municipalities,
    municipality_bounds,
    municipality_name,
)
from assessments.services.inventory.sums import stated

_CAPITALS = "045010 046017 047014 048017 049009 050026 051002 052032 053011 100005"
_DECIMALS = 5  # A metre.
_SMOOTHING_DEGREES = 0.04


@in_inventory
@require_safe
def scene(request: HttpRequest, frame: Frame) -> JsonResponse:
    """A site is its number, name, place, tonnes, their text, and its two marks."""
    selection, of = frame.selection, frame.selection.pollutant
    fields = ("name", "latitude", "longitude", "is_drawn")
    permits = Permit.objects.exclude(latitude=None).values_list("pk", *fields)
    places = {pk: place for pk, *place in permits}
    sites = []
    for row in selection.sites():
        if place := places.get(row["latest"]):
            name, latitude, longitude, is_drawn = place
            left_out = row.get(f"sum_{of}_left_out", 0)
            tonnes = stated(row[f"sum_{of}"], left_out)
            text = "≥ " * bool(tonnes and left_out) + frame.writer.amount(tonnes, "t")
            at = [round(latitude, _DECIMALS), round(longitude, _DECIMALS)]
            sites.append([row["site"], name, at, tonnes, text, is_drawn, bool(row["exceeded"])])
    url = selection.url("inventory_site", 0).replace("/0/", "/SITE/")
    own = {"sites": sites, "url": url, "pollutant": frame.pollutant}
    return JsonResponse(surroundings(selection.municipality) | _region() | own)


@cache
def _region() -> dict[str, Any]:
    """No boundaries are shipped. The municipalities' boxes together sketch Tuscany."""
    import shapely

    boxes = {code: municipality_bounds(code) for code in municipalities("Toscana")}
    shapes = {code: shapely.box(*box) for code, box in boxes.items() if box}
    grown = shapely.union_all(list(shapes.values())).buffer(_SMOOTHING_DEGREES)
    whole = grown.buffer(-1.5 * _SMOOTHING_DEGREES).buffer(_SMOOTHING_DEGREES / 4).simplify(0.003)
    towns = [
        [municipality_name(code).rpartition(" ")[0], shapes[code].centroid.coords[0][::-1]]
        for code in _CAPITALS.split()
    ]
    return {"outline": whole.__geo_interface__, "towns": towns}
