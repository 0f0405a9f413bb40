"""Print plans that bring dossiers to "no action", or as near to it as they can come."""

import json
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import Any

from assessments.commands.files import add_dossier_options, assess_file, complain_of, with_edition
from assessments.commands.table import aligned, edition_lines, file_fields, wrapped
from assessments.exchange.dossier_file import Given
from assessments.presentation.plans import ShownPlan
from assessments.presentation.problems import printable
from assessments.presentation.provenance import edition_name, numbers_of
from assessments.presentation.verdicts import verdict_name
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.plans.advice import advise
from assessments.services.plans.changes import MEASURES, OF_A_SOURCE, TRADES, RuledOut
from assessments.services.plans.watering import WIDEST_ROAD_M
from assessments.services.problems import InvalidInput, Problem
from polveri.numbers import parse_number


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="a dossier, as `assess` takes it"
    )
    add_dossier_options(parser)
    parser.add_argument(
        "--without",
        action="append",
        default=[],
        type=_measure,
        metavar="NAME[:SOURCE]",
        help=f"rule out, everywhere or for one source, one of: {', '.join(MEASURES + TRADES)}",
    )
    parser.add_argument(
        "--road-width", type=_width, metavar="METRES", help="to give the water needed in a day"
    )


def _measure(text: str) -> str:
    name, colon, _ = text.partition(":")
    if name not in (known := OF_A_SOURCE if colon else MEASURES + TRADES):
        raise ArgumentTypeError(f"{text!r}: choose from {', '.join(known)}")
    return text


def _width(text: str) -> float:
    try:
        if 0 < (metres := parse_number(text, "en")) <= WIDEST_ROAD_M:
            return metres
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r}: give metres, over 0 and up to {WIDEST_ROAD_M}, such as 4.5")


@with_edition
def run(options: Namespace, given: Given) -> int:
    status = 0
    for path in options.files:
        try:
            present = assess_file(path, given)
            _check_sources(options.without, present)
        except InvalidInput as error:
            status = complain_of(path, error, Writer(options.lang))
            continue
        writer = Writer(options.lang, present.edition)
        plans = advise(present, RuledOut(options.without))
        shown = [ShownPlan(plan, present, writer, options.road_width) for plan in plans]
        if options.json:
            result = {"plans": [_json(each) for each in shown]} | file_fields(present)
            print(json.dumps(result, allow_nan=False), flush=True)
        else:
            print(_text(path, present, shown, writer), flush=True)
    return status


def _check_sources(names: list[str], present: Assessment) -> None:
    ids = dict.fromkeys(source.id for source in present.dossier.sources)
    for _, colon, source in (name.partition(":") for name in names):
        if colon and source not in ids:
            params = {"value": source, "choices": ids}
            raise InvalidInput(Problem(("--without",), "unknown_source", params))


def _json(shown: ShownPlan) -> dict[str, Any]:
    changes: list[dict[str, Any]] = []
    for each in shown.changes:
        change = each.change
        changes.append({"kind": change.kind, "subject": change.subject, "message": each.text})
        if change.kind == "watering":
            changes[-1]["water_m3_day"] = shown.water_m3_day(change)
    return {
        "kind": shown.plan.kind,
        "changes": changes,
        "verdict": shown.plan.assessment.verdict,
        "reason": shown.reason or None,
        "needs": [{"code": n.code, "subjects": n.subjects, "message": n.text} for n in shown.needs],
        "dossier": shown.plan.document,
    }


def _text(path: Path, present: Assessment, plans: list[ShownPlan], writer: Writer) -> str:
    _, verdict = writer.gettext, present.verdict
    heading = f"{path}: {present.dossier.title} ({edition_name(present.edition)})"
    now = _("Verdict") + f": {verdict_name(verdict, writer)} [{verdict}]"
    blocks = [[printable(heading), *edition_lines(numbers_of(present), writer), now]]
    rows = [["", _("Plan"), _("Verdict"), "PM10"]]
    for number, each in enumerate(plans, start=1):
        rows.append([str(number), each.title, each.verdict["name"], each.total])
        blocks.append([f"{number}. {each.title}", *_plan_lines(each, writer)])
    blocks.insert(1, aligned(rows, text_columns=3) if plans else [_("No plan is needed.")])
    return "\n\n".join("\n".join(lines) for lines in blocks) + "\n"


def _plan_lines(shown: ShownPlan, writer: Writer) -> list[str]:
    _ = writer.gettext
    texts = [f"- {c.subject}: {c.text}" if c.subject else f"- {c.text}" for c in shown.changes]
    no_use = "" if shown.improves else _("Mitigation alone cannot change the verdict.")
    texts += [shown.outcome if shown.changes else "", shown.water, no_use, shown.reason]
    for title, items in (
        (_("What you will need to supply"), [each.text for each in shown.needs]),
        (_("Findings to answer"), shown.findings),
    ):
        texts += [f"{title}:", *(f"- {item}" for item in items)] if items else []
    return [line for text in texts for line in wrapped(text, "  ")]
