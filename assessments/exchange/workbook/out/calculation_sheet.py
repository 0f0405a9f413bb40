"""The sheet of the working: a row for each step, whose value is a live formula."""

from assessments.exchange.workbook.out.formulas import formula_of, series_of
from assessments.exchange.workbook.out.page import Content, Live, Page
from assessments.exchange.workbook.out.tracking import Tracked
from assessments.presentation.working import formula_text
from assessments.presentation.writer import POLLUTANT_NAMES, THINGS, Counted, Writer
from assessments.services.working import Figure, Step
from factors.edition import Constant

_VALUE, _COLUMNS = 4, 7
_STYLES = ("note", "", "", "note", "", "spaced", "note")
_TERMS_IN_A_CELL = 4


class Ledger:
    """`constants` has the address of each of the edition's numbers."""

    def __init__(self, page: Page, constants: dict[str, str], writer: Writer) -> None:
        self.page, self._constants, self._writer = page, constants, writer
        self._cells: dict[int, tuple[Figure, str]] = {}  # Holding the figure keeps its id its own.
        self._code, self._counted = "", THINGS
        gettext = writer.gettext
        page.note(gettext("Each value is a formula over the inputs and the edition’s values."))
        page.headings(
            [
                (gettext("Code"), 10),
                (gettext("Step of the calculation"), 50),
                (gettext("Pollutant"), 13),
                (gettext("Formula"), 44),
                (gettext("Value"), 16),
                (gettext("Unit"), 20),
                (gettext("Reference"), 30),
            ]
        )

    def open(self, title: Content, code: str = "", counted: Counted = THINGS) -> None:
        self.page.section(title, _COLUMNS)
        self._code, self._counted = code, counted

    def live(self, figure: Figure) -> Live:
        return Live(self.cell_of(figure), figure.value)

    def cell_of(self, figure: Figure) -> str:
        """A step is written the first time that it is asked for."""
        if isinstance(figure, Constant) and figure.key in self._constants:
            return self._constants[figure.key]
        if not isinstance(figure, Step) and isinstance(figure.value, Tracked):
            return figure.value.cell
        if id(figure) not in self._cells:
            cell = self._step(figure) if isinstance(figure, Step) else self._fixed(figure)
            self._cells[id(figure)] = figure, cell
        return self._cells[id(figure)][1]

    def line(self, label: str, value: Content, unit: str, *words: str, style: str = "") -> str:
        """`words` are the pollutant, the formula and the reference, as far as they are known."""
        pollutant, formula, reference = (*words, "", "", "")[:3]
        unit = self._writer.unit(unit, self._counted)
        styles = [style if at == _VALUE else each for at, each in enumerate(_STYLES)]
        row = self.page.add([self._code, label, pollutant, formula, value, unit, reference], styles)
        return self.page.at(row, _VALUE)

    def _fixed(self, figure: Figure) -> str:
        """Such as the size of a unit: no cell of the inputs holds it."""
        label = self._writer.gettext("Fixed value")
        reference = figure.reference if isinstance(figure, Constant) else ""
        return self.line(label, figure.value, figure.unit, "", "", reference, style="fixed")

    def _step(self, step: Step) -> str:
        gettext, formula = self._writer.gettext, step.formula
        cells = {name: self.cell_of(figure) for name, figure in step.named_inputs().items()}
        text = self._series(step, cells) if formula.each else formula_of(formula, cells)
        pollutant = gettext(POLLUTANT_NAMES[step.pollutant]) if step.pollutant else ""
        words = pollutant, formula_text(step).replace("**", "^"), step.reference
        return self.line(gettext(formula.label), Live(text, step.value), step.unit, *words)

    def _series(self, step: Step, cells: dict[str, str]) -> str:
        formula, named, terms = step.formula, step.named_inputs(), step.terms()
        own = [{name: self.cell_of(figure) for name, figure in term.items()} for term in terms]
        texts = [formula_of(formula, cells | each) for each in own]
        if len(terms) <= _TERMS_IN_A_CELL:
            return series_of(formula, ",".join(texts) or "0")
        first = self.page.row
        for number, (text, term) in enumerate(zip(texts, terms, strict=True), 1):
            label = self._writer.gettext("Term {number} of the next step", number=number)
            self.line(label, Live(text, formula.compute(*named.values(), *term.values())), "")
        return series_of(formula, self.page.span(first, _VALUE, self.page.row - 1))
