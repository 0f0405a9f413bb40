"""The result, as a dict that shows itself in a notebook."""

from collections.abc import Sequence
from html import escape
from typing import Any

from assessments.exchange.result import result_of
from assessments.presentation.findings import LEVEL_NAMES
from assessments.presentation.provenance import file_warning, numbers_of
from assessments.presentation.stacks.names import class_name, figure
from assessments.presentation.verdicts import SIGNS, obligation, verdict_name
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.thresholds import Verdict
from factors.edition import Edition
from factors.number_set import NumberSet

_ROWS_SHOWN = 60


class Result(dict[str, Any]):
    """What `polveri assess --json` prints, as a dict. Figures are not rounded."""

    __module__ = "polveri"
    _title: str
    _names: dict[str, str]
    _edition: Edition
    _numbers: list[NumberSet]
    _lang: str

    def rows(self, name: str) -> list[dict[str, Any]]:
        """One of its lists, such as "sources", without what is nested: ready for a DataFrame."""
        if not isinstance(items := self[name], list):
            raise KeyError(name)
        return [{k: v for k, v in row.items() if not isinstance(v, list | dict)} for row in items]

    def __repr__(self) -> str:
        total = Writer("en", self._edition).number(self["total"]["pm10_g_h"], "g/h")
        return f"<polveri.Result {self['verdict']}, PM10 {total} g/h, {self['edition']}>"

    def _repr_html_(self) -> str:
        writer = Writer(self._lang, self._edition)
        _, verdict = writer.gettext, Verdict(self["verdict"])

        def figures(of: dict[str, Any]) -> list[str]:
            hourly = [writer.number(of[key], "g/h") for key in ("unmitigated_pm10_g_h", "pm10_g_h")]
            return [*hourly, writer.number(of["pm10_t_year"])]

        per_year = f"PM10 {writer.unit('t/year')}"
        sources = _table(
            [
                _("Code"),
                _("Source"),
                _("Emission without mitigation") + " (g/h)",
                "PM10 g/h",
                per_year,
            ],
            [[each["id"], self._names[each["id"]], *figures(each)] for each in self["sources"]],
            ["", _("Total"), *figures(self["total"])],
        )
        ratios = _("Ratio to the lower threshold"), _("Ratio to the upper threshold")
        comparisons = _table(
            [_("Group"), _("Receptor"), *ratios, _("Verdict")],
            [
                [
                    each["group"],
                    each["receptor"] or "-",
                    writer.number(each["lower_ratio"]),
                    writer.number(each["upper_ratio"]),
                    verdict_name(Verdict(each["verdict"]), writer),
                ]
                for each in self["comparisons"]
            ],
        )
        findings = [
            " · ".join(filter(None, [_(LEVEL_NAMES[f["level"]]), f["subject"], f["message"]]))
            for f in self["findings"]
        ]
        lines = [obligation(verdict, self._edition, writer)]
        lines += [file_warning(each, writer) for each in self._numbers]
        heading = f"{self._title} ({self['edition']})"
        if self["stacks"] and not self["sources"]:  # The verdict is of diffuse dust alone.
            lines, sources, comparisons = lines[1:], "", ""
        else:
            heading += f": {SIGNS[verdict]} {verdict_name(verdict, writer)}"
        return (
            f'<div lang="{self._lang}" class="tex2jax_ignore mathjax_ignore">'
            f"{_each('h4', [heading])}{_each('p', [*filter(None, lines)])}{sources}{comparisons}"
            f"{_stacks(self['stacks'], writer)}"
            f"<ul>{_each('li', _first(findings, '…'))}</ul></div>"
        )


def result_from(assessment: Assessment, lang: str) -> Result:
    result, dossier = Result(result_of(assessment, lang)), assessment.dossier
    result._title, result._names = dossier.title, {each.id: each.name for each in dossier.sources}
    result._edition, result._lang = assessment.edition, lang
    result._numbers = numbers_of(assessment)
    return result


def _stacks(stacks: list[dict[str, Any]], writer: Writer) -> str:
    """A limit that is exceeded, or a stack that is too low, is among the findings."""
    _ = writer.gettext
    rows = [
        [
            stack["id"],
            each["substance"] or class_name(each["class"], writer),
            figure(each["reference_concentration_mg_Nm3"], "mg/Nm3", writer, each["limit_mg_Nm3"]),
            figure(each["mass_flow_g_h"], "g/h", writer),
        ]
        for stack in stacks
        for each in stack["pollutants"]
    ]
    headings = [_("Stack"), _("Pollutant"), _("Concentration"), _("Emitted mass flow")]
    return _table(headings, rows) if rows else ""


def _first(items: list[Any], more: object) -> list[Any]:
    return items[:_ROWS_SHOWN] + [more] * (len(items) > _ROWS_SHOWN)


def _each(tag: str, texts: Sequence[str]) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)


def _table(headings: list[str], rows: list[list[str]], total: Sequence[str] = ()) -> str:
    body = "".join(f"<tr>{_each('td', row)}</tr>" for row in _first(rows, ["…"]))
    foot = f"<tfoot><tr>{_each('th', total)}</tr></tfoot>" if total else ""
    head = f"<thead><tr>{_each('th', headings)}</tr></thead>"
    return f"<table>{head}<tbody>{body}</tbody>{foot}</table>"
