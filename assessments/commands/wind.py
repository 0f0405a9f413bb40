"""Derive the wind distribution and the rain days from a weather station's file."""

import json
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path
from typing import Any

from assessments.commands.files import add_common_options, complain, reading_file, with_edition
from assessments.commands.table import aligned, edition_json, edition_lines, wrapped
from assessments.exchange.dossier_file import Given, edition_in
from assessments.exchange.weather import limits
from assessments.exchange.weather.choices import REMEDIES, Choices
from assessments.exchange.weather.files import read_columns
from assessments.exchange.weather.names import RAIN_UNITS, SPEED_UNITS, unit_in
from assessments.exchange.weather.reading import Reading, read_weather
from assessments.exchange.weather.timeline import DATE_ORDERS
from assessments.presentation.problems import printable
from assessments.presentation.weather import (
    Fact,
    class_name,
    rain_facts,
    weather_message,
    wind_facts,
)
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput, Problem
from assessments.services.weather import Hours
from factors.edition import Edition
from factors.shipped import DEFAULT_ID


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "files", nargs="+", type=Path, metavar="WEATHER", help="CSV, Excel, EPW, AERMET or ISD-Lite"
    )
    add("--hours", type=_hours, metavar="7-17", help="keep 07:00 to 16:59")
    add("--column", metavar="NAME", help="the column of the mean wind speed")
    add("--unit", type=_unit(SPEED_UNITS), help=", ".join(SPEED_UNITS))
    add("--rain-column", metavar="NAME", help="the column of the rain")
    add("--rain-unit", type=_unit(RAIN_UNITS), metavar="UNIT", help=", ".join(RAIN_UNITS))
    add("--rain-values", choices=("step", "running"), help="each step's rain, or a running total")
    add("--date-order", choices=DATE_ORDERS, help="how a date such as 01/02/03 is written")
    add("--stamps", choices=("start", "end"), help="which end of its step a time marks")
    add_common_options(parser)


def _hours(text: str) -> Hours:
    match = re.fullmatch(r" *(\d\d?)(?:[:.]00)? *[-–] *(\d\d?)(?:[:.]00)? *", text)
    if not match or int(match[1]) == int(match[2]) or max(map(int, match.groups())) > 24:
        raise ArgumentTypeError("two different whole hours are expected, such as 7-17 or 22-6")
    return Hours(int(match[1]) % 24, int(match[2]))


def _unit(units: dict[str, float]) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not (unit := unit_in(f"({text})", units)):
            raise ArgumentTypeError(f"one of {', '.join(units)} is expected")
        return unit

    return read


@with_edition
def run(options: Namespace, given: Given) -> int:
    status, writer = 0, Writer(options.lang)
    edition = edition_in({"edition": DEFAULT_ID}, given=given)
    choices = Choices(
        **{f.name: given for f in fields(Choices) if (given := getattr(options, f.name))}
    )
    for path in options.files:
        try:
            with reading_file(path) as stream:
                files = {path.name: stream.read(limits.FILE_BYTES + 1)}
            columns = read_columns(files, (choices.column, choices.rain_column))
            del files
            reading = read_weather(columns, choices, edition)
        except InvalidInput as error:
            reading = Reading([], problems=list(error.problems))
        if reading.problems:
            for problem in reading.problems:
                status = complain(path, _advised(problem, writer))
        elif options.json:
            for note in reading.notes:
                complain(path, _advised(note, writer))
            print(json.dumps(_result(reading) | edition_json(edition), allow_nan=False), flush=True)
        else:
            print(_table(path, reading, edition, writer), flush=True)
    return status


def _advised(problem: Problem, writer: Writer) -> str:
    message = weather_message(problem, writer)
    if not (choice := REMEDIES.get(problem.code)):
        return message
    hint = writer.gettext("See the option {name}.", name="--" + choice.replace("_", "-"))
    return f"{message} {hint}"


def _result(reading: Reading) -> dict[str, Any]:
    wind, rain = reading.wind and reading.wind.figures, reading.rain and reading.rain.figures
    classes = wind.classes if wind else ()
    return {
        "hours": wind.hours if wind else 0,
        "mean_speed_m_s": wind and wind.mean_speed_m_s,
        "wind_term": wind and wind.term,
        "classes": [{"speed_m_s": c.speed_m_s, "share_pct": c.share_pct} for c in classes] or None,
        "days": rain and rain.days,
        "rain_days": rain and rain.rain_days,
    }


def _table(path: Path, reading: Reading, edition: Edition, writer: Writer) -> str:
    _, blocks = writer.gettext, [[printable(str(path)), *edition_lines([edition], writer)]]
    if wind := reading.wind:
        blocks.append(_listed(_("Wind"), wind_facts(wind, writer)))
        rows = [
            [
                class_name(c.index, writer),
                str(c.hours),
                *map(writer.number, (c.share_pct, c.speed_m_s)),
            ]
            for c in wind.figures.classes
        ]
        headings = [
            _("Class (m/s)"),
            _("Valid hours"),
            _("Frequency in per cent"),
            _("Equivalent speed (m/s)"),
        ]
        blocks.append(aligned([headings, *rows], text_columns=1) if rows else [])
    if reading.rain:
        least = edition.number("limit.rain_day_mm")
        blocks.append(_listed(_("Rain"), rain_facts(reading.rain, least, writer)))
    blocks.append(
        [line for note in reading.notes for line in wrapped(f"! {_advised(note, writer)}")]
    )
    return "\n\n".join("\n".join(lines) for lines in blocks if lines) + "\n"


def _listed(title: str, facts: list[Fact]) -> list[str]:
    width = max(len(label) for label, _value in facts)
    return [title, *(f"  {label:{width}}  {printable(value)}" for label, value in facts)]
