"""What was understood of a weather file, in words."""

from assessments.presentation.problems import MESSAGES, located_message, printable
from assessments.presentation.writer import Writer
from assessments.services.problems import Problem
from assessments.services.text import gettext_noop as _
from assessments.services.weather import (
    CLASS_EDGES_M_S,
    Hours,
    Measured,
    MeasuredRain,
    MeasuredSpeeds,
)

Fact = tuple[str, str]
UNIT_NAMES = {
    "kn": _("knots"),
    "in": _("inches"),
    "0.1 m/s": _("tenths of m/s"),
    "0.1 mm": _("tenths of mm"),
}
_COLUMNS_LISTED = 12


def weather_message(problem: Problem, writer: Writer) -> str:
    """As `located_message`, but a list of columns is written whole: the user has to pick one."""
    if "columns" not in problem.params:
        return located_message(problem, writer)
    columns = problem.params["columns"]
    quoted = (writer.gettext("“{name}”", name=name) for name in columns[:_COLUMNS_LISTED])
    listed = ", ".join(quoted)
    params = problem.params | {"columns": listed + "…" * (len(columns) > _COLUMNS_LISTED)}
    return printable(writer.gettext(MESSAGES[problem.code], **params))


def unit_name(unit: str, writer: Writer) -> str:
    return writer.choice(unit, UNIT_NAMES.items())


def class_name(index: int, writer: Writer) -> str:
    """In m/s. A class takes its upper edge."""
    edges = [writer.exact(edge) for edge in CLASS_EDGES_M_S]
    if index == 0:
        return f"≤ {edges[0]}"
    return f"{edges[index - 1]}–{edges[index]}" if index < len(edges) else f"> {edges[-1]}"


def hours_text(hours: Hours, writer: Writer) -> str:
    if len(hours) == 24:
        return writer.gettext("the whole day")
    ends = {"first": f"{hours.start:02}:00", "last": f"{(hours.end - 1) % 24:02}:59"}
    return writer.gettext("from {first} to {last}", **ends)


def period_text(measured: Measured, writer: Writer) -> str:
    coverage = measured.coverage
    if days := coverage.typical_year_days:
        text = _("{days} days of a typical year, with months from {first} to {last}")
        return writer.gettext(text, days=days, first=coverage.first.year, last=coverage.last.year)
    return f"{coverage.first:%d/%m/%Y} – {coverage.last:%d/%m/%Y}"


def coverage_text(measured: Measured, writer: Writer) -> str:
    coverage = measured.coverage
    by_hour = isinstance(measured, MeasuredSpeeds) and not measured.is_daily
    return writer.gettext(
        _("{valid} hours of {expected} ({share})")
        if by_hour
        else _("{valid} days of {expected} ({share})"),
        valid=writer.exact(coverage.valid),
        expected=writer.exact(max(coverage.valid, coverage.expected)),
        share=writer.amount(coverage.share_pct, "%"),
    )


def wind_facts(wind: MeasuredSpeeds, writer: Writer) -> list[Fact]:
    _, figures = writer.gettext, wind.figures
    facts = [*_facts(wind, writer)]
    if wind.stamps_end:
        facts.append((_("A time marks"), _("the end of its step")))
    if not wind.is_daily:
        facts.append((_("Hours used"), hours_text(wind.hours, writer)))
    return [
        *facts,
        (_("Coverage"), coverage_text(wind, writer)),
        (_("Mean wind speed"), writer.amount(figures.mean_speed_m_s, "m/s")),
        (_("Wind term"), writer.number(figures.term, digits=4)),
    ]


def rain_facts(rain: MeasuredRain, least_mm: float, writer: Writer) -> list[Fact]:
    _, figures = writer.gettext, rain.figures
    return [
        *_facts(rain, writer),
        (_("Coverage"), coverage_text(rain, writer)),
        (
            _("Days with at least {least}", least=writer.exact(least_mm, "mm")),
            writer.exact(figures.rain_days),
        ),
        (_("Rain days a year"), writer.exact(round(figures.rain_days_a_year))),
    ]


def _facts(measured: Measured, writer: Writer) -> list[Fact]:
    _, seconds = writer.gettext, measured.step_s
    step = (
        writer.amount(seconds / 60, "min") if seconds < 3600 else writer.amount(seconds / 3600, "h")
    )
    return [
        (_("Weather station"), measured.station or _("not named in the file")),
        (_("Column"), measured.column),
        (_("Unit"), unit_name(measured.unit, writer)),
        (_("Time step"), step),
        (_("Period of the data"), period_text(measured, writer)),
    ]


def wind_account(wind: MeasuredSpeeds, files: str, writer: Writer) -> str:
    """How the figures were obtained, for the report."""
    text = (
        _("File {files}, column “{column}” ({unit}). Daily means: {coverage}.")
        if wind.is_daily
        else _("File {files}, column “{column}” ({unit}). Hourly means, {hours}: {coverage}.")
    )
    return writer.gettext(
        text,
        files=files,
        column=wind.column,
        unit=unit_name(wind.unit, writer),
        hours=hours_text(wind.hours, writer),
        coverage=coverage_text(wind, writer),
    )


def rain_account(rain: MeasuredRain, station: str, least_mm: float, writer: Writer) -> str:
    return writer.gettext(
        "Station {station}, {period}: {wet} days with at least {least}, of {days} with data",
        station=station,
        period=period_text(rain, writer),
        wet=writer.exact(rain.figures.rain_days),
        least=writer.exact(least_mm, "mm"),
        days=writer.exact(rain.figures.days),
    )
