"""Sources by name, in a list that stays short."""

from collections.abc import Sequence

from assessments.presentation.diagram.lettering import plain
from assessments.presentation.writer import Writer
from assessments.services.sources.base import Source

_NAMED, _LONGEST = 3, 60


def source_named(source: Source) -> str:
    name = plain(f"[{source.id}] {source.name}")
    return name if len(name) <= _LONGEST else f"{name[: _LONGEST - 1]}…"


def sources_named(sources: Sequence[Source], writer: Writer) -> str:
    if len(sources) <= _NAMED + 1:
        return ", ".join(map(source_named, sources))
    first = ", ".join(map(source_named, sources[:_NAMED]))
    return writer.gettext("{sources} and {count} more", sources=first, count=len(sources) - _NAMED)
