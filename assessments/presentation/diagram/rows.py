"""The sources in rows, area by area, so that material flows down the page."""

from assessments.presentation.diagram.plant import BOX_WIDTH, Box, Plant

Row = list[Box]
BOX_PITCH, MARGIN = BOX_WIDTH + 8, 6


def rows_of(plant: Plant, width: float) -> list[Row]:
    """An area's sources that are in no flow come after its others."""
    across = max(1, int((width - 2 * MARGIN) // BOX_PITCH))
    by_area: dict[str, list[Box]] = {area: [] for area in plant.areas}
    for box in plant.boxes.values():
        by_area[box.area].append(box)
    rows = []
    for boxes in by_area.values():
        joined = [box for box in boxes if box.is_in_a_flow]
        apart = [box for box in boxes if not box.is_in_a_flow]
        rows += _descending(plant, joined, across)
        rows += [apart[at : at + across] for at in range(0, len(apart), across)]
    return rows


def _descending(plant: Plant, boxes: list[Box], across: int) -> list[Row]:
    """Each box goes in the first row with room that is below all that feed it."""
    feeders = _feeders(plant, [box.id for box in boxes])
    rows: list[Row] = []
    row_of: dict[str, int] = {}
    waiting = list(feeders)
    while waiting:
        code = next(each for each in waiting if all(f in row_of for f in feeders[each]))
        waiting.remove(code)
        at = max((row_of[feeder] + 1 for feeder in feeders[code]), default=0)
        while at < len(rows) and len(rows[at]) == across:
            at += 1
        if at == len(rows):
            rows.append([])
        rows[at].append(plant.boxes[code])
        row_of[code] = at
    return rows


def _feeders(plant: Plant, codes: list[str]) -> dict[str, list[str]]:
    """What feeds each source, in the order of a walk with the flow.

    A flow that returns to a source on the walk's own path is left out, so that no cycle remains.
    """
    inside = set(codes)
    feeds = {
        code: [
            a.end for a in plant.arrows_at[code] if a.start == code and a.end and a.end in inside
        ]
        for code in codes
    }
    fed = {end for ends in feeds.values() for end in ends}
    entered = {c for c in codes for arrow in plant.arrows_at[c] if arrow.start not in inside}
    feeders: dict[str, list[str]] = {}
    # A walk starts where material comes in, so that what it leaves out is the recirculation.
    for first in sorted(codes, key=lambda code: (code in fed, code in fed - entered)):
        if first in feeders:
            continue
        feeders[first] = []
        path = {first: iter(feeds[first])}
        while path:
            code = next(reversed(path))
            if (following := next(path[code], None)) is None:
                del path[code]
            elif following not in path:
                if following not in feeders:
                    path[following] = iter(feeds[following])
                feeders.setdefault(following, []).append(code)
    return feeders
