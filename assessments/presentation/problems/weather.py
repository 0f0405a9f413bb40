"""What can be wrong with a weather file, and with any archive."""

from assessments.services.text import gettext_noop as _

MESSAGES = {
    "archive_too_large": _("The archive unpacks to more than {limit} MB."),
    "archive_too_many": _("The archive holds more than {limit} files."),
    "archive_damaged": _(
        "The archive is damaged, has a password, or is compressed in an unusual way."
    ),
    # The file.
    "weather_too_much": _(
        "There are too many data: the limits are {limit} MB unpacked, {rows} rows, {values} "
        "values and {series} series. Export fewer years, stations or quantities."
    ),
    "weather_workbook": _(
        "The workbook is damaged, has a password, or is too large. Save the data as CSV."
    ),
    "weather_no_table": _(
        "No weather data were found. A table needs a row of headings, a column of dates, and a "
        "column of wind speeds or of rain."
    ),
    # One row.
    "weather_time": _("Row {row}: “{value}” is not a date or a time."),
    "weather_date": _(
        "Row {row}: the date {value} does not exist, or is in another order than the rest."
    ),
    "weather_date_order": _("Row {row}: the date {value} can be read in more than one way."),
    "weather_year": _("Row {row}: no title above this table gives its year."),
    "weather_quote": _("Row {row}: a quotation mark is left open, or a cell is too long."),
    "weather_cut_short": _("Row {row} is cut short."),
    "weather_cells": _(
        "Row {row}: the cells do not match the headings. With decimal commas or empty cells, save"
        " the file with semicolons between the columns."
    ),
    "weather_side_by_side": _(
        "Row {row}: two tables with different times stand side by side. Move one to a sheet or a"
        " file of its own."
    ),
    "weather_number": _("Row {row}: “{value}” in the column “{column}” is not a number."),
    "weather_impossible": _(
        "Row {row}: {value} in the column “{column}” is not plausible, like {count} values in "
        "all. Check the column and its unit."
    ),
    "weather_repeated": _(
        "Row {row}: this time already has another value in the column “{column}”. Export one "
        "station and one quantity to a column."
    ),
    # The columns.
    "weather_nothing": _(
        "No column is named as mean wind speed or as rain. The columns are: {columns}."
    ),
    "weather_no_column": _("There is no column of numbers “{value}”. The columns are: {columns}."),
    "weather_no_rain_column": _(
        "There is no column of numbers “{value}”. The columns are: {columns}."
    ),
    "weather_which_wind": _("Several columns may be the wind speed: {columns}."),
    "weather_which_rain": _("Several columns may be the rain: {columns}."),
    "weather_unit": _("The column “{column}” has no known unit of speed."),
    "weather_rain_unit": _("The column “{column}” has no known unit of rain."),
    "weather_no_values": _("The column “{column}” has no valid value."),
    "weather_monthly": _(
        "The column “{column}” has a value a month or fewer. Wind must be hourly, and rain at "
        "least daily."
    ),
    "weather_no_hours": _("No valid wind speed falls in the chosen hours."),
    # Notes, which stop nothing.
    "weather_preferred": _("The column “{column}” was preferred to: {columns}."),
    "weather_no_wind": _(
        "No column is named as mean wind speed. The other columns are: {columns}."
    ),
    "weather_took_dmy": _("Dates such as {value} were read as day, month, year."),
    "weather_took_mdy": _("Dates such as {value} were read as month, day, year."),
    "weather_took_ymd": _("Dates such as {value} were read as year, month, day."),
    "weather_took_mm": _("The column “{column}” states no unit, and was read in mm."),
    "weather_running": _("The column “{column}” was read as a running total."),
    "weather_left_out": _(
        "Implausible values left out of the column “{column}”: {count}. The first is {value}, in "
        "row {row}."
    ),
    "weather_both_kept": _(
        "Times that have two different values in the column “{column}”: {count}, the first in row"
        " {row}. Both values count."
    ),
    "weather_gust": _(
        "The column “{column}” seems to hold gusts or extremes. The guideline asks for means."
    ),
    "weather_strong": _("The mean speed is unusually high: check the unit."),
    "weather_utc": _(
        "The file’s times are in UTC, and are not shifted. Italy’s clocks are 1 hour ahead, and 2"
        " in summer: choose the hours to match."
    ),
    "weather_daily": _(
        "The wind data are daily means. They understate the wind term and cannot be cut to the "
        "working hours: the guideline asks for hourly means."
    ),
    "weather_short_wind": _(
        "The wind data cover less than a year (days: {count}), which is the least that the "
        "guideline accepts."
    ),
    "weather_short_rain": _(
        "The rain data cover less than a year (days: {count}), so the yearly figure depends on "
        "the season."
    ),
    "weather_year_daily": _("The wind data are daily means, and the inventory needs each hour’s."),
    "weather_year_wind": _(
        "The wind data cover less than three quarters of {year} (values: {count} of {expected})."
    ),
    "weather_year_rain": _(
        "The rain data cover less than three quarters of {year} (days: {count} of {expected})."
    ),
    "weather_gaps_wind": _("Over a quarter of the wind data are missing: {count} of {expected}."),
    "weather_gaps_rain": _("Over a quarter of the days have no rain data: {count} of {expected}."),
}
