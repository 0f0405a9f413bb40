"""A result as text for a terminal."""

import textwrap
from collections.abc import Iterable
from pathlib import Path

from assessments.exchange.result import Json, edition_fields, supplement_fields
from assessments.presentation.findings import LEVEL_NAMES, finding_message
from assessments.presentation.problems import printable
from assessments.presentation.provenance import edition_name, file_warning, numbers_of
from assessments.presentation.stacks import summary
from assessments.presentation.stacks.duties import impact_part
from assessments.presentation.verdicts import obligation, verdict_name
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.emission import Emission
from assessments.services.keys import LISTS, Key, names_of
from assessments.services.problems import Problem
from assessments.services.totals import Total
from assessments.services.working import POLLUTANTS
from factors.edition import Edition
from factors.number_set import NumberSet

_WIDTH, _CELL_WIDTH = 100, 44


def result_table(path: Path, assessment: Assessment, language: str) -> str:
    writer, verdict = Writer(language, assessment.edition), assessment.verdict
    heading = f"{path}: {assessment.dossier.title} ({edition_name(assessment.edition)})"
    places = _places(assessment) if assessment.findings else {}
    findings = [
        f"{writer.gettext(LEVEL_NAMES[each.level])} [{each.code}] {each.subject or '-'}: "
        + f"{finding_message(each, writer)} "
        + writer.gettext("Field: {path}", path=_location(each.key, places))
        for each in assessment.findings
    ]
    outcome = writer.gettext("Verdict") + f": {verdict_name(verdict, writer)} [{verdict}]"
    has_dust = not assessment.dossier.has_only_stacks
    blocks = [
        [printable(heading), *edition_lines(numbers_of(assessment), writer)],
        _emissions(assessment, writer) if has_dust else [],
        _comparisons(assessment, writer) if has_dust else [],
        *_stacks(assessment, writer),
        [line for text in findings for line in wrapped(text)],
        [outcome, *wrapped(obligation(verdict, assessment.edition, writer), "  ")]
        if has_dust
        else [],
    ]
    return "\n\n".join("\n".join(lines) for lines in blocks if lines) + "\n"


def _places(assessment: Assessment) -> dict[Key, Key]:
    """The place in the file of each item of a list, by its key."""
    lists = assessment.dossier.model_dump(by_alias=True, include=set(LISTS))
    return {
        (name, item): (name, index)
        for name in LISTS
        for index, item in enumerate(names_of(name, lists[name]))
    }


def _location(key: Key, places: dict[Key, Key]) -> str:
    return Problem((*places.get(key[:2], key[:2]), *key[2:]), "").location


def edition_lines(used: Iterable[NumberSet], writer: Writer) -> list[str]:
    """What every command says of an edition or a supplement from a file, and of no other."""
    lines = []
    for each in used:
        if warning := file_warning(each, writer):
            lines += wrapped(f"! {warning}")
            lines.append(f"  {edition_name(each)}, SHA-256 {each.fingerprint}")
    return lines


def file_fields(assessment: Assessment) -> Json:
    """The same, with `--json`."""
    _edition, *others = numbers_of(assessment)
    listed = [supplement_fields(each) for each in others if each.origin == "file"]
    return edition_json(assessment.edition) | ({"supplements": listed} if listed else {})


def edition_json(edition: Edition) -> Json:
    return edition_fields(edition) if edition.origin == "file" else {}


def _emissions(assessment: Assessment, writer: Writer) -> list[str]:
    _ = writer.gettext

    def figures(of: Emission | Total) -> list[str]:
        hourly = [of.hourly[p].value if p in of.hourly else None for p in POLLUTANTS]
        cells = [writer.number(value, "g/h") for value in hourly]
        if isinstance(of, Total):
            partial = [p in of.hourly and bool(of.left_out[p]) for p in POLLUTANTS]
            cells = ["*" * flag + cell for cell, flag in zip(cells, partial, strict=True)]
        return [*cells, writer.number(of.annual["pm10"].value)]

    names = [_("PM10"), _("PM2.5"), _("TSP")]
    per_year = f"PM10 {writer.unit('t/year')}"
    rows = [[_("Code"), _("Source"), *(f"{name} g/h" for name in names), per_year]]
    for result in assessment.areas:
        rows += [[e.source.id, e.source.name, *figures(e)] for e in result.total.emissions]
        rows.append(["=", result.area.name, *figures(result.total)])
    rows.append(["==", _("Total"), *figures(assessment.total)])
    lines = aligned(rows, text_columns=2)
    if any(assessment.total.left_out.values()):
        lines.append("* " + _("Without the sources that have no factor for this pollutant."))
    return lines


def _comparisons(assessment: Assessment, writer: Writer) -> list[str]:
    _ = writer.gettext
    ratios = _("Ratio to the lower threshold"), _("Ratio to the upper threshold")
    rows = [[_("Group"), _("Receptor"), _("Verdict"), *ratios]]
    rows += [
        [
            each.group.id,
            each.receptor.id if each.receptor else "-",
            verdict_name(each.verdict, writer),
            writer.number(each.lower.value),
            writer.number(each.upper.value),
        ]
        for each in assessment.comparisons
    ]
    return aligned(rows, text_columns=3)


def _stacks(assessment: Assessment, writer: Writer) -> list[list[str]]:
    if not (ducted := assessment.ducted).stacks:
        return []
    pollutants, outcomes = (
        summary.pollutants_part(ducted, writer),
        summary.outcomes_part(ducted, writer),
    )
    tables = [
        [[title.text for title in part.titles], *([cell.text for cell in row] for row in part.rows)]
        for part in (pollutants, outcomes)
    ]
    for row, (_stack, _limits, height, _checks) in zip(tables[1][1:], outcomes.rows, strict=True):
        row[2] += f" ({height.detail})" * bool(height.detail)
    impact = wrapped(impact_part(ducted, writer).lead[0].text)
    return [aligned(tables[0], text_columns=2), aligned(tables[1], text_columns=3) + impact]


def aligned(rows: list[list[str]], text_columns: int) -> list[str]:
    rows = [[_clipped(printable(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.ljust(width) if index < text_columns else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        for row in rows
    ]


def _clipped(text: str) -> str:
    return text if len(text) <= _CELL_WIDTH else text[: _CELL_WIDTH - 1] + "…"


def wrapped(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(printable(text), _WIDTH, initial_indent=indent, subsequent_indent="  ")
