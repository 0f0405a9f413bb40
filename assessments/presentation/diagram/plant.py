"""What the diagram says: a box for each source, and an arrow for each flow."""

from dataclasses import dataclass

from assessments.presentation.diagram.lettering import LINE, width_of, wrapped
from assessments.presentation.flows import size_text
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.findings.flows import mass_imbalance
from assessments.services.schema.dossier import TRANSPORTS, Flow
from assessments.services.sources.base import Source

BOX_WIDTH, PADDING, SIGN_WIDTH = 104, 4, 15
_INNER, _LABEL_WIDTH = BOX_WIDTH - 2 * PADDING, 100


@dataclass(eq=False)
class Box:
    """`imbalance` is empty where the flows agree. `title` is the whole of what the lines say."""

    id: str
    area: str
    code: list[str]
    name: list[str]
    imbalance: list[str]
    title: str
    is_in_a_flow: bool

    @property
    def height(self) -> float:
        lines = len(self.code) + len(self.name) + len(self.imbalance)
        return lines * LINE + 2 * PADDING


@dataclass(eq=False)
class Arrow:
    """`index` is the flow's place in the dossier. The first of the `lines` is its mass."""

    index: int
    start: str | None
    end: str | None
    lines: list[str]


class Plant:
    def __init__(self, assessment: Assessment, writer: Writer) -> None:
        dossier, self.writer = assessment.dossier, writer
        self._imbalances = dict(mass_imbalance.run(assessment))
        self.areas = {area.id: area.name for area in dossier.areas}
        self.arrows = [self._arrow(index, flow) for index, flow in enumerate(dossier.flows)]
        self.arrows_at: dict[str, list[Arrow]] = {source.id: [] for source in dossier.sources}
        for arrow in self.arrows:
            for end in filter(None, {arrow.start, arrow.end}):
                self.arrows_at[end].append(arrow)
        self.boxes = {source.id: self._box(source) for source in dossier.sources}

    def _arrow(self, index: int, flow: Flow) -> Arrow:
        writer = self.writer
        means, size = writer.choice(flow.transport, TRANSPORTS), size_text(flow.size_mm, writer)
        details = [" · ".join(filter(None, [means, size]))]
        if width_of(details[0]) > _LABEL_WIDTH:
            details = [means, size]
        lines = [writer.exact(flow.mass_Mg_h, "Mg/h"), *details]
        return Arrow(index, flow.from_, flow.to, lines)

    def _box(self, source: Source) -> Box:
        writer, title, figures = self.writer, f"[{source.id}] {source.name}", list[str]()
        if found := self._imbalances.get(source.id):
            enters, leaves = (writer.amount(found[k], "Mg/h", 4) for k in ("enters", "leaves"))
            figures = [
                writer.gettext("In: {mass}", mass=enters),
                writer.gettext("Out: {mass}", mass=leaves),
            ]
            title += f". {writer.gettext('Flows do not balance')}. {'. '.join(figures)}"
        return Box(
            source.id,
            source.area,
            wrapped(f"[{source.id}]", _INNER, 2),
            wrapped(source.name, _INNER, 4),
            [line for each in figures for line in wrapped(each, _INNER - SIGN_WIDTH, 2)],
            title,
            bool(self.arrows_at[source.id]),
        )

    def mark(self, other: str | None, sheet: int | None, *, leaves: bool) -> list[str]:
        """What stands for the far end of an arrow: outside, or a source that is drawn elsewhere."""
        gettext = self.writer.gettext
        if other is None:
            return [gettext("Leaves the site") if leaves else gettext("Enters the site")]
        code = f"[{wrapped(other, 60, 1)[0] if other.isprintable() else '…'}]"
        lines = [gettext("to {code}", code=code) if leaves else gettext("from {code}", code=code)]
        return lines if sheet is None else [*lines, gettext("sheet {number}", number=sheet)]
