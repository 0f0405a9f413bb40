"""The contents: a field, filled with the chapters. Only a word processor knows their pages."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from assessments.reports.blocks import Block, Contents, Heading, Together
from assessments.reports.word.markup import TAB, field, field_end, field_start, paragraph, run

# It lies within the field, so the update that it asks for removes it.
_HINT = "Per i numeri di pagina, aggiornare l’indice con il tasto destro del mouse."


def _flat(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield from _flat(block.blocks) if isinstance(block, Together) else [block]


class Chapters:
    def __init__(self, body: Iterable[Block]) -> None:
        flat = list(_flat(body))
        self.own_heading = next((a for a, b in pairwise(flat) if isinstance(b, Contents)), None)
        self._listed = [
            each
            for each in flat
            if isinstance(each, Heading) and each.level == 1 and each is not self.own_heading
        ]
        self._places = {id(each): place for place, each in enumerate(self._listed, start=1)}

    def marked(self, heading: Heading) -> str:
        """Its text, within the bookmark that the contents point at."""
        if not (place := self._places.get(id(heading))):
            return run(heading.text)
        start = f'<w:bookmarkStart w:id="{place}" w:name="{_bookmark(place)}"/>'
        return f'{start}{run(heading.text)}<w:bookmarkEnd w:id="{place}"/>'

    def xml(self) -> str:
        entries = [_entry(each, place) for place, each in enumerate(self._listed, start=1)] or [""]
        entries[0] = field_start(r'TOC \o "1-1" \h \z') + entries[0]
        listed = "".join(paragraph("TOC1", entry) for entry in entries)
        return listed + paragraph("Small", run(_HINT)) + paragraph("Gap", field_end())


def _bookmark(place: int) -> str:
    return f"_Toc9000{place:05}"


def _entry(heading: Heading, place: int) -> str:
    number = run(f"{heading.number}.") + TAB if heading.number else ""
    page = field(rf"PAGEREF {_bookmark(place)} \h")
    content = number + run(heading.text) + TAB + page
    return f'<w:hyperlink w:anchor="{_bookmark(place)}">{content}</w:hyperlink>'
