"""The report's blocks as HTML. It is built as a tree, so no text can become markup."""

import re
from collections.abc import Callable, Iterable, Sequence
from xml.etree.ElementTree import Element

from assessments.presentation.notation import symbol_runs
from assessments.presentation.verdicts import SIGNS
from assessments.presentation.working import WorkingLine
from assessments.reports import blocks
from assessments.reports.text import storable
from polveri.numbers import NBSP

Content = str | Element
_SPACES = re.compile("[ \t]+")
_STYLE_TAGS = {"italic": "i", "sub": "sub", "sup": "sup"}


def tag(name: str, /, *content: Content, css: str = "", **attributes: str) -> Element:
    """`css` holds its classes."""
    element = Element(name, {key: storable(value) for key, value in attributes.items()})
    if css:
        element.set("class", css)
    for part in content:
        if not isinstance(part, str):
            element.append(part)
        elif len(element):
            element[-1].tail = (element[-1].tail or "") + _spaced(part)
        else:
            element.text = (element.text or "") + _spaced(part)
    return element


def _spaced(text: str) -> str:
    """The style keeps white space, so a run of it becomes one space here."""
    return _SPACES.sub(" ", storable(text)).replace("\n ", "\n")


def inline(text: blocks.Text) -> Iterable[Content]:
    if isinstance(text, str):
        return [text]
    return [tag(_STYLE_TAGS[style], part) if style else part for part, style in text]


class Html:
    """`image_of` gives the address of the picture of a formula's MathML, or of a figure."""

    def __init__(
        self, paper: blocks.Report | blocks.Letter, image_of: Callable[[str | blocks.Figure], str]
    ) -> None:
        self._paper, self._image_of = paper, image_of

    def document(self) -> Element:
        paper = self._paper
        if isinstance(paper, blocks.Letter):
            author, kind, front = paper.sender, paper.title, self._letterhead(paper)
        else:
            author, kind, front = paper.author, paper.kind, [self._cover(paper)]
        metadata = {"author": author, "description": kind, "generator": "Polveri"}
        head = tag(
            "head",
            tag("title", paper.title.strip() or kind),  # PDF/UA needs one.
            *(tag("meta", name=name, content=text) for name, text in metadata.items()),
        )
        running = {"data-head": paper.running_head, "data-foot": paper.running_foot}
        return tag("html", head, tag("body", *front, *self._all(paper.body), **running), lang="it")

    def _letterhead(self, letter: blocks.Letter) -> list[Element]:
        logo = [self._figure(letter.logo)] if letter.logo else []
        return [
            tag("div", *logo, tag("p", letter.sender, css="sender"), css="letterhead"),
            tag("h1", letter.title, css="subject"),
        ]

    def _cover(self, report: blocks.Report) -> Element:
        return tag(
            "section",
            tag("p", report.kind, css="kind"),
            tag("p", report.title, css="title long" if len(report.title) > 120 else "title"),
            tag("p", report.legal_basis, css="basis"),
            *self._all(report.cover),
            css="cover",
        )

    def _seal(self, seal: blocks.Seal) -> Element:
        from assessments.reports.pdf.qr import qr_figure

        advice = (
            "L’autenticità del documento e l’esistenza di versioni successive si verificano "
            "all’indirizzo "
        )
        return tag(
            "div",
            self._figure(qr_figure(seal.link)),
            tag("p", f"{seal.lead}\nCodice di verifica: ", tag("b", seal.code)),
            tag("p", advice, tag("a", seal.page, href=seal.page), css="small"),
            css="seal",
        )

    def _figure(self, figure: blocks.Figure) -> Element:
        size = f"width: {figure.width_mm:.3f}mm; height: {figure.height_mm:.3f}mm"
        css = "figure"
        if sheet := figure.sheet:
            css += f" {sheet.size}-{'landscape' if sheet.landscape else 'upright'}"
        image = tag("img", src=self._image_of(figure), alt=figure.alt, style=size)
        caption = [tag("p", figure.caption, css="small")] if figure.caption else []
        return tag("div", image, *caption, css=css)

    def _all(self, items: Iterable[blocks.Block]) -> list[Element]:
        return [element for element in map(self._block, items) if element is not None]

    def _block(self, block: blocks.Block) -> Element | None:
        match block:
            case blocks.Facts():
                return _facts(block)
            case blocks.Heading():
                return _heading(block)
            case blocks.Paragraph(text, style):
                return tag("p", *inline(text), css=style)
            case blocks.Seal():
                return self._seal(block)
            case blocks.Bullets(items, numbered):
                return tag("ol" if numbered else "ul", *(tag("li", *inline(i)) for i in items))
            case blocks.Table():
                return _table(block)
            case blocks.Calculation():
                return _calculation(block, self._image_of)
            case blocks.VerdictBox(verdict, title, text):
                name = tag("p", f"{SIGNS[verdict]} {title}", css="name")
                return tag("div", name, tag("p", text), css=f"outcome {verdict.value}")
            case blocks.BarChart():
                return _chart(block)
            case blocks.Figure():
                return self._figure(block)
            case blocks.Contents():
                return _contents(self._paper.body)
            case blocks.Signature(signers):
                places = (tag("p", f"{role}\n{name}", css="sign") for role, name in signers)
                return tag("div", *places, css="signatures")
            case blocks.Together(inner):
                return tag("section", *self._all(inner), css="together")


def _heading(heading: blocks.Heading) -> Element:
    anchor = {"id": _anchor(heading)} if heading.level == 1 else {}
    css = "new-page" if heading.new_page else ""
    return tag(f"h{heading.level}", _numbered(heading), css=css, **anchor)


def _anchor(heading: blocks.Heading) -> str:
    return f"chapter-{heading.number or heading.text}"


def _numbered(heading: blocks.Heading) -> str:
    return f"{heading.number}. {heading.text}" if heading.number else heading.text


def _contents(body: Sequence[blocks.Block]) -> Element:
    flat = [
        b for each in body for b in (each.blocks if isinstance(each, blocks.Together) else [each])
    ]
    own_heading = flat[flat.index(blocks.Contents()) - 1]
    entries = [
        tag("p", tag("a", _numbered(each), href=f"#{_anchor(each)}"))
        for each in flat
        if isinstance(each, blocks.Heading) and each.level == 1 and each is not own_heading
    ]
    return tag("div", *entries, css="contents")


def _rows_under(css: str, head: Sequence[Element], rows: Iterable[Element], **more: str) -> Element:
    thead = [tag("thead", tag("tr", *head))] if head else []
    return tag("table", *thead, tag("tbody", *rows), css=css, **more)


def _facts(facts: blocks.Facts) -> Element | None:
    rows = [
        tag("tr", tag("th", label, scope="row"), tag("td", *inline(value)))
        for label, value in facts.rows
        if value
    ]
    return _rows_under("facts", [], rows) if rows else None


def _table(table: blocks.Table) -> Element:
    classes = ["number" if column.numeric else "" for column in table.columns]

    def row(cells: Sequence[blocks.Text], css: str = "") -> Element:
        pairs = zip(cells, classes, strict=True)
        return tag("tr", *(tag("td", *inline(text), css=name) for text, name in pairs), css=css)

    width = sum(column.width_pct for column in table.columns)
    head = [
        tag("th", column.title, css=name, style=f"width: {100 * column.width_pct / width:.1f}%")
        for name, column in zip(classes, table.columns, strict=True)
    ]
    rows = [*map(row, table.rows), *([row(table.total, "total")] if table.total else [])]
    return _rows_under("grid", head, rows, style=f"width: {width}%")


def _chart(chart: blocks.BarChart) -> Element:
    def row(bar: blocks.Bar) -> Element:
        length = f"border-left-width: {max(0.2, 68 * bar.length):.2f}mm"
        drawn = tag("div", bar.value, css="bar", style=length)
        return tag("tr", tag("td", bar.label), tag("td", drawn), tag("td", bar.share, css="number"))

    label, value, share = chart.titles
    head = [
        tag("th", label, style="width: 42%"),
        tag("th", value),
        tag("th", share, css="number", style="width: 9%"),
    ]
    return _rows_under("grid chart", head, map(row, chart.bars))


def _calculation(calculation: blocks.Calculation, image_of: Callable[[str], str]) -> Element:
    head = []
    if calculation.titles:
        label, formula, values = calculation.titles
        head = [tag("th", label), tag("th", formula, css="formula"), tag("th", values)]
    return _rows_under("calculation", head, (_line(line, image_of) for line in calculation.lines))


def _line(line: WorkingLine, image_of: Callable[[str], str]) -> Element:
    formula = inline(symbol_runs(line.symbol))
    if line.mathml:
        spoken = f"{line.label}, formula: {line.spoken}"
        formula = [tag("img", src=image_of(line.mathml), alt=spoken)]
    label = line.label + (" (PTS)" if line.pollutant == "PTS" else "")
    reference = line.reference.replace(" ", NBSP) if len(line.reference) < 20 else line.reference
    return tag(
        "tr",
        tag("th", f"{label} · {reference}", scope="row"),
        tag("td", *formula, css="formula"),
        tag("td", *inline(line.runs), tag("b", line.result)),
    )
