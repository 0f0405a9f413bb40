"""What the map needs beside the scene: its backgrounds, its first view, and links to edit."""

from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.utils.translation import gettext as _

from assessments.presentation.municipalities import TUSCANY_BOUNDS, municipality_bounds
from assessments.services.sources import KINDS
from assessments.wizard.map.changes import item_token
from assessments.wizard.workspace import Workspace

Json = dict[str, Any]


def surroundings(municipality: str | None) -> Json:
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


def handles(workspace: Workspace) -> list[Json]:
    """What it takes to edit each area, receptor and stack."""
    document = workspace.document
    are_roads: dict[str, list[bool]] = {area["id"]: [] for area in document["areas"]}
    for source in document["sources"]:
        are_roads[source["area"]].append(KINDS[source["kind"]].is_road)
    return [
        {
            "pk": item.pk,
            "token": item_token(item),
            "url": workspace.url(f"{name}_edit", item.pk),
            **(_as_road(workspace, item, are_roads[item["id"]]) if name == "areas" else {}),
        }
        for name in ("areas", "receptors", "stacks")
        for item in document[name]
    ]


def _as_road(workspace: Workspace, area: Json, are_roads: list[bool]) -> Json:
    """An area with nothing but roads is likely a line, and a line with no road still needs one."""
    road: Json = {"is_road": bool(are_roads) and all(are_roads)}
    if area.get("geometry", {}).get("type") == "LineString" and not any(are_roads):
        query = urlencode({"activity": "unpaved_road", "area": area["id"]})
        road["traffic_url"] = f"{workspace.url('sources_new')}?{query}"
    return road
