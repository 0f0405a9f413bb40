"""Add up the annual emissions of dossiers, by municipality, SNAP activity and pollutant."""

import json
from argparse import Namespace
from collections import defaultdict

from assessments.commands import assess
from assessments.commands.files import assess_file, complain_of, with_edition
from assessments.commands.table import aligned, edition_json, edition_lines, wrapped
from assessments.exchange.dossier_file import Given
from assessments.exchange.result import Json, supplement_fields
from assessments.presentation.municipalities import municipalities
from assessments.presentation.provenance import numbers_of
from assessments.presentation.stacks.names import class_name
from assessments.presentation.writer import POLLUTANT_NAMES, Writer
from assessments.services.assessment import Assessment
from assessments.services.inventory.ducted import lines_of
from assessments.services.inventory.sums import Sum, Sums
from assessments.services.problems import InvalidInput
from assessments.services.working import POLLUTANTS, Pollutant
from factors.edition import Edition
from factors.number_set import EDITION, NumberSet

add_arguments = assess.add_arguments


@with_edition
def run(options: Namespace, given: Given) -> int:
    status, sums, writer = 0, Sums(), Writer(options.lang)
    from_files: dict[str, NumberSet] = {}
    stacks: list[Json] = []
    for path in options.files:
        try:
            assessment = assess_file(path, given)
        except InvalidInput as error:
            status = complain_of(path, error, writer)
            continue
        sums.add(str(path), assessment)
        stacks += _stacks(str(path), assessment)
        from_files |= {e.fingerprint: e for e in numbers_of(assessment) if e.origin == "file"}
    if not sums.rows():
        return status
    if options.json:
        read = from_files.values()
        editions = [edition_json(each) for each in read if isinstance(each, Edition)]
        supplements = [supplement_fields(each) for each in read if each.kind != EDITION]
        more = {"stacks": stacks, "editions": editions, "supplements": supplements}
        whole = _object(sums) | {name: listed for name, listed in more.items() if listed}
        print(json.dumps(whole, allow_nan=False), flush=True)
    else:
        lines = edition_lines(from_files.values(), writer)
        lines += _table(sums, writer) + _left_out(sums, writer) + _stack_table(stacks, writer)
        print(*lines, sep="\n", flush=True)
    return status


def _stacks(file: str, assessment: Assessment) -> list[Json]:
    site = assessment.dossier.site
    place = {"municipality_code": site.municipality_code, "snap": site.snap, "file": file}
    return [
        place
        | {"stack": line.stack, "class": line.code, "substance": line.substance or None}
        | {"t_year": line.tonnes}
        for line in lines_of(assessment.ducted)
    ]


def _stack_table(stacks: list[Json], writer: Writer) -> list[str]:
    _ = writer.gettext
    rows = [["ISTAT", _("File"), _("Stack"), _("Pollutant"), writer.unit("t/year")]]
    for each in stacks:
        name = each["substance"] or class_name(each["class"], writer)
        tonnes = writer.number(each["t_year"])
        rows.append([each["municipality_code"], each["file"], each["stack"], name, tonnes])
    heading = _("Stacks, apart from diffuse dust")
    return ["", heading, *aligned(rows, text_columns=4)] if stacks else []


def _object(sums: Sums) -> Json:
    """A sum that is wholly unknown has no row, and nor has a site with stacks only."""
    rows: list[Json] = []
    left_out: list[Json] = []
    for code, snap, by_pollutant in sums.rows():
        for of, each in by_pollutant.items():
            key = {"municipality_code": code, "snap": snap, "pollutant": of}
            if each.known and each.t_year is not None:
                rows.append(key | {"t_year": each.t_year})
            left_out += [key | {"file": file, "source": source} for file, source in each.left_out]
    return {"rows": rows, "left_out": left_out}


def _table(sums: Sums, writer: Writer) -> list[str]:
    _ = writer.gettext

    def figures(by_pollutant: dict[Pollutant, Sum]) -> list[str]:
        return [
            "*" * bool(each.t_year and each.left_out) + writer.number(each.t_year)
            for each in by_pollutant.values()
        ]

    headings = [f"{_(POLLUTANT_NAMES[of])} {writer.unit('t/year')}" for of in POLLUTANTS]
    rows = [["ISTAT", _("Municipality"), "SNAP", *headings]]
    rows += [
        [code, municipalities().get(code, ""), snap, *figures(each)]
        for code, snap, each in sums.rows()
    ]
    return aligned([*rows, ["==", _("Total"), "", *figures(sums.total)]], text_columns=3)


def _left_out(sums: Sums, writer: Writer) -> list[str]:
    _ = writer.gettext
    lines = []
    for of, each in sums.total.items():
        by_file: dict[str, dict[str, None]] = defaultdict(dict)
        for file, source in each.left_out:
            by_file[file][source] = None
        for file, sources in by_file.items():
            lines += wrapped(f"{_(POLLUTANT_NAMES[of])}, {file}: {', '.join(sources)}", "  ")
    heading = "* " + _("Without the sources that have no factor for this pollutant.")
    return ["", heading, *lines] if lines else []
