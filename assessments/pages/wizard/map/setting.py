"""What the map needs beside the scene: the step that it is on, and links to edit."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest

from assessments.pages.wizard.map.changes import item_token
from assessments.services.sources import KINDS
from assessments.workspace.dossier import Workspace

_STEPS = {"3": 3, "9": 9, "11": 11, "13": 13}

Json = dict[str, Any]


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


def asked_step(request: HttpRequest) -> int:
    """The step whose map the user came from."""
    return _STEPS.get(request.GET.get("step", ""), 3)
