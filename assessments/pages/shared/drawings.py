"""What the map and the block diagram need on any page that shows them."""

import json
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.core.files.storage import default_storage
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from assessments.presentation.municipalities import TUSCANY_BOUNDS, municipality_bounds
from assessments.services.problems import InvalidInput

if TYPE_CHECKING:
    from assessments.exchange.rasters.footprint import Footprint
from assessments.presentation.diagram import FULL_WIDTH
from assessments.presentation.diagram.svg import PIXELS_A_POINT

_NARROWEST, _WIDEST = 244, 600


def surroundings(municipality: str | None) -> dict[str, Any]:
    """The map services, and where to look while nothing is drawn."""
    names = {
        "technical": _("Technical map"),
        "orthophoto": _("Orthophoto"),
        "cadastre": _("Cadastre"),
    }
    services = [
        {"key": key, "name": names[key], "url": service.url, "layers": service.layers}
        for key, service in settings.MAP_SERVICES.items()
    ]
    west, south, east, north = municipality_bounds(municipality or "") or TUSCANY_BOUNDS
    return {"services": services, "home": [[south, west], [north, east]]}


def site_plan_layer(name: str, georeference: dict[str, Any], url: str) -> dict[str, Any] | None:
    from assessments.exchange.rasters.mercator import bounds_in_degrees

    try:
        return {"url": url, "bounds": bounds_in_degrees(_footprint(georeference)), "name": name}
    except InvalidInput:
        return None


def site_plan_picture(stored_name: str, georeference: dict[str, Any]) -> HttpResponse:
    try:
        picture = _warped(stored_name, json.dumps(georeference))
    except (InvalidInput, OSError):  # A dossier file can place any attachment anywhere.
        raise Http404 from None
    return HttpResponse(picture, content_type="image/webp")


def _footprint(georeference: dict[str, Any]) -> "Footprint":
    from assessments.exchange.rasters.footprint import Footprint

    return Footprint(georeference["corners"], georeference["crs"])


@lru_cache(maxsize=4)
def _warped(stored_name: str, georeference: str) -> bytes:
    from assessments.exchange.rasters.mercator import warped
    from assessments.exchange.rasters.pictures import is_background

    with default_storage.open(stored_name) as file:
        if not is_background(jpeg := file.read()):
            raise Http404
    return warped(jpeg, _footprint(json.loads(georeference)))


def asked_width(request: HttpRequest) -> float:
    """The page says how many pixels it has, so that a phone gets a narrow layout."""
    try:
        pixels = int(request.POST.get("width") or request.GET.get("width", ""))
    except ValueError:
        return FULL_WIDTH
    return max(_NARROWEST * PIXELS_A_POINT, min(pixels, _WIDEST * PIXELS_A_POINT)) / PIXELS_A_POINT
