"""Findings in words: what was seen, why it matters, and what to do."""

from typing import Any

from assessments.presentation.findings import of_places, of_sources, of_stacks
from assessments.presentation.slips import finding_slips
from assessments.presentation.writer import Writer
from assessments.services.findings import Finding
from assessments.services.schema.fields import declared
from assessments.services.schema.mitigation import MEASURES
from assessments.services.schema.wind import WindSpeed
from assessments.services.sources import KINDS
from assessments.services.text import gettext_noop as _

LEVEL_NAMES = {"error": _("Error"), "warning": _("Warning"), "note": _("Note")}
WORDINGS = of_sources.WORDINGS | of_places.WORDINGS | of_stacks.WORDINGS


def finding_title(finding: Finding, writer: Writer) -> str:
    return writer.gettext(WORDINGS[finding.code].title)


def finding_seen(finding: Finding, writer: Writer) -> str:
    """The facts alone. A recorded message cannot be taken apart, so all of it is here."""
    if finding.recorded:
        return finding.recorded
    seen = WORDINGS[finding.code].seen
    sentences = (_said(seen, finding.code, case, writer) for case in finding.cases)
    return " ".join(dict.fromkeys(sentences))


def finding_why(finding: Finding, writer: Writer) -> str:
    return _of_first_case(WORDINGS[finding.code].why, finding, writer)


def finding_action(finding: Finding, writer: Writer) -> str:
    """It is addressed to the applicant."""
    return _of_first_case(WORDINGS[finding.code].action, finding, writer)


def finding_message(finding: Finding, writer: Writer) -> str:
    seen = finding_seen(finding, writer) + finding_slips(finding, writer)
    return f"{seen} {finding_why(finding, writer)} {finding_action(finding, writer)}".rstrip()


def _of_first_case(text: str | dict[str, str], finding: Finding, writer: Writer) -> str:
    return "" if finding.recorded else _said(text, finding.code, finding.cases[0], writer)


def _said(text: str | dict[str, str], code: str, case: dict[str, Any], writer: Writer) -> str:
    own = text if isinstance(text, str) else text[case["case"]]
    return writer.gettext(own, **_written(code, case, writer))


def _written(code: str, case: dict[str, Any], writer: Writer) -> dict[str, Any]:
    if code in of_stacks.WORDINGS:
        return of_stacks.written(case, writer)
    unit = WORDINGS[code].unit
    written = {
        name: writer.amount(value, unit, 4) if isinstance(value, float | int) else value
        for name, value in case.items()
    }
    if "measure" in case:
        written["measure"] = writer.choice(case["measure"], MEASURES)
    if valid := case.get("range"):
        fields = declared(WindSpeed) | declared(KINDS[case["kind"]])
        written |= {
            "label": writer.gettext(fields[case["field"]].param.label),
            "value": writer.exact(case["value"], valid.unit),
            "range": writer.range(valid),
            "reference": valid.reference,
        }
    return written
