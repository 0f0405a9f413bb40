"""The rows of the tables of areas and receptors."""

from typing import Any

from assessments.presentation.map_data import shape_text
from assessments.workspace.dossier import Workspace


def area_rows(workspace: Workspace) -> list[dict[str, Any]]:
    writer, assessment = workspace.writer, workspace.draft.assessment
    return [
        {
            "id": area["id"],
            "name": area["name"],
            "url": workspace.url("areas_edit", area.pk),
            "emission": writer.number(result.total.pm10_g_h, "g/h"),
            "own_schedule": "schedule" in area,
            "shape": shape_text(result.area, assessment, writer),
        }
        for area, result in zip(workspace.document["areas"], assessment.areas, strict=True)
    ]


def receptor_rows(workspace: Workspace) -> list[dict[str, Any]]:
    writer, assessment, names = workspace.writer, workspace.draft.assessment, workspace.area_names()
    # An area that emits nothing enters no comparison, unless its sources are still being written.
    waiting = {
        s["area"] for s in workspace.document["sources"] if s["id"] in workspace.draft.pending
    }
    emitting = waiting | {each.area.id for each in assessment.areas if each.emits} or set(names)
    rows = []
    for entry, each in zip(
        workspace.document["receptors"], assessment.dossier.receptors, strict=True
    ):
        row = {"id": each.id, "name": each.name, "url": workspace.url("receptors_edit", entry.pk)}
        drawn = assessment.drawing.distances(each)
        known = (each.distances_m | drawn).items()
        if distances := {area: metres for area, metres in known if area in emitting}:
            area, metres = min(distances.items(), key=lambda pair: pair[1])
            nearest = writer.amount(metres, "m", 4) if area in drawn else writer.exact(metres, "m")
            source = writer.gettext("from the drawing") if area in drawn else ""
            row |= {"nearest": nearest, "area": names[area], "source": source}
        rows.append(row)
    return rows
