"""The numbers of headings and the marks of lists, which Word keeps apart from their text."""

from assessments.reports.word.markup import root, twips

BULLETS, NUMBERS, HEADINGS = range(3)
_LISTS = {
    BULLETS: ("bullet", "•", 6),
    NUMBERS: ("decimal", "%1.", 7),
    HEADINGS: ("decimal", "%1.", 9),
}


class Numbering:
    def __init__(self) -> None:
        self._lists: list[str] = []
        self._last_heading: dict[int, tuple[int, str]] = {}

    def new_list(self, kind: int, start: int = 1) -> str:
        """The property that puts a paragraph in it."""
        number = len(self._lists) + 1
        self._lists.append(
            f'<w:num w:numId="{number}"><w:abstractNumId w:val="{kind}"/><w:lvlOverride w:ilvl="0">'
            f'<w:startOverride w:val="{start}"/></w:lvlOverride></w:num>'
        )
        return f'<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{number}"/></w:numPr>'

    def heading(self, level: int, number: int) -> str:
        """The text cites chapters by number, so the count jumps where the report skips one."""
        last, listed = self._last_heading.get(level, (None, ""))
        if last != number - 1:
            listed = self.new_list(HEADINGS + level - 1, number)
        self._last_heading[level] = number, listed
        return listed

    def xml(self) -> str:
        kinds = _LISTS | {HEADINGS + level - 1: _LISTS[HEADINGS] for level in self._last_heading}
        definitions = (
            f'<w:abstractNum w:abstractNumId="{kind}"><w:multiLevelType w:val="singleLevel"/>'
            f'<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
            f'<w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/>'
            f'<w:pPr><w:ind w:left="{twips(mm)}" w:hanging="{twips(mm)}"/></w:pPr></w:lvl>'
            "</w:abstractNum>"
            for kind, (form, text, mm) in kinds.items()
        )
        return root("numbering", "".join([*definitions, *self._lists]))
