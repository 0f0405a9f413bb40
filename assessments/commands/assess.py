"""Compute dossiers and print their results."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from assessments.commands.files import add_dossier_options, assess_file, complain_of, with_edition
from assessments.commands.table import result_table
from assessments.exchange.dossier_file import Given
from assessments.exchange.result import result_of
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="+",
        type=Path,
        metavar="FILE",
        help="a dossier in JSON, a workbook or a report PDF",
    )
    add_dossier_options(parser)


@with_edition
def run(options: Namespace, given: Given) -> int:
    status = 0
    for path in options.files:
        try:
            assessment = assess_file(path, given)
        except InvalidInput as error:
            status = complain_of(path, error, Writer(options.lang))
            continue
        if options.json:
            print(json.dumps(result_of(assessment, options.lang), allow_nan=False), flush=True)
        else:
            print(result_table(path, assessment, options.lang), flush=True)
    return status
