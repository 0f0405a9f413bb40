"""The rows of the wizard's tables, a page at a time."""

from collections.abc import Sequence
from typing import Any

from assessments.drafts.entry import Entry
from assessments.presentation.working import shown_working
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice
from polveri.web.paging import PAGE_SIZE


def page_query(index: int) -> str:
    """The query that opens the page on which an item of a list stands."""
    return f"?page={index // PAGE_SIZE + 1}" if index >= PAGE_SIZE else ""


def sources_of_step(workspace: Workspace, step: int) -> list[Entry]:
    """Step 3 lists them all, area by area."""
    sources: list[Entry] = workspace.document["sources"]
    if step != 3:
        return [source for source in sources if workspace.step_of(source) == step]
    order = {area["id"]: index for index, area in enumerate(workspace.document["areas"])}
    return sorted(sources, key=lambda source: order[source["area"]])


def source_rows(
    workspace: Workspace, sources: Sequence[Entry], notices: list[Notice]
) -> list[dict[str, Any]]:
    areas = workspace.area_names()
    with_error = {id(notice.entry) for notice in notices if notice.level == "error"}
    with_warning = {id(notice.entry) for notice in notices if notice.is_open_warning}
    rows = []
    for source in sources:
        emission = workspace.emissions.get(source["id"])
        rows.append(
            {
                "id": source["id"],
                "name": source["name"],
                "activity": workspace.activities.of(source).name,
                "area": areas[source["area"]],
                "emission": workspace.writer.number(emission.pm10_g_h, "g/h") if emission else "",
                "has_error": id(source) in with_error,
                "has_warning": id(source) in with_warning,
                "url": workspace.url("sources_edit", source.pk),
            }
        )
    return rows


def working_of(workspace: Workspace, source: Entry | None) -> dict[str, Any] | None:
    """A source's result and its working. None while it cannot be computed."""
    if not source or not (emission := workspace.emissions.get(source.get("id", ""))):
        return None
    counted = workspace.activities.of(source).counted
    return shown_working(emission, workspace.writer, counted, workspace.draft.has_schedule)
