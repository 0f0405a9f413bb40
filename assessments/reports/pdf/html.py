"""The report's blocks as a tree of HTML elements."""

from collections.abc import Callable, Iterable, Sequence
from xml.etree.ElementTree import Element

from assessments.presentation.verdicts import SIGNS
from assessments.reports import blocks
from assessments.reports.pdf.elements import inline, tag
from assessments.reports.pdf.tables import calculation_html, chart_html, facts_html, table_html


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
                return facts_html(block)
            case blocks.Heading():
                return _heading(block)
            case blocks.Paragraph(text, style):
                return tag("p", *inline(text), css=style)
            case blocks.Seal():
                return self._seal(block)
            case blocks.Bullets(items, numbered):
                return tag("ol" if numbered else "ul", *(tag("li", *inline(i)) for i in items))
            case blocks.Table():
                return table_html(block)
            case blocks.Calculation():
                return calculation_html(block, self._image_of)
            case blocks.VerdictBox(verdict, title, text):
                name = tag("p", f"{SIGNS[verdict]} {title}", css="name")
                return tag("div", name, tag("p", text), css=f"outcome {verdict.value}")
            case blocks.BarChart():
                return chart_html(block)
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
        tag("p", tag("a", _numbered(each), href=f"#{_anchor(each)}"), role="TOCI")
        for each in flat
        if isinstance(each, blocks.Heading) and each.level == 1 and each is not own_heading
    ]
    return tag("div", *entries, css="contents", role="TOC")
