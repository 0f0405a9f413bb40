"""The stacks' results. Their figures are live; what the rules make of them is as it was written."""

from assessments.exchange.workbook.out.calculation_sheet import Ledger
from assessments.exchange.workbook.out.change_alarms import STACKS, Watch
from assessments.exchange.workbook.out.inputs import FIRST_ROW, Written
from assessments.exchange.workbook.out.page import Content, Live, Page, quoted
from assessments.presentation.stacks.names import check_name, pollutant_name, stack_label
from assessments.presentation.writer import Writer
from assessments.services.stacks.site import Ducted, StackResult
from assessments.services.text import gettext_noop as _

_COLUMNS = (
    (_("Pollutant, limit or duty"), "", 52),
    (_("Emitted mass flow"), "g/h", 15),
    (_("Annual emission"), "kg/year", 15),
    (_("Concentration"), "mg/Nm3", 17),
    (_("Threshold of mass flow"), "g/h", 15),
    (_("Emission limit"), "mg/Nm3", 15),
    (_("Outcome"), "", 34),
)
_STYLES = [
    f"{each} ruled"
    for each in ("wrap", "hourly", "hourly", "ratio", "fixed", "fixed", "bold spaced")
]
_PLAIN = [each.replace("fixed", "") for each in _STYLES]


class DuctedSheet:
    def __init__(self, page: Page, ledger: Ledger, writer: Writer) -> None:
        self.page, self._ledger, self._writer = page, ledger, writer
        self._changed = ""

    def write(self, ducted: Ducted, inputs: list[Written], watch: Watch) -> None:
        page, writer, gettext = self.page, self._writer, self._writer.gettext
        for each in (one for one in inputs if one.sheet.key.partition(".")[0] == "stacks"):
            for key, field in each.sheet.fields.items():
                if field.column.type == "number":
                    values = [row.values.get(key) for row in each.rows]
                    watch.numbers(each.page, FIRST_ROW, each.order[key], values, STACKS)
        self._changed = watch.changed(STACKS)
        page.note(
            gettext("Mass flows are live. If a stack changes, only Polveri can judge it again.")
        )
        page.headings([(gettext(n) + f" ({writer.unit(u)})" * bool(u), w) for n, u, w in _COLUMNS])
        for result in ducted.stacks:
            self._stack(result)
        page.section(gettext("Site"), len(_COLUMNS))
        required = gettext("yes") if ducted.impact_required else gettext("no")
        self._duty(_("Impact assessment required"), required)
        page.mark_alarm((FIRST_ROW, 1, page.row, len(_COLUMNS)))
        page.sheet.hide_gridlines(2)

    def _stack(self, result: StackResult) -> None:
        page, writer, live = self.page, self._writer, self._ledger.live
        self._ledger.open(stack_label(result.stack), result.stack.id)
        page.section(stack_label(result.stack), len(_COLUMNS))
        for each in result.emitted:
            figures = map(live, (each.mass_flow, each.annual, each.concentration))
            page.add([pollutant_name(each.pollutant, writer), *figures, *[None] * 3], _PLAIN)
        for check in result.checks:
            outcome = _("Within the limit") if check.complies else _("Over the limit")
            cells: list[Content] = [
                writer.gettext("Limit for: {name}", name=check_name(check, writer)),
                live(check.mass_flow) if check.mass_flow else None,
                None,
                live(check.concentration),
                *(each.value if each else None for each in (check.threshold, check.limit)),
                self._judged(writer.gettext(outcome if check.applies else _("No limit applies"))),
            ]
            page.add(cells, _STYLES)
        heights = result.heights
        asked = {_("Minimum height"): heights.minimum_m, _("Optimised height"): heights.optimised_m}
        for label, metres in asked.items():
            if metres is not None:
                words = (
                    _("{height}: reached")
                    if heights.reaches(metres)
                    else _("{height}: not reached")
                )
                self._duty(label, writer.gettext(words, height=writer.amount(metres, "m", 4)))
        self._duty(_("Months between self-checks"), writer.exact(result.self_check_months))

    def _duty(self, label: str, words: str) -> None:
        self.page.add([self._writer.gettext(label), *[None] * 5, self._judged(words)], _PLAIN)

    def _judged(self, words: str) -> Live:
        undecided = quoted(self._writer.gettext("To be recomputed in Polveri"))
        return Live(f"IF({self._changed},{undecided},{quoted(words)})", words)
